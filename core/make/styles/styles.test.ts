import { expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { build, buildCleanly, createProject, textOf, type Files } from "../../testing/project.ts";

const withoutHashes = (text: string) => text.replace(/_[\da-f]{6}\b/g, "");

const MODULES: Files = {
  "index.js": `import styles, { big, "two-words" as words } from "./card.module.css"; console.log(styles, big, words);`,
  "card.module.css": `@value gap, brand as main from "./base.css";
    .title { composes: base from "./base.css"; margin: gap; color: main; animation: spin 1s }
    .big { composes: title; composes: loud from global }
    .two-words :global(.dark) #id :global .a :local(.default) { x: url(a.png) }
    @keyframes spin { to { x: 1 } }
    @scope (.button) to (.stop) { .sm\\:x { x: 1 } }`,
  "base.css": "@value gap: 4px; @value brand: teal; .base { x: 1 }",
  "a.png": "",
};

test.each<RawOptions>([
  { devtool: "source-map" },
  { mode: "production" },
  { output: { runtime: "webpack4" } },
  { output: { runtime: "id-map" } },
])("a CSS module exports the names that its rules get: %j", async (options) => {
  const compilation = await buildCleanly(MODULES, options);
  const logged: unknown[] = [];
  new Function("console", textOf(compilation))({ log: (...values: unknown[]) => logged.push(...values) });
  const big = "card_big card_title base_base loud";
  expect(JSON.parse(withoutHashes(JSON.stringify(logged)))).toEqual([
    {
      ...Object.fromEntries(
        ["two-words", "id", "default", "spin", "button", "stop", "sm:x"].map((name) => [
          name,
          `card_${name}`,
        ]),
      ),
      ...{ gap: "4px", main: "teal", title: "card_title base_base", big },
    },
    big,
    "card_two-words",
  ]);
  expect(withoutHashes(textOf(compilation, "main.css")).replace(/\/\*.*?\*\/|\s|url\(.*?\)/g, "")).toBe(
    ".base_base{x:1}.card_title{margin:4px;color:teal;animation:card_spin1s}.card_big{}" +
      ".card_two-words.dark#card_id.a.card_default{x:}@keyframescard_spin{to{x:1}}" +
      "@scope(.card_button)to(.card_stop){.card_sm\\:x{x:1}}",
  );
});

test("names stay as they are when a file changes, and a value follows its file", async () => {
  const { compiler, write } = createProject(MODULES);
  const before = textOf(await compiler.run(), "main.css");
  write({ "base.css": String(MODULES["base.css"]).replace("4px", "8px") });
  expect(textOf(await compiler.run(), "main.css")).toBe(before.replace("4px", "8px"));
});

test.each([
  ['\n.a { composes: gone from "./b.module.css" }', "MISSING_EXPORT"],
  ['\n.a { composes: b from "./gone.css" }', "MODULE_NOT_FOUND"],
  ["\n.a { composes: gone }", "SYNTAX_ERROR"],
  ['\n@value x from "./b.module.css";', "SYNTAX_ERROR"],
  ['\n@value x from "./a.module.css";', "SYNTAX_ERROR"],
  ["\n.a { x: url(gone.png) }", "MODULE_NOT_FOUND"],
])("a fault in a CSS module is shown there, once: %j", async (css, code) => {
  const { errors } = await build({
    "index.js": 'import "./a.module.css";',
    "a.module.css": css,
    "b.module.css": ".b {}",
  });
  expect(errors).toMatchObject([{ code, file: "a.module.css", line: 2 }]);
});

test.each<[string, Files, string]>([
  [
    "a statement before the imports stays before them",
    {
      "a.css": '@layer x, y; @import url(//a.test/r.css) layer(y); @import "b.css" LAYER(y);',
      "b.css": "b{}",
    },
    "@layer x, y;@import url(//a.test/r.css) layer(y);@layer y{b{}}",
  ],
  [
    "a sheet that comes again has already placed its layers",
    {
      "a.css": '@import "b.css"; @import "c.css"; @import "b.css";',
      "b.css": '@import "d.css" layer(d); @media print { @layer b { b{} } }',
      "c.css": "@layer c { c{} }",
      "d.css": "d{}",
    },
    "@layer d{}@media print{@layer b}@layer c{c{}}@layer d{d{}}@media print{@layer b{b{}}}",
  ],
  [
    "a layer with no name is one layer, and a new one at each import",
    {
      "a.css": '@import "b.css" layer; @import "c.css" layer;',
      "b.css": '@import "c.css"; b{}',
      "c.css": "c{}",
    },
    "@layer{c{}b{}}@layer{c{}}",
  ],
  [
    "a sheet with a layer that has no name is applied each time",
    { "a.css": '@import "b.css"; @import "b.css";', "b.css": "@layer{b{}}" },
    "@layer{b{}}@layer{b{}}",
  ],
  [
    "a sheet that was imported into a layer applies outside it too",
    {
      "index.js": 'import "./a.css"; import "./b.js";',
      "b.js": 'import "./b.css";',
      "a.css": '@import "b.css" layer(x);',
      "b.css": "b{}",
    },
    "@layer x{b{}}b{}",
  ],
  [
    "an escape has six digits",
    { "a.css": '@import "\\000062 .css"; @import "\\00006212.css";', "b.css": "b{}", "b12.css": "c{}" },
    "b{}c{}",
  ],
])("%s", async (_, files, css) => {
  const compilation = await buildCleanly(
    { "index.js": 'import "./a.css";', ...files },
    { mode: "production" },
  );
  expect(compilation.warnings).toEqual([]);
  expect(textOf(compilation, "main.css").replace("@layer {", "@layer{").replace("@layer {", "@layer{")).toBe(
    css,
  );
});

test.each(['a {} @import "b.css";', '@import "c.css" print;', '@import "b.css";\n@namespace url(x);'])(
  "an order that cannot be kept is a warning: %s",
  async (css) => {
    const files = {
      "index.js": 'import "./a.css";',
      "a.css": css,
      "b.css": "",
      "c.css": "@import url(//a.test/r.css);",
    };
    expect((await buildCleanly(files)).warnings).toMatchObject([{ code: "CSS_ORDER" }]);
  },
);

test("sheets that each import the next twice are fine, unless each time under another condition", async () => {
  const chain = (first: string, second: string): Files => ({
    "index.js": 'import "./0.css";',
    "26.css": "@layer a { a {} }",
    ...Object.fromEntries(
      Array.from({ length: 26 }, (_, n) => [
        `${n}.css`,
        `@import "${n + 1}.css" ${first}; @import "${n + 1}.css" ${second};`,
      ]),
    ),
  });
  expect(textOf(await buildCleanly(chain("", "")), "main.css").match(/a \{\}/g)).toHaveLength(1);
  expect((await build(chain("screen", "print"))).errors).toMatchObject([{ code: "CSS_TOO_LARGE" }]);
});
