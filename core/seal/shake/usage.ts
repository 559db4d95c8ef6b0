import { isStatic, type Edge, type ModuleGraph } from "../../model/module-graph.ts";
import type { Module } from "../../model/module.ts";
import type { MemberSite, Removable } from "../../model/shaking-facts.ts";
import type { Binding } from "../link/links.ts";
import type { Member } from "./members.ts";

/** How much of a module goes into the bundle. */
export interface KeptModule {
  /** The modules that it links to and runs first, in order. */
  readonly imports: readonly Module[];
  /** Its other edges, less those in dropped code. */
  readonly edges: readonly Edge[];
  /** "all" when its namespace is handed on, so that no name may go. */
  readonly exports: ReadonlySet<string> | "all";
  /** Whether code reads its exports from a namespace object, so that none may change its name. */
  readonly namesAreSeen: boolean;
  /** The imported names that are still used. */
  readonly locals: ReadonlySet<string> | "all";
  /** Statements, declarators, or the keys of JSON. In source order. */
  readonly dropped: readonly Removable[];
}

/** The outcome of tree shaking. The passes after it read this, and need not know whether anything was shaken. */
export interface Usage {
  readonly kept: ReadonlyMap<Module, KeptModule>;
  /** The hop of a binding that importers should read: shaking goes round modules that only pass it on. */
  sourceOf(binding: Binding): Binding;
  /** What `namespace.name` can read directly, without the namespace. */
  memberOf(module: Module, site: MemberSite): Member | undefined;
}

/** Every module that a kept module may come to need. */
export function targetsOf({ imports, edges }: KeptModule): Module[] {
  return [...imports, ...edges.map(({ target }) => target)];
}

/** Whether a name is among a kept module's `exports` or `locals`. */
export function isKept(names: ReadonlySet<string> | "all", name: string): boolean {
  return names === "all" || names.has(name);
}

export function keepEverything(graph: ModuleGraph, broken: ReadonlyMap<Module, unknown>): Usage {
  const kept = new Map<Module, KeptModule>();
  for (const module of graph.modules.values()) {
    if (broken.has(module)) continue;
    const imports = new Set<Module>();
    const edges: Edge[] = [];
    for (const edge of graph.edgesOf(module)) {
      if (isStatic(edge)) imports.add(edge.target);
      else if (!broken.has(edge.target)) edges.push(edge);
    }
    kept.set(module, {
      imports: [...imports],
      edges,
      exports: "all",
      namesAreSeen: true,
      locals: "all",
      dropped: [],
    });
  }
  return { kept, sourceOf: (binding) => binding, memberOf: () => undefined };
}
