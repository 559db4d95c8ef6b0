// What "eval-graph", "id-map" and "request-table" share: Babel turns every module to CommonJS, each entry is one
// file, and the runtime is one `require`. They differ only in the shape of the table, and in how `require` reads it.

import type { Babel } from "../../../syntax/lazy-tools.ts";
import type { Module } from "../../../model/module.ts";
import missingSource from "../../../runtime/classic/missing.js?raw"; // oxlint-disable-line import/default
import type { BundleId } from "../../chunk/assign-ids.ts";
import type { Chunk } from "../../chunk/chunk-graph.ts";
import { AssetText } from "../../render/asset-text.ts";
import type { Usage } from "../../shake/usage.ts";
import { probeCodeFor } from "../classic/probe-code.ts";
import { readHelpers, writeRuntime } from "../runtime-source.ts";
import type { RenderedScript, Rendering, RuntimeStyle } from "../runtime-style.ts";
import { writeWrapped } from "../wrapper.ts";
import { tableFrom, type Ask, type Table } from "./asks.ts";
import { checkLimits } from "./limits.ts";
import { PARAMETERS, planModule } from "./plan-module.ts";

interface TableShape {
  /** The text of its require.js. */
  readonly requireSource: string;
  /** Writes the object literal. */
  writeTable(text: AssetText, table: Table, rendering: Rendering, roots: readonly Module[]): void;
  /** Its keys that are not their module's id, each with that id. */
  aliasesOf?(table: Table, rendering: Rendering, roots: readonly Module[]): [string, BundleId][];
}

export function babelStyle(shape: TableShape, babel: Babel): RuntimeStyle {
  return {
    checkLimits,
    withoutLazyEdges,
    planModule: (module, sealing) => planModule(module, sealing, babel),
    renderScript: (chunk, rendering) => renderScript(chunk, shape, rendering),
  };
}

/** Babel makes a `require` of each `import()`, so its target belongs in the importer's chunk. */
function withoutLazyEdges(usage: Usage): Usage {
  const kept = new Map(usage.kept);
  for (const [module, keeping] of kept) {
    const edges = keeping.edges.map((edge) =>
      edge.kind === "dynamic" || edge.mode ? { ...edge, kind: "require" as const, mode: undefined } : edge,
    );
    kept.set(module, { ...keeping, edges });
  }
  return { ...usage, kept };
}

function renderScript(chunk: Chunk, shape: TableShape, rendering: Rendering): RenderedScript {
  const { chunks, ids, record } = rendering;
  const roots = [...chunks.entries.find(({ main }) => main === chunk)!.roots];
  const table = tableFrom(roots, rendering);
  const text = new AssetText();
  const request = {
    chunk: chunk.key,
    library: readHelpers({ "require.js": shape.requireSource, "missing.js": missingSource }),
    wanted: new Map([["require", []]]),
    start: roots.map((root) => `require(${JSON.stringify(ids.modules.get(root))});`).join("\n"),
    probeCode: probeCodeFor(shape.aliasesOf?.(table, rendering, roots)),
  };
  const probedRuntime = writeRuntime(text, request, record);
  shape.writeTable(text.add("("), table, rendering, roots);
  return { text: text.add(");\n"), probedRuntime };
}

/** A module as a function. A stylesheet is in a file of its own, so it leaves an empty one. */
export function writeFunction(text: AssetText, module: Module, { generated }: Rendering): void {
  if (module.format === "css") text.add("function () {}");
  else writeWrapped(text, `function (${PARAMETERS.join(", ")}) {`, generated.get(module)!);
}

/** A key in quotes. A plain "__proto__" would set the object's prototype instead. */
export function quoteKey(key: string): string {
  return key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
}

/** `"request": id` for each thing that a module can ask for. */
export function mappingOf(asks: readonly Ask[], { ids }: Rendering): string[] {
  const rows = asks.flatMap(({ request, target }) =>
    target ? `${quoteKey(request)}: ${JSON.stringify(ids.modules.get(target))}` : [],
  );
  return [...new Set(rows)];
}
