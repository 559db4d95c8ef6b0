import type { File } from "@babel/types";
import { diagnose, type Diagnostic, type Problem } from "../diagnostics/diagnostic.ts";
import { needsLoader, nestedTooDeeply, syntaxError } from "../diagnostics/make-problems.ts";
import { byteLength, toBytes } from "../files/decode.ts";
import type { Range } from "../files/place.ts";
import type { Transforming } from "../languages/index.ts";
import type { Build } from "../model/build.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import { hasTopLevelAwait, scriptOf, type Module, type ModuleContent } from "../model/module.ts";
import type { Origin } from "../model/origin.ts";
import type { ResolvedFile } from "../model/resolution.ts";
import type { Script } from "../model/script.ts";
import { SourceError } from "../syntax/parse.ts";
import { findServed } from "./factory/public-files.ts";
import { loadSource } from "./load-source.ts";
import { START, type LoadBuild, type LoadedSource } from "./loaded-source.ts";
import type { Defines } from "./scan/constants.ts";
import { checkJson } from "./scan/json.ts";
import { scanScript, type MinifyParts } from "./scan/scan.ts";
import { UnusualRequest } from "./scan/scanner.ts";
import { scanStylesheet } from "./scan/stylesheet.ts";
import { parseAsJavaScript } from "./transform.ts";

export interface ModuleJob {
  readonly target: ModuleTarget;
  /** Whether it was first asked for by `require`. That settles the format of a file with no syntax of either. */
  readonly required: boolean;
}

/** A module, and what it was made from. */
export interface BuiltModule extends Pick<LoadedSource, "dependencies" | "cacheable" | "listsFiles"> {
  readonly module: Module;
}

/** Turns one file into a module: load it, make it plain JavaScript, parse it, and scan it for imports. */
export async function buildModule(job: ModuleJob, build: LoadBuild, defines: Defines): Promise<BuiltModule> {
  const { target, required } = job;
  const { id } = target;
  const loaded = await loadSource(target, build);
  const diagnostics: Diagnostic[] = [...loaded.diagnostics];
  const dependencies = [...loaded.dependencies];
  const draft: Draft = {
    target,
    required,
    origin: loaded.origin,
    listsFiles: loaded.listsFiles,
    dependencies,
    defines,
    diagnostics,
  };

  let content: ModuleContent = { format: "failed" };
  try {
    if (loaded.content !== null) content = await parseContent(loaded.content, draft, build);
  } catch (error) {
    const [problem, range] = explain(error, draft.origin);
    diagnostics.push(diagnose("error", problem, draft.origin.siteOf(range, id)));
  }

  const { origin, listsFiles, types, tsconfig } = draft;
  const { records, warnings } = findingsIn(content);
  for (const warning of warnings) {
    diagnostics.push(diagnose("warning", warning.problem, origin.siteOf(warning, id)));
  }
  const size = byteLength("bytes" in content ? content.bytes : origin.code);
  const module: Module = {
    id,
    target,
    origin,
    size,
    records,
    diagnostics,
    emitted: loaded.emitted,
    types,
    paths: tsconfig?.paths,
    ...content,
  };
  recordParse(module, build);
  return { module, dependencies, cacheable: loaded.cacheable, listsFiles };
}

function findingsIn(content: ModuleContent): Pick<Script, "records" | "warnings"> {
  if ("script" in content) return content.script;
  if ("stylesheet" in content) return content.stylesheet;
  return "page" in content ? content.page : { records: [], warnings: [] };
}

interface Draft extends ModuleJob, Transforming {
  defines: Defines;
}

async function parseContent(
  content: string | Uint8Array,
  draft: Draft,
  build: LoadBuild,
): Promise<ModuleContent> {
  const { type, resolved } = draft.target;
  if (resolved.kind !== "file") return { format: "external" };
  if (type.startsWith("asset/")) return { format: "asset", bytes: toBytes(content) };
  if (type === "css") {
    const isServed = (url: string): boolean => (
      (draft.listsFiles = true),
      findServed(url, build) !== undefined
    );
    return { format: "css", stylesheet: await scanStylesheet(draft.origin.code, isServed) };
  }
  if (type === "html") {
    draft.listsFiles = true;
    return { format: "html", page: (await import("./page/scan-page.ts")).scanPage(resolved.path, build) };
  }
  if (type === "json") {
    checkJson(draft.origin.code);
    return { format: "json" };
  }

  if (draft.origin.code.includes("import.meta") && draft.origin.code.includes("env")) {
    const { defineEnv, envFilesOf, envOf } = await import("../options/env.ts");
    draft.defines = draft.defines.over(defineEnv(envOf(build.options, build.files)));
    draft.dependencies.push(...envFilesOf(build.options));
    draft.listsFiles = true;
  }
  const minify = await loadMinifier(build);
  const ast = await parseAsJavaScript(resolved.path, draft, build);
  return scanJavaScript(resolved, ast, draft, build, minify);
}

let minifier: typeof import("../syntax/minify/minify-parts.ts") | undefined;

/** Nothing if Terser or Babel will write the text anew. */
async function loadMinifier({
  options: { optimization, target, devtool },
}: Build): Promise<MinifyParts | undefined> {
  const { minimize, minimizer, keepNames } = optimization;
  if (!minimize || minimizer === "terser" || target === "es5") return undefined;
  const { minifyParts } = (minifier ??= await import("../syntax/minify/minify-parts.ts"));
  return (scanned) => minifyParts(scanned, { keepNames, es5: false, withMap: Boolean(devtool) });
}

async function scanJavaScript(
  resolved: ResolvedFile,
  ast: File,
  draft: Draft,
  build: LoadBuild,
  minify?: MinifyParts,
): Promise<ModuleContent> {
  const { code, file } = draft.origin;
  const { type } = draft.target;
  const { hot, optimization, output } = build.options;
  const source = {
    code,
    type,
    ast,
    required: draft.required,
    inPackage: file.includes("node_modules/"),
  };
  const rename = optimization.minimize || optimization.concatenateModules || output.module;
  const settings = { file, hot, defines: draft.defines, shake: optimization.usedExports, rename };

  let script: Script;
  try {
    script = scanScript(source, settings, minify);
  } catch (error) {
    if (!(error instanceof UnusualRequest)) throw error;
    const { scanUnusual } = await import("./requests/scan-unusual.ts");
    script = scanUnusual(source, settings, { resolved, build, draft, paths: draft.tsconfig?.paths }, minify);
  }
  return { format: script.format, script };
}

function explain(error: unknown, { file, maps }: Origin): [Problem, Range] {
  if (error instanceof RangeError) return [nestedTooDeeply(file), START];
  if (!(error instanceof SourceError)) throw error;
  const isUntouchedStranger = maps?.length === 0 && /\.(?![cm]?[jt]sx?$|json$|css$)\w+$/.test(file);
  return [isUntouchedStranger ? needsLoader(file, error.message) : syntaxError(error.message), error.range];
}

function recordParse(module: Module, { record }: Build): void {
  if (!record || module.format === "failed") return;
  const { id, format, origin } = module;
  const exports = [...(scriptOf(module)?.exports.keys() ?? [])];
  record({
    kind: "parse",
    module: id,
    format,
    code: origin.code,
    exports,
    awaits: hasTopLevelAwait(module),
  });
  module.records.forEach((found, index) => {
    record({ kind: "find-import", module: id, index, record: found, at: origin.placeOf(found.range) });
  });
}
