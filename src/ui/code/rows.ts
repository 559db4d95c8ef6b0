import type { Range } from "../../../core/files/place.ts";
import { firstIndexWhere } from "../../../core/files/binary-search.ts";

/** One row on screen: a line, or a part of a line that was too long. */
export interface Row extends Range {
  readonly line: number;
  /** For the later parts of a line, how many columns they hang by; null for its first part. */
  readonly hang: number | null;
}

const TAB_SIZE = 2;

/** Splits a text into rows of at most `columns`, so that even a minified file can be drawn a screen at a time. */
export function wrapRows(code: string, columns: number): Row[] {
  const rows: Row[] = [];
  const hasTabs = code.includes("\t");
  // `test` finds the break as `exec` does, without making an array for each of a bundle's lines.
  const lineBreaks = /\r\n?|\n/g;
  for (let start = 0, line = 1; start < code.length || line === 1; line++) {
    const next = lineBreaks.test(code) ? lineBreaks.lastIndex : Infinity;
    const end = Math.min(code.length, next - (code[next - 2] === "\r" && code[next - 1] === "\n" ? 2 : 1));
    const row = { start, end, line, hang: null };
    const widest = (end - start) * (hasTabs ? TAB_SIZE : 1);
    if (widest <= columns) rows.push(row);
    else wrapLine(code, row, columns, rows);
    start = next;
  }
  return rows;
}

function wrapLine(code: string, { start, end, line }: Row, columns: number, rows: Row[]): void {
  let indent = 0;
  let offset = start;
  for (; code[offset] === " " || code[offset] === "\t"; offset++)
    indent += code[offset] === " " ? 1 : TAB_SIZE;
  const laterHang = Math.min(indent + 2, columns >> 2);
  let room = Math.max(2, columns - (indent - (offset - start)));
  let hang: number | null = null;
  while (end - start > room) {
    const cut = breakBefore(code, start + (room >> 1), start + room);
    rows.push({ start, end: cut, line, hang });
    start = cut;
    hang = laterHang;
    room = Math.max(2, columns - hang);
  }
  rows.push({ start, end, line, hang });
}

function breakBefore(code: string, earliest: number, latest: number): number {
  for (let offset = latest; offset > earliest; offset--)
    if (" ,;({".includes(code[offset - 1]!)) return offset;
  const splitsPair = code.codePointAt(latest - 1)! > 0xffff;
  return splitsPair ? latest - 1 : latest;
}

export function rowAt(rows: readonly Row[], offset: number): number {
  return Math.max(0, firstIndexWhere(rows, (row) => row.start > offset) - 1);
}

export function countLines(code: string): number {
  let lines = 1;
  for (let at = code.indexOf("\n"); at >= 0; at = code.indexOf("\n", at + 1)) lines++;
  return lines;
}
