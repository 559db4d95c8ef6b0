import type { Problem } from "../diagnostics/diagnostic.ts";
import type { ImportKind, ResolvedImportRecord } from "./import-record.ts";
import type { Module } from "./module.ts";

/** A request that led to a module. The records of one statement, or of two alike, share an edge. */
export interface Edge {
  readonly kind: ImportKind;
  readonly target: Module;
  /** The index of its first record. */
  readonly record: number;
  readonly optional: boolean;
}

/** A request that led nowhere. */
export interface DeadEnd {
  readonly records: readonly number[];
  readonly problem: Problem;
}

/** The modules of a build, and what their requests led to. */
export class ModuleGraph {
  /** By id, in the order of their discovery. */
  readonly modules = new Map<string, Module>();
  /** The ids of each entry's modules. */
  readonly entries = new Map<string, string[]>();
  /** For each module, a module id for each of its records. */
  readonly #targets = new Map<Module, readonly (string | null)[]>();
  readonly #deadEnds = new Map<Module, readonly DeadEnd[]>();
  readonly #edges = new Map<Module, readonly Edge[]>();
  #essential: ReadonlySet<Module> | undefined;

  add(module: Module, targets: readonly (string | null)[], deadEnds: readonly DeadEnd[]): void {
    this.modules.set(module.id, module);
    this.#targets.set(module, targets);
    if (deadEnds.length > 0) this.#deadEnds.set(module, deadEnds);
  }

  recordsOf(module: Module): ResolvedImportRecord[] {
    const targets = this.#targets.get(module)!;
    return module.records.map((record, index) => ({ ...record, moduleId: targets[index]! }));
  }

  /** The module that a record leads to. */
  targetOf(module: Module, record: number): Module | undefined {
    const id = this.#targets.get(module)![record];
    return id ? this.modules.get(id) : undefined;
  }

  deadEndsOf(module: Module): readonly DeadEnd[] {
    return this.#deadEnds.get(module) ?? [];
  }

  // What follows keeps its answers, so ask only once make has finished.

  edgesOf(module: Module): readonly Edge[] {
    let edges = this.#edges.get(module);
    if (edges) return edges;
    const found: Edge[] = [];
    module.records.forEach(({ kind, optional = false, statementRange }, record) => {
      const target = kind === "hot" ? undefined : this.targetOf(module, record);
      const last = found.at(-1);
      const repeats =
        last && last.target === target && module.records[last.record]!.statementRange === statementRange;
      if (target && !repeats) found.push({ kind, target, record, optional });
    });
    this.#edges.set(module, (edges = found));
    return edges;
  }

  entryModules(name?: string): Module[] {
    const ids = name === undefined ? [...this.entries.values()].flat() : this.entries.get(name)!;
    return ids.map((id) => this.modules.get(id)!);
  }

  /**
   * Whether an entry needs it to start. A fault in any other module is only a warning: natively it would show
   * as a rejected `import()` or a caught `require`, and so it does in the bundle.
   */
  isEssential(module: Module): boolean {
    if (!this.#essential) {
      const essential = new Set(this.entryModules());
      for (const each of essential)
        for (const edge of this.edgesOf(each)) if (!edge.optional) essential.add(edge.target);
      this.#essential = essential;
    }
    return this.#essential.has(module);
  }
}

/** Whether the target is linked and run before the module that asks for it. */
export function isStatic({ kind }: { readonly kind: ImportKind }): boolean {
  return kind === "import" || kind === "reexport";
}
