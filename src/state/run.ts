import { create } from "zustand";
import type { HotReport } from "../bundlers/run/hot-report.ts";
import type { ConsoleLine, RunEvent } from "../sandbox/run-log.ts";

export interface RunState {
  /** The `id` of the build that is running, or ran last. */
  readonly buildId: number | null;
  /** A program is "running" for as long as its frame lives. */
  readonly status: "idle" | "running" | "stopped";
  readonly events: readonly RunEvent[];
  readonly lines: readonly ConsoleLine[];
  /** The console shows the lines up to this `id`; null shows all. The timeline sets it. */
  readonly shownUpTo: number | null;
  /** Whether this run was stopped by the loop guard, or has stopped answering. */
  readonly hung: boolean;
  readonly hot: HotReport | null;
}

export const useRun = create<RunState>(() => ({
  buildId: null,
  status: "idle",
  events: [],
  lines: [],
  shownUpTo: null,
  hung: false,
  hot: null,
}));
