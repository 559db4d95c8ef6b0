import type { Place, Range } from "../../core/files/place.ts";
import type { BuildState, ModuleState } from "../../core/trace/state.ts";
import { holds, inFile, modulesOf, recordAt, requestOf } from "./marks.ts";

export interface Definition {
  /** The name or request that leads there. */
  readonly from: Range;
  readonly to: Place;
}

/** A stretch of the author's text that stands for an import record. */
interface Mention {
  readonly record: number;
  readonly range: Range | null;
  readonly isRequest?: boolean;
}

/** Where the import, or the use of one, at `offset` is declared. A request or a namespace leads to the top of its file. */
export function definitionAt(
  state: BuildState,
  file: string,
  text: string,
  offset: number,
): Definition | null {
  for (const module of modulesOf(state, file)) {
    const mention =
      rewrittenUse(module, offset) ?? importAt(module, offset) ?? namedUse(module, text, offset);
    const record = mention && module.records[mention.record];
    if (!mention?.range || !record) continue;
    const target = state.modules.get(record.resolution?.target ?? "")?.file;
    const declaration = !mention.isRequest && !record.raw.whole && record.links[0]?.declaration;
    const to = declaration || (target && { file: target, start: 0, end: 0 });
    if (to) return { from: mention.range, to };
  }
  return null;
}

function rewrittenUse({ rewrites }: ModuleState, offset: number): Mention | null {
  const use = rewrites.find(({ why, at }) => (why === "reference" || why === "call") && holds(at, offset));
  return use?.record === undefined ? null : { record: use.record, range: use.at! };
}

function importAt(module: ModuleState, offset: number): Mention | null {
  const index = recordAt(module, offset);
  const record = module.records[index];
  if (!record) return null;
  const binding = inFile(module, record.raw.range) ?? record.at;
  const request = requestOf(module, record);
  const isRequest = holds(request, offset) || !holds(binding, offset);
  return { record: index, range: isRequest ? (request ?? binding) : binding, isRequest };
}

const REACH = 200;

/**
 * A build does not rewrite a namespace, dropped code, or anything once it has failed. There the name alone has to
 * do, though a local variable might shadow it.
 */
function namedUse(module: ModuleState, text: string, offset: number): Mention | null {
  const from = Math.max(0, offset - REACH);
  for (const { 0: chain, 1: name, index } of text.slice(from, offset + REACH).matchAll(DOTTED_NAME)) {
    const range = { start: from + index, end: from + index + chain.length };
    if (!holds(range, offset)) continue;
    const record = module.records.findIndex(({ raw }) => raw.local === name);
    const dropped = module.statements.some(({ kind, at }) => kind === "drop" && holds(at, offset));
    return module.records[record]?.raw.whole || dropped || !module.generated ? { record, range } : null;
  }
  return null;
}

const DOTTED_NAME = /([\p{ID_Continue}$]+)(?:\.[\p{ID_Continue}$]+)*/gu;
