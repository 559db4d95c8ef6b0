import isBelow from "semver/functions/lt.js";
import { isTypeScriptFile } from "../../../core/files/paths.ts";
import type { PublishedChoice, PublishedName } from "../bundler-choice.ts";
import type { Dependencies } from "../packages/release.ts";
import type { BundlerConfig } from "./config.ts";

/** What a project needs for `npm install && npm run build` to build it as the page does. */
export interface BuildCommand {
  /** For the "build" of package.json's `scripts`. */
  readonly script: string;
  /** For its `devDependencies`. */
  readonly tools: Dependencies;
  /** To be added to the project's own. */
  readonly files: ReadonlyMap<string, string>;
}

const ESBUILD_RUNNER = "esbuild.build.mjs";

/** These run a config file as Node does, so one in TypeScript needs tsx to start them. */
const PROGRAMS: Partial<Record<PublishedName, string>> = {
  rollup: "node_modules/rollup/dist/bin/rollup",
  webpack: "node_modules/webpack/bin/webpack.js",
  esbuild: ESBUILD_RUNNER,
};

export function buildCommand(
  { name, version }: Required<PublishedChoice>,
  config: BundlerConfig,
): BuildCommand {
  const tools = new Map(config.needs).set(name === "rspack" ? "@rspack/core" : name, version);
  if (name === "rspack") tools.set("@rspack/cli", version);
  if (name === "webpack") tools.set("webpack-cli", isBelow(version, "5.82.0") ? "^4.10.0" : "^6.0.1");

  const files = new Map(config.made === undefined ? [] : [[config.path, config.made]]);
  if (name === "esbuild") files.set(ESBUILD_RUNNER, esbuildRunner(config.path));

  const needsTsx = isTypeScriptFile(config.path) && name in PROGRAMS;
  if (needsTsx) tools.set("tsx", "^4.19.0");
  // An early webpack 5 hashes with MD4, which Node has since switched off.
  const flag = name === "webpack" && isBelow(version, "5.61.0") ? "--openssl-legacy-provider " : "";
  const isStartedByPath = needsTsx || flag !== "" || name === "esbuild";
  const program = isStartedByPath ? `${needsTsx ? "tsx" : "node"} ${flag}${PROGRAMS[name]}` : name;
  return { script: name === "esbuild" ? program : `${program} --config ${config.path}`, tools, files };
}

function esbuildRunner(configPath: string): string {
  return `import { build } from "esbuild";
import exported from "./${configPath}";

// The config is an object or an array of them, or a promise or a function that gives one.
const config = await (exported.default ?? exported);
for (const options of [typeof config === "function" ? await config() : config].flat()) {
  await build({ logLevel: "info", ...options });
}
`;
}
