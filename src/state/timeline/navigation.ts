// Where a jump lands, and where a step sits on the slider.

import { firstIndexWhere } from "../../../core/files/binary-search.ts";
import { stepModule } from "./find-step.ts";
import type { TimelinePhase, TimelineStep } from "./timeline.ts";

export const PHASES: readonly TimelinePhase[] = ["options", "make", "seal", "emit", "run"];

export type Direction = 1 | -1;

export interface PhaseSpan {
  readonly phase: TimelinePhase;
  /** The index of its first step. */
  readonly start: number;
  readonly count: number;
  /** Its place on the slider, as shares of the whole width. */
  readonly left: number;
  readonly width: number;
}

const LEAST_WIDTH = 0.13;

/** Each phase gets some width outright and the rest by the root of its length, so thousands of steps do not squeeze out three. */
export function phaseSpans(steps: readonly TimelineStep[]): PhaseSpan[] {
  let next = 0;
  const runs = PHASES.map((phase, order) => {
    const start = next;
    next = firstIndexWhere(steps, (step) => PHASES.indexOf(step.phase) > order);
    return { phase, start, count: next - start };
  });
  const total = runs.reduce((sum, { count }) => sum + Math.sqrt(count), 0);
  let left = 0;
  return runs.map((run) => {
    const share = total > 0 ? Math.sqrt(run.count) / total : 1 / PHASES.length;
    const width = LEAST_WIDTH + share * (1 - LEAST_WIDTH * PHASES.length);
    left += width;
    return { ...run, left: left - width, width };
  });
}

/** From 0 to 1: the middle of the step's own slice of its phase. */
export function positionOf(spans: readonly PhaseSpan[], index: number): number {
  const span = spans.find(({ start, count }) => index >= start && index < start + count);
  return span ? span.left + (span.width * (index - span.start + 0.5)) / span.count : 0;
}

export function indexAt(spans: readonly PhaseSpan[], position: number): number {
  const span = spans.findLast(({ left, count }) => count > 0 && left <= position);
  if (!span) return 0;
  return (
    span.start + Math.min(span.count - 1, Math.floor(((position - span.left) / span.width) * span.count))
  );
}

/** The first step of the next phase. Going back, the first step of this phase, or from there of the one before. */
export function phaseJump(steps: readonly TimelineStep[], index: number, direction: Direction): number {
  return jump(steps, index, direction, (step) => step.phase);
}

/** The same, for stretches of work on one module. */
export function moduleJump(steps: readonly TimelineStep[], index: number, direction: Direction): number {
  return jump(steps, index, direction, workingModule);
}

/** The module being worked on. Meeting or asking for another module is part of the work on its importer. */
export function workingModule(step: TimelineStep): string | null {
  if (step.kind === "add-module" || step.kind === "skip-module") return step.importer ?? step.module;
  if (step.kind === "run" && step.event !== "start" && step.by !== undefined) return step.by;
  return stepModule(step);
}

function jump(
  steps: readonly TimelineStep[],
  index: number,
  direction: Direction,
  groupOf: (step: TimelineStep) => string | null,
): number {
  for (let next = index + direction; next > 0 && next < steps.length; next += direction) {
    const [before, step] = [steps[next - 1]!, steps[next]!];
    const group = groupOf(step);
    if (group !== null && (group !== groupOf(before) || step.phase !== before.phase)) return next;
  }
  return direction > 0 ? steps.length - 1 : 0;
}
