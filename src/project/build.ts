import type { Diagnostic } from "../../core/diagnostics/diagnostic.ts";
import type { Entrypoint, GeneratedAsset } from "../../core/model/asset.ts";
import type { HotUpdate } from "../../core/seal/styles/esm/hot-update.ts";
import type { Phase, Step } from "../../core/model/steps.ts";
import type { ProjectFiles } from "./project.ts";

/** A finished build, copied across from the compiler's thread. */
export interface Build {
  readonly id: number;
  /** The `opened` of the project that it was made from. */
  readonly opened: number;
  /** The project's files as they were when it was made. The trace's places point into these. */
  readonly files: ProjectFiles;
  readonly trace: readonly Step[];
  readonly diagnostics: readonly Diagnostic[];
  readonly assets: readonly GeneratedAsset[];
  readonly entrypoints: readonly Entrypoint[];
  /** Milliseconds. */
  readonly timings: Readonly<Record<Phase, number>>;
  /** What the config, loaders and plugins wrote to the console. */
  readonly printed?: readonly string[];
  /** With the option `hot`: what has changed from the build whose `id` is `since`. */
  readonly hotUpdate?: (HotUpdate & { readonly since: number }) | null;
}

export function hasErrors({ diagnostics }: Pick<Build, "diagnostics">): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
