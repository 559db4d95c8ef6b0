import type { Step, StepOf } from "../../../core/model/steps.ts";
import { piecesOf, sharedEnds } from "../../../core/seal/render/asset-text.ts";

/** A rendered file's text is that of the last trace's step `like`, but for a stretch in the middle. */
export interface Patch {
  readonly step: StepOf<"render">;
  readonly like: number;
  /** How many characters go before the text that the step holds, and how many after it. */
  readonly head: number;
  readonly tail: number;
}

/** A new step, a patch, or a run of the last trace's steps as its first index and its length. */
export type TracePart = Step | Patch | [number, number];

/** Few enough that the page copies a slice in within a frame or two. */
const PARTS_IN_SLICE = 2000;

/** Describes `trace` by the steps of `previous` where it can. After a small edit, that is nearly all. */
export function sliceTrace(trace: readonly Step[], previous: readonly Step[]): TracePart[][] {
  const firstAbout = new Map<Step["kind"], Map<unknown, number>>();
  for (let index = previous.length - 1; index >= 0; index--) {
    const step = previous[index]!;
    if (!firstAbout.get(step.kind)?.set(subjectOf(step), index))
      firstAbout.set(step.kind, new Map([[subjectOf(step), index]]));
  }

  const parts: TracePart[] = [];
  let next = 0;
  for (const step of trace) {
    // Most steps follow on from the last match, or from the one that replaced it. Else find the way back in.
    let match = isSame(step, previous[next]) ? next : isSame(step, previous[next + 1]) ? next + 1 : -1;
    if (match < 0) {
      const guess = firstAbout.get(step.kind)?.get(subjectOf(step)) ?? -1;
      if (!isSame(step, previous[guess])) {
        parts.push(patchOf(step, previous[guess], guess) ?? step);
        continue;
      }
      match = guess;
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

/** A bundle is joined from its modules' texts, and those that did not change are the very same strings. */
function patchOf(step: Step, old: Step | undefined, like: number): Patch | undefined {
  if (step.kind !== "render" || old?.kind !== "render") return undefined;
  if (typeof step.asset.source !== "string" || typeof old.asset.source !== "string") return undefined;
  const [pieces, oldPieces] = [piecesOf(step.asset), piecesOf(old.asset)];
  const { head, tail } = sharedEnds(pieces, oldPieces);
  const lengthOf = (some: typeof pieces): number => some.reduce((total, { length }) => total + length, 0);
  return {
    step: { ...step, asset: { ...step.asset, source: pieces.slice(head, pieces.length - tail).join("") } },
    like,
    head: lengthOf(pieces.slice(0, head)),
    tail: lengthOf(pieces.slice(pieces.length - tail)),
  };
}

export function appendSlice(trace: Step[], parts: readonly TracePart[], previous: readonly Step[]): void {
  for (const part of parts) {
    if (Array.isArray(part)) for (const step of previous.slice(part[0], part[0] + part[1])) trace.push(step);
    else if ("kind" in part) trace.push(part);
    else {
      const { step, like, head, tail } = part;
      const old = (previous[like] as Patch["step"]).asset.source as string;
      const source = old.slice(0, head) + (step.asset.source as string) + old.slice(old.length - tail);
      trace.push({ ...step, asset: { ...step.asset, source } } as Step);
    }
  }
}

function subjectOf(step: Step): unknown {
  return step.kind === "render" ? step.asset.filename : "module" in step ? step.module : null;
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
