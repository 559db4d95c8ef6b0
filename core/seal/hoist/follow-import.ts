// In one scope an import needs no object to be read from. It is another spelling of the variable that it leads to.

import { scriptOf, type Module, type ScriptModule } from "../../model/module.ts";
import type { Binding } from "../link/links.ts";
import type { Sealing } from "../sealing.ts";
import type { Scope } from "./assign-scopes.ts";
import type { Survey } from "./survey-imports.ts";

/** What an imported or exported name stands for. */
export type Target =
  | { readonly kind: "variable"; readonly module: Module; readonly local: string }
  | { readonly kind: "namespace"; readonly module: Module; readonly importer: Module }
  /** An export of a wrapped module, or of one that is only a value. */
  | { readonly kind: "export"; readonly module: Module; readonly name: string; readonly importer: Module };

export interface Following {
  readonly scope: Scope;
  readonly survey: Survey;
  readonly sealing: Sealing;
}

export function followRecord(importer: Module, record: number, following: Following): Target {
  const { links, graph } = following.sealing;
  const binding = links.lookUpRecord(importer, record) as Binding | undefined;
  if (binding) return followBinding(binding, importer, following);
  return { kind: "namespace", module: graph.targetOf(importer, record)!, importer };
}

export function followExport(module: Module, name: string, following: Following): Target {
  return followBinding(following.sealing.links.lookUp(module, name) as Binding, module, following, true);
}

/** Goes from re-export to re-export, until it finds the declaration or leaves the scope. */
export function followBinding(
  first: Binding,
  reader: Module,
  following: Following,
  isOwn: boolean = false,
): Target {
  const { scope, sealing } = following;
  let [binding, importer] = [isOwn ? first : sealing.usage.sourceOf(first), reader];
  while (binding.next && scope.modules.has(binding.module))
    [binding, importer] = [sealing.usage.sourceOf(binding.next), binding.module];

  const { module, name } = binding;
  const exported = scope.modules.has(module) ? scriptOf(module)?.exports.get(name) : undefined;
  if (!exported) return { kind: "export", module, name, importer };
  if ("record" in exported) return followRecord(module, exported.record, following);
  const copied = name === "default" ? findCopiedDefault(module as ScriptModule, following.survey) : undefined;
  return { kind: "variable", module, local: copied?.local ?? exported.local };
}

/** The variable that Glasspack declares for `export default`, if the author has not named one. */
export function defaultVariableOf({ script }: ScriptModule): string | undefined {
  const exported = script.exports.get("default");
  return exported && "local" in exported && !script.names!.top.has(exported.local)
    ? exported.local
    : undefined;
}

/** `export default x` makes a copy. None is needed if x has its value by then, keeps it, and nobody can look too soon. */
export function findCopiedDefault(
  module: ScriptModule,
  { calledEarly }: Survey,
): { local: string; start: number; end: number; text: string } | undefined {
  const variable = defaultVariableOf(module);
  if (!variable || calledEarly.has(module)) return undefined;
  const { shaking, names, exports, imports } = module.script;
  const statement = shaking?.statements.find(({ declares }) => declares.includes(variable));
  if (!statement) return undefined;
  const { range } = exports.get("default") as { range: { end: number } };
  const local = module.origin.code.slice(range.end, statement.end).replace(/;$/, "");
  if (imports.has(local) || shaking!.reassigned.has(local)) return undefined;
  const declaration = names!.top
    .get(local)
    ?.find(({ role }) => /^(?:var|let|const|class|function)$/.test(role));
  const isSet = declaration && (declaration.role === "function" || declaration.start < statement.start);
  return isSet ? { local, ...statement.removal } : undefined;
}
