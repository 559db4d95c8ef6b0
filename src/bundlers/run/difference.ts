import type { ConsoleLine } from "../../sandbox/run-log.ts";

/** A classic script can report a module that throws after an `await` only as a rejection. It is the same error. */
export function gistOf(line: ConsoleLine | undefined): string | undefined {
  return line && `${line.level} ${line.text.replace(/^Uncaught \(in promise\)/, "Uncaught")}`;
}

/** The index of the first line at which two consoles part, or null when they are the same. */
export function firstDifference(a: readonly ConsoleLine[], b: readonly ConsoleLine[]): number | null {
  for (let index = 0; index < Math.max(a.length, b.length); index++)
    if (gistOf(a[index]) !== gistOf(b[index])) return index;
  return null;
}

export interface Verdict {
  readonly same: boolean;
  readonly text: string;
}

/** How a console stands against that of `judge`, which is named as in "the native run". */
export function verdictOf(
  lines: readonly ConsoleLine[],
  judged: readonly ConsoleLine[],
  judge: string,
): Verdict {
  const index = firstDifference(lines, judged);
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
