// What every host and every bundler agree on: a project goes in, and a build comes out.

import type { Diagnostic } from "../../core/diagnostics/diagnostic.ts";
import type { Entrypoint, GeneratedAsset } from "../../core/model/asset.ts";
import type { Phase, Step } from "../../core/model/steps.ts";
import type { HotUpdate } from "../../core/seal/styles/esm/hot-update.ts";
import type { Project, ProjectFiles } from "./project.ts";

/** A project in memory, with the files of its installed packages under "node_modules/". */
export interface Sources extends Project {
  readonly packages: ProjectFiles;
}

/** What a bundler made of a project, as plain data. Its modules and chunks are the fold of its trace. */
export interface Results {
  readonly trace: readonly Step[];
  readonly diagnostics: readonly Diagnostic[];
  readonly assets: readonly GeneratedAsset[];
  readonly entrypoints: readonly Entrypoint[];
  /** Milliseconds. */
  readonly timings: Readonly<Record<Phase, number>>;
}

/** It keeps the sources as they were when it was made: the trace's places point into those. */
export interface Build extends Sources, Results {
  readonly id: number;
  /** What the config, loaders and plugins wrote to the console. */
  readonly printed?: readonly string[];
  /** Under the project's own bundler: the files that ran as its code. */
  readonly bundlerFiles?: readonly string[];
  /** With the option `hot`: what has changed from the build whose `id` is `since`. */
  readonly hotUpdate?: (HotUpdate & { readonly since: number }) | null;
}

/** The page's projects are in memory. The command's is a folder, which its bundler reads as it goes. */
export interface Bundler<Input = Sources, Output extends Results = Build> {
  /** It rejects only when `signal` cancels it. Even a bundler that is lost gives a build, with one error. */
  build(project: Input, signal?: AbortSignal): Promise<Output>;
}

export function hasErrors({ diagnostics }: Pick<Results, "diagnostics">): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

export function failedWith(diagnostic: Diagnostic): Results {
  return {
    trace: [{ kind: "diagnostic", phase: "options", diagnostic }],
    diagnostics: [diagnostic],
    assets: [],
    entrypoints: [],
    timings: { options: 0, make: 0, seal: 0, emit: 0 },
  };
}
