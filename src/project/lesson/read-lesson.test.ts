import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LessonFault } from "./fault.ts";
import { readLesson } from "./read-lesson.ts";

const FIXTURE = readFileSync(new URL("../fixtures/lesson-v1.md", import.meta.url), "utf8");
const FIXTURE_2 = readFileSync(new URL("../fixtures/lesson-v2.md", import.meta.url), "utf8");
const HEAD = "---\nformat: 1\nid: a\ntitle: A\nmoments: { here: { kind: parse } }\n---\n";

function proseOf(markdown: string) {
  return readLesson(HEAD + markdown).pages[0].blocks.flatMap((block) => block.prose);
}

test("reads format 1, however its lines end", () => {
  const lesson = readLesson(FIXTURE);
  expect(lesson).toMatchObject({
    id: "every-field",
    open: "src/index.js",
    moments: { "last-line": { text: "1", nth: -1 }, styles: { compare: ["id-map", "esm"] } },
    pages: [
      { title: "Read", blocks: [{ kind: "prose" }, { kind: "messages" }] },
      { title: "Predict", blocks: [{ answer: 1, choices: [["0"], [{ tag: "code", children: ["1"] }]] }] },
      { title: "Task", blocks: [lesson.task] },
    ],
  });
  expect(lesson.pages[0].blocks[0].prose[0].children.flatMap((node) => node.target ?? [])).toEqual([
    { to: "moment", name: "resolve" },
    { to: "file", path: "src/a.js" },
    { to: "term", term: "import record" },
    { to: "web", url: "https://example.com/" },
  ]);
  expect(readLesson(`\uFEFF${FIXTURE.replaceAll("\n", "\r\n")}`)).toEqual(lesson);
});

test("reads format 2", () => {
  const { bundler, task } = readLesson(FIXTURE_2);
  expect(bundler).toBe("project");
  expect(task.checks.map(({ bundles }) => bundles.compare)).toEqual(["output", "records", "graph", "chunks"]);
  expect(task.checks[0].advice).toEqual([{ tag: "p", children: ["Keep a cache."] }]);
  expect(task.done[0].children[0].target).toEqual({ to: "core", file: "core/make/make.ts", name: "make" });
});

test("HTML stays text, and an image is its description", () => {
  expect(proseOf('<img src=x onerror="f()"> ![a cat](https://example.com/cat.png)')).toEqual([
    { tag: "p", children: ['<img src=x onerror="f()"> ', "a cat"] },
  ]);
});

test.each([
  "javascript:f()",
  "JaVa&#115;cript:f()",
  "data:image/png;base64,AA",
  "//example.com",
  "blob:x",
  "/x",
  "",
])("a link to %j leads nowhere", (href) =>
  expect(JSON.stringify(proseOf(`[text](${href})`))).not.toContain('"link"'),
);

test.each(["*", "[", ">", "- ", "![", "**a "])("%j nested thousands deep gives a shallow tree", (mark) => {
  const depthOf = (node) => (node.children ? 1 + Math.max(0, ...node.children.map(depthOf)) : 0);
  const text = `${mark.repeat(5000)}a${[...mark].reverse().join("").repeat(5000)}`;
  expect(depthOf({ children: proseOf(text) })).toBeLessThan(50);
});

test.each([
  [
    "no head",
    "# Notes",
    'line 1: A lesson starts with its format, id and title, between two lines of "---".',
  ],
  ["bytes", new Uint8Array([255]), "must be UTF-8 text"],
  ["too much", HEAD + "a".repeat(50_000), "50000 characters at most"],
  ["too much data", `${HEAD}\`\`\`task\n${"a: 1\n".repeat(3000)}\`\`\``, "line 8: A block of data may hold"],
  ["no text", HEAD, "has no text"],
  [
    "a newer format",
    "---\nformat: 3\nnew: 1\n---\n",
    "line 2: This lesson is in format 3, and needs a newer",
  ],
  [
    "a bundler in format 1",
    FIXTURE_2.replace("format: 2", "format: 1"),
    'line 5: "bundler" needs "format: 2".',
  ],
  ["projects with no bundler", FIXTURE_2.replace("bundler: project\n", ""), 'A check with "bundles" needs'],
  ["no title", "---\nformat: 1\nid: a\n---\nA", 'In the head, "title" is missing.'],
  ["bad YAML", "---\nformat: 1\ntitle: a: b\n---\nA", "line 3: This is not valid YAML."],
  ["an alias", "---\nformat: 1\nid: &a a\ntitle: *a\n---\nA", "aliases"],
  ["an unknown moment", `${HEAD}One.\n\n[Two](#there)`, 'line 9: A link names the moment "there"'],
  ["an inherited name", `${HEAD}[a](#constructor)`, 'the moment "constructor"'],
  ["an unknown term", `${HEAD}[a](glossary:toString)`, 'the term "toString"'],
  [
    "a misspelt field",
    FIXTURE.replace("choices:", "choises:"),
    'line 25: In the question, "choises" is not a known',
  ],
  [
    "a wrong answer",
    FIXTURE.replace("answer: 2", "answer: 3"),
    'line 26: In the question, "answer" must count',
  ],
  [
    "an unknown answer",
    FIXTURE.replace("moment: last-line", "moment: x"),
    "line 27: The question names the moment",
  ],
  ["a wrong type", FIXTURE.replace("prints: [1]", "prints: 1"), '"checks.6.prints" must be a list'],
  ["an empty check", FIXTURE.replace("    prints: [1]\n", ""), '"checks.6" needs one of step, record'],
  ["a second task", `${FIXTURE}\n\`\`\`task\n\`\`\``, "one task at most"],
  ["too many pages", HEAD + "## a\n".repeat(9), "line 15: A lesson may have 8 pages at most"],
])("names the fault in a file with %s", (_, file, message) => {
  expect(() => readLesson(file)).toThrow(message);
});

test("a damaged file is read or refused, and nothing else", () => {
  const pieces = fc.constantFrom(
    "",
    "\n",
    "[",
    "{",
    "*a",
    "&a",
    "!!x ",
    "? ",
    ":",
    "__proto__",
    "---\n",
    "```",
    "%",
  );
  fc.assert(
    fc.property(fc.nat(FIXTURE.length), fc.nat(30), pieces, (at, cut, piece) => {
      try {
        expect(readLesson(FIXTURE.slice(0, at) + piece + FIXTURE.slice(at + cut)).pages).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(LessonFault);
      }
    }),
    { seed: 7, numRuns: 200 },
  );
});

test("the manual's example is a lesson", () => {
  const [, example] = readFileSync("docs/lessons.md", "utf8").split(/^````.*\n/m);
  expect(readLesson(example).pages.map(({ title }) => title)).toEqual(["Read", "Predict", "Task"]);
});
