import { moduleOf, type BuildState } from "../../core/trace/state.ts";
import type { Selection } from "../app/selection.ts";
import type { TimelineStep } from "../timeline/timeline.ts";

/** What a step is about, in the terms of the selection. */
export function subjectOf(step: TimelineStep, state: BuildState): Selection | null {
  switch (step.kind) {
    case "find-import":
      return record(step.module, step.index);
    case "resolve":
      return step.module === null ? null : record(step.module, step.records[0]);
    case "add-edge":
      return record(step.module, recordOfEdge(step, state));
    case "link":
      return record(step.module, step.record);
    case "rewrite":
      return record(step.module, step.record);
    case "keep":
    case "drop":
      if (step.range) return { kind: "statement", module: step.module, start: step.range.start };
      break;
    case "add-chunk":
    case "remove-chunk":
      return { kind: "chunk", chunk: step.chunk };
    case "link-chunks":
      return { kind: "chunk", chunk: step.target };
    case "add-helper":
      return { kind: "helper", helper: step.helper };
    case "render":
    case "update-asset":
      return { kind: "asset", filename: step.asset.filename };
    case "write":
      return { kind: "asset", filename: step.filename };
    case "run":
      if (step.chunk !== undefined) return { kind: "chunk", chunk: step.chunk };
      if (step.by !== undefined && step.record !== undefined) return record(step.by, step.record);
      return step.module === undefined ? null : { kind: "module", module: step.module };
  }
  const module = moduleOf(step);
  return module === null ? null : { kind: "module", module };
}

function record(module: string, index: number | undefined): Selection {
  return index === undefined || index < 0 ? { kind: "module", module } : { kind: "record", module, index };
}

/** The index of the first import record behind an edge. */
export function recordOfEdge(edge: BuildState["edges"][number], state: BuildState): number {
  const records = state.modules.get(edge.module)?.records ?? [];
  return records.findIndex(({ raw }) => raw.request === edge.request && raw.kind === edge.importKind);
}

export function moduleIn(subject: Selection | null): string | null {
  return subject && "module" in subject ? subject.module : null;
}

/** The module of the first subject that has one, among those that `modules` holds. */
export function firstModule(
  subjects: readonly Selection[],
  modules: Pick<Set<string>, "has">,
): string | null {
  return subjects.map(moduleIn).find((id) => id !== null && modules.has(id)) ?? null;
}

/** The index of the record that `subject` names in `module`. */
export function recordIn(subject: Selection | null, module: string): number | null {
  return subject?.kind === "record" && subject.module === module ? subject.index : null;
}

/** Whether `subject` is `item`, or something inside the module that `item` is. */
export function isAbout(subject: Selection | null, item: Selection): boolean {
  if (item.kind === "module") return moduleIn(subject) === item.module;
  return (
    subject !== null &&
    Object.entries(item).every(([name, value]) => subject[name as keyof Selection] === value)
  );
}

/** The states "current" and "selected", as far as they hold of `item`. */
export function marksOf(
  item: Selection,
  { touched, selection }: Record<"touched" | "selection", Selection | null>,
): string[] {
  return [...(isAbout(touched, item) ? ["current"] : []), ...(isAbout(selection, item) ? ["selected"] : [])];
}
