import { OptionFunctionError } from "../diagnostics/extensions-problems.ts";
import { directoryOf } from "../files/paths.ts";
import type { CacheGroup, Mode, OptimizationOptions } from "./compiler-options.ts";
import { isRecord, type Option } from "./option.ts";
import { testRegExp } from "./rules.ts";

const GROUP_SETTINGS = ["chunks", "minChunks", "minSize", "name"] as const;
type GroupSettings = Pick<CacheGroup, (typeof GROUP_SETTINGS)[number]>;

export function readOptimization(option: Option, mode: Mode): OptimizationOptions {
  const optimization = option.fields([
    "usedExports",
    "sideEffects",
    "mangleExports",
    "minimize",
    "minimizer",
    "keepNames",
    "moduleIds",
    "chunkIds",
    "splitChunks",
    "runtimeChunk",
    "concatenateModules",
    "nodeEnv",
  ]);
  const production = mode === "production";
  const ids = production ? "deterministic" : "named";
  return {
    usedExports: Boolean(optimization.usedExports.oneOf([true, false, "global"]) ?? production),
    sideEffects: Boolean(optimization.sideEffects.oneOf([true, false, "flag"]) ?? production),
    mangleExports: Boolean(
      optimization.mangleExports.oneOf([true, false, "deterministic", "size"]) ?? production,
    ),
    concatenateModules: optimization.concatenateModules.boolean() ?? production,
    minimize: optimization.minimize.boolean() ?? production,
    minimizer: readMinimizer(optimization.minimizer),
    keepNames: optimization.keepNames.boolean() ?? false,
    moduleIds: readIds(optimization.moduleIds) ?? ids,
    chunkIds: readIds(optimization.chunkIds) ?? ids,
    splitChunks: readSplitChunks(optimization.splitChunks, production),
    runtimeChunk: readRuntimeChunk(optimization.runtimeChunk),
  };
}

function readMinimizer(option: Option): OptimizationOptions["minimizer"] {
  if (typeof option.value === "string") return option.oneOf(["glasspack", "terser"]) ?? "glasspack";
  // webpack takes a list of plugins here. The two usual ones, as they come, ask for what is done anyway.
  for (const item of option.items().filter(({ value }) => value && value !== "...")) {
    const name = String(Object(item.value).constructor?.name);
    const isUsual = /^(?:Terser|CssMinimizer|SwcJsMinimizerRspack|LightningCssMinimizerRspack)Plugin$/.test(
      name,
    );
    if (!isUsual)
      item.lack(`the built-in minifier is used in the place of ${name}, and "terser" chooses Terser`);
    else if (hasSettings(item)) item.lack(`the built-in minifier is used, without the settings of ${name}`);
  }
  return "glasspack";
}

function hasSettings(plugin: Option): boolean {
  const options = plugin.get("options");
  const places = [
    options.get("minimizer").get("options"),
    options.get("terserOptions"),
    options.get("minimizerOptions"),
  ];
  return [...places, options.get("include"), options.get("exclude")].some(
    ({ value }) => value instanceof RegExp || Object.keys(Object(value)).length > 0,
  );
}

function readIds(option: Option): "named" | "deterministic" | undefined {
  const isWebpackOnly = [false, "natural", "hashed", "size", "total-size"].includes(option.value as string);
  if (isWebpackOnly) return option.lack('"deterministic" is used') ?? "deterministic";
  return option.oneOf(["named", "deterministic"]);
}

function readRuntimeChunk(option: Option): false | string {
  if (!isRecord(option.value)) {
    const value = option.oneOf([true, false, "single", "multiple"]) ?? false;
    return value === "single" ? "runtime" : value && "runtime~[name]";
  }
  const { name } = option.fields(["name"]);
  if (typeof name.value === "function") return name.lack('"runtime~[name]" is used') ?? "runtime~[name]";
  return name.string() ?? "runtime~[name]";
}

function readSplitChunks(option: Option, production: boolean): OptimizationOptions["splitChunks"] {
  if (option.value === false) return false;
  const fields = option.fields([...GROUP_SETTINGS, "cacheGroups"]);
  const minSize = production ? 20_000 : 10_000;
  const shared = readSettings(fields, { chunks: "async", minChunks: 1, minSize, name: null });

  const builtIn: CacheGroup[] = [
    { ...shared, key: "default", test: null, minChunks: 2, priority: -20 },
    { ...shared, key: "defaultVendors", test: (path) => path.includes("/node_modules/"), priority: -10 },
  ];
  const own = fields.cacheGroups.entries().filter(([, group]) => group.isSet);
  return {
    cacheGroups: [
      ...own.flatMap(([key, group]) => (group.value === false ? [] : readCacheGroup(key, group, shared))),
      ...builtIn.filter(({ key }) => !fields.cacheGroups.get(key).isSet),
    ],
  };
}

function readCacheGroup(key: string, option: Option, shared: GroupSettings): CacheGroup {
  // A lone string or regular expression is the group's test.
  if (!isRecord(option.value)) return { ...shared, key, test: readTest(option), priority: 0 };
  const group = option.fields([...GROUP_SETTINGS, "test", "priority", "enforce", "reuseExistingChunk"]);
  if (group.reuseExistingChunk.isSet) group.reuseExistingChunk.lack();
  const defaults = group.enforce.boolean() ? { ...shared, minChunks: 1, minSize: 0 } : shared;
  return {
    ...readSettings(group, defaults),
    key,
    test: readTest(group.test),
    priority: group.priority.number() ?? 0,
  };
}

function readSettings(fields: Record<keyof GroupSettings, Option>, defaults: GroupSettings): GroupSettings {
  const { chunks, minChunks, minSize, name } = fields;
  const isComputed = ({ value }: Option): boolean => typeof value === "function" || value instanceof RegExp;
  return {
    chunks:
      (isComputed(chunks) ? chunks.lack() : chunks.oneOf(["async", "initial", "all"])) ?? defaults.chunks,
    minChunks: minChunks.number(1) ?? defaults.minChunks,
    minSize: minSize.number(0) ?? defaults.minSize,
    name: name.value === false ? null : ((isComputed(name) ? name.lack() : name.string()) ?? defaults.name),
  };
}

function readTest(option: Option): CacheGroup["test"] {
  const { value } = option;
  if (value instanceof RegExp) return shownAs(value, (path) => testRegExp(value, path));
  if (typeof value === "string") {
    // webpack wants the start of an absolute path. Options in a link cannot know one, so any part will do.
    return shownAs(value, (path) => path.includes(value.replaceAll("\\", "/")));
  }
  if (typeof value !== "function")
    return option.reject("a regular expression, a string or a function") ?? null;
  return shownAs(value, (resource) => {
    const name = (): string => resource;
    const module = { resource, context: directoryOf(resource), identifier: name, nameForCondition: name };
    try {
      return Boolean(value(module, {}));
    } catch (error) {
      throw new OptionFunctionError(option.name, error);
    }
  });
}

/** Keeps what the user wrote on the function made from it, for `toJsonValue` to show. */
function shownAs(written: unknown, test: (resource: string) => boolean): (resource: string) => boolean {
  return Object.assign(test, { written });
}
