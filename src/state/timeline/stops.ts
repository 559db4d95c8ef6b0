import { LineIndex } from "../../../core/files/place.ts";
import type { Breakpoint } from "./breakpoints.ts";
import { stepModule } from "./find-step.ts";
import { workingModule } from "./navigation.ts";
import { kindOf } from "./step-kinds.ts";
import type { TimelineStep } from "./timeline.ts";

export type TextOf = (file: string) => string | undefined;

/**
 * The indexes at which play stops, in order. A kind stops at each of its steps. A module or a line stops when
 * the work arrives there, as a debugger does, and not again at each step of that visit.
 */
export function stopsOf(
  steps: readonly TimelineStep[],
  breakpoints: readonly Breakpoint[],
  textOf: TextOf,
): number[] {
  const stops = new Set<number>();
  for (const breakpoint of breakpoints) {
    const matches = matcherOf(breakpoint, textOf);
    let wasThere = false;
    steps.forEach((step, index) => {
      const isThere = matches(step);
      const arrives = !wasThere || step.phase !== steps[index - 1]?.phase;
      if (isThere && (arrives || breakpoint.kind === "step")) stops.add(index);
      wasThere = isThere;
    });
  }
  return [...stops].sort((a, b) => a - b);
}

function matcherOf(breakpoint: Breakpoint, textOf: TextOf): (step: TimelineStep) => boolean {
  switch (breakpoint.kind) {
    case "step":
      return (step) => kindOf(step) === breakpoint.step;
    case "module":
      return (step) => stepModule(step) === breakpoint.module || workingModule(step) === breakpoint.module;
    case "line": {
      const lines = new LineIndex(textOf(breakpoint.file) ?? "");
      return ({ at }) =>
        at?.file === breakpoint.file &&
        lines.positionOf(at.start).line <= breakpoint.line &&
        lines.positionOf(Math.max(at.start, at.end - 1)).line >= breakpoint.line;
    }
  }
}
