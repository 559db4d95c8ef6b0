import type { ProbeEvent } from "./probe.ts";
import type { BuildState } from "./state.ts";
import type { Step } from "./steps.ts";

export interface Origin {
  readonly file: string;
  readonly name: string;
}

export function originOf(
  _step: Step | { kind: "run"; event: ProbeEvent | "log" },
  _state: BuildState,
): Origin {
  return { file: "core/trace/state.ts", name: "stateAt" };
}
