// A project's options, in the terms that Rollup, Rolldown and esbuild share.

import { CONFIG_FILES } from "../../../core/config/config-files.ts";
import { relativePath, relativeRequest } from "../../../core/files/paths.ts";
import { pathOf } from "../../../core/model/resolution.ts";
import type { CompilerOptions } from "../../../core/options/compiler-options.ts";
import { EXTERNAL_TYPES } from "../../../core/options/externals.ts";
import { normaliseOptions } from "../../../core/options/normalise-options.ts";
import { Resolver } from "../../../core/resolve/resolver.ts";
import { isJsonObject } from "../json.ts";
import { valueAt, withValue } from "../option-paths.ts";
import type { Project } from "../project.ts";
import { inputFilesOf, ROOT } from "./input-files.ts";
import { survey, type Survey } from "./survey.ts";

export type Format = "es" | "cjs" | "iife" | "umd";

export interface External {
  readonly request: string;
  /** The global that holds it, or else the request that the output makes for it. */
  readonly name: string;
  readonly isGlobal: boolean;
}

export interface Settings {
  readonly options: CompilerOptions;
  readonly sources: Survey;
  /** Each entry's name, and its module. */
  readonly entries: Readonly<Record<string, string>>;
  /** Where the output goes, from the project's root. */
  readonly folder: string;
  readonly format: Format;
  /** The global that a library's exports go in: "My.Library". */
  readonly globalName: string | undefined;
  readonly externals: readonly External[];
  /** Whether the project sets an option, such as "output.filename", or leaves it to the default. */
  isSet(option: string): boolean;
  /** A sentence for each option that none of the three has, or that is not among `carried`. */
  dropped(title: string, carried: readonly string[]): string[];
}

const ALWAYS_CARRIED = [
  ...["context", "configFile", "mode", "entry", "target", "devtool", "define", "externals", "externalsType"],
  ...["path", "filename", "chunkFilename", "assetModuleFilename", "module", "library", "libraryTarget"].map(
    (key) => `output.${key}`,
  ),
  ...["usedExports", "minimize", "nodeEnv", "concatenateModules"].map((key) => `optimization.${key}`),
  ...["alias", "extensions", "mainFields", "conditionNames"].map((key) => `resolve.${key}`),
  ...["trace", "experiments"],
];

export function settingsOf(project: Project): Settings {
  const files = inputFilesOf(project.files);
  const given = (option: string): unknown => valueAt(project.options, option.split("."));
  // A classic runtime style would switch off options that these bundlers can honour.
  const { options } = normaliseOptions(withValue(project.options, ["output", "runtime"], undefined), files);
  const resolver = new Resolver(options, files);
  const toEntry = (request: string): string => {
    const path = pathOf(resolver.resolve(request, "import", options.context, false).resolved);
    return path ? relativeRequest(ROOT, path) : request;
  };
  const entries = Object.entries(options.entry).map(([name, requests]) => [name, toEntry(requests.at(-1)!)]);

  const { library } = options.output;
  const externals = externalsOf(options);
  const sources = survey(options, files);
  return {
    options,
    sources,
    entries: entries.length > 0 ? Object.fromEntries(entries) : { main: "./src/index.js" },
    folder: relativePath(ROOT, options.output.path) || ".",
    format: formatOf(options, externals),
    globalName:
      library?.name.join(".").replaceAll("[name]", Object.keys(options.entry)[0] ?? "main") || undefined,
    externals,
    isSet: (option) => given(option) !== undefined,
    dropped: (title, carried) => [
      ...CONFIG_FILES.filter((path) => project.files.has(path)).map(
        (path) => `${path}: ${title} does not read it.`,
      ),
      ...namesIn(project.options)
        .filter(
          (option) => ![...ALWAYS_CARRIED, ...carried].some((one) => `${option}.`.startsWith(`${one}.`)),
        )
        .map((option) => `${option}: the config made for ${title} leaves it out.`),
      ...Object.entries(options.entry)
        .filter(([, requests]) => requests.length > 1)
        .map(
          ([entry]) => `entry: ${title} starts an entry from one module, so "${entry}" has only its last.`,
        ),
      ...(library?.export.length
        ? [`output.library.export: ${title} offers all of an entry's exports.`]
        : []),
      ...(options.target === "es5" ? [`target: ${title} does not compile to ES5.`] : []),
    ],
  };
}

/** Only as ES modules can all three split off a lazy chunk, so that is the format unless something rules it out. */
function formatOf({ output, target }: CompilerOptions, externals: readonly External[]): Format {
  const libraryType = output.library?.type;
  if (output.module) return "es";
  if (libraryType === "umd") return "umd";
  if (libraryType === "var") return "iife";
  if (libraryType === "commonjs2" || target === "node") return "cjs";
  return externals.some(({ isGlobal }) => isGlobal) ? "iife" : "es";
}

/** Options that JSON can hold name their externals with strings and objects alone. */
function externalsOf({ externals, target }: CompilerOptions): External[] {
  return externals.flatMap(({ match, type }) =>
    Object.entries(typeof match === "string" ? { [match]: true } : match).flatMap(([request, value]) => {
      if (!value) return [];
      const chosen = isJsonObject(value) ? (value[type ?? "root"] ?? Object.values(value)[0]) : value;
      const written = value === true ? request : [chosen].flat().join(".");
      const [, word = "", rest = ""] = /^(\S+) (.+)$/s.exec(written) ?? [];
      const ownType = EXTERNAL_TYPES.get(word);
      const isGlobal =
        (ownType ?? type ?? (target === "node" && value === true ? "commonjs" : "global")) === "global";
      return [{ request, name: ownType ? rest : written, isGlobal }];
    }),
  );
}

/** "mode", "output.filename". A switch that is off asks for nothing, and nor does the usual runtime style. */
function namesIn(options: Project["options"]): string[] {
  const pairs = Object.entries(options).flatMap(([key, value]): [string, unknown][] =>
    isJsonObject(value)
      ? Object.entries(value).map(([inner, member]) => [`${key}.${inner}`, member])
      : [[key, value]],
  );
  return pairs.flatMap(([name, value]) =>
    value && !(name === "output.runtime" && value === "esm") ? [name] : [],
  );
}

/** One of the options that name files, if it is set, with the placeholders that the three have. */
export function namesOf(
  { options, isSet }: Settings,
  option: "filename" | "chunkFilename" | "assetModuleFilename",
): string | undefined {
  if (!isSet(`output.${option}`)) {
    const isModule = options.output.module && option !== "assetModuleFilename";
    return isModule ? { filename: "[name].mjs", chunkFilename: "[name]-[hash].mjs" }[option] : undefined;
  }
  return options.output[option]
    .replace(/\[(?:content|chunk|full)?hash(?::\d+)?\]/g, "[hash]")
    .replace(/\[(?:path|query|fragment)\]|\?.*/g, "")
    .replace(/\[(?:base|file)\]/g, "[name][ext]")
    .replaceAll("[id]", "[name]")
    .replaceAll("[ext]", "[extname]");
}
