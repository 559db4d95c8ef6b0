// The state of a build after any step is the fold of the steps up to it. Nothing else feeds the page.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { GeneratedAsset } from "../model/asset.ts";
import { applyChunkStep, type ChunkState } from "./chunk-state.ts";
import { applyModuleStep, newModule, type ModuleState } from "./module-state.ts";
import type { Step, StepOf } from "../model/steps.ts";

export type { ChunkState } from "./chunk-state.ts";
export type { ModuleState, RecordState } from "./module-state.ts";

export interface AssetState {
  readonly asset: GeneratedAsset;
  /** The step that made it, then each step that changed it. */
  readonly history: readonly (StepOf<"render"> | StepOf<"update-asset">)[];
}

/** Maps and lists are in the order in which the build met their items. Treat all of it as read-only. */
export interface BuildState {
  config: StepOf<"load-config"> | null;
  options: StepOf<"normalise-options"> | null;
  /** By id. Its keys are the visited set. */
  readonly modules: Map<string, ModuleState>;
  /** Modules that wait to be built, the next one first. */
  readonly queue: Set<string>;
  /** The module that was last taken from the queue, until make ends. */
  current: string | null;
  /** How each entry's request was resolved. */
  readonly entryRequests: StepOf<"resolve">[];
  readonly entries: StepOf<"add-entry">[];
  readonly edges: StepOf<"add-edge">[];
  /** By key. */
  readonly chunks: Map<string, ChunkState>;
  chunkLinks: StepOf<"link-chunks">[];
  readonly skippedSplits: StepOf<"skip-split">[];
  /** By file name. */
  assets: Map<string, AssetState>;
  /** The files in the output folder, by file name. */
  readonly written: Map<string, StepOf<"write">>;
  readonly taps: StepOf<"tap">[];
  readonly diagnostics: Diagnostic[];
}

/**
 * The state once `trace[index]` has been taken; -1 gives the state before the build. It always folds from the
 * start. A step only files away a pointer to itself, so that is quick, and going back needs no undoing.
 */
export function stateAt(trace: readonly Step[], index: number = trace.length - 1): BuildState {
  const state: BuildState = {
    config: null,
    options: null,
    modules: new Map(),
    queue: new Set(),
    current: null,
    entryRequests: [],
    entries: [],
    edges: [],
    chunks: new Map(),
    chunkLinks: [],
    skippedSplits: [],
    assets: new Map(),
    written: new Map(),
    taps: [],
    diagnostics: [],
  };
  const last = Math.min(index, trace.length - 1);
  for (let next = 0; next <= last; next++) applyStep(state, trace[next]!);
  return state;
}

/** The state when the build is over. Even if it failed in make, no module is still being built. */
export function finalStateOf(trace: readonly Step[]): BuildState {
  const state = stateAt(trace);
  finishCurrent(state);
  return state;
}

function applyStep(state: BuildState, step: Step): void {
  if (step.phase !== "make") finishCurrent(state);
  switch (step.kind) {
    case "load-config":
      state.config = step;
      break;
    case "normalise-options":
      state.options = step;
      break;
    case "add-module":
      state.modules.set(step.module, newModule(step));
      if (!step.facts) state.queue.add(step.module);
      break;
    case "dequeue":
      finishCurrent(state);
      state.queue.delete(step.module);
      state.current = step.module;
      break;
    case "resolve":
      if (step.module === null) state.entryRequests.push(step);
      break;
    case "add-entry":
      state.entries.push(step);
      break;
    case "add-edge":
      state.edges.push(step);
      break;
    case "render":
      state.assets.set(step.asset.filename, { asset: step.asset, history: [step] });
      break;
    case "update-asset": {
      const history = [...(state.assets.get(step.filename)?.history ?? []), step];
      state.assets.set(step.filename, { asset: step.asset, history });
      // A renamed asset keeps its place.
      if (step.filename !== step.asset.filename)
        state.assets = new Map([...state.assets.values()].map((each) => [each.asset.filename, each]));
      break;
    }
    case "delete-asset":
      state.assets.delete(step.filename);
      break;
    case "write":
      state.written.set(step.filename, step);
      break;
    case "remove":
      state.written.delete(step.filename);
      break;
    case "tap":
      state.taps.push(step);
      break;
    case "hook":
      for (const shown of step.shows) applyStep(state, shown);
      break;
    case "diagnostic":
      state.diagnostics.push(step.diagnostic);
      break;
  }

  if (step.phase === "seal") applyChunkStep(state, step);
  const id = moduleOf(step);
  const module = id === null ? undefined : state.modules.get(id);
  if (module) applyModuleStep(module, step);
}

function finishCurrent(state: BuildState): void {
  if (state.current === null) return;
  const module = state.modules.get(state.current);
  if (module) module.status = "built";
  state.current = null;
}

/** The module that a step is about, if there is one. */
export function moduleOf(step: Step): string | null {
  if (step.kind === "diagnostic") return step.diagnostic.module ?? null;
  return (step as { module?: string | null }).module ?? null;
}
