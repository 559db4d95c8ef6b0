import type { Dependencies } from "../packages/release.ts";

/** The config file that a published bundler builds a project with. */
export interface BundlerConfig {
  /** From the project's root, such as "rollup.config.js". */
  readonly path: string;
  /** Made from the options, when the project has no such file. */
  readonly made?: string;
  /** The plugins and loaders that `made` names, at ranges that suit the bundler's version. */
  readonly needs: Dependencies;
  /** A sentence for each option that `made` cannot carry. */
  readonly dropped: readonly string[];
}
