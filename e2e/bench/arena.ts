// Builds each contender as a worker script, and drives one at a time in a cross-origin isolated page.
import type { Browser, Page } from "@playwright/test";
import { execSync } from "node:child_process";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "vite";
import { send, staticFile } from "../../src/cli/static-files.ts";
import { STAND_INS } from "../../tooling/worker-plugin.ts";
import { listen, type RunningServer } from "../support/server.ts";
import type { Order } from "./contenders/contender.ts";
import type { Input } from "./inputs.ts";
import { heapOf, liveTargets } from "./targets.ts";

export const CONTENDERS = join(import.meta.dirname, "contenders");
export const PEERS = ["rollup", "rolldown", "esbuild", "rspack"];

const ISOLATION = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};
const LONGEST_BUILD_MS = 180_000;

/** Installs what the package.json of `folder` pins. */
export function install(folder: string) {
  // @rolldown/browser installs only without its scripts.
  execSync("npm install --ignore-scripts --no-package-lock --prefix .", {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}

export async function serveContenders(names: string[], outDir: string): Promise<RunningServer> {
  for (const name of names) {
    await build({
      root: CONTENDERS,
      configFile: false,
      logLevel: "error",
      base: "./",
      resolve: { alias: name === "glasspack" ? STAND_INS : {} },
      worker: { format: "es" },
      build: {
        outDir: join(outDir, name),
        target: "esnext",
        minify: false,
        modulePreload: false,
        rolldownOptions: { input: join(CONTENDERS, `${name}.ts`), output: { entryFileNames: "worker.js" } },
      },
    });
  }
  const blank = { status: 200, type: "text/html", body: "<!doctype html><title>Benchmark</title>" };
  return listen(
    createServer(async ({ url = "/" }, response) =>
      send(response, url === "/" ? blank : await staticFile(outDir, url), ISOLATION),
    ),
  );
}

/** One bundler in a fresh worker, with one input. */
export class Match {
  #page: Page;
  #input: Input;
  #edits = 0;

  private constructor(page: Page, input: Input) {
    this.#page = page;
    this.#input = input;
  }

  static async play<Result>(
    browser: Browser,
    arena: string,
    name: string,
    input: Input,
    moves: (match: Match) => Promise<Result>,
  ) {
    console.error(`${name}: ${input.name}`);
    const page = await browser.newPage();
    try {
      await page.goto(arena);
      await page.evaluate(`{
        const replyOf = (worker) => new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data));
          worker.onerror = (event) => reject(new Error(event.message ?? "The worker did not start."));
        });
        const contender = new Worker("./${name}/worker.js", { type: "module" });
        const ready = replyOf(contender);
        window.ask = async (order) => {
          await ready;
          contender.postMessage(JSON.parse(order));
          const { milliseconds, code } = await replyOf(contender);
          if (code === undefined) return {};
          const url = URL.createObjectURL(new Blob([code, "\\n;postMessage({ result, edit: globalThis.edit ?? 0 })"], { type: "text/javascript" }));
          const runner = new Worker(url);
          const ran = await replyOf(runner);
          runner.terminate();
          URL.revokeObjectURL(url);
          return { milliseconds, ...ran };
        };
        0;
      }`);
      const match = new Match(page, input);
      await match.#ask({ type: "write", files: input.files });
      return await moves(match);
    } finally {
      await page.close();
    }
  }

  /** Milliseconds for a build by a new compiler. */
  build({ rebuilds = false, trace = false } = {}): Promise<number> {
    return this.#time({ type: "build", rebuilds, trace });
  }

  /** Milliseconds for the same compiler's next build, after one module has gained a statement. */
  async editAndRebuild(): Promise<number> {
    const { files, edited } = this.#input;
    await this.#ask({
      type: "write",
      files: { [edited]: `${files[edited]}\nglobalThis.edit = ${++this.#edits};\n` },
    });
    return this.#time({ type: "rebuild" });
  }

  async heap() {
    const browser = this.#page.context().browser()!;
    return heapOf(
      browser,
      (await liveTargets(browser)).find(({ url }) => url.endsWith("/worker.js"))!,
    );
  }

  /** A time counts only if the bundle, when run, gives the sources' result and holds the last edit. */
  async #time(order: Order): Promise<number> {
    const { milliseconds, result, edit } = await this.#ask(order);
    if (result !== this.#input.expected)
      throw new Error(`The bundle gave ${result}, not ${this.#input.expected}.`);
    if (edit !== this.#edits) throw new Error("The bundle does not hold the last edit.");
    return milliseconds;
  }

  #ask(order: Order): Promise<any> {
    const timeout = sleep(LONGEST_BUILD_MS, null, { ref: false }).then(() => {
      throw new Error(`No answer in ${LONGEST_BUILD_MS / 1000} s.`);
    });
    return Promise.race([
      this.#page.evaluate((json) => (window as any).ask(json), JSON.stringify(order)),
      timeout,
    ]);
  }
}

export async function repeat<Result>(runs: number, measure: () => Promise<Result>): Promise<Result[]> {
  const results = [];
  while (results.length < runs) results.push(await measure());
  return results;
}
