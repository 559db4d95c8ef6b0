import { create } from "zustand";
import type { ProbeEvent } from "../../core/trace/probe.ts";
import type { LineItem } from "./messages.ts";

/** Something that happened in the running program. Modules are named by id, and chunks by key. */
export type RunEvent =
  | { readonly event: ProbeEvent; readonly subject: string }
  /** A console line; `line` is its `id`. */
  | { readonly event: "log"; readonly line: number; readonly text: string };

export interface ConsoleLine extends Partial<Omit<LineItem, "type">> {
  /** Counts up through a run. */
  readonly id: number;
  readonly level: "log" | "info" | "debug" | "warn" | "error";
  /** The line as plain text. */
  readonly text: string;
}

/** What became of the last edit, when the option `hot` is on. Modules are named by id. */
export interface HotReport {
  readonly buildId: number;
  readonly changed: readonly string[];
  /** The names of the style sheets that were swapped. */
  readonly styles?: readonly string[];
  /** Each edge that the update climbed. */
  readonly bubbled: readonly { readonly module: string; readonly importer: string }[];
  readonly acceptedBy: readonly string[];
  /** A sentence that says why the Preview reloaded; null when it did not. */
  readonly reloaded: string | null;
  /** The entry that the update reached, or the module that declined it. */
  readonly blockedAt: string | null;
}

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
