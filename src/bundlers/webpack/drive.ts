import { directoryOf, resolvePath } from "../../../core/files/paths.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { isRecord } from "../../../core/options/option.ts";
import type { Job, NodeLike } from "../published/adapter.ts";
import { Findings } from "../published/findings.ts";
import { projectFileAt } from "../published/module-names.ts";
import { OutputFolders } from "../published/output-folders.ts";
import { inOwnWords, thrownAt } from "../published/own-words.ts";
import { isBreakdown } from "../published/problems.ts";
import { readConfigs } from "../published/read-configs.ts";
import type { Report } from "../published/report.ts";
import type { Compiler, Config, Runner, Stats, Webpack } from "./api.ts";
import { Observer } from "./observer.ts";
import { readChunks } from "./read-chunks.ts";
import { readModules } from "./read-modules.ts";
import { readProblems } from "./read-problems.ts";

const GRAPH = [
  "modules",
  "reasons",
  "ids",
  "orphanModules",
  "nestedModules",
  "cachedModules",
  "dependentModules",
];
const WANTED = [...GRAPH, "providedExports", "usedExports", "chunks", "chunkRelations", "entrypoints"];
const STATS = {
  all: false,
  ...Object.fromEntries(WANTED.map((name) => [name, true])),
  ...Object.fromEntries(
    ["modulesSpace", "nestedModulesSpace", "reasonsSpace"].map((name) => [name, Infinity]),
  ),
};

const MODES = ["development", "production", "none"];

/** Builds as `webpack --config` does, or `rspack build`. `command` is how that names itself to a config function. */
export function driveWebpack(
  node: NodeLike,
  webpack: Webpack,
  command: "WEBPACK" | "RSPACK",
): (job: Job) => Promise<Report> {
  return async ({ configPath }) => {
    const findings = new Findings();
    const observer = new Observer(findings, webpack);
    const stoppedBy = (error: unknown, code: string, path?: string): Report => {
      if (isBreakdown(error)) throw error;
      findings.diagnostics.push(inOwnWords(node.fs, { severity: "error", code, ...thrownAt(error, path) }));
      return findings.toReport([]);
    };

    let runner: Runner & Compiler;
    try {
      const env = { [`${command}_BUNDLE`]: true, [`${command}_BUILD`]: true };
      const configs = await readConfigs<Config>(node, configPath, env, { env });
      const process = (await node.import("node:process")).default as NodeJS.Process;
      const watched = configs.map((config) => toRun(config, observer, process.env.NODE_ENV));
      runner = webpack(watched.length === 1 ? watched[0]! : watched);
    } catch (error) {
      return stoppedBy(error, "CONFIG_ERROR", configPath);
    }

    const compilers = runner.compilers ?? [runner];
    const folders = new OutputFolders(node.fs, compilers.map(folderOf));
    let all: readonly Stats[];
    try {
      all = await run(runner);
    } catch (error) {
      return stoppedBy(error, "BUILD_ERROR");
    }

    for (const [index, stats] of all.entries()) {
      const json = stats.toJson(STATS);
      const graph = readModules(node.fs, json.modules ?? [], findings);
      const prefix = all.length > 1 ? `${index + 1}: ` : "";
      readChunks(json, stats.compilation, { graph, findings, folders, prefix, written: observer.written });
      findings.diagnostics.push(...readProblems(node.fs, stats, graph));
      observer.nameModules(graph);
    }
    observer.nameFiles(folders);
    return findings.toReport(
      folders.takeAssets().map((asset) => withProjectSources(node.fs, asset, compilers)),
    );
  };
}

/** A config as the command would hand it over, for one build. */
function toRun(
  { watch: _watch, ...config }: Config,
  observer: Observer,
  nodeEnv: string | undefined,
): Config {
  const { plugins = [], mode = MODES.find((one) => one === nodeEnv), cache } = config;
  if (config.extends) throw new Error('"extends" is not followed here. Import that config, and merge it in.');
  return {
    ...config,
    ...(mode && { mode }),
    // No file outlives a build, so a cache on disk would be written and never read.
    ...(isRecord(cache) && cache.type === "filesystem" && { cache: true }),
    // It comes last, so that a complaint about "plugins[0]" means the config's own.
    plugins: Array.isArray(plugins) ? [...plugins, observer] : plugins,
  };
}

function run(runner: Runner): Promise<readonly Stats[]> {
  return new Promise((resolve, reject) =>
    runner.run((error, stats) =>
      runner.close(() => (error ? reject(error) : resolve(stats.stats ?? [stats]))),
    ),
  );
}

/** `output.path` may hold "[fullhash]", which is not known yet. */
function folderOf({ options }: Compiler): string {
  const { path } = options.output;
  const placeholder = path.search(/\[\w*hash/);
  return placeholder < 0 ? resolvePath("/", path) : directoryOf(path.slice(0, placeholder + 1));
}

/** A map calls a file "webpack://name/./src/a.js", and the panels know it as "src/a.js". */
function withProjectSources(
  fs: NodeLike["fs"],
  asset: GeneratedAsset,
  compilers: readonly Compiler[],
): GeneratedAsset {
  if (!asset.map) return asset;
  const toFile = (source: string): string => {
    const [, path] = /^\w+:\/\/.*?\/(\.\.?\/.*)/.exec(source) ?? [];
    const files = compilers.map(({ context }) => path && projectFileAt(fs, resolvePath(context, path)));
    return files.find(Boolean) ?? source;
  };
  return {
    ...asset,
    map: { ...asset.map, sources: asset.map.sources.map((source) => source && toFile(source)) },
  };
}
