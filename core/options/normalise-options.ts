import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { noEntry } from "../diagnostics/options-problems.ts";
import type { InputFiles } from "../files/input-files.ts";
import { resolvePath } from "../files/paths.ts";
import type { CompilerOptions, Mode, Plugin } from "./compiler-options.ts";
import { flattenDefinitions } from "./define.ts";
import { findDefaultEntry, readEntry } from "./entry.ts";
import { readExternals } from "./externals.ts";
import { fitToFormat } from "./fit-format.ts";
import { fitOutputToStyle, fitToStyle } from "./fit-style.ts";
import { readOptimization } from "./optimization.ts";
import { isRecord, Option } from "./option.ts";
import { readOutput } from "./output.ts";
import { defaultResolve, LOADER_RESOLVE, readResolve } from "./resolve-options.ts";
import { readRules } from "./rules.ts";

const TOP_LEVEL_KEYS = [
  "context",
  "configFile",
  "mode",
  "entry",
  "target",
  "devtool",
  "output",
  "optimization",
  "resolve",
  "resolveLoader",
  "externals",
  "externalsType",
  "module",
  "plugins",
  "define",
  "hot",
  "devServer",
  "experiments",
  "trace",
] as const;

/** Checks raw options and fills in their defaults. A wrong option is reported, and its default stands in. */
export function normaliseOptions(
  raw: unknown,
  files: InputFiles,
): { options: CompilerOptions; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const given = new Option("", raw, diagnostics).fields(TOP_LEVEL_KEYS);

  const context = findContext(given.context.path(), files);
  const mode = given.mode.oneOf(["development", "production", "none"]) ?? "development";
  const target = readTarget(given.target);
  const entry = given.entry.isSet ? readEntry(given.entry) : findDefaultEntry(context, files);
  if (!entry) diagnostics.push(diagnose("error", noEntry()));
  if (typeof given.configFile.value !== "string") given.configFile.boolean();
  // webpack needs the first two switched on. Here they always are.
  const { outputModule } = given.experiments.fields(["css", "topLevelAwait", "outputModule"]);
  const output = fitOutputToStyle(readOutput(given.output, context, outputModule.boolean()), diagnostics);
  const hotServer = given.devServer.fields(["hot"]).hot.oneOf([true, false, "only"]);

  const options: CompilerOptions = {
    context,
    mode,
    entry: entry ?? {},
    target,
    devtool: readDevtool(given.devtool),
    output,
    optimization: readOptimization(given.optimization, mode),
    resolve: readResolve(given.resolve, defaultResolve(target !== "node", mode === "development")),
    resolveLoader: readResolve(given.resolveLoader, LOADER_RESOLVE),
    externals: readExternals(given.externals, given.externalsType, output),
    module: { rules: readRules(given.module.fields(["rules"]).rules, context) },
    plugins: given.plugins.truthyItems().flatMap(readPlugin),
    define: readDefine(given.define, given.optimization.get("nodeEnv"), mode),
    hot: given.hot.boolean() ?? Boolean(hotServer),
    trace: given.trace.boolean() ?? false,
  };
  const styled = fitToStyle(options, given.optimization, diagnostics);
  return { options: fitToFormat(styled, given.optimization, diagnostics), diagnostics };
}

export function findContext(written: unknown, files: InputFiles): string {
  const path = typeof written === "string" ? written.replaceAll("\\", "/") : ".";
  return files.realPath(resolvePath(files.workingDirectory, path));
}

/** webpack takes a platform and a language level, as in ["web", "es5"]. Glasspack has three of the pairs. */
function readTarget(option: Option): CompilerOptions["target"] {
  const targets = option.items().flatMap((item) => {
    const name = typeof item.value === "string" ? item.value : "";
    if (/^(?:async-)?node[\d.]*$/.test(name)) return "node";
    if (/^es(?:20\d\d|6|next)$/.test(name)) return "web";
    const isWebpackOnly = item.value === false || /^(?:webworker|browserslist|electron|nwjs|es3)/.test(name);
    return (isWebpackOnly ? item.lack() : item.oneOf(["web", "node", "es5"])) ?? [];
  });
  if (!targets.includes("node")) return targets.includes("es5") ? "es5" : "web";
  if (targets.includes("es5")) option.lack('"node" is used without "es5"');
  return "node";
}

/** webpack's many styles trade quality for speed. Here each gives the full map, in a file or inline. */
function readDevtool(option: Option): CompilerOptions["devtool"] {
  const { value } = option;
  if (value === false) return false;
  if (value === "eval") return option.lack("no source map is made") ?? false;
  const style = /^(inline-|hidden-|eval-)?(nosources-)?(?:cheap-(?:module-)?)?source-map$/;
  const match = typeof value === "string" ? style.exec(value) : null;
  if (!match) return option.oneOf([false, "source-map", "inline-source-map", "hidden-source-map"]) ?? false;
  if (match[2]) option.lack("the maps hold the sources");
  if (match[1] === "hidden-") return "hidden-source-map";
  return match[1] ? "inline-source-map" : "source-map";
}

function readPlugin(option: Option): Plugin[] {
  const { value } = option;
  const isPlugin = typeof value === "function" || (isRecord(value) && typeof value.apply === "function");
  return isPlugin
    ? [value as Plugin]
    : (option.reject('a function, or an object with an "apply" method') ?? []);
}

function readDefine(option: Option, nodeEnv: Option, mode: Mode): CompilerOptions["define"] {
  const environment = nodeEnv.value !== false && (nodeEnv.string() ?? (mode !== "none" && mode));
  const defaults = environment ? { "process.env.NODE_ENV": JSON.stringify(environment) } : {};
  try {
    const own = isRecord(option.value) ? option.value : (option.reject("an object") ?? {});
    return Object.fromEntries([...flattenDefinitions(defaults), ...flattenDefinitions(own)]);
  } catch {
    return option.reject("an object that does not contain itself") ?? {};
  }
}
