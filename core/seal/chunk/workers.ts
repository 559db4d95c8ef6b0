import type { Sealing } from "../sealing.ts";
import type { EntryGroup } from "./chunk-graph.ts";

/** The workers that these programs may start themselves. */
export function workersOf(programs: readonly EntryGroup[], { chunks, usage }: Sealing): EntryGroup[] {
  const edges = chunks
    .chunksReachedFrom(programs)
    .flatMap(({ modules }) => [...modules].flatMap((module) => usage.kept.get(module)!.edges));
  return [
    ...new Set(edges.flatMap(({ kind, target }) => (kind === "worker" ? chunks.workers.get(target)! : []))),
  ];
}
