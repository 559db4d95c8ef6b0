// Each module has a number, a function, and a mapping from its own requests to other modules' numbers:
//
//   { 0: [function (require, module, exports) { ... }, { "./greet.js": 1 }] }

import type { Babel } from "../../../syntax/lazy-tools.ts";
import type { ModuleGraph } from "../../../model/module-graph.ts";
import type { Module } from "../../../model/module.ts";
import requireSource from "../../../runtime/id-map/require.js?raw"; // oxlint-disable-line import/default
import type { AssetText } from "../../render/asset-text.ts";
import type { Usage } from "../../shake/usage.ts";
import type { Rendering, RuntimeStyle } from "../runtime-style.ts";
import { tableFrom, type Table } from "./asks.ts";
import { babelStyle, mappingOf, writeFunction } from "./babel-style.ts";

export function idMap(babel: Babel): RuntimeStyle {
  return { ...babelStyle({ requireSource, writeTable }, babel), moduleIds: countModules };
}

/** From 0, in the order in which make discovered them. */
function countModules(graph: ModuleGraph, usage: Usage): Map<Module, number> {
  const table = tableFrom(graph.entryModules(), { graph, usage });
  const modules = [...graph.modules.values()].filter((module) => table.has(module));
  return new Map(modules.map((module, index) => [module, index]));
}

function writeTable(text: AssetText, table: Table, rendering: Rendering): void {
  text.add("{\n");
  for (const [module, asks] of table) {
    const rows = mappingOf(asks, rendering);
    const comment = JSON.stringify(module.id)
      .slice(1, -1)
      .replace(/[\u2028\u2029]/g, " ");
    text.add(`\n// ${comment}\n${rendering.ids.modules.get(module)}: [`);
    writeFunction(text, module, rendering);
    text.add(`, ${rows.length > 0 ? `{ ${rows.join(", ")} }` : "{}"}],\n`);
  }
  text.add("\n}");
}
