import type { Build } from "../../model/build.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import type { Module } from "../../model/module.ts";
import type { BundleId } from "../chunk/assign-ids.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import type { CodegenModule, CodegenPlan } from "../generate/codegen-module.ts";
import type { AssetText } from "../render/asset-text.ts";
import type { Sealing } from "../sealing.ts";
import type { Usage } from "../shake/usage.ts";

/** All that is known before any module is placed in a chunk. */
export type Checking = Build & Pick<Sealing, "graph" | "links" | "unloadable" | "usage">;

export interface ChunkFiles {
  script?: string;
  styles?: string;
}

export interface Rendering extends Sealing {
  readonly generated: ReadonlyMap<Module, CodegenModule>;
  /** The modules that need an entry in a module table. A stylesheet or an image that is only linked to does not. */
  readonly inTable: ReadonlySet<Module>;
  /** The files that have been rendered so far. A chunk with a runtime comes after all that it may load. */
  readonly chunkFiles: ReadonlyMap<Chunk, ChunkFiles>;
}

export interface RenderedScript {
  readonly text: AssetText;
  readonly probedRuntime?: string;
}

/** One way of turning the same graph into scripts: `output.runtime`. */
export interface RuntimeStyle {
  /** Reports each place where the project asks for more than this style can do. */
  checkLimits?(checking: Checking): void;
  /** For a style that loads no chunks: the same usage, in which no edge starts one. */
  withoutLazyEdges?(usage: Usage): Usage;
  /** For a style whose table has keys of its own. */
  moduleIds?(graph: ModuleGraph, usage: Usage): ReadonlyMap<Module, BundleId>;
  /** For any module but a stylesheet. */
  planModule(module: Module, sealing: Sealing): CodegenPlan;
  renderScript(chunk: Chunk, rendering: Rendering): RenderedScript;
}
