import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { PublishedChoice } from "../../project/bundler-choice.ts";
import type { BundlerConfig } from "../../project/configs/config.ts";
import type { Project, ProjectFiles } from "../../project/project.ts";

/** All that one published bundler needs to build one project, besides the project. */
export interface Toolchain {
  readonly bundler: Required<PublishedChoice>;
  readonly config: BundlerConfig;
  /** Its packages and those that `config` needs, under "node_modules/". The same object while they are the same. */
  readonly files: ProjectFiles;
}

/** Gives what the site and the cache hold, and never asks a registry. Else it says why there can be no build. */
export type FindToolchain = (bundler: PublishedChoice, project: Project) => Promise<Toolchain | Diagnostic>;
