import { hasTopLevelAwait, runsAsEsm, type Module } from "../../../model/module.ts";
import type { AssetText } from "../../render/asset-text.ts";
import type { Rendering } from "../runtime-style.ts";
import { writeWrapped } from "../wrapper.ts";
import { idOf } from "./requests.ts";

/** `{ id: function, ... }`. An ES module is a generator, so that it can stop between linking and running. */
export function writeTable(text: AssetText, modules: Iterable<Module>, rendering: Rendering): void {
  text.add("{\n");
  for (const module of modules) if (rendering.inTable.has(module)) writeEntry(text, module, rendering);
  text.add("\n}");
}

function writeEntry(text: AssetText, module: Module, rendering: Rendering): void {
  const id = idOf(module, rendering);
  if (module.format === "css") return void text.add(`\n${id}: function* () {},\n`);

  const generated = rendering.generated.get(module)!;
  const star = runsAsEsm(module) ? "*" : "";
  const modifier = hasTopLevelAwait(module) ? "async " : "";
  const list = `(${generated.parameters.join(", ")}) {`;
  if (star && rendering.options.optimization.minimize)
    writeWrapped(text, `\n${modifier}*${id}${list}`, generated);
  else writeWrapped(text.add(`\n${id}: `), `${modifier}function${star} ${list}`, generated);
  text.add(",\n");
}
