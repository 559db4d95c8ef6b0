import type { ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import { findComponents } from "../components.ts";

/** What a module's `export *` statements offer. */
export interface StarExports {
  /** Each name, and the modules that it comes through. */
  readonly names: ReadonlyMap<string, readonly Module[]>;
  /** The targets that are, or lead to, CommonJS. Their names are only known once they have run. */
  readonly runTime: readonly Module[];
}

/** Whether its exports can be read from its text. A stylesheet's can: it has none. */
export function hasStaticExports({ format }: Module): boolean {
  return format === "esm" || format === "css";
}

export function findStarExports(graph: ModuleGraph): Map<Module, StarExports> {
  const targetsOf = (module: Module): Module[] =>
    scriptOf(module)?.stars.flatMap((record) => graph.targetOf(module, record) ?? []) ?? [];
  const barrels = [...graph.modules.values()].filter((module) => scriptOf(module)?.stars.length);
  const found = new Map<Module, StarExports>();

  // Targets come first, so their names are ready. Stars that form a cycle go round until nothing is added.
  for (const component of findComponents(barrels, targetsOf)) {
    for (let grew = true; grew;) {
      grew = false;
      for (const module of component) {
        const before = found.get(module);
        const now = collect(targetsOf(module), found);
        grew ||= component.length > 1 && countOf(now) > countOf(before);
        if (countOf(now) > 0) found.set(module, now);
      }
    }
  }
  return found;
}

function collect(targets: readonly Module[], found: ReadonlyMap<Module, StarExports>): StarExports {
  const names = new Map<string, Module[]>();
  const runTime: Module[] = [];
  for (const target of new Set(targets)) {
    const further = found.get(target);
    if (!hasStaticExports(target) || further?.runTime.length) runTime.push(target);
    for (const name of new Set([
      ...(scriptOf(target)?.exports.keys() ?? []),
      ...(further?.names.keys() ?? []),
    ])) {
      if (name !== "default") names.set(name, [...(names.get(name) ?? []), target]);
    }
  }
  return { names, runTime };
}

function countOf(stars: StarExports | undefined): number {
  return stars ? stars.names.size + stars.runTime.length : 0;
}
