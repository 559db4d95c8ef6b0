import type { Edge } from "../../model/module-graph.ts";
import type { Module } from "../../model/module.ts";
import { freeName } from "../../syntax/identifiers.ts";
import type { ChunkKind } from "../../model/steps.ts";

/** Modules that are emitted as one file, or as one script and one stylesheet. */
export interface Chunk {
  /** Unique and readable: its name, or one made from what it holds. */
  readonly key: string;
  readonly kind: ChunkKind;
  /** Given by the author: an entry's, a `webpackChunkName`, a cache group's. */
  readonly name: string | null;
  readonly modules: Set<Module>;
  /** The stylesheets that its JavaScript imports, in order. */
  readonly stylesheets: Module[];
}

/** The chunks that must all be loaded before an entry, or the target of an `import()`, can run. */
export interface ChunkGroup {
  readonly roots: Set<Module>;
  /** Its own chunk is last. */
  readonly chunks: Chunk[];
  /** The groups that its `import()` calls load. */
  readonly children: Set<ChunkGroup>;
}

export interface EntryGroup extends ChunkGroup {
  readonly name: string;
  readonly main: Chunk;
  /** The chunk that holds its runtime: `main`, unless `runtimeChunk` is set. */
  runtime: Chunk;
}

export class ChunkGraph {
  readonly chunks = new Map<string, Chunk>();
  readonly entries: EntryGroup[] = [];
  /** By its script. Each is a program of its own, as an entry is, but no page loads it. */
  readonly workers = new Map<Module, EntryGroup>();
  /** The group that each `import()` loads. */
  readonly lazyGroups = new Map<Edge, ChunkGroup>();

  addChunk(kind: ChunkKind, name: string | null, unnamed: string = ""): Chunk {
    const key = freeName(name ?? unnamed, (taken) => this.chunks.has(taken));
    const chunk: Chunk = { key, kind, name: name === null ? null : key, modules: new Set(), stylesheets: [] };
    this.chunks.set(key, chunk);
    return chunk;
  }

  /** The groups that start with nothing loaded, and have a runtime. */
  get programs(): EntryGroup[] {
    return [...this.entries, ...this.workers.values()];
  }

  get groups(): ChunkGroup[] {
    return [...this.programs, ...new Set(this.lazyGroups.values())];
  }

  /** Every chunk that these entries may come to load. */
  chunksReachedFrom(entries: readonly ChunkGroup[]): Chunk[] {
    const groups = new Set(entries);
    for (const { children } of groups) for (const child of children) groups.add(child);
    return [...new Set([...groups].flatMap(({ chunks }) => chunks))];
  }
}

/** "./src/lazy.js" becomes "src_lazy_js", which is safe in a file name and a URL. */
export function slugOf(text: string): string {
  return (
    text
      .replace(/[^A-Za-z\d-]+/g, "_")
      .replace(/^_|_$/g, "")
      .slice(-60) || "chunk"
  );
}
