// A real config's plugins are among its project's devDependencies, with linters and test runners that no build needs.

import { isJsonObject, type JsonObject, parseJsonFile } from "../../project/json.ts";
import { type Dependencies, dependenciesIn, requirementOf } from "../../project/packages/release.ts";
import type { FileData, Project, ProjectFiles } from "../../project/project.ts";

/** The toolchain's own bundler stands in for these. */
export const BUNDLER_PACKAGES: ReadonlySet<string> = new Set([
  "glasspack",
  "rollup",
  "rolldown",
  "esbuild",
  "webpack",
  "@rspack/core",
]);

const COMMANDS = /^(?:webpack-cli|webpack-dev-server|@rspack\/(?:cli|dev-server)|@types\/.*)$/;
const CODE = /\.(?:[cm]?[jt]sx?|css|scss|less|vue|svelte)$/;
const OF_OTHER_TOOLS =
  /\.(?:test|spec|stories|config|d)\.\w+$|(?:^|\/)(?:\.|(?:__tests__|tests?|e2e|node_modules)\/)/;
/** Loaders read these, and they may name a plugin without quotes. */
const LOADER_SETTINGS = /(?:^|\/)(?:\.(?:babel|postcss|swc)rc|(?:babel|postcss)\.config)(?:\.\w+)?$/;

function manifestOf(data: FileData | undefined): JsonObject {
  const json = data === undefined ? undefined : parseJsonFile(data);
  return isJsonObject(json) ? json : {};
}

function isInstallable(name: string, wanted: string): boolean {
  try {
    return Boolean(requirementOf(name, wanted));
  } catch {
    // If the config does need it, the bundler says that it cannot be found.
    return false;
  }
}

/** The devDependencies that could be installed for a build, and that the project does not have already. */
export function offeredTools(files: ProjectFiles, isPresent: (name: string) => boolean): Dependencies {
  const listed = [...dependenciesIn(manifestOf(files.get("package.json")).devDependencies)];
  return new Map(
    listed.filter(
      ([name, wanted]) =>
        !BUNDLER_PACKAGES.has(name) &&
        !COMMANDS.test(name) &&
        !isPresent(name) &&
        isInstallable(name, wanted),
    ),
  );
}

/** Those that the config, the options or the sources name. They are found by their look, since nothing may run yet. */
export function namedTools(
  offered: Dependencies,
  { files, options }: Project,
  configPath: string,
): Dependencies {
  if (offered.size === 0) return offered;
  const code = [JSON.stringify(options)];
  const settings: string[] = [];
  for (const [path, data] of files) {
    if (typeof data !== "string") continue;
    if (LOADER_SETTINGS.test(path)) settings.push(data);
    else if (path === configPath || (CODE.test(path) && !OF_OTHER_TOOLS.test(path))) code.push(data);
  }
  return new Map(
    [...offered].filter(([name]) => {
      const request = new RegExp(`["'\`!~]${name.replaceAll(".", "\\.")}["'\`/?!]`);
      return code.some((text) => request.test(text)) || settings.some((text) => text.includes(name));
    }),
  );
}

/** Those that an installed tool can work with, as sass-loader does with sass. No config names them. */
export function companionTools(
  offered: Dependencies,
  tools: Dependencies,
  installed: ProjectFiles,
): Dependencies {
  const peers = [...tools.keys()].flatMap((name) => {
    const { peerDependencies, peerDependenciesMeta } = manifestOf(
      installed.get(`node_modules/${name}/package.json`),
    );
    return [peerDependencies, peerDependenciesMeta].flatMap((json) =>
      isJsonObject(json) ? Object.keys(json) : [],
    );
  });
  return new Map([...offered].filter(([name]) => peers.includes(name) && !tools.has(name)));
}
