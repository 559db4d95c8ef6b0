import { useProject } from "../project/store.ts";
import { useBreakpoints, type Breakpoint } from "./breakpoints.ts";
import { getMoment } from "./moment.ts";
import { stopsOf } from "./stops.ts";
import type { TimelineStep } from "./timeline.ts";

/** The text of a file as the current build saw it. */
export function builtText(file: string): string | undefined {
  const data = getMoment().build?.files.get(file) ?? useProject.getState().packages.get(file);
  return typeof data === "string" ? data : undefined;
}

let known:
  | { steps: readonly TimelineStep[]; breakpoints: readonly Breakpoint[]; stops: readonly number[] }
  | undefined;

/** Where the breakpoints stop the current timeline. */
export function currentStops(): readonly number[] {
  const { steps } = getMoment();
  const { breakpoints } = useBreakpoints.getState();
  if (known?.steps !== steps || known.breakpoints !== breakpoints)
    known = { steps, breakpoints, stops: stopsOf(steps, breakpoints, builtText) };
  return known.stops;
}
