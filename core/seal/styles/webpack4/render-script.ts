// An entry's file is `(function (modules) { runtime })({ module table })`. Any other chunk pushes its table onto
// the global array `webpackJsonp`, where the runtime is listening.

import type { Module } from "../../../model/module.ts";
import type { Chunk, EntryGroup } from "../../chunk/chunk-graph.ts";
import { AssetText } from "../../render/asset-text.ts";
import { probeCodeFor } from "../classic/probe-code.ts";
import {
  addCallers,
  chunkIdOf,
  library as defaultLibrary,
  reachOf,
  writeOutputPaths,
} from "../esm/plan-runtime.ts";
import { idOf } from "../esm/requests.ts";
import { readHelpers, writeRuntime, type RuntimeRequest } from "../runtime-source.ts";
import type { RenderedScript, Rendering } from "../runtime-style.ts";
import { writeTable } from "./module-table.ts";

// Finding and loading a file is the same work in any runtime, so those helpers are the default's.
const library = new Map([
  ...defaultLibrary,
  ...readHelpers(
    import.meta.glob("../../../runtime/webpack4/*.js", { query: "?raw", import: "default", eager: true }),
  ),
]);

/** webpack 4 puts these in every bundle, used or not. The last of its letters, `s`, is set as the entry starts. */
const ALWAYS = ["webpackRequire", "m", "c", "d", "r", "t", "n", "o", "p"];
const MARGIN = "/******/ ";
const REGISTRY = '(globalThis["webpackJsonp"] = globalThis["webpackJsonp"] || [])';

export function renderScript(chunk: Chunk, rendering: Rendering): RenderedScript {
  const text = new AssetText();
  const modules = [...chunk.modules].sort((a, b) => (a.id < b.id ? -1 : 1));
  const entry = rendering.chunks.programs.find(({ main }) => main === chunk);
  if (!entry) {
    writeTable(text.add(`${REGISTRY}.push([[${chunkIdOf(chunk, rendering)}], `), modules, rendering);
    return { text: text.add("]);\n") };
  }
  const probedRuntime = writeRuntime(text, planRuntime(entry, rendering), rendering.record);
  writeTable(text.add("("), modules, rendering);
  return { text: text.add(");\n"), probedRuntime };
}

function planRuntime(entry: EntryGroup, rendering: Rendering): RuntimeRequest {
  const { options, graph } = rendering;
  const { publicPath } = options.output;
  const { modules, chunkFiles, workerFile } = reachOf([entry], rendering);

  const wanted = new Map<string, string[]>(ALWAYS.map((name) => [name, []]));
  addCallers(wanted, modules, rendering);
  const extras = [...wanted.keys()].filter((name) => name.length > 1 && !ALWAYS.includes(name));
  if (extras.length > 0) wanted.set("extras", []);
  if (entry.chunks.length > 1) wanted.set("defer", []);

  const needsAddresses =
    wanted.get("p")!.length > 0 || ["e", "defer", "urlOf"].some((name) => wanted.has(name));
  const survivesErrors = (module: Module): boolean => graph.edgesOf(module).some(({ optional }) => optional);
  const data = {
    p: () => JSON.stringify(publicPath === "auto" ? "" : publicPath),
    extras: () => `{ ${extras.sort().join(", ")} }`,
    outputPaths: () => writeOutputPaths(entry.main, rendering),
    chunkFiles,
    workerFile,
  };
  return {
    chunk: entry.main.key,
    library,
    wanted,
    variants: {
      ...(publicPath === "auto" && needsAddresses && { p: "pAuto" }),
      ...(modules.some(survivesErrors) && { webpackRequire: "webpackRequireCatching" }),
      ...(options.target === "es5" && { importFile: "importFileEs5" }),
    },
    data,
    start: writeStart(entry, rendering),
    startNote: "`s`, for start, keeps the entry's id.",
    probeCode: probeCodeFor(),
    margin: MARGIN,
  };
}

function writeStart({ roots, chunks }: EntryGroup, rendering: Rendering): string {
  const lines = [...roots].map(
    (root) => `__webpack_require__(__webpack_require__.s = ${idOf(root, rendering)});`,
  );
  const others = chunks.slice(0, -1).map((chunk) => chunkIdOf(chunk, rendering));
  return others.length === 0
    ? lines.join("\n")
    : `defer([${others.join(", ")}], function () {\n  ${lines.join("\n  ")}\n});`;
}
