// Splitting only changes which file a module is in. The runtime runs modules in the order of their imports,
// wherever they came from, so it cannot change what the program does.

import type { Build } from "../../model/build.ts";
import type { Module } from "../../model/module.ts";
import type { CacheGroup } from "../../options/compiler-options.ts";
import { slugOf, type Chunk, type ChunkGraph } from "./chunk-graph.ts";

/** Modules that could move into one new chunk, and the chunks that each would leave. */
type Candidate = Map<Module, Chunk[]>;

/** `optimization.splitChunks`: moves shared modules, and packages, into chunks of their own. Gives all that it weighed. */
export function splitSharedChunks(chunks: ChunkGraph, build: Build): Set<Module> {
  const { splitChunks } = build.options.optimization;
  const groups = splitChunks ? splitChunks.cacheGroups.toSorted((a, b) => b.priority - a.priority) : [];
  const weighed = new Set<Module>();
  for (const group of groups) {
    for (const candidate of findCandidates(group, chunks)) {
      splitOff(candidate, group, chunks, build);
      for (const module of candidate.keys()) weighed.add(module);
    }
  }
  return weighed;
}

/** Without a name, only modules that leave the very same chunks go together, so nobody loads more than before. */
function findCandidates(group: CacheGroup, { chunks }: ChunkGraph): Iterable<Candidate> {
  const holders = new Map<Module, Chunk[]>();
  for (const chunk of chunks.values()) {
    if (
      chunk.kind === "shared" ||
      // A worker starts from one file.
      chunk.kind === "worker" ||
      (group.chunks !== "all" && (chunk.kind === "async") !== (group.chunks === "async"))
    )
      continue;
    for (const module of chunk.modules) holders.set(module, [...(holders.get(module) ?? []), chunk]);
  }

  const candidates = new Map<string, Candidate>();
  for (const [module, from] of holders) {
    const { resolved } = module.target;
    // Moving a stylesheet would change its place in the cascade.
    if (module.format === "css" || resolved.kind !== "file" || from.length < group.minChunks) continue;
    if (group.test && !group.test(resolved.path)) continue;
    const key = group.name ?? JSON.stringify(from.map((chunk) => chunk.key));
    candidates.set(key, (candidates.get(key) ?? new Map()).set(module, from));
  }
  return candidates.values();
}

function splitOff(candidate: Candidate, group: CacheGroup, chunks: ChunkGraph, { record }: Build): void {
  const sources = [...new Set([...candidate.values()].flat())];
  const [first] = sources as [Chunk];
  const isWholeChunk =
    sources.length === 1 && first.kind === "async" && first.modules.size === candidate.size;
  if (isWholeChunk && group.name === null) return;

  const size = [...candidate.keys()].reduce((total, module) => total + module.size, 0);
  if (size < group.minSize) {
    return record?.({
      kind: "skip-split",
      group: group.key,
      chunks: sources.map(({ key }) => key),
      size,
      minSize: group.minSize,
    });
  }

  const prefix = group.key === "defaultVendors" ? "vendors" : group.key === "default" ? "shared" : group.key;
  const existing = group.name === null ? undefined : chunks.chunks.get(group.name);
  const firstId = [...candidate.keys()].map(({ id }) => id).sort()[0]!;
  const shared =
    existing?.kind === "shared"
      ? existing
      : chunks.addChunk("shared", group.name, `${slugOf(prefix)}-${slugOf(firstId)}`);
  if (shared !== existing)
    record?.({ kind: "add-chunk", chunk: shared.key, chunkKind: "shared", group: group.key });

  for (const [module, from] of candidate) {
    for (const chunk of from) chunk.modules.delete(module);
    shared.modules.add(module);
    record?.({
      kind: "move-module",
      module: module.id,
      from: from.map(({ key }) => key),
      chunk: shared.key,
      group: group.key,
    });
  }
  for (const { chunks: members } of chunks.groups) {
    const own = members.at(-1)!;
    if (!sources.includes(own) || members.includes(shared)) continue;
    members.splice(-1, 0, shared);
    record?.({ kind: "link-chunks", chunk: own.key, target: shared.key, how: "needs" });
  }
}

/** An `import()` of what is already loaded, or has all moved out, needs no file of its own. */
export function removeEmptyChunks(chunks: ChunkGraph, { record }: Build): void {
  for (const group of chunks.groups) {
    const own = group.chunks.at(-1)!;
    if (own.kind !== "async" || own.modules.size > 0) continue;
    group.chunks.pop();
    chunks.chunks.delete(own.key);
    record?.({ kind: "remove-chunk", chunk: own.key });

    for (const parent of record ? chunks.groups.filter(({ children }) => children.has(group)) : []) {
      const from = parent.chunks.at(-1);
      for (const { key } of from ? group.chunks : []) {
        if (key !== from!.key) record!({ kind: "link-chunks", chunk: from!.key, target: key, how: "lazy" });
      }
    }
  }
}
