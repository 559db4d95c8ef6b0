// Each entry starts a chunk, and so does each `import()`. A chunk holds all that its root imports, less what is
// sure to be loaded already:
//
//   main ──import()──> page      main: [main, shared]
//    │                  │        page: [page, chart]     "shared" is left out: the only way here is through main
//    └──> shared <──────┤
//                       └──> chart
//
// With a second way to `page` that does not load "shared", `page` would hold a copy of it. The runtime's cache
// still runs it once.

import type { Build } from "../../model/build.ts";
import type { Edge, ModuleGraph } from "../../model/module-graph.ts";
import { isStaticExternal, type Module } from "../../model/module.ts";
import type { Usage } from "../shake/usage.ts";
import { ChunkGraph, slugOf, type ChunkGroup, type EntryGroup } from "./chunk-graph.ts";

/** The modules that a group's roots need at once, in order, each with the module that first asked for it. */
type Reach = Map<Module, Module | null>;

export function buildChunkGraph(graph: ModuleGraph, usage: Usage, build: Build): ChunkGraph {
  const chunks = new ChunkGraph();
  for (const name of graph.entries.keys()) {
    const main = chunks.addChunk("entry", name);
    chunks.entries.push({
      name,
      main,
      runtime: main,
      roots: new Set(graph.entryModules(name)),
      chunks: [main],
      children: new Set(),
    });
  }

  const reaches = findGroups(chunks, usage);
  addUmdExternals(chunks, reaches);
  const loaded = findLoaded(chunks, reaches);
  const announced = new Set<ChunkGroup>();
  for (const group of chunks.entries) addChunk(group, announced, build);
  for (const [group, reach] of reaches) {
    addChunk(group, announced, build);
    placeModules(group, reach, loaded.get(group), build);
    if (build.record) linkChunks(group, { chunks, usage, announced }, build);
  }
  addRuntimeChunks(chunks, build);
  return chunks;
}

/** Walks from the entries, starting a group at each `import()`. Calls with one target, or one name, share it. */
function findGroups(chunks: ChunkGraph, usage: Usage): Map<ChunkGroup, Reach> {
  const reaches = new Map<ChunkGroup, Reach>();
  const byTarget = new Map<Module | string, ChunkGroup>();
  const queue = new Set<ChunkGroup>(chunks.entries);

  for (const group of queue) {
    queue.delete(group);
    const reach = reachOf(group, usage);
    reaches.set(group, reach);
    for (const module of reach.keys()) {
      for (const edge of usage.kept.get(module)!.edges) {
        if (edge.kind === "worker" && !chunks.workers.has(edge.target))
          queue.add(addWorker(module, edge, chunks));
        if (
          edge.kind !== "dynamic" ||
          isStaticExternal(edge.target) ||
          edge.mode === "eager" ||
          edge.mode === "weak"
        )
          continue;
        const name = chunkNameOf(module, edge);
        const call = edge.mode && `${module.id} ${module.records[edge.record]!.range.start}`;
        const key = name ?? call ?? edge.target;
        let child = byTarget.get(key);
        if (!child) {
          child = {
            roots: new Set(),
            chunks: [chunks.addChunk("async", name, slugOf(edge.target.id))],
            children: new Set(),
          };
          byTarget.set(key, child);
        }
        if (!child.roots.has(edge.target)) queue.add(child);
        child.roots.add(edge.target);
        group.children.add(child);
        chunks.lazyGroups.set(edge, child);
      }
    }
  }
  return reaches;
}

function addWorker(module: Module, edge: Edge, chunks: ChunkGraph): EntryGroup {
  const main = chunks.addChunk("worker", chunkNameOf(module, edge), slugOf(edge.target.id));
  const roots = new Set([edge.target]);
  const group = {
    name: main.key,
    main,
    runtime: main,
    roots,
    chunks: [main],
    children: new Set<ChunkGroup>(),
  };
  chunks.workers.set(edge.target, group);
  return group;
}

/** A host hands a UMD library its externals as the entry's file runs, so that file must hold them all. */
function addUmdExternals({ entries }: ChunkGraph, reaches: ReadonlyMap<ChunkGroup, Reach>): void {
  for (const entry of entries) {
    const groups = new Set(entry.children);
    for (const group of groups) {
      for (const child of group.children) groups.add(child);
      for (const [module, importer] of reaches.get(group)!) {
        const { resolved } = module.target;
        if (resolved.kind === "external" && resolved.umd) reaches.get(entry)!.set(module, importer);
      }
    }
  }
}

function chunkNameOf(module: Module, edge: Edge): string | null {
  const { chunkName, request, pattern = "" } = module.records[edge.record]!;
  const varying = request.slice(pattern.lastIndexOf("/", pattern.indexOf("*")) + 1);
  return (
    chunkName
      ?.replace("[request]", slugOf(varying).replaceAll("_", "-"))
      .replace("[index]", String(edge.record)) ?? null
  );
}

/** Depth first, which is the order in which modules run and stylesheets apply. */
function reachOf({ roots }: ChunkGroup, usage: Usage): Reach {
  const reach: Reach = new Map();
  const stack = [...roots].reverse().map((root): [Module, Module | null] => [root, null]);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [module, importer] = next;
    if (reach.has(module) && (importer?.format === "css" || !isOnlyImported(module, reach))) continue;
    reach.delete(module);
    reach.set(module, importer);
    const { imports, edges } = usage.kept.get(module)!;
    for (const edge of edges.toReversed()) if (comesAlong(edge)) stack.push([edge.target, module]);
    for (const imported of imports.toReversed())
      if (!reach.has(imported) || imported.format === "css") stack.push([imported, module]);
  }
  return reach;
}

/** A sheet that so far only an `@import` has asked for may apply only in a layer, or under a condition. */
function isOnlyImported(module: Module, reach: Reach): boolean {
  return module.format === "css" && reach.get(module)?.format === "css";
}

function comesAlong({ kind, mode }: Edge): boolean {
  return kind === "dynamic" ? mode === "eager" : kind !== "worker" && mode !== "weak";
}

/** For each lazy group, the modules that every way to it has loaded. Each new way can only make that less. */
function findLoaded(
  chunks: ChunkGraph,
  reaches: ReadonlyMap<ChunkGroup, Reach>,
): Map<ChunkGroup, ReadonlySet<Module>> {
  const loaded = new Map<ChunkGroup, ReadonlySet<Module>>();
  // Only a module that two groups need can be left out of one, so the rest need not be carried along.
  const seen = new Set<Module>();
  const shared = new Set<Module>();
  for (const reach of reaches.size > 1 ? reaches.values() : []) {
    for (const module of reach.keys()) (seen.has(module) ? shared : seen).add(module);
  }

  const queue = new Set<ChunkGroup>(chunks.programs);
  for (const group of queue) {
    queue.delete(group);
    if (group.children.size === 0) continue;
    const reach = reaches.get(group)!;
    const own = [...reach.keys()].filter((module) => shared.has(module) && !isOnlyImported(module, reach));
    const offered = new Set([...(loaded.get(group) ?? []), ...own]);
    for (const child of group.children) {
      const before = loaded.get(child);
      const now = before ? new Set([...before].filter((module) => offered.has(module))) : offered;
      if (now.size === before?.size) continue;
      loaded.set(child, now);
      queue.add(child);
    }
  }
  return loaded;
}

function placeModules(
  group: ChunkGroup,
  reach: Reach,
  loaded: ReadonlySet<Module> | undefined,
  { record }: Build,
): void {
  const chunk = group.chunks[0]!;
  for (const [module, importer] of reach) {
    if (loaded?.has(module)) {
      if (!importer || !loaded.has(importer))
        record?.({ kind: "skip-loaded", module: module.id, chunk: chunk.key });
      continue;
    }
    chunk.modules.add(module);
    if (module.format === "css" && importer?.format !== "css") chunk.stylesheets.push(module);
    record?.({
      kind: "place-module",
      module: module.id,
      chunk: chunk.key,
      importer: importer?.id ?? null,
      size: module.size,
    });
  }
}

/** Tells the trace of a group's chunk, once. */
function addChunk(group: ChunkGroup, announced: Set<ChunkGroup>, { record }: Build): void {
  if (announced.has(group)) return;
  announced.add(group);
  const { key, kind } = group.chunks[0]!;
  record?.({
    kind: "add-chunk",
    chunk: key,
    chunkKind: kind,
    ...(kind !== "entry" && { module: [...group.roots][0]!.id }),
  });
}

function linkChunks(
  group: ChunkGroup,
  { chunks, usage, announced }: { chunks: ChunkGraph; usage: Usage; announced: Set<ChunkGroup> },
  build: Build,
): void {
  const chunk = group.chunks[0]!;
  for (const module of chunk.modules) {
    for (const edge of usage.kept.get(module)!.edges) {
      const child = edge.kind === "worker" ? chunks.workers.get(edge.target) : chunks.lazyGroups.get(edge);
      if (!child) continue;
      addChunk(child, announced, build);
      const at = module.origin.placeOf(module.records[edge.record]!.range);
      build.record!({
        kind: "link-chunks",
        chunk: chunk.key,
        target: child.chunks[0]!.key,
        how: "lazy",
        module: module.id,
        at,
      });
    }
  }
}

function addRuntimeChunks(chunks: ChunkGraph, { options, record }: Build): void {
  const { runtimeChunk } = options.optimization;
  for (const entry of runtimeChunk === false ? [] : chunks.entries) {
    const name = String(runtimeChunk).replace("[name]", () => entry.name);
    const shared = chunks.entries.find(({ runtime }) => runtime.kind === "runtime" && runtime.name === name);
    entry.runtime = shared?.runtime ?? chunks.addChunk("runtime", name);
    if (!shared) record?.({ kind: "add-chunk", chunk: entry.runtime.key, chunkKind: "runtime" });
    record?.({ kind: "link-chunks", chunk: entry.main.key, target: entry.runtime.key, how: "needs" });
  }
}
