import { hasTopLevelAwait, runsAsEsm, type Module } from "../../../model/module.ts";
import { WRAPPER_NAMES } from "../../../make/scan/scan.ts";
import type { Chunk } from "../../chunk/chunk-graph.ts";
import type { AssetText } from "../../render/asset-text.ts";
import type { Rendering } from "../runtime-style.ts";
import { writeWrapped } from "../wrapper.ts";
import { idOf } from "./requests.ts";

/** `{ id: function, ... }`. An ES module is a generator, so that it can stop between linking and running. */
export function writeTable(
  text: AssetText,
  modules: Iterable<Module>,
  rendering: Rendering,
  otherTables: readonly string[] = [],
): void {
  text.add(`{\n${otherTables.map((table) => `...${table},\n`).join("")}`);
  for (const module of modules) if (rendering.inTable.has(module)) writeEntry(text, module, rendering);
  text.add("\n}");
}

function writeEntry(text: AssetText, module: Module, rendering: Rendering): void {
  const id = idOf(module, rendering);
  if (module.format === "css") return void text.add(`\n${id}: function* () {},\n`);

  const body = rendering.hoisted?.bodies.get(module);
  const generated = rendering.generated.get(module)!;
  const star = runsAsEsm(module) ? "*" : "";
  const modifier = hasTopLevelAwait(module) ? "async " : "";
  const list = `(${(body?.names.parametersUpToLastUsed(WRAPPER_NAMES) ?? generated.parameters).join(", ")}) {`;
  const isMethod = star && rendering.options.optimization.minimize;
  if (!isMethod) text.add(`\n${id}: `);
  const opening = isMethod ? `\n${modifier}*${id}${list}` : `${modifier}function${star} ${list}`;
  if (body) {
    body.write(text.add(`${opening}\n"use strict";\n`), rendering.generated);
    text.add("}");
  } else writeWrapped(text, opening, generated);
  text.add(",\n");
}

/** The order in which other chunks found a shared chunk's modules must not change its hash. */
export function modulesOf({ kind, modules }: Chunk): Module[] {
  return kind === "shared" ? [...modules].sort((a, b) => (a.id < b.id ? -1 : 1)) : [...modules];
}
