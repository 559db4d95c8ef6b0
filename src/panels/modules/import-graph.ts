import type { ImportKind } from "../../../core/model/import-record.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import { edgesOnCycles } from "./cycles.ts";

export interface Import {
  readonly key: string;
  readonly from: string;
  /** A module's id, or a key of `missing`. */
  readonly to: string;
  readonly request: string;
  readonly kind: ImportKind;
  /** The index of its first record in `from`, or -1 if the bundler reports no records. */
  readonly record: number;
  /** Its index in the state's edges; null when it leads nowhere. */
  readonly order: number | null;
}

/** A request that leads nowhere. `by` is null for an entry's. */
export interface Missing {
  readonly request: string;
  readonly by: Import | null;
}

/** A finished build's module graph, with a node for each missing target too. */
export interface ImportGraph {
  readonly ids: readonly string[];
  readonly entries: ReadonlySet<string>;
  readonly missing: ReadonlyMap<string, Missing>;
  readonly imports: readonly Import[];
  /** The imports that are on a cycle in the end. At an earlier step, only some of these can be. */
  readonly cyclic: readonly Import[];
}

export function importGraphOf(built: BuildState): ImportGraph {
  const firstRecords = new Map<string, number>();
  for (const { id, records } of built.modules.values()) {
    for (let index = records.length - 1; index >= 0; index--)
      firstRecords.set(importKey(id, records[index]!.raw.kind, records[index]!.raw.request), index);
  }
  const imports = built.edges.map((edge, order): Import => {
    const { module: from, target: to, request, importKind: kind } = edge;
    const key = importKey(from, kind, request);
    const record = firstRecords.get(key) ?? -1;
    // Nor need it report the request.
    return { key: record < 0 ? `${key} to ${to}` : key, from, to, request, kind, record, order };
  });

  const missing = new Map<string, Missing>();
  for (const { request, target } of built.entryRequests)
    if (target === null) missing.set(`missing entry ${request}`, { request, by: null });
  for (const { id: from, records } of built.modules.values()) {
    records.forEach(({ raw: { kind, request }, resolution }, record) => {
      if (resolution?.target !== null) return;
      const key = importKey(from, kind, request);
      const by = { key, from, to: `missing ${key}`, request, kind, record, order: null };
      if (missing.has(by.to)) return;
      missing.set(by.to, { request, by });
      imports.push(by);
    });
  }

  return {
    ids: [...built.modules.keys(), ...missing.keys()],
    entries: new Set(built.entries.map(({ module }) => module)),
    missing,
    imports,
    // Only these kinds run their target at once, so only they can meet a module that has not finished.
    cyclic: edgesOnCycles(imports.filter(({ kind }) => !["dynamic", "worker", "url", "hot"].includes(kind))),
  };
}

export function importKey(from: string, kind: ImportKind, request: string): string {
  return `${kind} ${request} in ${from}`;
}

export function importExists({ order, from, record }: Import, state: BuildState): boolean {
  return order === null
    ? Boolean(state.modules.get(from)?.records[record]?.resolution)
    : order < state.edges.length;
}

export function nodeExists(id: string, graph: ImportGraph, state: BuildState): boolean {
  const missing = graph.missing.get(id);
  if (!missing) return state.modules.has(id);
  if (missing.by) return importExists(missing.by, state);
  return state.entryRequests.some(({ request }) => request === missing.request);
}
