// What each kind of request becomes in webpack 4's output.

import { runsAsEsm, type Module, type ScriptModule } from "../../../model/module.ts";
import type { Sealing } from "../../sealing.ts";
import {
  failureOf,
  idOf,
  interopRuleOf,
  lazyChunksOf,
  unlessAbsent,
  writeRequest as writeAsDefault,
} from "../esm/requests.ts";
import type { WebpackScope } from "./webpack-scope.ts";

/** The module being generated. */
export interface Writing {
  readonly module: ScriptModule;
  readonly scope: WebpackScope;
  readonly sealing: Sealing;
}

/** The flags of `__webpack_require__.t`. */
const IS_ID = 1;
const COPY_NAMES = 2;
const TRUST_ES_MODULE = 4;

/** How `module` sees the CommonJS `target` as a namespace. By Node's rules `__esModule` means nothing. */
export function namespaceModeOf(target: Module, module: Module): number {
  return { webpack: COPY_NAMES + TRUST_ES_MODULE, node: COPY_NAMES, data: COPY_NAMES, json: 0 }[
    interopRuleOf(target, module)
  ];
}

/** In development an id comes with the request that led to it: `/*! ./greet.js *\/ "./src/greet.js"`. */
export function writeId(target: Module, request: string | undefined, { sealing }: Writing): string {
  const { mode, optimization } = sealing.options;
  const isNoted = request !== undefined && mode === "development" && !optimization.minimize;
  return (isNoted ? `/*! ${inComment(request)} */ ` : "") + idOf(target, sealing);
}

export function inComment(text: string): string {
  return text.replaceAll("*/", "*_/").replace(/[\r\n\u2028\u2029]/g, " ");
}

export function writeRequest(record: number, writing: Writing): string {
  const { kind } = writing.module.records[record]!;
  // An address, or the error for a module that cannot be had, is written as the default style writes it.
  if (kind === "url" || kind === "worker" || failureOf(record, writing) !== undefined)
    return writeAsDefault(record, writing);
  return unlessAbsent(writeLoad(record, writing), record, writing);
}

function writeLoad(record: number, writing: Writing): string {
  const { module, scope, sealing } = writing;
  const { kind, request } = module.records[record]!;
  const target = sealing.graph.targetOf(module, record)!;
  const id = writeId(target, request, writing);
  if (kind === "require") return `${scope.require}(${id})`;

  const run = runsAsEsm(target)
    ? `${scope.require}.bind(null, ${id})`
    : `${scope.helper("t")}.bind(null, ${id}, ${IS_ID + namespaceModeOf(target, module)})`;
  const loads = lazyChunksOf(record, writing).map((chunk) => `${scope.helper("e")}(/* import() */ ${chunk})`);
  if (loads.length === 1) return `${loads[0]}.then(${run})`;
  const loading = loads.length > 0 ? `all([${loads.join(", ")}])` : "resolve(/* import() */)";
  return `${scope.builtIn("Promise")}.${loading}.then(${run})`;
}
