import { hasTopLevelAwait, runsAsEsm, type Module } from "../../../model/module.ts";
import { keyOf } from "../../../syntax/identifiers.ts";
import type { Chunk, EntryGroup } from "../../chunk/chunk-graph.ts";
import { workersOf } from "../../chunk/workers.ts";
import { nameChunkFile } from "../../render/chunk-filenames.ts";
import { pathToRoot, urlPathOf } from "../../render/filenames.ts";
import { readHelpers, type RuntimeRequest } from "../runtime-source.ts";
import type { Rendering } from "../runtime-style.ts";
import type { Body } from "./body.ts";
import { writeHotGraph } from "./hot-update.ts";
import { idOf } from "./requests.ts";

export const library = readHelpers(
  import.meta.glob("../../../runtime/esm/*.js", { query: "?raw", import: "default", eager: true }),
);

const quote = JSON.stringify;
export const REGISTRY = "(globalThis.glasspackChunks ??= {})";

/** The globals that helpers read. A variable that they can see must not have one of these names. */
export function runtimeGlobals(): string[] {
  const code = [...library.values()].map((helper) => helper.code.replace(/\/\/ .*/g, "")).join();
  return code.match(
    /(?<![.\w])(?:[A-Z]\w+(?=[.(])|document|location|process|require|encodeURIComponent)\b/g,
  )!;
}

/**
 * The runtime holds only the helpers that the modules which it may come to run have asked for. It starts the entries,
 * unless it is given a `body` that does that.
 */
export function planRuntime(
  chunk: Chunk,
  entries: readonly EntryGroup[],
  rendering: Rendering,
  body?: Body,
): RuntimeRequest {
  const { options, hoisted } = rendering;
  const { modules, chunkFiles, workerFile } = reachOf(entries, rendering);
  const wanted = new Map<string, string[]>();
  const starts = body
    ? []
    : entries.map((entry) => writeStart(entry, (helper) => (wanted.set(helper, []), helper), rendering));
  const called = addCallers(wanted, modules, rendering);
  const scopes = modules.filter((module) => hoisted?.bodies.has(module));
  const glue = scopes.map((root) => [root, hoisted!.bodies.get(root)!] as const);
  if (body) glue.push([[...entries[0]!.roots].at(-1)!, body]);
  for (const [root, { names }] of glue) {
    for (const helper of names.helpers) {
      called.add(helper);
      wanted.set(helper, [...new Set([...(wanted.get(helper) ?? []), root.id])]);
    }
  }
  if (body) wanted.set("runtime", []);
  const lazy = rendering.chunks.chunksReachedFrom(entries.flatMap(({ children }) => [...children]));
  if (options.output.module && lazy.some(({ stylesheets }) => stylesheets.length > 0))
    wanted.set("loadFile", []);
  if (options.hot && chunk.kind !== "worker" && !wanted.has("hotOf")) wanted.set("hotOf", []);

  // Only if a module can be asked for after it has thrown must the runtime remember errors.
  const asksAgain = ["importLazy", "requireEsm", "hotOf"].some((helper) => wanted.has(helper));
  const variants = {
    ...(asksAgain && { evaluate: "evaluateCatching" }),
    ...(modules.some((module) => hasTopLevelAwait(module) && rendering.inTable.has(module)) && {
      evaluate: "evaluateAsync",
      runModule: "runModuleAsync",
    }),
    ...(options.target === "es5" && { importFile: "importFileEs5" }),
    ...(options.output.module && { loadChunks: "loadChunksNative", scriptUrl: "scriptUrlNative" }),
  };
  const data = {
    runtime: () => (called.size > 0 ? `{ ${[...called].sort().join(", ")} }` : "{}"),
    outputPaths: () => writeOutputPaths(chunk, rendering),
    chunkFiles,
    workerFile,
    loadChunks: () => writeChunkImports(lazy, chunk, rendering),
    hotGraph: () => writeHotGraph(rendering),
  };

  const start = body
    ? "return runtime;"
    : chunk.kind !== "runtime"
      ? starts[0]!
      : writeEntryTable(chunk, entries, starts, rendering);
  const probedVariants = { evaluate: "evaluateCatching" };
  // A wrapper that holds several modules reports its root's own code itself, once the others have run.
  const probeCode =
    scopes.length > 0
      ? `sharedScopes.push(${scopes.map((root) => idOf(root, rendering)).join(", ")});\n`
      : "";
  const startSummary = body && "Hands the helpers to the code below, which starts the entry itself.";
  return {
    chunk: chunk.key,
    library,
    wanted,
    variants,
    probedVariants,
    data,
    start,
    startSummary,
    probeCode,
  };
}

/** What a runtime may come to run: the modules of the tables and the scopes, and the code for its lists of files. */
export function reachOf(
  entries: readonly EntryGroup[],
  rendering: Rendering,
): { modules: Module[]; chunkFiles: () => string; workerFile: () => string } {
  const reached = rendering.chunks.chunksReachedFrom(entries);
  const modules = new Set(reached.flatMap((chunk) => [...chunk.modules]));
  const others = reached.filter(({ kind }) => kind !== "entry" && kind !== "worker");
  return {
    modules: [...modules].filter(
      (module) => rendering.inTable.has(module) || rendering.hoisted?.plans.has(module),
    ),
    chunkFiles: () => writeChunkFiles(others, rendering),
    workerFile: () => writeWorkerFiles(workersOf(entries, rendering), rendering),
  };
}

/** Lists each module under the helpers that it calls, and gives those helpers. */
export function addCallers(
  wanted: Map<string, string[]>,
  modules: readonly Module[],
  { generated }: Rendering,
): Set<string> {
  const called = new Set<string>();
  for (const module of modules) {
    for (const helper of generated.get(module)!.helpers) {
      called.add(helper);
      if (!wanted.has(helper)) wanted.set(helper, []);
      wanted.get(helper)!.push(module.id);
    }
  }
  return called;
}

function writeStart(
  { roots, chunks }: EntryGroup,
  want: (helper: string) => string,
  rendering: Rendering,
): string {
  const anyEsm = [...roots].some(runsAsEsm);
  const run = (module: Module): string => {
    const id = idOf(module, rendering);
    if (!anyEsm) return `${want("requireCommonJs")}(${id});`;
    return `${want("runModule")}(${runsAsEsm(module) ? id : `${want("wrapCommonJs")}(${id}, "json")`});`;
  };
  const lines = [...roots].map(run);
  const others = chunks.slice(0, -1).map((chunk) => chunkIdOf(chunk, rendering));
  if (others.length === 0) return lines.join("\n");
  return `${want("whenLoaded")}([${others.join(", ")}], () => {\n  ${lines.join("\n  ")}\n});`;
}

/** A runtime in a chunk of its own waits for an entry's file to bring its modules. */
function writeEntryTable(
  chunk: Chunk,
  entries: readonly EntryGroup[],
  starts: readonly string[],
  rendering: Rendering,
): string {
  const rows = entries.map(
    ({ name }, index) => `  ${keyOf(name)}() {\n${starts[index]!.replace(/^/gm, "    ")}\n  },\n`,
  );
  return `const entries = {\n${rows.join("")}};
${REGISTRY}[${chunkIdOf(chunk, rendering)}] = (name, entryModules) => {
  Object.assign(modules, entryModules);
  entries[name]();
};`;
}

export function writeOutputPaths(chunk: Chunk, rendering: Rendering): string {
  const { publicPath } = rendering.options.output;
  const root = pathToRoot(nameChunkFile(chunk, "script", rendering).filename);
  // A relative publicPath starts from the page, and a worker knows of none.
  const isAuto = publicPath === "auto" || (chunk.kind === "worker" && !/^(?:\/|\w+:)/.test(publicPath));
  return `{ root: ${quote(root)}${isAuto ? "" : `, publicPath: ${quote(publicPath)}`} }`;
}

function writeChunkFiles(chunks: readonly Chunk[], rendering: Rendering): string {
  const rows = chunks.map((chunk) => {
    const files = Object.values(rendering.chunkFiles.get(chunk)!).map((file) => quote(urlPathOf(file)));
    return `  ${chunkIdOf(chunk, rendering)}: [${files.join(", ")}],\n`;
  });
  return `{\n${rows.sort().join("")}}`;
}

function writeWorkerFiles(workers: readonly EntryGroup[], rendering: Rendering): string {
  const rows = workers.map(
    ({ main }) =>
      `  ${chunkIdOf(main, rendering)}: ${quote(urlPathOf(nameChunkFile(main, "script", rendering).filename))},\n`,
  );
  return `{\n${rows.sort().join("")}}`;
}

/** Each path is written out, so that another tool can follow it. */
function writeChunkImports(chunks: readonly Chunk[], from: Chunk, rendering: Rendering): string {
  const root = pathToRoot(nameChunkFile(from, "script", rendering).filename);
  const rows = chunks.map((chunk) => {
    const { script, styles } = rendering.chunkFiles.get(chunk)!;
    const sheet = styles === undefined ? "" : `, loadFile(${quote(urlPathOf(styles))})`;
    return `  ${chunkIdOf(chunk, rendering)}: () => [import(${quote(root + urlPathOf(script!))})${sheet}],\n`;
  });
  return `{\n${rows.sort().join("")}}`;
}

export function chunkIdOf(chunk: Chunk, { ids }: Rendering): string {
  return quote(ids.chunks.get(chunk));
}
