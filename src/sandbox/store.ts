import { create } from "zustand";
import type { ProbeEvent } from "../../core/trace/probe.ts";

/** Something that happened in the running program. Modules are named by id, and chunks by key. */
export type RunEvent =
  | { readonly event: ProbeEvent; readonly subject: string }
  /** A console line; `line` is its `id`. */
  | { readonly event: "log"; readonly line: number; readonly text: string };

export interface ConsoleLine {
  /** Counts up through a run. */
  readonly id: number;
  readonly level: "log" | "info" | "debug" | "warn" | "error";
  /** The line as plain text. */
  readonly text: string;
}

export interface RunState {
  /** The `id` of the build that is running, or ran last. */
  readonly buildId: number | null;
  readonly status: "idle" | "running" | "stopped";
  readonly events: readonly RunEvent[];
  readonly lines: readonly ConsoleLine[];
  /** The console shows the lines up to this `id`; null shows all. The timeline sets it. */
  readonly shownUpTo: number | null;
}

export const useRun = create<RunState>(() => ({
  buildId: null,
  status: "idle",
  events: [],
  lines: [],
  shownUpTo: null,
}));
