// Each request, as it was written, is the key of the module that it leads to:
//
//   { "./greet": function (require, module, exports) { ... } }
//
// So a module that is spelt in two ways is in the table twice, and a request that means two modules cannot be.

import type { Babel } from "../../../syntax/lazy-tools.ts";
import type { ModuleGraph } from "../../../model/module-graph.ts";
import type { Module } from "../../../model/module.ts";
import requireSource from "../../../runtime/request-table/require.js?raw"; // oxlint-disable-line import/default
import type { BundleId } from "../../chunk/assign-ids.ts";
import type { AssetText } from "../../render/asset-text.ts";
import type { Usage } from "../../shake/usage.ts";
import type { Checking, Rendering, RuntimeStyle } from "../runtime-style.ts";
import { tableFrom, type Table } from "./asks.ts";
import { babelStyle, quoteKey, writeFunction } from "./babel-style.ts";
import { checkCollisions, checkLimits } from "./limits.ts";

export function requestTable(babel: Babel): RuntimeStyle {
  return {
    ...babelStyle({ requireSource, writeTable, aliasesOf }, babel),
    moduleIds: firstRequests,
    checkLimits(checking) {
      checkTables(checking);
      checkLimits(checking);
    },
  };
}

/** No module asks for an entry, so its key is its path. */
function keysOf(table: Table, roots: readonly Module[]): Map<string, Module> {
  const keys = new Map(roots.map((root) => [root.id, root]));
  for (const { request, target } of [...table.values()].flat())
    if (target && !keys.has(request)) keys.set(request, target);
  return keys;
}

/** Each entry has a table of its own, so only requests within one can collide. */
function checkTables(checking: Checking): void {
  for (const name of checking.graph.entries.keys()) {
    const roots = checking.graph.entryModules(name);
    const meanings = new Map(roots.map(({ id }) => [id, { asker: `the entry "${name}"`, file: id }]));
    checkCollisions([...tableFrom(roots, checking).values()].flat(), meanings, checking);
  }
}

/** A module goes by the first request for it, unless that is another module's path or means more than one. */
function firstRequests(graph: ModuleGraph, usage: Usage): Map<Module, string> {
  const roots = graph.entryModules();
  const ids = new Map<Module, string>();
  for (const [key, module] of keysOf(tableFrom(roots, { graph, usage }), roots))
    if (!ids.has(module) && (key === module.id || !graph.modules.has(key))) ids.set(module, key);
  return ids;
}

function aliasesOf(table: Table, { ids }: Rendering, roots: readonly Module[]): [string, BundleId][] {
  return [...keysOf(table, roots)]
    .map(([key, module]): [string, BundleId] => [key, ids.modules.get(module)!])
    .filter(([key, id]) => key !== id);
}

function writeTable(text: AssetText, table: Table, rendering: Rendering, roots: readonly Module[]): void {
  text.add("{\n");
  for (const [key, module] of keysOf(table, roots)) {
    writeFunction(text.add(`\n${quoteKey(key)}: `), module, rendering);
    text.add(",\n");
  }
  text.add("\n}");
}
