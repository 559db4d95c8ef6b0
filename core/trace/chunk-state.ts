import type { ModuleState } from "./module-state.ts";
import type { ChunkKind, Step, StepOf } from "../model/steps.ts";

export interface ChunkState {
  readonly key: string;
  readonly kind: ChunkKind;
  /** The module that it starts from, if it has one. */
  readonly root: string | null;
  /** A shared chunk's cache group. */
  readonly group: string | null;
  /** Module ids, in the order in which they were placed. */
  readonly modules: Set<string>;
  bundleId: string | number | null;
  readonly helpers: StepOf<"add-helper">[];
}

interface ChunkGraphState {
  readonly modules: ReadonlyMap<string, ModuleState>;
  readonly chunks: Map<string, ChunkState>;
  chunkLinks: StepOf<"link-chunks">[];
  readonly skippedSplits: StepOf<"skip-split">[];
}

/** Takes a step's effect on the chunk graph. */
export function applyChunkStep(state: ChunkGraphState, step: Step): void {
  const { chunks, modules } = state;
  switch (step.kind) {
    case "add-chunk":
      chunks.set(step.chunk, {
        key: step.chunk,
        kind: step.chunkKind,
        root: step.module ?? null,
        group: step.group ?? null,
        modules: new Set(),
        bundleId: null,
        helpers: [],
      });
      break;
    case "link-chunks":
      state.chunkLinks.push(step);
      break;
    case "place-module":
      chunks.get(step.chunk)?.modules.add(step.module);
      break;
    case "move-module":
      for (const from of step.from) chunks.get(from)?.modules.delete(step.module);
      chunks.get(step.chunk)?.modules.add(step.module);
      break;
    case "skip-split":
      state.skippedSplits.push(step);
      break;
    case "remove-chunk":
      chunks.delete(step.chunk);
      state.chunkLinks = state.chunkLinks.filter(
        (link) => link.chunk !== step.chunk && link.target !== step.chunk,
      );
      break;
    case "assign-ids":
      for (const [id, bundleId] of step.modules) {
        const module = modules.get(id);
        if (module) module.bundleId = bundleId;
      }
      for (const [key, bundleId] of step.chunks) {
        const chunk = chunks.get(key);
        if (chunk) chunk.bundleId = bundleId;
      }
      break;
    case "add-helper":
      chunks.get(step.chunk)?.helpers.push(step);
      break;
  }
}
