import { hasTopLevelAwait, runsAsEsm, scriptOf, type Module } from "../../../model/module.ts";
import type { AssetText } from "../../render/asset-text.ts";
import type { Rendering } from "../runtime-style.ts";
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

  const { code, parameters } = rendering.generated.get(module)!;
  const list = `(${parameters.join(", ")}) {\n`;
  // Its last line may be a comment. And it is never indented, which would change its template literals.
  const close = code.endsWith("\n") ? "}" : "\n}";

  // Under "type": "module" Node makes all of the bundle strict. Only an indirect eval gets out of that.
  if (scriptOf(module)?.sloppy)
    return void text.add(`\n${id}: (0, eval)(${JSON.stringify(`(function ${list}${code}${close})`)}),\n`);

  const star = runsAsEsm(module) ? "*" : "";
  const modifier = hasTopLevelAwait(module) ? "async " : "";
  const isShort = rendering.options.optimization.minimize && star;
  text.add(isShort ? `\n${modifier}*${id}${list}` : `\n${id}: ${modifier}function${star} ${list}`);
  text.addSegment("module", module.id, code).add(`${close},\n`);
}
