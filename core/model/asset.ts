import type { Range } from "../files/place.ts";
import type { SourceMap } from "../files/source-map.ts";

/** A labelled stretch of an asset's text. What lies between segments is punctuation. */
export interface Segment extends Range {
  /** For "module", the range holds exactly the module's generated code, without its wrapper. */
  readonly kind: "module" | "helper";
  /** The module's id, or the helper's name. */
  readonly name: string;
}

/** A place between two hoisted modules. No runtime is there to say what happens, so a host that watches puts it in. */
export interface Checkpoint {
  /** An offset at which a statement can stand, unless `inDeclaration` is set. */
  readonly at: number;
  /** The offset is at the start of a declarator that is not the first: `const a = 1, ‸b = 2`. */
  readonly inDeclaration?: true;
  /** The arguments of each call of `glasspackProbe`. */
  readonly events: readonly (readonly [event: string, id: string | number])[];
}

export interface GeneratedAsset {
  /** Relative to `output.path`. */
  readonly filename: string;
  readonly source: string | Uint8Array;
  /** The key of the chunk that it was rendered from. */
  readonly chunk?: string;
  /** The content hash in its name, if it has one. */
  readonly hash?: string;
  /** Lost once something has rewritten the text. */
  readonly segments?: readonly Segment[];
  /** In a traced build, in order. Whatever rewrites the text must move them, or drop them. */
  readonly checkpoints?: readonly Checkpoint[];
  /** Present when `devtool` is set. Its sources are relative to the context. */
  readonly map?: SourceMap;
  /**
   * In a traced build, on the asset that holds the runtime. Every style renders that asset as
   * `(function (modules) { runtime })({ module table })`; this is the same function with its probes left in.
   * A host that wants to watch the run swaps it in, and defines `glasspackProbe` (see `Probe`).
   */
  readonly probedRuntime?: string;
}

/** The files that one entry needs before it starts, in the order that a page should load them. */
export interface Entrypoint {
  readonly name: string;
  /** The entry's own file is last. */
  readonly scripts: readonly string[];
  readonly styles: readonly string[];
  /** Absent for classic scripts. In these formats, the entry's own file loads whatever else it needs. */
  readonly format?: "module" | "commonjs" | "amd" | "system";
  /** Where a classic script leaves a library's exports: ["MyLibrary"] for that global. */
  readonly libraryGlobal?: readonly string[];
}
