import { directoryOf, resolvePath } from "../../../../core/files/paths.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../json.ts";
import { quoted } from "../../refusal.ts";
import { damagedLink } from "../link-problems.ts";
import {
  type ForeignFile,
  foreignFile,
  type ForeignProject,
  listOf,
  projectPath,
} from "./foreign-project.ts";
import {
  flag,
  format,
  isStrings,
  type Mapping,
  mapOptions,
  needless,
  oneOf,
  platform,
  publicPath,
  sourceMap,
} from "./option-mapping.ts";

const PARCEL_OPTIONS: Mapping = {
  mode: oneOf({ production: { mode: "production" }, development: { mode: "development" } }),
  minify: flag("optimization.minimize"),
  sourceMaps: sourceMap,
  targetType: platform,
  outputFormat: format,
  publicUrl: (value) => (value === "/__repl_dist" ? {} : publicPath(value)),
  hmr: oneOf({ true: { hot: true }, false: {} }),
  scopeHoist: flag("optimization.concatenateModules"),
  entries: needless,
  dependencies: needless,
  renderGraphs: needless,
  viewSourcemaps: needless,
  numWorkers: needless,
};

export function readParcel(json: JsonObject): ForeignProject {
  const files = listOf(json.files ?? json.assets, Array.isArray).map(([path, file, isEntry]: unknown[]) =>
    isJsonObject(file) ? foreignFile(path, file.value, file.isEntry) : foreignFile(path, file, isEntry),
  );
  const theirs = isJsonObject(json.options) ? json.options : {};
  const { options, dropped } = mapOptions(theirs, PARCEL_OPTIONS);
  const entries = files
    .filter(({ isEntry }) => isEntry)
    .flatMap((file) => {
      if (!file.path.endsWith(".html")) return [file.path];
      if (file.path !== "index.html") {
        dropped.push(
          `The page ${quoted(file.path)}: its scripts are the entries, but the Preview shows only a top-level index.html.`,
        );
      }
      return scriptsOf(file);
    });
  return { source: "Parcel", files: withDependencies(files, theirs.dependencies), entries, options, dropped };
}

/** The project's own scripts that an HTML entry loads. */
function scriptsOf({ path, text }: ForeignFile): string[] {
  return [...text.matchAll(/<script\b[^<>]{0,500}?\ssrc=["']?([^"'\s<>]+)/gi)]
    .map((match) => match[1]!)
    .filter((source) => !/^(?:\w+:|\/\/)/.test(source))
    .map((source) => projectPath(resolvePath(`/${directoryOf(path)}`, source)));
}

/** Parcel's playground keeps packages among its options. Here they belong in package.json. */
function withDependencies(files: readonly ForeignFile[], written: unknown): readonly ForeignFile[] {
  const pairs = listOf(written ?? [], isStrings);
  if (pairs.length === 0) return files;
  const manifest = parseJson(files.find(({ path }) => path === "package.json")?.text ?? "{}");
  if (!isJsonObject(manifest)) throw damagedLink();
  const dependencies = { ...Object.fromEntries(pairs), ...(manifest.dependencies as JsonObject) };
  const text = `${JSON.stringify({ ...manifest, dependencies }, null, 2)}\n`;
  return [
    ...files.filter(({ path }) => path !== "package.json"),
    { path: "package.json", text, isEntry: false },
  ];
}
