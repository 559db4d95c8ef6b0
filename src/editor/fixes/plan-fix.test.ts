import { expect, test } from "vitest";
import { build } from "../../../core/testing/project.ts";
import { planFix } from "./plan-fix.ts";

/** Takes a fix of the first problem, checks that it leaves none, and gives what it changed. */
async function fixed(files, options = {}, choice = 0) {
  const { errors, warnings, trace } = await build(files, { ...options, trace: true });
  const [diagnostic] = [...errors, ...warnings];
  const built = { files: new Map(Object.entries(files)), options, trace };
  const plan = diagnostic.fixes.flatMap((fix) => planFix(fix, diagnostic, built) ?? [])[choice];
  if (!plan) return null;
  const changed = Object.fromEntries(plan.change.files);
  const after = await build({ ...files, ...changed }, plan.change.options ?? options);
  expect([...after.errors, ...after.warnings].map(({ message }) => message)).toEqual([]);
  return plan.change.options ?? changed;
}

const OTHERS = {
  "greet.js": "export const greet = 1, other = 2;",
  "only.js": "export default 1;",
  "one.js": "export const one = 1;",
  "lib/deep.js": "",
  "node_modules/kit/package.json": '{ "exports": { "./tools": "./tools.js" } }',
  "node_modules/kit/tools.js": "",
};

test.each([
  ["import './gret.js?a'", "import './greet.js?a'"],
  ['\ufeff//\r\nrequire("./Greet")', '\ufeff//\r\nrequire("./greet")'],
  ['import "greet.js"', 'import "./greet.js"'],
  ['import "./lib\\\\deep.js"', 'import "./lib/deep.js"'],
  ['import "kit/tols"', 'import "kit/tools"'],
  ['import { gret } from "./greet.js"; greet', 'import { greet } from "./greet.js"; greet'],
  ['import { gret } from "./greet.js"; gret', 'import { greet as gret } from "./greet.js"; gret'],
  ['import { gret as g } from "./greet.js"', 'import { greet as g } from "./greet.js"'],
  ['export { gret } from "./greet.js"', 'export { greet } from "./greet.js"'],
  ['import { only } from "./only.js"; only', 'import only from "./only.js"; only'],
  ['import one from "./one.js"; one', 'import { one } from "./one.js"; one'],
  ['import a, { one } from "./one.js"; a', 'import { one as a, one } from "./one.js"; a'],
])("%s", async (written, meant) => {
  expect(await fixed({ ...OTHERS, "index.js": written })).toEqual({ "index.js": meant });
});

test("a slip is mended in TypeScript and in CSS", async () => {
  const typed = (name) =>
    `type A = 1;\nimport { type B, ${name} } from "./greet.js";\nconsole.log(gret as A);`;
  expect(await fixed({ ...OTHERS, "index.ts": typed("gret") })).toEqual({
    "index.ts": typed("greet as gret"),
  });
  const files = {
    "index.js": 'import "./a.css"',
    "a.css": "a { background: url(./logo.pgn) }",
    "logo.png": "",
  };
  expect(await fixed(files)).toEqual({ "a.css": "a { background: url(./logo.png) }" });
});

test("a missing file is made with the exports that are asked of it, but never outside the project", async () => {
  const source = 'import Shape, { area as size, unit } from "./lib/shapes"; size(new Shape(), unit);';
  expect(await fixed({ "src/index.ts": source })).toEqual({
    "src/lib/shapes.ts":
      "export default class Shape {}\nexport function area() {}\nexport const unit = undefined;\n",
  });
  expect(await fixed({ ...OTHERS, "index.js": 'import "./gret.js"' }, {}, 1)).toEqual({ "gret.js": "" });
  expect(await fixed({ "index.js": 'import data from "./data.json"' })).toEqual({ "data.json": "{}\n" });
  expect(await fixed({ "notes.md": "" })).toEqual({ "src/index.js": "" });
  expect(await fixed({ "index.js": 'import "../outside.js"' })).toBeNull();
  expect(await fixed({ "index.js": 'import "./picture.png"' })).toBeNull();
});

test("an option is mended where it is set", async () => {
  const files = { "index.js": "" };
  expect(await fixed(files, { mode: "prodution" })).toEqual({ mode: "production" });
  expect(await fixed(files, { entry: ["./indx.js"] })).toEqual({ entry: ["./index.js"] });
  expect(await fixed(files, { output: { filenam: "a.js", clean: false } })).toEqual({
    output: { filename: "a.js", clean: false },
  });
  const config = (key) => ({
    "glasspack.config.js": `const a = { filenam: 1 };\nexport default { output: { ${key}: "a.js" } };`,
  });
  expect(await fixed({ ...files, ...config("filenam") })).toEqual(config("filename"));
});
