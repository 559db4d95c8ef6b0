// What a build knows about the text of one file. Every range here is in the author's file.

import type { Place, Range } from "../../core/files/place.ts";
import type { BuildState, ModuleState, RecordState } from "../../core/trace/state.ts";
import type { Verdict } from "../state/timeline/shaking-words.ts";
import type { Selection } from "../project/view.ts";

/** One file can be several modules, with different loaders or queries. */
export function modulesOf(state: BuildState, file: string): ModuleState[] {
  return [...state.modules.values()].filter((module) => module.file === file);
}

export function holds(range: Range | null | undefined, offset: number): boolean {
  return !!range && range.start <= offset && offset <= range.end;
}

/** A range of a module's code is a range of its file only if no loader or transform came between. */
export function inFile(module: ModuleState, range: Range | null): Range | null {
  return module.stages.length === 0 ? range : null;
}

export function requestOf(module: ModuleState, { raw, resolution }: RecordState): Range | null {
  // A "resolve" step knows only where its request is first written.
  const first = resolution && module.records[resolution.records[0]!]?.raw;
  const own = first?.statementRange.start === raw.statementRange.start ? resolution?.at : null;
  return inFile(module, raw.requestRange) ?? own ?? null;
}

/** After a transform, the stretch from the binding to the request stands in for the statement. */
function statementOf(module: ModuleState, record: RecordState): Range | null {
  const { at } = record;
  const end = requestOf(module, record)?.end ?? 0;
  return inFile(module, record.raw.statementRange) ?? (at && { start: at.start, end: Math.max(at.end, end) });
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
export function recordAt(module: ModuleState, offset: number): number {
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
