import { isJsonObject, type JsonObject } from "../../json.ts";
import { cutLink, damagedLink } from "../link-problems.ts";
import { esbuildConfigOf } from "./esbuild-config.ts";
import { readFlags } from "./esbuild-flags.ts";
import { isBare, withExternals } from "./externals.ts";
import {
  type Entries,
  type ForeignFile,
  foreignFile,
  type ForeignProject,
  nameEntries,
  readEntries,
} from "./foreign-project.ts";
import {
  fileNames,
  flag,
  format,
  isStringRecord,
  isStrings,
  languageLevel,
  type Mapping,
  mapOptions,
  needless,
  oneOf,
  platform,
  publicPath,
  sameAs,
  sourceMap,
  withOutputNames,
} from "./option-mapping.ts";
import { expressionWithCode, staticExpression } from "./static-value.ts";

const STDIN_LOADERS = ["js", "jsx", "ts", "tsx", "css", "json"];

const ESBUILD_OPTIONS: Mapping = {
  bundle: oneOf({ true: {} }),
  splitting: oneOf({ true: {} }),
  outdir: needless,
  entryPoints: (value) => (readEntryPoints(value) ? {} : null),
  loader: oneOf(Object.fromEntries(STDIN_LOADERS.map((loader) => [loader, {}]))),
  jsx: oneOf({ automatic: {} }),
  format,
  globalName: needless,
  external: (value) => (isStrings(value) ? {} : null),
  packages: oneOf({ external: {}, bundle: {} }),
  platform,
  publicPath,
  target: languageLevel,
  sourcemap: sourceMap,
  minify: flag("optimization.minimize"),
  treeShaking: flag("optimization.usedExports"),
  define: sameAs("define", isStringRecord),
  alias: sameAs("resolve.alias", isStringRecord),
  resolveExtensions: sameAs("resolve.extensions", isStrings),
  mainFields: sameAs("resolve.mainFields", isStrings),
  entryNames: fileNames("output.filename", ".js"),
  chunkNames: fileNames("output.chunkFilename", ".js"),
  assetNames: fileNames("output.assetModuleFilename", "[ext]"),
};

export function readEsbuild(text: string): ForeignProject {
  const [kind, version, written, ...rest] = text.split("\0");
  // A transform is a build of one entry with no path.
  const fields = kind === "t" ? ["e", "", ...rest] : rest;
  if (written === undefined || fields.length % 3 !== 0) throw cutLink();
  if (kind === "t" && rest.length !== 1) throw damagedLink();

  const isObject = /^\s*(?:\{|\/[/*])/.test(written);
  const value = isObject ? staticExpression(written) : readFlags(written);
  const theirs: JsonObject = isJsonObject(value) ? value : {};
  const stdin = `stdin.${STDIN_LOADERS.find((loader) => loader === theirs.loader) ?? "js"}`;
  const files: ForeignFile[] = [];
  for (let index = 0; index < fields.length; index += 3) {
    const [mark, path, contents] = fields.slice(index, index + 3);
    if (mark !== "e" && mark !== "") throw damagedLink();
    files.push(foreignFile(path || stdin, contents, mark === "e" || path === ""));
  }

  const mapped = mapOptions(
    { ...(theirs.bundle === true && { treeShaking: true }), ...theirs },
    ESBUILD_OPTIONS,
  );
  const { dropped } = mapped;
  const options = withExternals(withOutputNames(mapped.options, theirs.globalName), files, {
    isExternal: (request) => isLeftAlone(request, theirs, files.length),
  });
  if (!isJsonObject(value)) dropped.push("The options: they could not be read.");
  const flagged = files.filter(({ isEntry }) => isEntry).map(({ path }) => path);
  const further = readEntryPoints(theirs.entryPoints) ?? [];
  const entries = isStrings(further)
    ? [...flagged, ...further]
    : { ...Object.fromEntries(nameEntries(flagged)), ...further };
  const whole = isObject ? expressionWithCode(written) : theirs;
  const hasStdin = fields.some((field, index) => index % 3 === 1 && field === "");
  // What cannot be parsed is written as it stands, and loading it says what is wrong.
  const config = isJsonObject(whole)
    ? esbuildConfigOf(whole, { files, stdin: hasStdin ? stdin : undefined, isTransform: kind === "t" })
    : `export default ${written}\n`;
  return {
    source: "esbuild",
    files,
    entries: entries as Entries,
    options,
    dropped,
    own: { name: "esbuild", version, config },
  };
}

/** Without `bundle`, esbuild follows no import. Glasspack still bundles the files that are there. */
function isLeftAlone(
  request: string,
  { bundle, packages, external }: JsonObject,
  fileCount: number,
): boolean {
  if (bundle !== true) return fileCount === 1 || isBare(request);
  if (packages === "external" && isBare(request)) return true;
  return (isStrings(external) ? external : []).some((pattern) => {
    const [start = "", end] = pattern.split("*");
    return end === undefined
      ? `${request}/`.startsWith(`${start}/`)
      : request.startsWith(start) && request.endsWith(end);
  });
}

/** Paths, names with their paths, or a list that mixes paths with `{ in, out }`. */
function readEntryPoints(value: unknown): Entries | undefined {
  if (!Array.isArray(value) || isStrings(value)) return readEntries(value);
  const pairs = value.flatMap((item: unknown) =>
    typeof item === "string"
      ? nameEntries([item])
      : [isJsonObject(item) ? [String(item.out), item.in] : ["", null]],
  );
  return readEntries(Object.fromEntries(pairs));
}
