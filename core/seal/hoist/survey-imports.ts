import { isStaticExternal, type Module } from "../../model/module.ts";
import type { EntryGroup } from "../chunk/chunk-graph.ts";
import { findComponents } from "../components.ts";
import type { Sealing } from "../sealing.ts";

/** One way in which a module can come to run. */
export type Way =
  | { readonly how: "entry"; readonly from: EntryGroup }
  | { readonly how: "import" | "require" | "dynamic"; readonly from: Module };

/** What hoisting must know of the modules that shaking has kept. */
export interface Survey {
  readonly waysInto: ReadonlyMap<Module, readonly Way[]>;
  /** Each cycle, and each module that is in none, before all that it imports or requires. */
  readonly components: readonly (readonly Module[])[];
  readonly inCycle: ReadonlySet<Module>;
  /** In or below a cycle, where a function can be called before its module has run. */
  readonly calledEarly: ReadonlySet<Module>;
  /** The targets of `import * as`, `export *` and `import()`. */
  readonly takenWhole: ReadonlySet<Module>;
  /** The keys of the chunks that hold each module, as one string. */
  readonly homes: ReadonlyMap<Module, string>;
}

export function surveyImports({ graph, usage, chunks }: Sealing): Survey {
  const homes = new Map<Module, string>();
  for (const { key, modules } of chunks.chunks.values())
    for (const module of modules) homes.set(module, `${homes.get(module) ?? ""}\n${key}`);

  const waysInto = new Map<Module, Way[]>();
  const successors = new Map<Module, Module[]>();
  const takenWhole = new Set<Module>();
  const addWay = (target: Module, way: Way): void => {
    if (!waysInto.get(target)?.push(way)) waysInto.set(target, [way]);
  };
  for (const entry of chunks.programs)
    for (const root of entry.roots) addWay(root, { how: "entry", from: entry });
  for (const from of homes.keys()) {
    const { imports, edges } = usage.kept.get(from)!;
    successors.set(from, [...imports]);
    for (const target of imports) addWay(target, { how: "import", from });
    for (const { kind, target } of edges) {
      // Only a weak request can lead to a module that is in no chunk.
      if (!homes.has(target)) continue;
      if (kind === "require") successors.get(from)!.push(target);
      if (kind === "dynamic") takenWhole.add(target);
      if (kind === "require" || (kind === "dynamic" && !isStaticExternal(target)))
        addWay(target, { how: kind, from });
    }
    from.records.forEach(({ whole }, record) => whole && takenWhole.add(graph.targetOf(from, record)!));
  }

  const successorsOf = (module: Module): Module[] => successors.get(module)!;
  const components = findComponents(waysInto.keys(), successorsOf).reverse();
  const cycles = components.filter(([first, second]) => second || successorsOf(first!).includes(first!));
  const inCycle = new Set(cycles.flat());
  const calledEarly = new Set(inCycle);
  for (const module of calledEarly) for (const target of successorsOf(module)) calledEarly.add(target);
  return { waysInto, components, inCycle, calledEarly, takenWhole, homes };
}
