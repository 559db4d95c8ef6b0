// What a build knows about the text of one file. Every range here is in the author's file.

import type { Place, Range } from "../../core/files/place.ts";
import type { BuildState, ModuleState, RecordState } from "../../core/trace/state.ts";
import type { StepOf } from "../../core/trace/steps.ts";
import type { Selection } from "../app/selection.ts";

export type Verdict = StepOf<"keep"> | StepOf<"drop">;

/** One file can be several modules, with different loaders or queries. */
export function modulesOf(state: BuildState, file: string): ModuleState[] {
  return [...state.modules.values()].filter((module) => module.file === file);
}

export function holds(range: Range | null | undefined, offset: number): boolean {
  return !!range && range.start <= offset && offset <= range.end;
}

/** A range of a module's code is a range of its file only if no loader or transform came between. */
function inFile(module: ModuleState, range: Range | null): Range | null {
  return module.stages.length === 0 ? range : null;
}

function statementOf(module: ModuleState, record: RecordState): Range | null {
  return inFile(module, record.raw.statementRange) ?? record.at;
}

function rangeOfVerdict(module: ModuleState, verdict: Verdict): Range | null {
  return verdict.at ?? inFile(module, verdict.range);
}

/** Where a selection is written. A whole module gives the empty range at the start of its file. */
export function placeOfSelection(selection: Selection | null, state: BuildState): Place | null {
  const module = selection && "module" in selection ? state.modules.get(selection.module) : undefined;
  if (!selection || !module?.file) return null;
  let range: Range | null | undefined = null;
  if (selection.kind === "record") {
    const record = module.records[selection.index];
    range = record && statementOf(module, record);
  } else if (selection.kind === "statement") {
    const verdict = module.statements.find((statement) => statement.range?.start === selection.start);
    range = verdict && rangeOfVerdict(module, verdict);
  }
  return { file: module.file, start: range?.start ?? 0, end: range?.end ?? 0 };
}

/** The record whose binding is at `offset`, or else the first of the statement there. */
function recordAt(module: ModuleState, offset: number): number {
  const exact = module.records.findIndex(({ raw, at }) => holds(inFile(module, raw.range) ?? at, offset));
  return exact >= 0
    ? exact
    : module.records.findIndex((record) => holds(statementOf(module, record), offset));
}

/** What putting the cursor at `offset` selects. */
export function selectionAt(modules: readonly ModuleState[], offset: number): Selection | null {
  for (const module of modules) {
    const index = recordAt(module, offset);
    if (index >= 0) return { kind: "record", module: module.id, index };
  }
  const verdict = verdictAt(modules, offset);
  return verdict?.range ? { kind: "statement", module: verdict.module, start: verdict.range.start } : null;
}

/** Tree shaking's decision on the statement at `offset`, or on the whole module if that was dropped. */
export function verdictAt(modules: readonly ModuleState[], offset: number): Verdict | null {
  const verdicts = modules.flatMap((module) => {
    if (module.verdict?.kind === "drop") return [module.verdict];
    return module.statements.filter((statement) => holds(rangeOfVerdict(module, statement), offset));
  });
  return verdicts.find(({ kind }) => kind === "keep") ?? verdicts[0] ?? null;
}

/** What no module of the file has kept. */
export function droppedRanges(modules: readonly ModuleState[], length: number): Range[] {
  const kept = modules.filter(({ verdict }) => verdict?.kind !== "drop");
  if (kept.length === 0) return modules.length > 0 ? [{ start: 0, end: length }] : [];
  const [first = [], ...others] = kept.map((module) =>
    module.statements.flatMap(
      (verdict) => (verdict.kind === "drop" && rangeOfVerdict(module, verdict)) || [],
    ),
  );
  return first.filter(({ start }) => others.every((ranges) => ranges.some((other) => other.start === start)));
}

/** Where the import statements and calls are. A breakpoint can go on their lines. */
export function importRanges(modules: readonly ModuleState[]): Range[] {
  return modules.flatMap((module) => module.records.flatMap(({ at }) => at ?? []));
}

export interface Definition {
  /** The name or request that leads there. */
  readonly from: Range;
  readonly to: Place;
}

/** Where the import, or the use of one, at `offset` is declared. A request leads to the top of its file. */
export function definitionAt(state: BuildState, file: string, offset: number): Definition | null {
  for (const module of modulesOf(state, file)) {
    const use = module.rewrites.find(
      ({ why, at }) => (why === "reference" || why === "call") && holds(at, offset),
    );
    const record = module.records[use?.record ?? recordAt(module, offset)];
    if (!record) continue;

    const binding = use?.at ?? inFile(module, record.raw.range) ?? record.at;
    const request = inFile(module, record.raw.requestRange);
    const onBinding = holds(binding, offset) && !holds(request, offset);
    const from = onBinding ? binding : (request ?? binding);
    // `ns.name` is linked by that name, and the namespace itself is the whole file.
    const names =
      use && module.parsed?.code.slice(use.range.start, use.range.end + 100).match(/^[^.[]+\W+([\w$]+)/);
    const link = record.raw.whole ? record.links.find(({ name }) => name === names?.[1]) : record.links[0];
    const target = state.modules.get(record.resolution?.target ?? "")?.file;
    const to = (onBinding && link?.declaration) || (target && { file: target, start: 0, end: 0 });
    if (from && to) return { from, to };
  }
  return null;
}
