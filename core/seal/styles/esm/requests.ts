// What each kind of request becomes in the default runtime.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { requireOfAsyncModule } from "../../../diagnostics/seal-problems.ts";
import type { Edge } from "../../../model/module-graph.ts";
import { followsNodeRules, isStaticExternal, runsAsEsm, type Module } from "../../../model/module.ts";
import { keyOf } from "../../../syntax/identifiers.ts";
import type { Piece } from "../../../model/script.ts";
import type { Sealing } from "../../sealing.ts";
import { setsPublicPath } from "../sites.ts";
import type { ModuleScope } from "./module-scope.ts";

const quote = JSON.stringify;

/** The module being generated. */
export interface Writing {
  readonly module: Module;
  readonly scope: ModuleScope;
  readonly sealing: Sealing;
}

export function idOf(module: Module, { ids }: Sealing): string {
  return quote(ids.modules.get(module) ?? module.id);
}

/** The id by which an ES module imports `target`. For CommonJS, that is the id of a wrapper. */
export function importedIdOf(target: Module, { module, scope, sealing }: Writing): string {
  if (runsAsEsm(target)) return idOf(target, sealing);
  return `${scope.helper("wrapCommonJs")}(${idOf(target, sealing)}, "${interopRuleOf(target, module)}")`;
}

/** How `importer` sees the CommonJS `target`: see core/runtime/esm/wrap-common-js.js. */
export function interopRuleOf(target: Module, importer: Module): "webpack" | "node" | "json" | "data" {
  if (!followsNodeRules(importer) && !/\.c[jt]s$/.test(importer.origin.file))
    return looksMarked(target) ? "data" : "webpack";
  return target.format === "json" ? "json" : "node";
}

/** In JSON, `__esModule` is a key like any other, and the rule that looks for it must not be used. */
export function looksMarked({ format, origin }: Module): boolean {
  return format === "json" && origin.code.includes("__esModule");
}

export function writeRequest(record: number, writing: Writing): string {
  const { module, sealing } = writing;
  const { kind, request } = module.records[record]!;
  const target = sealing.graph.targetOf(module, record);

  if (kind === "hot") return target ? idOf(target, sealing) : quote(request);
  if (kind === "url") return writeUrl(target, request, writing);
  const failure = failureOf(record, writing);
  if (kind === "worker") return failure ?? writeWorkerUrl(record, writing);
  if (failure !== undefined) return rejectingIfImport(failure, record, writing);
  return unlessAbsent(
    kind === "dynamic" ? writeImport(record, target!, writing) : writeRequire(target!, writing),
    record,
    writing,
  );
}

/** A weak request must find its module there already. */
export function unlessAbsent(load: string, record: number, writing: Writing): string {
  const { module, scope, sealing } = writing;
  const { mode, request } = module.records[record]!;
  if (mode !== "weak") return load;
  const id = idOf(sealing.graph.targetOf(module, record)!, sealing);
  return rejectingIfImport(
    `(${scope.helper("mustBeLoaded")}(${id}, ${quote(request)}), ${load})`,
    record,
    writing,
  );
}

/** Where `require` throws, `import()` gives a promise that rejects. */
function rejectingIfImport(code: string, record: number, { module, scope }: Writing): string {
  const { kind, request } = module.records[record]!;
  if (kind === "require") return code;
  return `${scope.helper("importMatching")}({ ${keyOf(request)}: () => ${code} }, ${quote(request)})`;
}

/** `write` is how the style writes a fixed request. */
export function writePieces(
  pieces: readonly Piece[],
  writing: Writing,
  write: (record: number) => string,
): string {
  const { module, scope, sealing } = writing;
  const texts = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("helper" in piece) return scope.helper(piece.helper);
    if ("load" in piece) return write(piece.load);
    const target = sealing.graph.targetOf(module, piece.idOf);
    return target ? idOf(target, sealing) : failureOf(piece.idOf, writing);
  });
  return texts.join("");
}

function edgeOf(record: number, { module, sealing }: Writing): Edge {
  return sealing.graph.edgesOf(module).findLast((each) => each.record <= record)!;
}

/** The ids of the chunks that an `import()` loads. An eager one, or a weak one, loads none. */
export function lazyChunksOf(record: number, writing: Writing): string[] {
  const { chunks, ids } = writing.sealing;
  return (
    chunks.lazyGroups.get(edgeOf(record, writing))?.chunks.map((chunk) => quote(ids.chunks.get(chunk))) ?? []
  );
}

function writeImport(record: number, target: Module, writing: Writing): string {
  const { scope } = writing;
  if (isStaticExternal(target)) return `import(${quote((target.target.resolved as { name: string }).name)})`;
  const chunks = lazyChunksOf(record, writing);
  const loading = chunks.length > 0 ? `, ${scope.helper("loadChunks")}([${chunks.join(", ")}])` : "";
  return `${scope.helper("importLazy")}(${importedIdOf(target, writing)}${loading})`;
}

function writeRequire(target: Module, { module, scope, sealing }: Writing): string {
  const id = idOf(target, sealing);
  if (runsAsEsm(target))
    return `${scope.helper("requireEsm")}(${id}${followsNodeRules(target) ? "" : ', "webpack"'})`;
  return module.format === "commonjs" ? `require(${id})` : `${scope.helper("requireCommonJs")}(${id})`;
}

/** The two arguments of `new URL`. */
function writeUrl(target: Module | undefined, request: string, writing: Writing): string {
  const address = target && writing.sealing.addresses.get(target);
  return address && "inline" in address
    ? quote(address.inline)
    : writeAddress(quote(address?.file ?? request), writing);
}

/** A worker's file is named after its content, which is not written yet. So only the runtime holds that name. */
function writeWorkerUrl(record: number, writing: Writing): string {
  const { graph, chunks, ids } = writing.sealing;
  const { main } = chunks.workers.get(graph.targetOf(writing.module, record)!)!;
  return writeAddress(`${writing.scope.helper("workerFile")}(${quote(ids.chunks.get(main))})`, writing);
}

function writeAddress(file: string, { scope, sealing }: Writing): string {
  const url = `${scope.helper("urlOf")}(${file})`;
  const isWhole = sealing.options.output.publicPath === "auto" && !setsPublicPath(sealing);
  return isWhole ? url : `${url}, ${scope.helper("baseUrl")}()`;
}

/** For a request that cannot be met, the code that throws what Node would. */
export function failureOf(
  record: number,
  { module, scope, sealing: { graph, unloadable } }: Writing,
): string | undefined {
  const { kind, request } = module.records[record]!;
  const target = graph.targetOf(module, record);
  const fail = (code: string | null, message: string): string =>
    `${scope.helper("failToLoad")}(${quote(code)}, ${quote(message)})`;
  const notFound = kind === "require" ? "MODULE_NOT_FOUND" : "ERR_MODULE_NOT_FOUND";

  if (!target) return fail(notFound, `Cannot find module '${request}'`);
  const problem = unloadable.broken.get(target);
  if (problem)
    return fail(isSyntaxProblem(problem) ? null : notFound, `Cannot load '${request}': ${problem.message}`);
  if (kind !== "require" || !unloadable.asynchronous.has(target)) return undefined;
  return fail("ERR_REQUIRE_ASYNC_MODULE", requireOfAsyncModule(target.origin.file).message);
}

function isSyntaxProblem({ code }: Problem): boolean {
  return code === "SYNTAX_ERROR" || code === "MISSING_EXPORT" || code === "AMBIGUOUS_EXPORT";
}
