// What each kind of request becomes in the default runtime.

import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { requireOfAsyncModule } from "../../../diagnostics/seal-problems.ts";
import { followsNodeRules, isStaticExternal, runsAsEsm, type Module } from "../../../model/module.ts";
import { keyOf } from "../../../syntax/identifiers.ts";
import type { SiteOf } from "../../../model/script.ts";
import type { Sealing } from "../../sealing.ts";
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
export function interopRuleOf(target: Module, importer: Module): "webpack" | "node" | "json" {
  if (!followsNodeRules(importer) && !/\.c[jt]s$/.test(importer.origin.file))
    return looksMarked(target) ? "node" : "webpack";
  return target.format === "json" ? "json" : "node";
}

/** In JSON, `__esModule` is a key like any other, and the rule that looks for it must not be used. */
export function looksMarked({ format, origin }: Module): boolean {
  return format === "json" && origin.code.includes("__esModule");
}

export function writeRequest(record: number, writing: Writing): string {
  const { module, scope, sealing } = writing;
  const { kind, request } = module.records[record]!;
  const target = sealing.graph.targetOf(module, record);

  if (kind === "hot") return target ? idOf(target, sealing) : quote(request);
  if (kind === "url") return writeUrl(target, request, writing);
  const failure = failureOf(record, writing);
  if (failure === undefined)
    return kind === "dynamic" ? writeImport(record, target!, writing) : writeRequire(target!, writing);
  return kind === "require"
    ? failure
    : `${scope.helper("importMatching")}({ ${keyOf(request)}: () => ${failure} }, ${quote(request)})`;
}

/** The opening of a call whose request is computed. The author's arguments follow it. */
export function writeComputedRequest(
  { call, records }: SiteOf<"computed-request">,
  writing: Writing,
): string {
  const choices = new Map<string, string>();
  for (const record of records) {
    const target = writing.sealing.graph.targetOf(writing.module, record)!;
    const load =
      failureOf(record, writing) ??
      (call === "dynamic" ? writeImport(record, target, writing) : writeRequire(target, writing));
    choices.set(writing.module.records[record]!.request, load);
  }
  const table = [...choices].map(([request, load]) => `\n  ${keyOf(request)}: () => ${load},`).join("");
  return `${writing.scope.helper(call === "dynamic" ? "importMatching" : "requireMatching")}({${table && `${table}\n`}}, `;
}

/** The ids of the chunks that an `import()` loads. */
export function lazyChunksOf(record: number, { module, sealing: { graph, chunks, ids } }: Writing): string[] {
  const edge = graph.edgesOf(module).findLast((each) => each.record <= record)!;
  return chunks.lazyGroups.get(edge)!.chunks.map((chunk) => quote(ids.chunks.get(chunk)));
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
  if (runsAsEsm(target)) return `${scope.helper("requireEsm")}(${id})`;
  return module.format === "commonjs" ? `require(${id})` : `${scope.helper("requireCommonJs")}(${id})`;
}

/** The two arguments of `new URL`. */
function writeUrl(target: Module | undefined, request: string, { scope, sealing }: Writing): string {
  const address = target && sealing.addresses.get(target);
  if (address && "inline" in address) return quote(address.inline);
  const url = `${scope.helper("urlOf")}(${quote(address?.file ?? request)})`;
  return sealing.options.output.publicPath === "auto" ? url : `${url}, ${scope.helper("baseUrl")}()`;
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
