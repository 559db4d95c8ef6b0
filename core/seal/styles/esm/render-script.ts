// An entry's file is `(function (modules) { runtime })({ module table })`. The table is outside the function, so
// no module can see the runtime's names. Any other chunk only leaves its table where the runtime will look.

import { baseName } from "../../../files/paths.ts";
import type { Chunk, EntryGroup } from "../../chunk/chunk-graph.ts";
import { AssetText } from "../../render/asset-text.ts";
import { nameChunkFile, templateOf } from "../../render/chunk-filenames.ts";
import { hasHash, urlPathOf } from "../../render/filenames.ts";
import { writeRuntime, type RuntimeRequest } from "../runtime-source.ts";
import type { RenderedScript, Rendering } from "../runtime-style.ts";
import { modulesOf, writeTable } from "./module-table.ts";
import { chunkIdOf, library, planRuntime, REGISTRY, writeOutputPaths } from "./plan-runtime.ts";

const quote = JSON.stringify;

export function renderScript(chunk: Chunk, rendering: Rendering, opening: string = ""): RenderedScript {
  const { chunks, options } = rendering;
  const text = new AssetText().add(opening);
  const modules = modulesOf(chunk);
  // Said once for all of them, the minifier can drop it from each.
  const allStrict =
    options.optimization.minimize &&
    modules.length > 1 &&
    modules.every(({ format }) => format !== "commonjs" && format !== "external");
  if (allStrict) text.add('(function () {\n"use strict";\n');

  const hosted = chunks.programs.filter(({ runtime }) => runtime === chunk);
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
