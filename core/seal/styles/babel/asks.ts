import type { ImportKind } from "../../../model/import-record.ts";
import { isStatic } from "../../../model/module-graph.ts";
import type { Module } from "../../../model/module.ts";
import type { Checking } from "../runtime-style.ts";

/** One `require` call in a module that has been turned to CommonJS. */
export interface Ask {
  readonly module: Module;
  readonly record: number;
  readonly kind: ImportKind;
  readonly request: string;
  /** Undefined when it is missing or broken. */
  readonly target: Module | undefined;
}

/** Modules in the order of their discovery, each with its asks. */
export type Table = ReadonlyMap<Module, readonly Ask[]>;

type Graphed = Pick<Checking, "graph" | "usage">;

/** In source order. Babel makes one call of all the `import` statements that spell a request alike. */
export function asksOf(module: Module, { graph, usage }: Graphed): Ask[] {
  const imported = new Set<string>();
  return module.records.flatMap(({ kind, request }, record) => {
    if (isStatic({ kind }) ? imported.has(request) : kind !== "require" && kind !== "dynamic") return [];
    if (isStatic({ kind })) imported.add(request);
    const target = graph.targetOf(module, record);
    return { module, record, kind, request, target: target && usage.kept.has(target) ? target : undefined };
  });
}

/** The modules that these entries can come to run, breadth first. */
export function tableFrom(roots: Iterable<Module>, graphed: Graphed): Table {
  const table = new Map<Module, Ask[]>();
  const queue = new Set(roots);
  for (const module of queue) {
    const asks = asksOf(module, graphed);
    table.set(module, asks);
    for (const { target } of asks) if (target) queue.add(target);
  }
  return table;
}
