import { CONFIG_FILES } from "../../../core/config/config-files.ts";
import { SCRIPT_EXTENSIONS } from "../../../core/options/resolve-options.ts";
import { devDependencies } from "../../../package.json";
import { withoutPageEntries } from "../configs/page-entry.ts";
import { isJsonObject, type JsonObject, parseJsonFile } from "../json.ts";
import { LOCK_FILE } from "../packages/lock-file-name.ts";
import { checkPath } from "../paths.ts";
import type { Project, ProjectFiles } from "../project.ts";
import { Refusal } from "../refusal.ts";
import babelLoader from "./support/babel-loader.cjs?raw";
import htmlPlugin from "./support/html-plugin.cjs?raw";
import toWebpack from "./support/to-webpack.cjs?raw";

export interface WebpackProject {
  readonly files: ProjectFiles;
  /** A sentence for each thing that webpack will do differently. */
  readonly dropped: readonly string[];
}

/** The project with what it needs for `npm install && npm run build` under webpack. No file of its own is replaced but package.json. */
export function toWebpackProject(given: Project, name: string): WebpackProject {
  // A config of the project's own may name other entries, and the options would override those.
  const { project, dropped: ofPage } = findConfig(given)
    ? { project: given, dropped: [] }
    : withoutPageEntries(given, true);
  const files = new Map(project.files);
  const unused = (stem: string, extension = ""): string => {
    for (let number = 1; ; number++) {
      const path = `${stem}${number > 1 ? number : ""}${extension}`;
      if (checkPath(path, files.keys()) === null) return path;
    }
  };
  const support = unused("webpack-support");
  const config = unused("webpack.config", ".cjs");
  const ownConfig = findConfig(project);

  files.delete(LOCK_FILE);
  files.set(config, configText(project, support, ownConfig));
  files.set(`${support}/to-webpack.cjs`, toWebpack);
  files.set(`${support}/babel-loader.cjs`, babelLoader);
  files.set(`${support}/html-plugin.cjs`, htmlPlugin);

  const manifest = readManifest(project.files);
  const scripts = { ...(manifest.scripts as JsonObject) };
  const script = "build" in scripts ? "build:webpack" : "build";
  scripts[script] = `webpack --config ${config}`;
  const tools = {
    "@babel/standalone": devDependencies["@babel/standalone"],
    ...(ownConfig !== undefined && { tsx: devDependencies.tsx }),
    webpack: devDependencies.webpack,
    "webpack-cli": "^6.0.1",
  };
  const written = {
    name,
    private: true,
    ...manifest,
    scripts,
    devDependencies: { ...(manifest.devDependencies as JsonObject), ...tools },
  };
  files.set("package.json", `${JSON.stringify(written, null, 2)}\n`);

  const dropped = [...differences(project, ownConfig), ...ofPage];
  files.set(unused("WEBPACK", ".md"), readme(script, dropped));
  return { files, dropped };
}

function findConfig({ files, options: { configFile } }: Project): string | undefined {
  if (configFile === false) return undefined;
  return typeof configFile === "string" ? configFile : CONFIG_FILES.find((path) => files.has(path));
}

function readManifest(files: ProjectFiles): JsonObject {
  const manifest = parseJsonFile(files.get("package.json") ?? "{}");
  if (!isJsonObject(manifest)) throw new Refusal("damaged", "package.json is not valid JSON. Mend it first.");
  return manifest;
}

function configText({ files, options }: Project, support: string, ownConfig: string | undefined): string {
  const entry = ["src/index", "index"]
    .flatMap((stem) => SCRIPT_EXTENSIONS.map((extension) => stem + extension))
    .find((path) => files.has(path));
  const defaults = entry === undefined ? {} : { entry: `./${entry}` };
  const head = `const toWebpack = require("./${support}/to-webpack.cjs");\n\n`;
  if (ownConfig === undefined) {
    return `${head}module.exports = toWebpack(__dirname, ${JSON.stringify({ ...defaults, ...options }, null, 2)});\n`;
  }
  return `${head}// Lets the project's config and loaders be ES modules or TypeScript.
require("tsx/cjs");
const exported = require(${JSON.stringify(`./${ownConfig}`)});

// These override the project's config.
const options = ${JSON.stringify(options, null, 2)};

module.exports = async (env = {}, argv = {}) => {
  const config = exported.default ?? exported;
  const own = await (typeof config === "function" ? config(env, { mode: options.mode, ...argv }) : config);
  return toWebpack(__dirname, ${JSON.stringify(defaults)}, [own].flat()[0], options);
};
`;
}

function differences({ files, options }: Project, ownConfig: string | undefined): string[] {
  const runtime = isJsonObject(options.output) ? options.output.runtime : undefined;
  const configCode = String(files.get(ownConfig ?? "") ?? "");
  const notes = [
    ((runtime !== undefined && runtime !== "esm") || /\bruntime\s*:/.test(configCode)) &&
      "output.runtime: webpack emits its own runtime.",
    (options.hot === true || /\bhot\s*:/.test(configCode)) &&
      "hot: under webpack, hot updates need webpack-dev-server.",
    [...files.keys()].some((path) => /^(?!node_modules\/)(?:.*\/)?[jt]sconfig\.json$/.test(path)) &&
      "tsconfig.json: Babel compiles TypeScript and JSX here, and does not read it. ts-loader does.",
    files.has(LOCK_FILE) && `${LOCK_FILE}: npm chooses versions afresh from package.json.`,
    [...files.keys()].some((path) => path.startsWith("node_modules/")) &&
      "node_modules: npm install removes packages that package.json does not name. Copy them back afterwards.",
    /["'](?:glasspack|@rspack\/[\w-]+|builtin:[\w-]+)["']/.test(configCode) &&
      `${ownConfig}: what it takes from Glasspack or Rspack must be taken from webpack instead.`,
  ];
  return notes.filter((note) => note !== false);
}

function readme(script: string, dropped: readonly string[]): string {
  const list =
    dropped.length > 0 ? `\n## Not carried over\n\n${dropped.map((note) => `- ${note}\n`).join("")}` : "";
  return `# Build with webpack\n\n\`\`\`sh\nnpm install\nnpm run ${script}\n\`\`\`\n${list}`;
}
