// A page with nothing on it but one bundler's thread: the same thread, adapter and config as the playground has.
import { appendSlice } from "../../../src/bundlers/glasspack/trace-slices.ts";
import { spawnFor } from "../../../src/bundlers/published/published-thread.ts";
import { Connection } from "../../../src/bundlers/thread/connection.ts";
import { toolchains, toolSources } from "../../../src/bundlers/toolchain/browser-toolchains.ts";
import type { PublishedChoice } from "../../../src/project/bundler-choice.ts";
import type { Input } from "../inputs.ts";
import { configOver } from "./config.ts";

export interface Order {
  /** Whether the compiler of the last build makes this one too. */
  again?: boolean;
  /** Whether a later build will want its cache. */
  keep?: boolean;
  untraced?: boolean;
  changes?: Record<string, string>;
}

type Build = (order: Order) => Promise<{ milliseconds: number; results: any }>;

let connection: Connection;
let build: Build;

function glasspack({ options }: Input): Build {
  let compilers = 0;
  let last = { handle: null, steps: [] };
  return async ({ again, untraced }) => {
    // Other options make another compiler.
    const name = String(again ? compilers : ++compilers);
    const { handle } = await connection.call("build", {
      lane: "main",
      options: { ...options, name },
      untraced,
    });
    const results = await connection.call("read-results", { handle });
    const steps = [];
    for (let done = untraced; !done;) {
      const slice = await connection.call("read-trace", { handle, since: last.handle });
      appendSlice(steps, slice.parts, last.steps);
      done = slice.done;
    }
    last = { handle: untraced ? null : handle, steps };
    results.assets = results.assets.map((asset) => (typeof asset === "number" ? steps[asset].asset : asset));
    return { milliseconds: Object.values(results.timings).reduce((sum, time) => sum + time), results };
  };
}

async function peer(choice: PublishedChoice, input: Input, registry: string): Promise<Build> {
  const project = { files: new Map(Object.entries(input.files)), options: input.options };
  const online = toolSources(() => registry, new AbortController().signal);
  const found = await toolchains.find(await toolchains.download(choice, project, online), project);
  if (!("files" in found)) throw new Error(found.message);
  const { bundler, files, config } = found;
  await connection.call("write-files", { changes: [[config.path, config.made!]] });
  await connection.call("load-bundler", { bundler, files: [...files] });

  return async (order) => {
    const made = configOver(config.path, bundler.name, input, order);
    const results: any = await connection.call("run-bundler", { config: { path: "bench.config.mjs", made } });
    const { hooks } = results;
    return { milliseconds: order.again ? rebuildTime : hooks.at(-1).time - hooks[0].time, results };
  };
}

let rebuildTime = NaN;

/** Runs a bundle in a frame of its own, and gives what it left in two globals. */
async function run({ assets, entrypoints: [entry] }: any) {
  const { source } = assets.find(({ filename }) => /\.m?js$/.test(filename));
  const frame = document.body.appendChild(document.createElement("iframe"));
  const script = frame.contentDocument!.createElement("script");
  script.src = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  if (entry?.format === "module") script.type = "module";
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    frame.contentWindow!.onerror = (message) => reject(new Error(String(message)));
    frame.contentDocument!.body.append(script);
  });
  const { result, edit = 0 } = frame.contentWindow as any;
  frame.remove();
  URL.revokeObjectURL(script.src);
  return { result, edit };
}

export const arena = {
  async enter(choice: PublishedChoice | null, input: Input, registry: string) {
    connection = new Connection(undefined, {
      ...(choice && { spawn: () => spawnFor(choice as Required<PublishedChoice>) }),
      onProgress(progress) {
        if (progress.type === "printed" && progress.line.startsWith("rebuilt in "))
          rebuildTime = parseFloat(progress.line.slice("rebuilt in ".length));
      },
    });
    await connection.call("write-files", { changes: Object.entries(input.files) });
    build = choice ? await peer(choice, input, registry) : glasspack(input);
  },

  async play(order: Order) {
    if (order.changes) await connection.call("write-files", { changes: Object.entries(order.changes) });
    const { milliseconds, results } = await build(order);
    const error = results.diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Error(error.message);
    return { milliseconds, ...(await run(results)) };
  },
};

Object.assign(window, { arena });
