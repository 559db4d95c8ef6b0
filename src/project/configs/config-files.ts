import type { PublishedName } from "../bundler-choice.ts";
import type { ProjectFiles } from "../project.ts";

const EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts", "cts"];

/** The project's own config file for a bundler, if it has one. */
export function ownConfigPath(name: PublishedName, files: ProjectFiles): string | undefined {
  // Of several, each command has its own favourite. Rollup's is the only one that is not ".js".
  const extensions = name === "rollup" ? ["mjs", "cjs", ...EXTENSIONS] : EXTENSIONS;
  return extensions.map((extension) => `${name}.config.${extension}`).find((path) => files.has(path));
}
