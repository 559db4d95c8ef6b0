import { expect, test } from "vitest";
import { unifiedDiff } from "./unified-diff.ts";

const diff = (before, after) => unifiedDiff(new Map(Object.entries(before)), new Map(Object.entries(after)));

test("files are paired by name and then in order, and changed lines are marked", () => {
  const { text, marks } = diff(
    { "main.js": "a\nb\n", "same.css": "x\n", "lazy-1.js": "c\n" },
    { "main.js": "a\nB\n", "same.css": "x\n", "lazy-2.js": "c\n", "new.js": "d\n" },
  );
  expect(text.match(/^\/\/ .*/gm)).toEqual([
    "// main.js",
    "// same.css",
    "// The same.",
    "// lazy-1.js → lazy-2.js",
    "// The same.",
    "// (no file) → new.js",
  ]);
  expect(marks.map(({ start, end, tone }) => [tone, text.slice(start, end)])).toEqual([
    ["removed", "-b"],
    ["changed", "+B"],
    ["changed", "+d"],
  ]);
});

test("a minified line is compared a statement at a time", () => {
  const line = (last) => `${"one();".repeat(100)}${last}();\n`;
  const { text, marks } = diff({ a: line("two") }, { a: line("three") });
  expect(marks.map(({ start, end }) => text.slice(start, end))).toEqual(["-two();", "+three();"]);
});
