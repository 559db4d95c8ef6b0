import type { Position } from "../files/place.ts";

const LINES_AROUND = 2;
const WIDTH = 100;

/** The lines round a position, with carets under `length` characters. */
export function codeFrame(text: string, { line, column }: Position, length: number): string {
  const first = Math.max(1, line - LINES_AROUND);
  const lines = text.split(/\r\n?|\n/, line + LINES_AROUND).slice(first - 1);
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
