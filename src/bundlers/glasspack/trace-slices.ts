import type { Step } from "../../../core/model/steps.ts";

/** A new step, or a run of the last trace's steps as its first index and its length. */
export type TracePart = Step | [number, number];

/** Few enough that the page copies a slice in within a frame or two. */
const PARTS_IN_SLICE = 2000;

/** Describes `trace` by the steps of `previous` where it can. After a small edit, that is nearly all. */
export function sliceTrace(trace: readonly Step[], previous: readonly Step[]): TracePart[][] {
  const firstAbout = new Map<string, number>();
  for (let index = previous.length - 1; index >= 0; index--) firstAbout.set(topicOf(previous[index]!), index);

  const parts: TracePart[] = [];
  let next = 0;
  for (const step of trace) {
    // Most steps follow on from the last match, or from the one that replaced it. Else find the way back in.
    let match = isSame(step, previous[next]) ? next : isSame(step, previous[next + 1]) ? next + 1 : -1;
    if (match < 0) {
      const guess = firstAbout.get(topicOf(step));
      if (guess !== undefined && isSame(step, previous[guess])) match = guess;
    }
    if (match < 0) {
      parts.push(step);
      continue;
    }
    const last = parts.at(-1);
    if (Array.isArray(last) && last[0] + last[1] === match) last[1]++;
    else parts.push([match, 1]);
    next = match + 1;
  }

  return Array.from({ length: Math.ceil(parts.length / PARTS_IN_SLICE) }, (_, index) =>
    parts.slice(index * PARTS_IN_SLICE, (index + 1) * PARTS_IN_SLICE),
  );
}

export function appendSlice(trace: Step[], parts: readonly TracePart[], previous: readonly Step[]): void {
  for (const part of parts) {
    if (!Array.isArray(part)) trace.push(part);
    else for (const step of previous.slice(part[0], part[0] + part[1])) trace.push(step);
  }
}

function topicOf(step: Step): string {
  return "module" in step ? `${step.kind} ${step.module}` : step.kind;
}

/** Deep equality of plain data. Bytes count as the same only when they are the same object. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || ArrayBuffer.isView(a)) return false;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => key in b && isSame(a[key as keyof object], b[key as keyof object]));
}
