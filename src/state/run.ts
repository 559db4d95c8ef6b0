import { create } from "zustand";
import type { Run, RunResults } from "../bundlers/run/run.ts";

export interface RunState extends Omit<RunResults, "buildId"> {
  /** The run in the Preview, or the last one. */
  readonly run: Run | null;
  readonly buildId: number | null;
  /** A program is "running" for as long as its frame lives. */
  readonly status: "idle" | "running" | "stopped";
  /** The console shows the lines up to this `id`; null shows all. The timeline sets it. */
  readonly shownUpTo: number | null;
}

export const useRun = create<RunState>(() => ({
  run: null,
  buildId: null,
  status: "idle",
  events: [],
  lines: [],
  shownUpTo: null,
  blank: null,
  settled: false,
  exports: [],
  hung: false,
  ending: null,
  hot: null,
}));
