// The lists that the Inspector shows for a moment.

import { runtimeStyleOf, usesBabel } from "../../../core/trace/runtime-styles.ts";
import type { Selection } from "../../project/view.ts";
import { watchedIn } from "../../project/watched.ts";
import { stepModule } from "../../state/timeline/find-step.ts";
import type { Moment, TimelinePhase } from "../../state/timeline/timeline.ts";
import { outputFolder } from "../words/asset-words.ts";
import { bytes, rowName } from "../../state/timeline/phrases.ts";

export interface Row {
  readonly lead?: string;
  readonly text: string;
  readonly note?: string;
  readonly tone?: "later" | "error" | "stop";
  readonly phase?: TimelinePhase;
  readonly selected?: boolean;
}

export interface StateRow extends Row {
  readonly selection: Selection;
}

export interface StateList {
  readonly label: string;
  /** What it is, in a line. */
  readonly hint: string;
  readonly phase: TimelinePhase;
  readonly rows: readonly StateRow[];
  /** The row that the current step touches, or -1. */
  readonly current: number;
}

/** The lists of the current phase come first. */
export function stateLists(moment: Moment): StateList[] {
  const [make, emit] = [makeLists(moment), emitLists(moment)];
  const run = watchedIn(moment.build) ? [] : runLists(moment);
  const phase = moment.step?.phase;
  if (!moment.stepping) return [...emit.toReversed(), ...run.toReversed(), ...make.toReversed()];
  if (phase === "run") return [...run, ...emit, ...make];
  return phase === "seal" || phase === "emit" ? [...emit, ...make, ...run] : [...make, ...emit, ...run];
}

function moduleRow(module: string, note?: string, tone?: Row["tone"]): StateRow {
  return { text: rowName(module), note, tone, selection: { kind: "module", module } };
}

function listOf(
  { step, stepping }: Moment,
  phase: TimelinePhase,
  label: string,
  hint: string,
  rows: StateRow[],
): StateList {
  const touched = step && stepping && step.phase === phase ? step : null;
  const module = touched && stepModule(touched);
  const filename =
    touched && ("asset" in touched ? touched.asset.filename : "filename" in touched && touched.filename);
  const current = rows.findIndex(
    ({ selection }) =>
      (selection.kind === "module" && selection.module === module) ||
      (selection.kind === "asset" && selection.filename === filename) ||
      (selection.kind === "chunk" && touched?.kind === "run" && selection.chunk === touched.chunk),
  );
  return { label, hint, phase, rows, current };
}

function makeLists(moment: Moment): StateList[] {
  const { queue, modules } = moment.state;
  const waiting = [...queue].map((id, place) => moduleRow(id, place === 0 ? "next" : undefined));
  const visited = [...modules.values()].map(({ id, status, facts, diagnostics }) =>
    diagnostics.some(({ severity }) => severity === "error")
      ? moduleRow(id, "error", "error")
      : moduleRow(id, facts ? facts.external && "external" : status),
  );
  const by = watchedIn(moment.build);
  if (by && by.family !== "project") return [listOf(moment, "make", "Modules", "All met so far.", visited)];
  return [
    listOf(moment, "make", "Queue", "Found, and not yet built.", waiting),
    listOf(moment, "make", "Visited set", "All found so far.", visited),
  ];
}

function emitLists(moment: Moment): StateList[] {
  const { assets, written } = moment.state;
  const row = (filename: string, note: string): StateRow => ({
    text: filename,
    note,
    selection: { kind: "asset", filename },
  });
  const inMemory = [...assets].map(([filename, { history }]) => row(filename, history.at(-1)!.what));
  const files = [...written.values()].map(({ filename, size }) => row(filename, bytes(size)));
  return [
    listOf(moment, "seal", "Assets", "Rendered, in memory.", inMemory),
    listOf(
      moment,
      "emit",
      watchedIn(moment.build) ? "Output" : outputFolder(moment.finalState),
      "Written by emit.",
      files,
    ),
  ];
}

function runLists(moment: Moment): StateList[] {
  const { stack, cache, starts, loadingChunks, loadedChunks, failedChunks } = moment.run;
  const frames = stack.toReversed().map((id, depth) => moduleRow(id, depth === 0 ? "running" : undefined));
  const style = runtimeStyleOf(moment.finalState);
  const hasCache = !usesBabel(style);
  // A CommonJS module that threw is forgotten.
  const remembered = [...cache].filter(
    ([id, status]) =>
      status !== "threw" || !hasCache || moment.finalState.modules.get(id)?.parsed?.format === "esm",
  );
  const started = remembered.map(([id, status]) => {
    const runs = starts.get(id) ?? 1;
    return moduleRow(
      id,
      runs > 1 ? `started ${runs} times` : status,
      status === "threw" ? "error" : undefined,
    );
  });
  const chunks = Object.entries({
    loaded: loadedChunks,
    loading: loadingChunks,
    failed: failedChunks,
  }).flatMap(([note, keys]) =>
    [...keys].map((chunk): StateRow => ({ text: chunk, note, selection: { kind: "chunk", chunk } })),
  );
  return [
    listOf(moment, "run", "Stack", "Innermost module first.", frames),
    hasCache
      ? listOf(moment, "run", "Cache", "These will not start again.", started)
      : listOf(moment, "run", "Started", "This runtime has no cache.", started),
    ...(chunks.length > 0 ? [listOf(moment, "run", "Lazy chunks", "", chunks)] : []),
  ];
}
