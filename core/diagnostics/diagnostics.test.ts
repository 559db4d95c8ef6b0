import { expect, test } from "vitest";
import { formatDiagnostic, type Diagnostic } from "../index.ts";
import { build } from "../testing/project.ts";

const brief = ({ code, file, line, column }: Diagnostic) => `${code} ${file}:${line}:${column}`;

test("one bad module does not hide the rest", async () => {
  const { errors, moduleGraph, assets } = await build({
    "index.js":
      'import "./bad.js";\nimport "./gret.js";\nimport { helo } from "./greet.js";\nimport { any } from "./bad.js";',
    "bad.js": "const a = 1;\nconst = 2;\n",
    "greet.js": "export const hello = 1, other = 2;",
  });
  expect(errors.map(brief)).toEqual([
    "MODULE_NOT_FOUND index.js:2:8",
    "SYNTAX_ERROR bad.js:2:7",
    "MISSING_EXPORT index.js:3:10",
  ]);
  expect(errors[0]!.message).toContain('Did you mean "./greet.js"?');
  expect(formatDiagnostic(errors[2]!))
    .toBe(`index.js:3:10 - error MISSING_EXPORT: greet.js has no export named "helo". Did you mean "hello"?

  1 | import "./bad.js";
  2 | import "./gret.js";
> 3 | import { helo } from "./greet.js";
    |          ^^^^
  4 | import { any } from "./bad.js";`);
  expect([...moduleGraph.modules.keys()]).toEqual(["./index.js", "./bad.js", "./greet.js"]);
  expect(assets).toEqual([]);
});

test.each([
  ["a duplicate export", { "index.js": "export const a = 1;\nexport { a };" }, "SYNTAX_ERROR index.js:2:10"],
  ["an export of nothing", { "index.js": "export { a };" }, "SYNTAX_ERROR index.js:1:10"],
  ["a bad pattern", { "index.js": "export const a = /(/;" }, "SYNTAX_ERROR index.js:1:18"],
  [
    "import in CommonJS",
    { "index.js": 'import "./a.cjs";', "a.cjs": 'import "x";' },
    "SYNTAX_ERROR a.cjs:1:1",
  ],
  ["TypeScript", { "index.ts": "type A = 1;\n\nconst a: A = ;" }, "SYNTAX_ERROR index.ts:3:14"],
  [
    "an import in TypeScript",
    { "index.ts": 'interface A {}\nconst a: A = 1; import { b } from "./b"; b;', "b.ts": "export {}" },
    "MISSING_EXPORT index.ts:2:26",
  ],
  ["JSX", { "index.jsx": "const a = <b>\n</c>;" }, "SYNTAX_ERROR index.jsx:2:1"],
  ["JSON", { "index.js": 'import "./a.json";', "a.json": '{\n  "a": [1, 2],\n}' }, "SYNTAX_ERROR a.json:3:1"],
  ["empty JSON", { "index.js": 'import "./a.json";', "a.json": "" }, "SYNTAX_ERROR a.json:1:1"],
  ["CSS", { "index.js": 'import "./a.css";', "a.css": "a {}\nb { color: red" }, "SYNTAX_ERROR a.css:2:1"],
  [
    "a url() to nowhere",
    { "index.js": 'import "./a.css";', "a.css": "a {\r\n  background: url(x.png) }" },
    "MODULE_NOT_FOUND a.css:2:19",
  ],
  [
    "a file that needs a loader",
    { "index.js": 'import "./a.yaml";', "a.yaml": "a: b: - c d" },
    "NEEDS_LOADER a.yaml:1:10",
  ],
  [
    "a key of JSON, under Node's rules",
    { "index.mjs": 'import { a } from "./a.json";', "a.json": '{"a":1}' },
    "MISSING_EXPORT index.mjs:1:10",
  ],
  [
    "a name from a stylesheet",
    { "index.js": 'import s from "./a.css";', "a.css": "" },
    "MISSING_EXPORT index.js:1:8",
  ],
  ["a circular re-export", { "index.js": 'export { a } from "./index.js";' }, "MISSING_EXPORT index.js:1:10"],
  ["nesting without end", { "index.js": "[".repeat(100_000) }, "NESTED_TOO_DEEPLY index.js:1:1"],
  [
    "two stars",
    {
      "index.js": 'import { a } from "./b.js";',
      "b.js": 'export * from "./c.js"; export * from "./d.js";',
      "c.js": "export let a;",
      "d.js": "export let a;",
    },
    "AMBIGUOUS_EXPORT index.js:1:10",
  ],
])("%s is an error at its place in the original file", async (_, files, expected) => {
  const { errors } = await build(files);
  expect(errors.map(brief)).toEqual([expected]);
  expect(errors[0]!.frame).toContain("^");
});

test("a fault that only import() reaches is a warning, unless an entry needs the module too", async () => {
  const files = {
    "index.js": 'import("./a.js"); import("./gone.js"); import(self.name); import("./none/" + 1);',
    "a.js": "?",
    "b.js": 'import "./a.js";',
  };
  const lazy = await build(files);
  expect(lazy.errors).toEqual([]);
  expect(lazy.warnings.map(({ code }) => code).sort()).toEqual([
    "MODULE_NOT_FOUND",
    "NO_MATCHING_FILES",
    "SYNTAX_ERROR",
    "UNKNOWN_REQUEST",
  ]);

  const needed = await build({ ...files, "index.js": 'import("./a.js"); import "./b.js";' });
  expect(needed.errors.map(brief)).toEqual(["SYNTAX_ERROR a.js:1:1"]);
});

test("a frame of a very long line shows the part round the fault", async () => {
  const { errors } = await build({ "index.js": `${"a;".repeat(5000)}oops oops` });
  expect(errors[0]!.frame).toMatch(/^> 1 \| [a;]{40,50}oops oops\n +\| {50}\^$/);
});
