import { installedFolder } from "../../../../e2e/support/published-packages.ts";
import type { PublishedChoice } from "../../../project/bundler-choice.ts";
import { configFor } from "../../../project/configs/config-for.ts";
import type { FileData, Project } from "../../../project/project.ts";
import { packagesOf } from "../../toolchain/recipes.ts";
import type { Report } from "../report.ts";
import { type BuildFiles, loadBundler } from "./host.ts";

export function projectOf(
  files: Readonly<Record<string, FileData>>,
  options: Project["options"] = {},
): Project {
  return { files: new Map(Object.entries(files)), options };
}

export function outputOf({ assets }: Report): Record<string, FileData> {
  return Object.fromEntries(assets.map(({ filename, source }) => [filename, source]));
}

/** Installs and loads a bundler, with the plugins that the config made for `first` needs, and `packages`. */
export async function startBundler(
  bundler: Required<PublishedChoice>,
  first: Project,
  packages: readonly string[] = [],
): Promise<BuildFiles> {
  const tools = [...packagesOf(bundler)!, ...configFor(bundler, first).needs].map((tool) => tool.join("@"));
  return loadBundler(bundler, await installedFolder([...tools, ...packages]));
}
