import type { ConsoleLine } from "../../sandbox/run-log.ts";

/** A classic script can report a module that throws after an `await` only as a rejection. It is the same error. */
export function gistOf(line: ConsoleLine | undefined): string | undefined {
  return line && `${line.level} ${line.text.replace(/^Uncaught \(in promise\)/, "Uncaught")}`;
}

export interface Printed {
  readonly lines: readonly ConsoleLine[];
  /** Whether it has printed again since it went quiet, as a clock does. */
  readonly goesOn?: boolean;
}

/** The index of the first line at which two consoles part, or null when they are the same. */
export function firstDifference(a: Printed, b: Printed): number | null {
  // Of two that go on printing, the one that started first is ahead.
  const length = (a.goesOn && b.goesOn ? Math.min : Math.max)(a.lines.length, b.lines.length);
  for (let index = 0; index < length; index++)
    if (gistOf(a.lines[index]) !== gistOf(b.lines[index])) return index;
  return null;
}

export interface Verdict {
  readonly same: boolean;
  readonly text: string;
}

/** How a console stands against that of `judge`, which is named as in "the native run". */
export function verdictOf(own: Printed, other: Printed, judge: string): Verdict {
  const index = firstDifference(own, other);
  const [{ lines }, { lines: judged }] = [own, other];
  if (index === null) {
    const printed =
      lines.length === 0
        ? "neither prints anything"
        : `${lines.length} ${lines.length === 1 ? "line" : "lines"}`;
    return { same: true, text: `Same as ${judge}: ${printed}.` };
  }
  const how = index >= lines.length ? ": it stops short" : index >= judged.length ? ": it prints more" : "";
  return { same: false, text: `Differs from ${judge} at line ${index + 1}${how}.` };
}
