import { LineIndex, type Position } from "../files/place.ts";

const LINES_AROUND = 2;
const WIDTH = 100;

let last: { readonly text: string; readonly index: LineIndex } | undefined;

/** Faults come a file at a time, and a thousand in one must not each read all of it. */
export function lineIndexOf(text: string): LineIndex {
  if (last?.text !== text) last = { text, index: new LineIndex(text) };
  return last.index;
}

/** The lines round a position, with carets under `length` characters. */
export function codeFrame(text: string, { line, column }: Position, length: number): string {
  const first = Math.max(1, line - LINES_AROUND);
  const start = lineIndexOf(text).offsetOf({ line: first, column: 1 });
  const lines = text.slice(start).split(/\r\n?|\n/, line + LINES_AROUND - first + 1);
  const gutter = String(first + lines.length - 1).length;
  // A minified file is one long line: show only the part round the column.
  const left = column > WIDTH * 0.8 ? column - WIDTH / 2 : 0;

  return lines
    .flatMap((whole, index) => {
      const shown = whole.slice(left, left + WIDTH);
      const row = `${String(first + index).padStart(gutter)} | ${shown}`.trimEnd();
      if (first + index !== line) return `  ${row}`;
      const indent = shown.slice(0, column - 1 - left).replace(/[^\t]/g, " ");
      const carets = "^".repeat(Math.max(1, Math.min(length, shown.length - indent.length)));
      return [`> ${row}`, `  ${" ".repeat(gutter)} | ${indent}${carets}`];
    })
    .join("\n");
}
