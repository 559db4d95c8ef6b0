import type { Range } from "../../../core/files/place.ts";

/** The lines of `text` that `other` lacks, less their indents. It is no diff, but it is linear and shows what a loader did. */
export function changedLines(text: string, other: string): Range[] {
  const kept = new Set(other.split(/\r?\n/).map((line) => line.trim()));
  return Array.from(text.matchAll(/\S.*/g))
    .filter(([line]) => !kept.has(line.trimEnd()))
    .map(({ index, 0: line }) => ({ start: index, end: index + line.trimEnd().length }));
}
