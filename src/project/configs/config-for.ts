import type { PublishedChoice, PublishedName } from "../bundler-choice.ts";
import type { Project } from "../project.ts";
import { ownConfigPath } from "./config-files.ts";
import type { BundlerConfig } from "./config.ts";
import { esbuildConfig } from "./esbuild.ts";
import { withoutPageEntries } from "./page-entry.ts";
import { rolldownConfig } from "./rolldown.ts";
import { rollupConfig } from "./rollup.ts";
import { webpackConfig } from "./webpack.ts";

const MAKERS: Record<PublishedName, (choice: PublishedChoice, project: Project) => BundlerConfig> = {
  rollup: rollupConfig,
  rolldown: rolldownConfig,
  esbuild: esbuildConfig,
  webpack: webpackConfig,
  rspack: webpackConfig,
};

/** The project's own config file for a bundler, or else one that is made from its options. */
export function configFor(choice: PublishedChoice, project: Project): BundlerConfig {
  const path = ownConfigPath(choice.name, project.files);
  if (path !== undefined) return { path, needs: new Map(), dropped: [] };
  const make = MAKERS[choice.name];
  const plain = withoutPageEntries(project, make === webpackConfig);
  const config = make(choice, plain.project);
  return { ...config, dropped: [...config.dropped, ...plain.dropped] };
}
