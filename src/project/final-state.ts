import { finalStateOf, type BuildState } from "../../core/trace/state.ts";
import type { Step } from "../../core/model/steps.ts";

const folded = new WeakMap<readonly Step[], BuildState>();

/** The state at the end of a trace. It is folded once, and is the same object from then on. */
export function finalStateFor(trace: readonly Step[]): BuildState {
  if (!folded.has(trace)) folded.set(trace, finalStateOf(trace));
  return folded.get(trace)!;
}
