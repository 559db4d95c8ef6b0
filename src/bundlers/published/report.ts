// What a published bundler tells of one build, in our words. A field that it does not report is left out.

import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Entrypoint, GeneratedAsset } from "../../../core/model/asset.ts";
import type { ImportKind } from "../../../core/model/import-record.ts";
import type { ChunkKind, ModuleFacts, Phase } from "../../../core/model/steps.ts";

/** One real call of one of the bundler's hooks. */
export interface HookCall {
  readonly phase: Phase;
  /** In the bundler's own spelling: "resolveId", "compilation.buildModule". */
  readonly hook: string;
  /** Milliseconds since the build began. */
  readonly time: number;
  /** What it was called for. With a `request`, the importer. */
  readonly module?: string;
  readonly request?: string;
  /** The module that `request` led to. */
  readonly target?: string;
  readonly chunk?: string;
  readonly filename?: string;
}

export interface ReportedModule extends ModuleFacts {
  /** As Glasspack's ids are written, where it is a file: "./src/a.js". */
  readonly id: string;
  /** From the project's root. Null for an external, or a module that a plugin made up. */
  readonly file: string | null;
}

export interface ReportedEdge {
  readonly module: string;
  readonly target: string;
  readonly kind: ImportKind;
  readonly request?: string;
}

export interface ReportedChunk {
  readonly key: string;
  readonly kind: ChunkKind;
  /** The module that it starts from. */
  readonly root?: string;
  /** `size` is what the bundler gives for the module in this chunk, in bytes. */
  readonly modules: readonly { readonly id: string; readonly size: number }[];
  /** The keys of the chunks that load with it, and of those that it loads on demand. */
  readonly needs: readonly string[];
  readonly lazy: readonly string[];
}

export interface Report {
  /** In the order of the calls. */
  readonly hooks: readonly HookCall[];
  readonly entries: readonly { readonly name: string; readonly module: string }[];
  readonly modules: readonly ReportedModule[];
  readonly edges: readonly ReportedEdge[];
  readonly chunks: readonly ReportedChunk[];
  readonly assets: readonly GeneratedAsset[];
  readonly entrypoints: readonly Entrypoint[];
  /** In the bundler's own words. */
  readonly diagnostics: readonly Diagnostic[];
}
