import { isStatic, type ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import type { Named, TopStatement } from "../../model/shaking-facts.ts";
import type { OptimizationOptions } from "../../options/compiler-options.ts";
import { findComponents } from "../components.ts";
import type { Links } from "../link/links.ts";
import { findVariable } from "./receivers.ts";

/** Whether it can be noticed that a module ran, or when it ran. */
export class Effects {
  readonly #links: Links;
  readonly #trustsFlags: boolean;
  readonly #cycles = new Map<Module, readonly Module[]>();
  /** A cycle can call a hoisted function early, and with it reach any module below. */
  readonly #belowCycles: Set<Module>;

  constructor(graph: ModuleGraph, links: Links, { sideEffects }: OptimizationOptions) {
    this.#links = links;
    this.#trustsFlags = sideEffects;
    const successorsOf = (module: Module): Module[] =>
      graph.edgesOf(module).flatMap((edge) => (isStatic(edge) || edge.kind === "require" ? edge.target : []));

    for (const component of findComponents(graph.modules.values(), successorsOf)) {
      if (component.length === 1 && !successorsOf(component[0]!).includes(component[0]!)) continue;
      for (const module of component) this.#cycles.set(module, component);
    }
    this.#belowCycles = new Set(this.#cycles.keys());
    for (const module of this.#belowCycles)
      for (const target of successorsOf(module)) this.#belowCycles.add(target);
  }

  /** All the modules of the cycle that it is in. */
  cycleOf(module: Module): readonly Module[] | undefined {
    return this.#cycles.get(module);
  }

  /** Whether its package promises that it may be skipped. An imported stylesheet is always meant to apply. */
  isFlaggedFree(module: Module): boolean {
    return this.#trustsFlags && !module.target.sideEffects && module.format !== "css";
  }

  /** In a cycle even reading an import can throw, as its module may not have run yet. */
  inStatement(module: Module, statement: TopStatement): boolean {
    const { hasEffects, readsImports, callsImports } = statement;
    if (readsImports.length > 0 && this.#cycles.has(module)) return true;
    return callsImports.length > 0
      ? !callsImports.every((callee) => this.#isPureFunction(module, callee))
      : hasEffects;
  }

  inModule(module: Module): boolean {
    if (this.isFlaggedFree(module) || module.format === "json" || module.format === "asset") return false;
    return (
      scriptOf(module)?.shaking?.statements.some((statement) => this.inStatement(module, statement)) ?? true
    );
  }

  /** Whether it must run just where it would natively. Any other module can wait for the first that uses it. */
  dependsOnOrder(module: Module, statements: Iterable<TopStatement>): boolean {
    if (this.#belowCycles.has(module) || this.inModule(module)) return true;
    if (this.isFlaggedFree(module)) return false;
    return [...statements].some(
      ({ readsImports, callsImports }) =>
        callsImports.length > 0 || readsImports.some((local) => this.#canChange(module, local)),
    );
  }

  #isPureFunction(module: Module, callee: Named): boolean {
    const variable = findVariable(module, callee, this.#links);
    return variable !== undefined && scriptOf(variable.module)!.shaking!.pureFunctions.has(variable.local);
  }

  #canChange(module: Module, local: string): boolean {
    const lookup = this.#links.lookUpRecord(module, scriptOf(module)!.imports.get(local)!);
    if (!lookup || "failure" in lookup || lookup.declaration.kind !== "binding") return true;
    const { exports, shaking, callsEval } = scriptOf(lookup.declaration.module)!;
    const declared = exports.get(lookup.declaration.name)!;
    return callsEval || !("local" in declared) || shaking!.reassigned.has(declared.local);
  }
}
