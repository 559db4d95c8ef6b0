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

test("thousands of edits, and a block that moved, still give only the lines that differ", () => {
  const lines = Array.from({ length: 2400 }, (_, index) => `line ${index}`);
  const edited = [...lines.slice(0, 1190), ...lines.slice(1210), ...lines.slice(1190, 1210)].map(
    (line, index) => (index % 3 ? line : `${line}!`),
  );
  const { text, marks } = diff({ a: `${lines.join("\n")}\n` }, { a: `${edited.join("\n")}\n` });
  expect(marks.length).toBeLessThan(1700);

  const patched = [];
  let next = 0;
  for (const line of text.split("\n").slice(1, -1)) {
    if (line[0] === "@") patched.push(...lines.slice(next, (next = Number(/\d+/.exec(line)) - 1)));
    if (line[0] === "+" || line[0] === " ") patched.push(line.slice(1));
    if (line[0] === "-" || line[0] === " ") next++;
  }
  expect([...patched, ...lines.slice(next)]).toEqual(edited);
});
