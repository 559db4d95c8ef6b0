import type { Problem } from "../diagnostics/diagnostic.ts";
import type { ImportKind, LoadMode, ResolvedImportRecord } from "./import-record.ts";
import type { Module } from "./module.ts";
import type { Page } from "./page.ts";

/** A request that led to a module. The records of one statement, or of two alike, share an edge. */
export interface Edge {
  readonly kind: ImportKind;
  readonly target: Module;
  /** The index of its first record. */
  readonly record: number;
  readonly optional: boolean;
  readonly mode?: LoadMode;
}

/** A request that led nowhere. */
export interface DeadEnd {
  readonly records: readonly number[];
  readonly problem: Problem;
}

/** What a module's records lead to. It is the same object in the next build, if they lead to the same modules. */
interface Neighbours {
  /** For each record. */
  readonly targets: readonly (Module | undefined)[];
  readonly edges: readonly Edge[];
}

/** A page to emit, and the entries that it loads. A template that asks for nothing else is no module. */
export interface JoinedPage {
  readonly page: Page;
  readonly module?: Module;
  readonly entries: readonly string[];
}

interface Node {
  readonly targetIds: readonly (string | null)[];
  readonly deadEnds: readonly DeadEnd[];
  neighbours: Neighbours | undefined;
}

const lastNeighbours = new WeakMap<Module, Neighbours>();

/** The modules of a build, and what their requests led to. */
export class ModuleGraph {
  /** By id, in the order of their discovery. */
  readonly modules = new Map<string, Module>();
  /** The ids of each entry's modules. */
  readonly entries = new Map<string, string[]>();
  readonly pages: JoinedPage[] = [];
  readonly #nodes = new Map<Module, Node>();
  #essential: ReadonlySet<Module> | undefined;

  /** `targetIds` has a module id for each record. Those modules may not have been built yet. */
  add(module: Module, targetIds: readonly (string | null)[], deadEnds: readonly DeadEnd[]): void {
    this.modules.set(module.id, module);
    this.#nodes.set(module, { targetIds, deadEnds, neighbours: undefined });
  }

  recordsOf(module: Module): ResolvedImportRecord[] {
    const { targetIds } = this.#nodes.get(module)!;
    return module.records.map((record, index) => ({ ...record, moduleId: targetIds[index]! }));
  }

  deadEndsOf(module: Module): readonly DeadEnd[] {
    return this.#nodes.get(module)!.deadEnds;
  }

  // What follows keeps its answers, so ask only once make has finished.

  neighboursOf(module: Module): Neighbours {
    const node = this.#nodes.get(module)!;
    if (node.neighbours) return node.neighbours;
    const targets = node.targetIds.map((id) => (id === null ? undefined : this.modules.get(id)));
    const last = lastNeighbours.get(module);
    if (last?.targets.every((target, index) => target === targets[index])) return (node.neighbours = last);
    node.neighbours = { targets, edges: findEdges(module, targets) };
    lastNeighbours.set(module, node.neighbours);
    return node.neighbours;
  }

  /** The module that a record leads to. */
  targetOf(module: Module, record: number): Module | undefined {
    return this.neighboursOf(module).targets[record];
  }

  edgesOf(module: Module): readonly Edge[] {
    return this.neighboursOf(module).edges;
  }

  /** Takes away the edge of each statement that has only these records. */
  cutEdges(module: Module, records: ReadonlySet<number>): void {
    const { targets } = this.neighboursOf(module);
    const edges = findEdges(
      module,
      targets.map((target, index) => (records.has(index) ? undefined : target)),
    );
    this.#nodes.get(module)!.neighbours = { targets, edges };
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
      for (const { module } of this.pages) if (module) essential.add(module);
      for (const each of essential)
        for (const edge of this.edgesOf(each)) if (!edge.optional) essential.add(edge.target);
      this.#essential = essential;
    }
    return this.#essential.has(module);
  }
}

function findEdges({ records }: Module, targets: Neighbours["targets"]): Edge[] {
  const edges: Edge[] = [];
  records.forEach(({ kind, mode, optional = false, statementRange }, record) => {
    const target = targets[record];
    const last = edges.at(-1);
    const repeats = last && last.target === target && records[last.record]!.statementRange === statementRange;
    if (target && kind !== "hot" && !repeats) edges.push({ kind, target, record, optional, mode });
  });
  return edges;
}

/** Whether the target is linked and run before the module that asks for it. */
export function isStatic({ kind }: { readonly kind: ImportKind }): boolean {
  return kind === "import" || kind === "reexport";
}
