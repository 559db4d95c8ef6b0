import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { doubtfulEncoding, unreadableFile } from "../diagnostics/make-problems.ts";
import { sheetCopiedAsItIs } from "../diagnostics/page-problems.ts";
import { isPageFile } from "../files/decode.ts";
import type { FileContent } from "../files/input-files.ts";
import { relativePath } from "../files/paths.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import { Origin } from "../model/origin.ts";
import { WORKER_QUERY } from "../model/request.ts";
import type { ResolvedFile } from "../model/resolution.ts";
import type { Derivation } from "../model/steps.ts";
import { PART_OF_PAGE } from "./factory/query-type.ts";
import { isText, START, type LoadBuild, type LoadedSource } from "./loaded-source.ts";
import { runLoaders } from "./loaders/run-loaders.ts";

const NAMES_A_FILE = /(?:url\(\s*["']?|@import\s*["'])(?![a-z]+:|[/#"'\s])/i;

/** Reads a module's file, through its loaders if it has any. */
export function loadSource(target: ModuleTarget, build: LoadBuild): LoadedSource | Promise<LoadedSource> {
  const { id, resolved } = target;
  if (resolved.kind !== "file") return asIs("", new Origin(id, ""), [], []);
  const how = derivationOf(target, resolved);
  const loading = readSource(target, resolved.path, build);
  return how
    ? import("./derive.ts").then(async ({ derive }) => derive(how, target, await loading, build))
    : loading;
}

/** Some modules are not a file's text, but are made from it. */
function derivationOf({ type }: ModuleTarget, { path, query }: ResolvedFile): Derivation | undefined {
  if (type === "css/module") return "css-exports";
  if (type === "css/text") return "css-text";
  if (type === "css" && query === "?styles") return "css-names";
  if (type === "javascript/esm" && WORKER_QUERY.test(query)) return "worker";
  return PART_OF_PAGE.test(query) && isPageFile(path) ? "page-part" : undefined;
}

function readSource(
  target: ModuleTarget,
  path: string,
  build: LoadBuild,
): LoadedSource | Promise<LoadedSource> {
  const { id } = target;
  const file = relativePath(build.options.context, path);
  let saved: FileContent;
  try {
    saved = build.files.read(path);
  } catch (error) {
    const origin = new Origin(file, "");
    const diagnostics = [diagnose("error", unreadableFile(file, error), origin.siteOf(START, id))];
    return { ...asIs(null, origin, [], diagnostics), cacheable: false };
  }
  if (target.loaders.length > 0) return runLoaders(target, new Origin(file, saved.decoded.text), build);

  const { text, encoding, doubt } = isText(target) ? saved.decoded : { text: "", encoding: "binary" };
  const origin = new Origin(file, text);
  build.record?.({
    kind: "read",
    module: id,
    file,
    size: saved.bytes.length,
    encoding,
    at: { file, ...START },
  });

  const diagnostics: Diagnostic[] = [];
  if (doubt) {
    const site = origin.siteOf({ start: doubt.at, end: doubt.at + 1 }, id);
    diagnostics.push(diagnose("warning", doubtfulEncoding(file, doubt.why, encoding), site));
  }
  if (target.type === "asset/resource" && id.endsWith(".css?url") && NAMES_A_FILE.test(saved.decoded.text))
    diagnostics.push(diagnose("warning", sheetCopiedAsItIs(file), origin.siteOf(START, id)));
  return asIs(isText(target) ? text : saved.bytes, origin, [path], diagnostics);
}

function asIs(
  content: LoadedSource["content"],
  origin: Origin,
  dependencies: string[],
  diagnostics: Diagnostic[],
): LoadedSource {
  return { content, origin, dependencies, cacheable: true, listsFiles: false, diagnostics, emitted: [] };
}
