// An ES module can only export its own variables. One that lies inside a wrapper is exported as a copy, and each
// assignment to it is rewritten to bring the copy up to date:
//
//   count++      becomes      runtime.watched(() => count, (count$) => count = count$).value++

import { scriptOf, type Module } from "../../model/module.ts";
import type { Binding } from "../link/links.ts";
import type { Sealing } from "../sealing.ts";
import type { Usage } from "../shake/usage.ts";
import type { Writing } from "../styles/esm/requests.ts";

/** What an assignment to the module's variable `local`, now called `name`, must assign to, if it is such an export. */
export function watchWrites(
  local: string,
  name: string,
  { module, scope, sealing }: Writing,
): string | undefined {
  if (!changingExportsOf(sealing).get(module)?.has(local)) return undefined;
  return `${scope.helper("watched")}(() => ${name}, (${name}$) => ${name} = ${name}$).value`;
}

const found = new WeakMap<Usage, Map<Module, Set<string>>>();

/** The variables that a library of type "module" exports, and that are assigned to somewhere. */
export function changingExportsOf({
  options,
  chunks,
  links,
  usage,
}: Sealing): ReadonlyMap<Module, ReadonlySet<string>> {
  let changing = found.get(usage);
  if (changing) return changing;
  found.set(usage, (changing = new Map()));
  for (const { roots } of options.output.library?.type === "module" ? chunks.entries : []) {
    const root = [...roots].at(-1)!;
    for (const exportedAs of links.namesOf(root)) {
      const { module, name } = (links.lookUp(root, exportedAs) as Binding).declaration;
      const script = scriptOf(module);
      const exported = script?.exports.get(name);
      if (!exported || !("local" in exported)) continue;
      if (script!.names!.top.get(exported.local)?.some(({ role }) => role === "write"))
        changing.set(module, (changing.get(module) ?? new Set()).add(exported.local));
    }
  }
  return changing;
}
