// The run joins the timeline as steps of its own, and has a fold of its own.

import type { Place } from "../../../core/files/place.ts";
import type { ProbeEvent } from "../../../core/trace/probe.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { RunEvent } from "../../sandbox/run-log.ts";

export interface RunStep {
  readonly phase: "run";
  readonly kind: "run";
  readonly event: ProbeEvent | "log";
  /** The module that the event is about. For a console line, the one that was running. */
  readonly module?: string;
  readonly chunk?: string;
  /** The module that asked for `module`, when one was running. */
  readonly by?: string;
  /** The index of the import record in `by` that asked. */
  readonly record?: number;
  /** A console line's `id` and text. */
  readonly line?: number;
  readonly text?: string;
  readonly at?: Place;
}

export type ModuleRunStatus = "running" | "waiting" | "finished" | "threw";

export interface RunMoment {
  /** The modules being evaluated, outermost first. */
  readonly stack: string[];
  /** Every module that has started, in that order. */
  readonly cache: Map<string, ModuleRunStatus>;
  /** How often each module has started. More than once means that nothing remembered it. */
  readonly starts: Map<string, number>;
  /** The keys of chunks asked for while running. An entry's own chunks are there from the start, and in none of these. */
  readonly loadingChunks: Set<string>;
  readonly loadedChunks: Set<string>;
  readonly failedChunks: Set<string>;
  /** The `id` of the last console line so far, or -1. */
  lastLine: number;
}

/** The state of the program once `steps[index]` has happened; a negative index gives the state before it starts. */
export function runAt(steps: readonly RunStep[], index: number): RunMoment {
  const run: RunMoment = {
    stack: [],
    cache: new Map(),
    starts: new Map(),
    loadingChunks: new Set(),
    loadedChunks: new Set(),
    failedChunks: new Set(),
    lastLine: -1,
  };
  const last = Math.min(index, steps.length - 1);
  for (let next = 0; next <= last; next++) applyRunStep(run, steps[next]!);
  return run;
}

const STATUS_AFTER = { wait: "waiting", finish: "finished", throw: "threw" } as const;

function applyRunStep(run: RunMoment, { event, module = "", chunk = "", line }: RunStep): void {
  switch (event) {
    case "start":
      run.stack.push(module);
      run.cache.set(module, "running");
      run.starts.set(module, (run.starts.get(module) ?? 0) + 1);
      break;
    case "body":
      // A module that waited comes back on an empty stack.
      if (run.stack.at(-1) !== module) run.stack.push(module);
      run.cache.set(module, "running");
      break;
    case "wait":
    case "finish":
    case "throw": {
      const depth = run.stack.lastIndexOf(module);
      if (depth >= 0) run.stack.length = depth;
      run.cache.set(module, STATUS_AFTER[event]);
      break;
    }
    case "load-chunk":
      run.failedChunks.delete(chunk);
      run.loadingChunks.add(chunk);
      break;
    case "chunk-loaded":
    case "chunk-failed":
      run.loadingChunks.delete(chunk);
      (event === "chunk-loaded" ? run.loadedChunks : run.failedChunks).add(chunk);
      break;
    case "log":
      run.lastLine = line ?? run.lastLine;
      break;
  }
}

/** A probe names only its subject. Replaying the stack tells who asked, and so which import it was. */
export function toRunSteps(events: readonly RunEvent[], built: BuildState): RunStep[] {
  const run = runAt([], -1);
  const lastFinish = new Map(
    events.map((event, index) => [event.event === "finish" && event.subject, index]),
  );
  const steps: RunStep[] = [];
  const take = (event: RunEvent): void => {
    steps.push(toRunStep(event, run.stack.at(-1), built));
    applyRunStep(run, steps.at(-1)!);
  };

  events.forEach((event, index) => {
    // No runtime stands round a hoisted module to see it throw. But its error comes out, and it never finishes.
    const isError = event.event === "throw" || (event.event === "log" && event.text.startsWith("Uncaught"));
    for (let top = run.stack.at(-1); isError && top !== undefined; top = run.stack.at(-1)) {
      const module = built.modules.get(top);
      const isInScope = module?.hoisted && !module.keptWrapped;
      const goesOn =
        (lastFinish.get(top) ?? -1) > index ||
        (event.event === "throw" && !run.stack.includes(event.subject));
      if (!isInScope || goesOn) break;
      take({ event: "throw", subject: top });
    }
    take(event);
  });
  return steps;
}

function toRunStep(event: RunEvent, running: string | undefined, built: BuildState): RunStep {
  const step = { phase: "run", kind: "run", event: event.event } as const;
  switch (event.event) {
    case "log":
      return { ...step, module: running, line: event.line, text: event.text };
    case "load-chunk":
    case "chunk-loaded":
    case "chunk-failed":
      return { ...step, chunk: event.subject };
    case "ask":
    case "hit":
    case "cycle":
    case "start": {
      const records = built.modules.get(running ?? "")?.records ?? [];
      const record = records.findIndex(({ resolution }) => resolution?.target === event.subject);
      const asked = { ...step, module: event.subject, by: running };
      if (record < 0 || event.event === "start") return asked;
      return { ...asked, record, at: records[record]!.resolution!.at ?? records[record]!.at ?? undefined };
    }
    default:
      return { ...step, module: event.subject };
  }
}
