import type { PublishedChoice, PublishedName } from "../bundler-choice.ts";
import type { Project } from "../project.ts";
import { ownConfigPath } from "./config-files.ts";
import type { BundlerConfig } from "./config.ts";
import { esbuildConfig } from "./esbuild.ts";
import { rolldownConfig } from "./rolldown.ts";
import { rollupConfig } from "./rollup.ts";

const MAKERS: Partial<Record<PublishedName, (choice: PublishedChoice, project: Project) => BundlerConfig>> = {
  rollup: rollupConfig,
  rolldown: rolldownConfig,
  esbuild: esbuildConfig,
};

/** The project's own config file for a bundler, or else one that is made from its options. */
export function configFor(choice: PublishedChoice, project: Project): BundlerConfig {
  const path = ownConfigPath(choice.name, project.files);
  const made = path === undefined ? MAKERS[choice.name]?.(choice, project) : undefined;
  return made ?? { path: path ?? `${choice.name}.config.js`, needs: new Map(), dropped: [] };
}
