import { runsAsEsm, scriptOf, type Module } from "../../model/module.ts";
import { memberOf } from "../../syntax/identifiers.ts";
import type { EntryGroup } from "../chunk/chunk-graph.ts";
import { isKept } from "../shake/usage.ts";
import type { Body } from "../styles/esm/body.ts";
import { exportKeyOf } from "../styles/esm/header.ts";
import { ModuleScope } from "../styles/esm/module-scope.ts";
import { idOf } from "../styles/esm/requests.ts";
import type { Rendering } from "../styles/runtime-style.ts";

/** The body of an entry that is not hoisted: it has the runtime run the entry, and then reads its exports. */
export function startWrapped({ roots, main }: EntryGroup, rendering: Rendering): Body {
  const { options, links, usage, unloadable } = rendering;
  const names = new ModuleScope(
    new Set([...main.modules].flatMap((module) => [...(scriptOf(module)?.takenNames ?? [])])),
  );
  const root = [...roots].at(-1)!;
  const awaits = unloadable.asynchronous.has(root) && options.output.module;
  const run = (module: Module): string =>
    `${names.helper(runsAsEsm(module) ? "runModule" : "requireCommonJs")}(${idOf(module, rendering)});`;

  const lines = [...roots].slice(0, -1).map(run);
  const variable = options.output.library && names.newVariable("_exports");
  if (!runsAsEsm(root)) lines.push(variable ? `const ${variable} = ${run(root)}` : run(root));
  else {
    lines.push(`${awaits ? "await " : ""}${run(root)}`);
    if (variable) lines.push(`const ${variable} = ${names.helper("linkNow")}(${idOf(root, rendering)});`);
  }

  const exported = variable
    ? links.namesOf(root).filter((name) => isKept(usage.kept.get(root)!.exports, name))
    : [];
  const isOpenEnded = !runsAsEsm(root) || links.runTimeStarsOf(root).length > 0;
  return {
    modules: new Set(),
    names,
    exports: new Map(exported.map((name) => [name, memberOf(variable!, exportKeyOf(root, name, rendering))])),
    ...(variable && isOpenEnded && { wholeExports: variable }),
    clauses: new Map(),
    awaits,
    usesThis: false,
    write: (text) => void text.add(`${lines.join("\n")}\n`),
  };
}
