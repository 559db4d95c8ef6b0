// Each top-level variable of a scope needs a name that means it, and nothing else, wherever it is used:
//
//   // a.js                      // index.js                             const size = 1;
//   export const size = 1;       import { size } from "./a.js";          const size2 = 2;         a.js has "size"
//   // b.js                      import { size as big, name as n } …     const name2 = "b";       a parameter hides it
//   export const size = 2;       const greet = (name) => n + name;       const greet = (name) => name2 + name;
//   export const name = "b";
//
// A variable keeps its name unless an earlier module has it, any module reads a global of that name, or a module
// that knows it by another name has an inner variable of this one. A new name is one that no module uses at all.

import { scriptOf, type Module, type ScriptModule } from "../../model/module.ts";
import type { StepOf } from "../../model/steps.ts";
import { freeName } from "../../syntax/identifiers.ts";
import type { Sealing } from "../sealing.ts";
import { isKept } from "../shake/usage.ts";
import { stemOf } from "../styles/esm/module-scope.ts";
import { runtimeGlobals } from "../styles/esm/plan-runtime.ts";
import { sitesOutside } from "../styles/sites.ts";
import type { Scope } from "./assign-scopes.ts";
import {
  defaultVariableOf,
  findCopiedDefault,
  followBinding,
  followRecord,
  type Following,
  type Target,
} from "./follow-import.ts";
import type { Turn } from "./order-scope.ts";
import type { Survey } from "./survey-imports.ts";

export interface Variables {
  /** For each module, what each of its top-level variables is called in the bundle. */
  readonly names: ReadonlyMap<Module, ReadonlyMap<string, string>>;
  /** Every name that means something anywhere in the scope. */
  readonly taken: Set<string>;
}

type Clash = Pick<StepOf<"rename">, "because" | "by">;

/** Generated code reads these. */
const GLOBALS = ["Object", "Symbol", "JSON", "globalThis", "undefined"];

export function nameVariables(
  scope: Scope,
  turns: readonly Turn[],
  survey: Survey,
  sealing: Sealing,
): Variables {
  const modules = turns.flatMap(({ module }) =>
    scope.modules.has(module) && "script" in module ? module : [],
  );
  const clashes = findGlobals(scope, sealing);
  const aliases = findAliases(modules, { scope, survey, sealing });
  const taken = new Set(clashes.keys());
  for (const { script } of modules)
    for (const name of [...script.names!.top.keys(), ...script.names!.inner.keys()]) taken.add(name);
  // The wrappers in an entry's file can see the variable that holds the runtime.
  for (const module of scope.entry?.main.modules ?? [])
    if (!scope.modules.has(module)) for (const name of scriptOf(module)?.takenNames ?? []) taken.add(name);

  const names = new Map(modules.map((module) => [module, new Map<string, string>()]));
  const give = (module: ScriptModule, local: string, wanted: string): Clash | undefined => {
    const hider = aliases
      .get(module)
      ?.get(local)
      ?.find(({ user, as }) => as !== wanted && user.script.names!.inner.has(wanted));
    const clash = clashes.get(wanted) ?? (hider && { because: "hidden" as const, by: hider.user.id });
    const name = clash ? freeName(wanted, (each) => taken.has(each)) : wanted;
    names.get(module)!.set(local, name);
    clashes.set(name, { because: "taken", by: module.id });
    taken.add(name);
    return clash;
  };

  for (const module of modules) {
    for (const local of keptVariablesOf(module, sealing)) {
      const clash = give(module, local, local);
      if (!clash || !sealing.record) continue;
      const sites = module.script.names!.top.get(local)!;
      const declaration = sites.find(({ role }) => /^(?:var|let|const|class|function)$/.test(role));
      const at = declaration && module.origin.placeOf(declaration);
      sealing.record({
        kind: "rename",
        module: module.id,
        name: local,
        to: names.get(module)!.get(local)!,
        ...clash,
        at,
      });
    }
  }
  // A default export has no name of its own, so it takes the one that an importer has for it.
  for (const module of modules) {
    const local = defaultVariableOf(module);
    if (!local || isDropped(local, module, sealing) || findCopiedDefault(module, survey)) continue;
    give(
      module,
      local,
      aliases
        .get(module)
        ?.get(local)
        ?.find(({ as }) => as)?.as ?? `${stemOf(module)}Default`,
    );
  }
  return { names, taken };
}

function isDropped(variable: string, module: Module, { usage }: Sealing): boolean {
  return usage.kept.get(module)!.dropped.some(({ declares }) => declares.includes(variable));
}

function keptVariablesOf(module: ScriptModule, { usage }: Sealing): string[] {
  const { names, imports, shaking } = module.script;
  const statements = shaking && sitesOutside(shaking.statements, usage.kept.get(module)!.dropped);
  const kept = statements && new Set(statements.flatMap(({ declares }) => declares));
  return [...names!.top.keys()].filter((name) => !imports.has(name) && (!kept || kept.has(name)));
}

/** The globals that are read by any code that can see the scope's variables. */
function findGlobals({ entry, modules }: Scope, { options }: Sealing): Map<string, Clash> {
  // At the top of an ES module, that is the runtime and every wrapper too.
  const isTop = entry && options.output.module;
  const globals = new Map<string, Clash>();
  for (const name of isTop ? [...GLOBALS, ...runtimeGlobals()] : GLOBALS)
    globals.set(name, { because: "global", by: null });
  for (const module of isTop ? entry.main.modules : modules) {
    const { resolved } = module.target;
    const words =
      resolved.kind === "external" && resolved.type === "global"
        ? resolved.name.match(/[\p{ID_Continue}$]+/gu)
        : [];
    for (const name of scriptOf(module)?.names!.globals ?? words ?? [])
      globals.set(name, { because: "global", by: module.id });
  }
  return globals;
}

/** A module that uses a variable of another, and its own name for it. In `namespace.name` it has none. */
type Alias = { readonly user: ScriptModule; readonly as?: string };

function findAliases(
  modules: readonly ScriptModule[],
  following: Following,
): Map<Module, Map<string, Alias[]>> {
  const { usage } = following.sealing;
  const aliases = new Map<Module, Map<string, Alias[]>>();
  const add = (target: Target, alias: Alias): void => {
    if (target.kind !== "variable") return;
    if (!aliases.has(target.module)) aliases.set(target.module, new Map());
    const ofModule = aliases.get(target.module)!;
    if (!ofModule.get(target.local)?.push(alias)) ofModule.set(target.local, [alias]);
  };
  for (const user of modules) {
    const { locals, dropped } = usage.kept.get(user)!;
    for (const [as, record] of user.script.imports)
      if (isKept(locals, as)) add(followRecord(user, record, following), { user, as });
    for (const site of sitesOutside(user.script.sites, dropped)) {
      const member = site.kind === "member" && usage.memberOf(user, site);
      if (member) add(followBinding(member.binding, user, following), { user });
    }
  }
  return aliases;
}
