import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import type * as Library from "../../core/index.ts";

export const MODES = {
  development: { mode: "development" },
  hoisted: { mode: "production", optimization: { minimize: false } },
  production: { mode: "production" },
} satisfies Record<string, Library.RawOptions>;

export type Mode = keyof typeof MODES;

export const { glasspack } = (await import(
  new URL("../../dist/lib/index.js", import.meta.url).href
)) as typeof Library;

const TIMEOUT_MS = 20_000;

/** Bundles one test as a module under "type": "module" and runs the bundle. Gives why it failed, or null. */
export async function runCase(checkout: string, name: string, mode: Mode): Promise<string | null> {
  const path = join(checkout, "test/language", name);
  if (!fs.existsSync(path)) return "not in this checkout";
  const { flags, includes, negative } = readMetadata(fs.readFileSync(path, "utf8"));
  const output = fs.mkdtempSync(join(tmpdir(), "glasspack-262-"));

  try {
    const { errors } = await glasspack(
      {
        context: dirname(path),
        entry: `./${basename(path)}`,
        ...MODES[mode],
        output: { path: output },
        module: { rules: [{ test: /\.js$/, type: "javascript/esm" }] },
      },
      { fs },
    ).run();
    const fault = errors.find(({ code }) => code === "INTERNAL_ERROR");
    if (fault) return fault.message;
    if (negative && negative.phase !== "runtime") return errors.length > 0 ? null : "it built";
    if (errors[0]) return errors[0].message;

    const isAsync = flags.includes("async");
    const harness = ["assert.js", "sta.js", ...(isAsync ? ["doneprintHandle.js"] : []), ...includes];
    const { thrown, printed } = await runBundle(
      "./realm.js",
      join(output, "main.js"),
      harness.map((file) => join(checkout, "harness", file)),
    );
    if (negative)
      return thrown?.startsWith(negative.type) ? null : `expected ${negative.type}, got ${thrown}`;
    if (!isAsync) return thrown ?? null;
    return printed[0] === "Test262:AsyncTestComplete" ? null : (printed[0] ?? thrown ?? "it never finished");
  } finally {
    fs.rmSync(output, { recursive: true, force: true });
  }
}

function readMetadata(source: string): {
  flags: string[];
  includes: string[];
  negative?: { phase: string; type: string };
} {
  const header = /\/\*---([^]*?)---\*\//.exec(source)?.[1] ?? "";
  const list = (key: string): string[] =>
    new RegExp(`^${key}: *\\[(.*)\\]`, "m").exec(header)?.[1]!.split(/, */) ?? [];
  const field = (key: string): string =>
    new RegExp(`^ +${key}: *(\\w+)`, "m").exec(header.slice(header.search(/^negative:/m)))![1]!;
  const negative = /^negative:/m.test(header) ? { phase: field("phase"), type: field("type") } : undefined;
  return { flags: list("flags"), includes: list("includes"), negative };
}

/** A failure after a top-level await shows as an unhandled rejection, so those count as thrown too. */
export function runBundle(
  realm: string,
  entry: string,
  harness: string[] = [],
): Promise<{ thrown?: string; printed: string[] }> {
  return new Promise((resolve) => {
    const result: { thrown?: string; printed: string[] } = { printed: [] };
    const worker = new Worker(new URL(realm, import.meta.url), {
      workerData: { entry, harness },
      execArgv: [],
    });
    const timer = setTimeout(() => {
      result.thrown ??= "it timed out";
      void worker.terminate();
    }, TIMEOUT_MS);
    worker.on("message", ({ printed, thrown }: { printed?: string; thrown?: string }) => {
      if (printed !== undefined) result.printed.push(printed);
      result.thrown ??= thrown;
    });
    worker.on("error", (error) => (result.thrown ??= String(error)));
    worker.on("exit", () => {
      clearTimeout(timer);
      resolve(result);
    });
  });
}
