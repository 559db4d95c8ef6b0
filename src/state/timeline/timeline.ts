import { stateAt, type BuildState } from "../../../core/trace/state.ts";
import type { Step } from "../../../core/model/steps.ts";
import type { RunEvent } from "../../sandbox/run-log.ts";
import { finalStateFor } from "../../project/final-state.ts";
import type { ShownBuild } from "../build.ts";
import { runAt, toRunSteps, type RunMoment, type RunStep } from "./run-steps.ts";

export type TimelineStep = Step | RunStep;
export type TimelinePhase = TimelineStep["phase"];

/** A build's steps, then its run's. */
export interface Timeline {
  readonly build: ShownBuild | null;
  readonly steps: readonly TimelineStep[];
  readonly runSteps: readonly RunStep[];
  /** The state when the build ended. It is the same object for as long as the build is. */
  readonly finalState: BuildState;
}

/** One point on the timeline, and all that is true there. */
export interface Moment extends Timeline {
  /** Of `step` in `steps`; -1 when there are none. */
  readonly index: number;
  readonly step: TimelineStep | null;
  /** False while the page rests at the end, where no step should be highlighted. */
  readonly stepping: boolean;
  /** The build once `step` has been taken. From the build's last step on, it is `finalState` itself. */
  readonly state: BuildState;
  readonly run: RunMoment;
}

const NO_TRACE: readonly Step[] = [];

export function timelineOf(build: ShownBuild | null, events: readonly RunEvent[]): Timeline {
  const trace = build?.trace ?? NO_TRACE;
  const finalState = finalStateFor(trace);
  const runSteps = toRunSteps(events, finalState);
  return { build, steps: (trace as readonly TimelineStep[]).concat(runSteps), runSteps, finalState };
}

/**
 * Null asks for the end. So does a step that the timeline has not reached, such as one of a run that is yet to start.
 * `previous` lends its state when only the run has grown.
 */
export function momentAt(timeline: Timeline, wanted: number | null, previous?: Moment): Moment {
  const trace = timeline.build?.trace ?? [];
  const index = Math.min(wanted ?? Infinity, timeline.steps.length - 1);
  const known = previous?.build === timeline.build && previous.index === index ? previous.state : null;
  return {
    ...timeline,
    index,
    step: timeline.steps[index] ?? null,
    stepping: wanted !== null && index >= 0,
    state: index >= trace.length - 1 ? timeline.finalState : (known ?? stateAt(trace, index)),
    run: runAt(timeline.runSteps, index - trace.length),
  };
}
