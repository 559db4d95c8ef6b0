// An entry's file is `(function (modules) { runtime })({ module table })`. The table is outside the function, so
// no module can see the runtime's names. Any other chunk only leaves its table where the runtime will look.

import { baseName } from "../../../files/paths.ts";
import { hasTopLevelAwait, runsAsEsm, type Module } from "../../../model/module.ts";
import { keyOf } from "../../../syntax/identifiers.ts";
import type { Chunk, EntryGroup } from "../../chunk/chunk-graph.ts";
import { AssetText } from "../../render/asset-text.ts";
import { nameChunkFile, templateOf } from "../../render/chunk-filenames.ts";
import { hasHash, pathToRoot, urlPathOf } from "../../render/filenames.ts";
import { readHelpers, writeRuntime, type RuntimeRequest } from "../runtime-source.ts";
import type { RenderedScript, Rendering } from "../runtime-style.ts";
import { writeHotGraph } from "./hot-update.ts";
import { writeTable } from "./module-table.ts";
import { idOf } from "./requests.ts";

export const library = readHelpers(
  import.meta.glob("../../../runtime/esm/*.js", { query: "?raw", import: "default", eager: true }),
);

const quote = JSON.stringify;
const REGISTRY = "(globalThis.glasspackChunks ??= {})";

export function renderScript(chunk: Chunk, rendering: Rendering): RenderedScript {
  const { chunks, options } = rendering;
  const text = new AssetText();
  const modules = [...chunk.modules];
  // The order in which other chunks found these modules must not change this one's hash.
  if (chunk.kind === "shared") modules.sort((a, b) => (a.id < b.id ? -1 : 1));
  // Said once for all of them, the minifier can drop it from each.
  const allStrict =
    options.optimization.minimize &&
    modules.length > 1 &&
    modules.every(({ format }) => format !== "commonjs" && format !== "external");
  if (allStrict) text.add('(function () {\n"use strict";\n');

  const hosted = chunks.entries.filter(({ runtime }) => runtime === chunk);
  const entry = chunks.entries.find(({ main }) => main === chunk);
  let probedRuntime: string | undefined;
  if (hosted.length > 0)
    probedRuntime = writeRuntime(text, planRuntime(chunk, hosted, rendering), rendering.record);
  else if (entry) writeRuntime(text, planHandOver(entry, rendering), undefined);
  else text.add(`${REGISTRY}[${chunkIdOf(chunk, rendering)}] = `);

  text.add(hosted.length > 0 || entry ? "(" : "");
  writeTable(text, modules, rendering);
  text.add(hosted.length > 0 || entry ? ");\n" : ";\n").add(allStrict ? "})();\n" : "");
  return { text, probedRuntime };
}

/** The runtime holds only the helpers that the modules which it may come to run have asked for. */
function planRuntime(chunk: Chunk, entries: readonly EntryGroup[], rendering: Rendering): RuntimeRequest {
  const { options } = rendering;
  const { modules, chunkFiles } = reachOf(entries, rendering);
  const wanted = new Map<string, string[]>();
  const starts = entries.map((entry) =>
    writeStart(entry, (helper) => (wanted.set(helper, []), helper), rendering),
  );
  const called = addCallers(wanted, modules, rendering);
  if (options.hot && !wanted.has("hotOf")) wanted.set("hotOf", []);

  // Only if a module can be asked for after it has thrown must the runtime remember errors.
  const asksAgain = ["importLazy", "requireEsm", "hotOf"].some((helper) => wanted.has(helper));
  const variants = {
    ...(asksAgain && { evaluate: "evaluateCatching" }),
    ...(modules.some(hasTopLevelAwait) && { evaluate: "evaluateAsync", runModule: "runModuleAsync" }),
    ...(options.target === "es5" && { importFile: "importFileEs5" }),
  };
  const data = {
    runtime: () => (called.size > 0 ? `{ ${[...called].sort().join(", ")} }` : "{}"),
    outputPaths: () => writeOutputPaths(chunk, rendering),
    chunkFiles,
    hotGraph: () => writeHotGraph(rendering),
  };

  const start = chunk.kind === "entry" ? starts[0]! : writeEntryTable(chunk, entries, starts, rendering);
  const probedVariants = { evaluate: "evaluateCatching" };
  return { chunk: chunk.key, library, wanted, variants, probedVariants, data, start };
}

/** What a runtime may come to run: the modules of the tables, and the code for its helper `chunkFiles`. */
export function reachOf(
  entries: readonly EntryGroup[],
  rendering: Rendering,
): { modules: Module[]; chunkFiles: () => string } {
  const reached = rendering.chunks.chunksReachedFrom(entries);
  const modules = new Set(reached.flatMap((chunk) => [...chunk.modules]));
  const others = reached.filter(({ kind }) => kind !== "entry");
  return {
    modules: [...modules].filter((module) => rendering.inTable.has(module)),
    chunkFiles: () => writeChunkFiles(others, rendering),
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

/**
 * An entry whose runtime is elsewhere loads it if the page has not. But it cannot name a hashed file: its own hash
 * would then change with every other chunk's, and avoiding that is what `runtimeChunk` is for.
 */
function planHandOver({ name, main, runtime }: EntryGroup, rendering: Rendering): RuntimeRequest {
  const id = chunkIdOf(runtime, rendering);
  const script = rendering.chunkFiles.get(runtime)!.script!;
  const isHashed = hasHash(templateOf(runtime, "script", rendering));
  const file = isHashed ? writeHashedSearch(runtime, rendering) : quote(urlPathOf(script));
  return {
    chunk: main.key,
    library,
    wanted: new Map((isHashed ? ["loadFile", "findHashed"] : ["loadFile"]).map((helper) => [helper, []])),
    variants: rendering.options.target === "es5" ? { importFile: "importFileEs5" } : {},
    data: { outputPaths: () => writeOutputPaths(main, rendering) },
    start: `const start = () => globalThis.glasspackChunks[${id}](${quote(name)}, modules);
if (globalThis.glasspackChunks?.[${id}]) start();
else loadFile(${file}).then(start);`,
  };
}

function writeHashedSearch(chunk: Chunk, rendering: Rendering): string {
  const { filename, hash } = nameChunkFile(chunk, "script", rendering);
  const name = baseName(filename);
  const pattern = name.replace(/\W/g, "\\$&").replaceAll(hash!, `[0-9a-f]{${hash!.length}}`);
  return `findHashed(${quote(urlPathOf(filename.slice(0, -name.length)))}, new RegExp(${quote(`^${pattern}$`)}))`;
}

export function writeOutputPaths(chunk: Chunk, rendering: Rendering): string {
  const { publicPath } = rendering.options.output;
  const root = pathToRoot(nameChunkFile(chunk, "script", rendering).filename);
  return `{ root: ${quote(root)}${publicPath === "auto" ? "" : `, publicPath: ${quote(publicPath)}`} }`;
}

function writeChunkFiles(chunks: readonly Chunk[], rendering: Rendering): string {
  const rows = chunks.map((chunk) => {
    const files = Object.values(rendering.chunkFiles.get(chunk)!).map((file) => quote(urlPathOf(file)));
    return `  ${chunkIdOf(chunk, rendering)}: [${files.join(", ")}],\n`;
  });
  return `{\n${rows.sort().join("")}}`;
}

export function chunkIdOf(chunk: Chunk, { ids }: Rendering): string {
  return quote(ids.chunks.get(chunk));
}
