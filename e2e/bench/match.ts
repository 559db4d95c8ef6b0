// Drives one bundler at a time in the page of ./arena.
import type { BrowserContext, Page } from "@playwright/test";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "vite";
import { packagesOf } from "../../src/bundlers/toolchain/recipes.ts";
import { isolationHeaders } from "../../src/cli/isolation-headers.ts";
import { send, staticFile } from "../../src/cli/static-files.ts";
import type { PublishedChoice } from "../../src/project/bundler-choice.ts";
import { createTestRegistry } from "../../src/project/testing/registry.ts";
import { ROOT } from "../../tooling/build-library.ts";
import { publishedPackages } from "../support/published-packages.ts";
import { listen } from "../support/server.ts";
import type { Order } from "./arena/arena.ts";
import type { Input } from "./inputs.ts";
import { heapOf, liveTargets } from "./targets.ts";

/** Those without a version are the ones that the site ships. */
export const PEERS: PublishedChoice[] = [
  { name: "rollup" },
  { name: "rolldown", version: "1.5.1" },
  { name: "esbuild" },
  { name: "webpack" },
  { name: "rspack", version: "2.3.7" },
];

const LONGEST_BUILD_MS = 180_000;

export interface Arena {
  /** Its pages share what they have downloaded. */
  context: BrowserContext;
  url: string;
  registry: string;
  close(): Promise<unknown>;
}

export async function openArena(
  context: BrowserContext,
  peers: PublishedChoice[],
  outDir: string,
): Promise<Arena> {
  await build({
    root: join(import.meta.dirname, "arena"),
    configFile: join(ROOT, "vite.config.ts"),
    publicDir: join(ROOT, "public"),
    logLevel: "error",
    build: { outDir },
  });
  const site = await listen(
    createServer(async ({ url = "/" }, response) =>
      send(response, await staticFile(outDir, url), isolationHeaders(url)),
    ),
  );
  const specs = peers.flatMap(({ name, version }) =>
    version ? [[...packagesOf({ name, version })!].map((spec) => spec.join("@"))] : [],
  );
  const registry = await listen(createTestRegistry(await publishedPackages(...specs)).server);
  const close = () => Promise.all([context, site, registry].map((each) => each.close()));
  return { context, url: site.url, registry: registry.url, close };
}

/** One bundler in a fresh thread, with one input. */
export class Match {
  #page: Page;
  #input: Input;
  #edits = 0;

  private constructor(page: Page, input: Input) {
    this.#page = page;
    this.#input = input;
  }

  /** Without a peer, Glasspack plays. */
  static async play<Result>(
    { context, url, registry }: Arena,
    peer: PublishedChoice | null,
    input: Input,
    moves: (match: Match) => Promise<Result>,
  ) {
    console.error(`${peer?.name ?? "glasspack"}: ${input.name}`);
    const page = await context.newPage();
    try {
      await page.goto(url);
      const match = new Match(page, input);
      await match.#call("enter", peer, input, registry);
      return await moves(match);
    } finally {
      await page.close();
    }
  }

  /** Milliseconds. A time counts only if the bundle, when run, gives the sources' result and holds the last edit. */
  async build(order: Order = {}): Promise<number> {
    const { milliseconds, result, edit } = await this.#call("play", order);
    if (result !== this.#input.expected)
      throw new Error(`The bundle gave ${result}, not ${this.#input.expected}.`);
    if (edit !== this.#edits) throw new Error("The bundle does not hold the last edit.");
    return milliseconds;
  }

  /** The same compiler's next build, after one module has gained a statement. */
  editAndRebuild(): Promise<number> {
    const { files, edited } = this.#input;
    const changes = { [edited]: `${files[edited]}\nglobalThis.edit = ${++this.#edits};\n` };
    return this.build({ again: true, changes });
  }

  async heap() {
    const browser = this.#page.context().browser()!;
    return heapOf(
      browser,
      (await liveTargets(browser)).findLast(({ type }) => type === "worker")!,
    );
  }

  #call(method: string, ...values: unknown[]): Promise<any> {
    const timeout = sleep(LONGEST_BUILD_MS, null, { ref: false }).then(() => {
      throw new Error(`No answer in ${LONGEST_BUILD_MS / 1000} s.`);
    });
    // As text, the files cross far sooner.
    const call = this.#page.evaluate(
      ([name, json]) => (window as any).arena[name](...JSON.parse(json)),
      [method, JSON.stringify(values)],
    );
    return Promise.race([call, timeout]);
  }
}

export async function repeat<Result>(runs: number, measure: () => Promise<Result>): Promise<Result[]> {
  const results = [];
  while (results.length < runs) results.push(await measure());
  return results;
}
