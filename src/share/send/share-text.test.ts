import { expect, test } from "vitest";
import { embedSnippet, markdownReport } from "./share-text.ts";

const reproduction = {
  link: "https://example.com/#v1:abc",
  version: "1.2.3",
  browser: "Browser/1",
  files: new Map<string, any>([
    ["a`.md", "```js\n1\n```\n"],
    ["logo.png", new Uint8Array(3)],
  ]),
  options: { mode: "none" },
  consoleLines: ["hello"],
  diagnostics: [
    { severity: "error", code: "BAD", message: "Wrong.", file: "a.js", line: 1, column: 2 },
  ] as const,
};

test("the report has every part, and no file can break out of its block", () => {
  const report = markdownReport(reproduction);
  const parts = [
    "(https://example.com/#v1:abc)",
    "Glasspack 1.2.3",
    "`` a`.md ``\n\n````md\n```js\n1\n```\n````",
    "- `logo.png` (3 bytes)",
    '"mode": "none"',
    "```text\nhello\n```",
    "a.js:1:2 - error BAD: Wrong.",
  ];
  for (const part of parts) expect(report).toContain(part);
});

test("the report of a large project fits in an issue, and says what it leaves out", () => {
  const files = new Map(Array.from({ length: 640 }, (_, index) => [`${index}.js`, "a".repeat(1000)]));
  const report = markdownReport({ ...reproduction, files, consoleLines: Array(10_000).fill("line") });
  expect(report.length).toBeLessThan(32_000);
  expect(report).toMatch(/- and \d+ more[^]*more characters/);
});

test("the report names the bundler, its made config, and a stand-in", () => {
  const bundler = { name: "rollup", version: "3.29.4" } as const;
  expect(markdownReport({ ...reproduction, bundler })).toMatch(
    /\*\*Rollup 3.29.4\*\*[^]*rollup.config.mjs[^]*export default/,
  );
  expect(markdownReport({ ...reproduction, bundler, standIn: { name: "glasspack" } })).toContain(
    "are those of Glasspack.",
  );
});

test("the embed snippet puts ?embed before the hash, and keeps the name as text", () => {
  expect(embedSnippet("https://example.com/a/#v1:abc", '"><b>')).toContain(
    'src="https://example.com/a/?embed#v1:abc" title="Glasspack: &#34;&#62;&#60;b&#62;"',
  );
});
