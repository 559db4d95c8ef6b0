import { resolvePath } from "../files/paths.ts";
import { RUNTIME_STYLES, type OutputOptions } from "./compiler-options.ts";
import { readFormat } from "./library.ts";
import { isRecord, type Option } from "./option.ts";

export function readOutput(
  option: Option,
  context: string,
  outputModule: boolean | undefined,
): OutputOptions {
  const output = option.fields([
    "path",
    "filename",
    "chunkFilename",
    "cssFilename",
    "cssChunkFilename",
    "assetModuleFilename",
    "publicPath",
    "runtime",
    "module",
    "library",
    "libraryTarget",
    "libraryExport",
    "umdNamedDefine",
    "globalObject",
    "html",
    "clean",
  ]);
  const format = readFormat(output, outputModule);
  // Each usual value is a way to reach `globalThis`, which is what the output says.
  output.globalObject.string();
  const filename = readTemplate(output.filename) ?? (format.module ? "[name].mjs" : "[name].js");
  const chunkFilename = readTemplate(output.chunkFilename) ?? makeUniquePerChunk(filename);
  return {
    path: resolvePath(context, output.path.path() ?? "dist"),
    filename,
    chunkFilename,
    cssFilename: readTemplate(output.cssFilename) ?? toCssName(filename),
    cssChunkFilename: readTemplate(output.cssChunkFilename) ?? toCssName(chunkFilename),
    assetModuleFilename: readTemplate(output.assetModuleFilename) ?? "[hash][ext][query]",
    publicPath: output.publicPath.value === "" ? "" : (readTemplate(output.publicPath) ?? "auto"),
    runtime: output.runtime.oneOf(RUNTIME_STYLES) ?? "esm",
    ...format,
    html: output.html.oneOf([true, false, "auto"]) ?? "auto",
    clean: readClean(output.clean),
  };
}

export function readTemplate(option: Option): string | undefined {
  return typeof option.value === "function" ? option.lack("the default is used") : option.path();
}

/** "js/main.js" can name only one chunk, so the others become "js/[id].main.js". */
export function makeUniquePerChunk(filename: string): string {
  if (/\[(?:name|id|chunkhash|contenthash)(?::\d+)?\]/.test(filename)) return filename;
  return filename.replace(/(^|\/)([^/]*(?:\?|$))/, "$1[id].$2");
}

function toCssName(filename: string): string {
  return filename.replace(/(?:\.[cm]?js)?(\?|$)/, ".css$1");
}

function readClean(option: Option): boolean {
  if (!isRecord(option.value)) return option.boolean() ?? false;
  // `{ keep }` and `{ dry }` protect files, so cleaning without them would delete what the user wants kept.
  return Object.keys(option.value).length === 0 || (option.lack("no file is removed") ?? false);
}
