import { isAbsolute } from "../files/paths.ts";
import type { Option } from "./option.ts";

export const SCRIPT_EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".mts", ".cts"];

export interface Alias {
  /** May hold one "*". */
  readonly name: string;
  /** Written "name$": it does not match "name/more". */
  readonly exact: boolean;
  /** Tried in order. False stands for an empty module. */
  readonly targets: readonly (string | false)[];
}

export interface ResolveOptions {
  readonly alias: readonly Alias[];
  /** Aliases that apply only when nothing else is found. */
  readonly fallback: readonly Alias[];
  readonly extensions: readonly string[];
  /** What to try in place of a written extension: `{ ".js": [".ts", ".js"] }`. */
  readonly extensionAlias: Readonly<Record<string, readonly string[]>>;
  /** Where packages live: names to look for in each directory upwards, or absolute paths. */
  readonly modules: readonly string[];
  readonly mainFields: readonly string[];
  readonly mainFiles: readonly string[];
  /** Fields of package.json that swap one file or package for another. */
  readonly aliasFields: readonly string[];
  /** For `exports` and `imports`. The kind of request adds "import", "require" or "style". */
  readonly conditionNames: readonly string[];
  /** Set when `conditionNames` was given without "...". Then, as in webpack, the kind of request adds nothing. */
  readonly exactConditions?: boolean;
  /** Whether a file reached through a symbolic link is known by its real path. */
  readonly symlinks: boolean;
}

/** As Node resolves, with TypeScript's extensions added. */
export const NODE_RESOLVE: ResolveOptions = {
  alias: [],
  fallback: [],
  extensions: [...SCRIPT_EXTENSIONS, ".json"],
  extensionAlias: {},
  modules: ["node_modules"],
  mainFields: ["main"],
  mainFiles: ["index"],
  aliasFields: [],
  conditionNames: ["node"],
  symlinks: true,
};

export const LOADER_RESOLVE: ResolveOptions = {
  ...NODE_RESOLVE,
  mainFields: ["loader", "main"],
  conditionNames: ["loader", "node"],
};

export function defaultResolve(forBrowser: boolean, development: boolean): ResolveOptions {
  const browser = forBrowser ? ["browser"] : [];
  return {
    ...NODE_RESOLVE,
    mainFields: [...browser, "module", "main"],
    aliasFields: browser,
    conditionNames: [
      "webpack",
      "module-sync",
      "module",
      development ? "development" : "production",
      forBrowser ? "browser" : "node",
    ],
  };
}

export function readResolve(option: Option, defaults: ResolveOptions): ResolveOptions {
  const resolve = option.fields(Object.keys(defaults) as (keyof ResolveOptions)[]);
  const conditions = resolve.conditionNames.value;
  const isExact = Array.isArray(conditions) ? !conditions.includes("...") : defaults.exactConditions;
  return {
    alias: readAliases(resolve.alias),
    fallback: readAliases(resolve.fallback),
    extensions: resolve.extensions.strings(defaults.extensions),
    extensionAlias: Object.fromEntries(
      resolve.extensionAlias
        .entries()
        .map(([from, to]) => [from, to.items().flatMap((one) => one.string() ?? [])]),
    ),
    modules: resolve.modules.strings(defaults.modules).map((path) => path.replaceAll("\\", "/")),
    mainFields: resolve.mainFields.strings(defaults.mainFields),
    mainFiles: resolve.mainFiles.strings(defaults.mainFiles),
    aliasFields: resolve.aliasFields.strings(defaults.aliasFields),
    conditionNames: resolve.conditionNames.strings(defaults.conditionNames),
    ...(isExact && { exactConditions: true }),
    symlinks: resolve.symlinks.boolean() ?? defaults.symlinks,
  };
}

function readAliases(option: Option): Alias[] {
  if (!Array.isArray(option.value)) {
    return option.entries().map(([key, to]) => readAlias(key.replace(/\$$/, ""), key.endsWith("$"), to));
  }
  return option.items().flatMap((item) => {
    const { name, alias, onlyModule } = item.fields(["name", "alias", "onlyModule"]);
    if (typeof name.value !== "string") return name.require("a string") ?? [];
    return readAlias(name.value, onlyModule.boolean() ?? false, alias);
  });
}

function readAlias(name: string, exact: boolean, to: Option): Alias {
  const targets = to.items().flatMap<string | false>((item) => {
    if (item.value === false) return false;
    return typeof item.value === "string" ? (item.path() ?? []) : (item.reject("a request or false") ?? []);
  });
  const slashed = name.replaceAll("\\", "/");
  return { name: isAbsolute(slashed) ? slashed : name, exact, targets };
}
