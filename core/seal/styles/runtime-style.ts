import type { Module } from "../../make/module.ts";
import type { Chunk } from "../chunk/chunk-graph.ts";
import type { CodegenModule, CodegenPlan } from "../generate/codegen-module.ts";
import type { AssetText } from "../render/asset-text.ts";
import type { Sealing } from "../sealing.ts";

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
  /** For any module but a stylesheet. */
  planModule(module: Module, sealing: Sealing): CodegenPlan;
  renderScript(chunk: Chunk, rendering: Rendering): RenderedScript;
}
