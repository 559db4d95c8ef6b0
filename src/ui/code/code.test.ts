import fc from "fast-check";
import { expect, test } from "vitest";
import { Highlighter, languageOf } from "./highlight.ts";
import { spansOf } from "./marks.ts";
import { rowAt, wrapRows } from "./rows.ts";

function coloured(code: string, range = { start: 0, end: code.length }) {
  const tokens = new Highlighter(code, "javascript").tokensIn(range);
  return tokens.map(({ kind, start, end }) => `${kind} ${code.slice(start, end)}`);
}

test("rows hold all of the text, fit the width, and never split a character", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", ",", "\n", "\r\n", "😀"), size: "large" });
  fc.assert(
    fc.property(text, fc.integer({ min: 12, max: 40 }), (code, columns) => {
      const rows = wrapRows(code, columns);
      const texts = rows.map(({ start, end }) => code.slice(start, end));
      expect(texts.join("")).toBe(code.replaceAll(/\r?\n/g, ""));
      rows.forEach((row, index) =>
        expect(texts[index].length + (row.hang ?? 0)).toBeLessThanOrEqual(columns),
      );
      expect(texts.filter((row) => /^[\udc00-\udfff]/.test(row))).toEqual([]);
    }),
    { seed: 1 },
  );
});

test("a minified file is many rows of one line", () => {
  const rows = wrapRows("a(b,c);".repeat(100_000), 80);
  expect(rows.length).toBeGreaterThan(8000);
  expect(rows.at(-1)!.line).toBe(1);
  const { start, end } = rows[rowAt(rows, 350_000)];
  expect(start <= 350_000 && 350_000 < end).toBe(true);
});

test("an empty text has one row", () => {
  expect(wrapRows("", 80)).toEqual([{ start: 0, end: 0, line: 1, hang: null }]);
});

test("quotes in comments and patterns, and slashes in strings, start nothing", () => {
  expect(coloured(`// it's\nconst a = /["/]/.test("//") / 2;`)).toEqual([
    "comment // it's",
    "keyword const",
    'string /["/]/',
    'string "//"',
    "number 2",
  ]);
});

test("a row in the middle of a comment is a comment", () => {
  expect(coloured("/*\nconst\n*/ x.default", { start: 3, end: 8 })).toEqual(["comment const"]);
});

test("the language comes from the extension, less any query", () => {
  expect(["a.mts", "a.css?inline", "index.html", "a.txt"].map(languageOf)).toEqual([
    "javascript",
    "css",
    "html",
    "text",
  ]);
});

test("spans are cut at tokens and marks, and an empty mark is a caret", () => {
  const marks = [
    { start: 3, end: 20, tone: "current" },
    { start: 0, end: 0, tone: "changed" },
  ] as const;
  expect(spansOf({ start: 0, end: 8 }, [{ start: 0, end: 5, kind: "keyword" }], marks)).toEqual([
    { start: 0, end: 0, className: "mark-caret mark-changed" },
    { start: 0, end: 3, className: "token-keyword" },
    { start: 3, end: 5, className: "mark-current token-keyword" },
    { start: 5, end: 8, className: "mark-current" },
  ]);
});
