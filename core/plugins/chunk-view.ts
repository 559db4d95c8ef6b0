import type { Assets } from "../seal/assets.ts";
import type { Ids } from "../seal/chunk/assign-ids.ts";
import type { Chunk, ChunkGraph } from "../seal/chunk/chunk-graph.ts";

/** What seal has decided so far. */
export interface SealProgress {
  readonly assets: Assets;
  chunks?: ChunkGraph;
  ids?: Ids;
}

/** A chunk as plugins see it. They can look, but not move modules or set ids. */
export class ChunkView {
  readonly #chunk: Chunk;
  readonly #progress: SealProgress;

  constructor(chunk: Chunk, progress: SealProgress) {
    this.#chunk = chunk;
    this.#progress = progress;
  }

  static chunkOf(view: ChunkView): Chunk {
    return view.#chunk;
  }

  get name(): string | undefined {
    return this.#chunk.name ?? undefined;
  }

  get id(): string | number | null {
    return this.#progress.ids?.chunks.get(this.#chunk) ?? null;
  }

  get files(): Set<string> {
    const own = this.#progress.assets.all.filter(({ chunk }) => chunk === this.#chunk.key);
    return new Set(own.map(({ filename }) => filename));
  }

  get auxiliaryFiles(): Set<string> {
    return new Set(
      [...this.files].map((file) => `${file}.map`).filter((file) => this.#progress.assets.get(file)),
    );
  }

  canBeInitial(): boolean {
    const entries = this.#progress.chunks?.entries ?? [];
    return entries.some(({ chunks, runtime }) => runtime === this.#chunk || chunks.includes(this.#chunk));
  }

  isOnlyInitial(): boolean {
    const lazyGroups = [...(this.#progress.chunks?.lazyGroups.values() ?? [])];
    return this.canBeInitial() && !lazyGroups.some(({ chunks }) => chunks.includes(this.#chunk));
  }

  hasRuntime(): boolean {
    return this.#progress.chunks?.programs.some(({ runtime }) => runtime === this.#chunk) ?? false;
  }
}
