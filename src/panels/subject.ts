import type { BuildState } from "../../core/trace/state.ts";
import type { Selection } from "../project/view.ts";
import { selectionOf } from "../state/timeline/step-subject.ts";
import type { TimelineStep } from "../state/timeline/timeline.ts";
import { shortName } from "../state/timeline/phrases.ts";

/** What a step touches. Adding an edge, and following one as the program runs, touch the import record behind it. */
export function touchedBy(step: TimelineStep, state: BuildState): Selection | null {
  if (step.kind === "add-edge") return record(step.module, recordOfEdge(step, state));
  if (step.kind === "run" && step.by !== undefined && step.record !== undefined)
    return record(step.by, step.record);
  return selectionOf(step);
}

function record(module: string, index: number): Selection {
  return index < 0 ? { kind: "module", module } : { kind: "record", module, index };
}

/** The index of the first import record behind an edge. */
function recordOfEdge(edge: BuildState["edges"][number], state: BuildState): number {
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

/** A module's or a folder's name where room is short: inside a package, it starts at the package's name. */
export function packagePath(id: string): string {
  return shortName(id).replace(/^.*node_modules\//, "");
}
