import { expect, test } from "vitest";
import { assetsOf, build, buildCleanly, type Files } from "../testing/project.ts";
import { runMany } from "../testing/run.ts";

const settings = (compilerOptions: object) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });

async function stepsOf(name: string, text: string, options: object = {}) {
  const { trace } = await build({ [name]: text, ...settings(options) }, { entry: `./${name}`, trace: true });
  return trace.filter(({ kind }) => /^(?:translate|transform|find-import)$/.test(kind));
}

const translated = async (name: string, text: string, options?: object) =>
  (await stepsOf(name, text, options)).find(({ kind }) => kind === "transform").after;

const PAGE = `// Why.
import { type Props, useTitle, Unused } from "./hooks";

/** Goes with its type. */
interface Extra {
  wide: boolean;
}
export function Page({ items }: Props & Extra): Element {
  const title  =  useTitle<string>()!; // Spaced.
  return (
    <ul key="list" title={title}>
      {items as Element[]}
      That is all
    </ul>
  );
}
`;

test("the author's layout stays, and each step points into the author's file", async () => {
  const steps = await stepsOf("a.tsx", PAGE);
  expect(steps.find(({ kind }) => kind === "transform").after).toBe(
    `import { jsxs as _jsxs } from "react/jsx-runtime";
// Why.
import { useTitle } from "./hooks";

export function Page({ items }) {
  const title  =  useTitle(); // Spaced.
  return (
    _jsxs("ul", { title: title, children: [
      items,
      "That is all"
    ] }, "list")
  );
}
`,
  );
  const shown = steps.map(({ kind, what, count, at }) => [
    what ?? kind,
    count,
    at && PAGE.slice(at.start, at.end).split("\n")[0],
  ]);
  expect(shown).toEqual([
    ["unused-import", 2, "type Props"],
    ["type", 6, "interface Extra {"],
    ["jsx", 1, '<ul key="list" title={title}>'],
    ["transform", undefined, undefined],
    ["find-import", undefined, "<"],
    ["find-import", undefined, "useTitle"],
  ]);
});

test.each([
  ["let a = 1 + 2 as number * 3, b = -1 as number ** 2", {}, "let a = (1 + 2) * 3, b = (-1) ** 2"],
  ["class A {\nget: 1\nb() {}\nc = 1\npublic *d() {} }", {}, "class A {\nget;\nb() {}\nc = 1;\n*d() {} }"],
  ["let a = `\nexport = 1`; class B<T>extends C{}", {}, "let a = `\nexport = 1`; class B extends C{}"],
  [
    'import A, * as b from "a"; import C, { d } from "c"; import {} from "e"; b, C',
    {},
    'import * as b from "a"; import C from "c"; b, C',
  ],
  ['import { A } from "a"; const f = { [A](A) {} }', {}, 'import { A } from "a"; const f = { [A](A) {} }'],
  ['import { A } from "a"; function A() {}', {}, "function A() {}\nexport {};\n"],
  ['import type A from "a"; module.exports = 1', {}, "module.exports = 1"],
  [
    "class A { b = this.a; constructor(public a) {} }",
    { target: "es2020", useDefineForClassFields: true },
    "class A { a; b; constructor(a) { this.a = a; this.b = this.a; } }",
  ],
  ["class A { #b = 1; c: 1 }", { useDefineForClassFields: false }, "class A { #b = 1; }"],
  ["type A = 1; export default A; export { A };", {}, "\nexport {};\n"],
  [
    'import { a, type B } from "a"; import { type C } from "c"; import type D from "d";',
    { verbatimModuleSyntax: true },
    'import { a } from "a"; import {} from "c"; ',
  ],
  [
    "declare const enum A { B = -1 } A.B ** 2",
    {},
    'var A; (function (A) { A[A["B"] = -1] = "B"; })(A || (A = {})); (-1) /* A.B */ ** 2',
  ],
])("%j", async (text, options, expected) => {
  expect(await translated("a.ts", text, options)).toBe(expected);
});

test.each([
  [
    'import { h, F } from "a"; f(() => <></>)',
    { jsxFactory: "h", jsxFragmentFactory: "F" },
    'import { h, F } from "a"; f(() => h(F, null))',
  ],
  ["/** @jsxRuntime classic @jsx this.h */ () => <a b />", { jsx: "react-jsx" }, 'this.h("a", { b: true })'],
  ["() => <a />", { jsx: "react" }, 'React.createElement("a", null)'],
  ["() => <a />", { jsx: "preserve", jsxImportSource: "preact" }, 'from "preact/jsx-runtime"'],
  ['"const React"; module.exports = <a />', {}, 'const { jsx: _jsx } = require("react/jsx-runtime");'],
  [
    "() => <a />",
    { jsx: "react-jsxdev" },
    '_jsxDEV("a", {}, undefined, false, { fileName: "a.tsx", lineNumber: 1, columnNumber: 7 })',
  ],
])("JSX: %j with %j", async (text, options, expected) => {
  expect(await translated("a.tsx", text, options)).toContain(expected);
});

const LEGACY = settings({ experimentalDecorators: true });
const PROGRAMS: [Files, string][] = [
  [
    {
      ...LEGACY,
      "index.ts":
        'import A, { B } from "./a"; console.log(A.self() === A, A.first === A, A.tag, B.tag, B.name);',
      "a.ts": `const tag = (base: any) => class extends base { static tag = base.name };
        @tag export default class A { static first = A; static self() { return A } }
        export @((base: any) => { base.tag = 1 }) class B {}`,
    },
    "true false A 1 B",
  ],
  [
    {
      "index.ts":
        'import { next, count, default as d, far, all } from "./a.cts"; next(); console.log(count, d(), far, all.far);',
      "a.cts": `import self, { far } from "./b.cts"; export * from "./b.cts"; export * as all from "./b.cts";
        export let count: number = far
        export function next() { count++ }
        self()
        export default function () { return typeof module }`,
      "b.cts": "export const far = 1; export default function (this: unknown) { if (this) throw this }",
    },
    "2 object 1 1",
  ],
  [
    {
      "package.json": '{ "type": "module" }',
      "index.ts": 'import a = require("./a.cjs"); console.log(a);',
      "a.cjs": "module.exports = 1;",
    },
    "1",
  ],
  [
    {
      "index.ts": 'import * as all from "./a"; console.log(Object.keys(all).join());',
      "a.ts":
        'import D, { Deep as Renamed, Hidden, value } from "./b"; export { D, Renamed, Hidden, value }; export { Props } from "package"; export { Beside } from "./e.js";',
      "b.ts": 'export * from "./c"; export { Hidden } from "./d"; type D = 1; export default D;',
      "c.ts": "export declare namespace Deep { type A = 1 } export const value = 1;",
      "d.ts": 'export type * from "./absent"; console.log("runs for nothing");',
      "e.js": "export {};",
      "e.d.ts": "export type Beside = 1;",
      "node_modules/package/index.js": "export const other = 1;",
    },
    "value",
  ],
];

test("replaced classes, CommonJS and passed-on types run as they should", async () => {
  const programs = [];
  for (const mode of ["development", "production"] as const) {
    for (const [files] of PROGRAMS)
      programs.push({
        files: assetsOf(await buildCleanly(files, { mode, optimization: { keepNames: true } })),
        entry: "main.js",
      });
  }
  expect((await runMany(programs)).flat()).toEqual([...PROGRAMS, ...PROGRAMS].map(([, printed]) => printed));
});

test.each([
  ["class A { b(@c d) {} }", {}, "SYNTAX_ERROR 1:13", "experimentalDecorators"],
  ["let a = class { @b c() {} }", LEGACY, "SYNTAX_ERROR 1:17", "class declaration"],
  [
    "class A { @b c: string }",
    settings({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "NO_DECORATOR_METADATA 1:11",
    "ts-loader",
  ],
  [
    "type A = 1;\nexport = 1;",
    { "package.json": '{ "type": "module" }' },
    "SYNTAX_ERROR 2:1",
    "export default",
  ],
  ["type A = 1;\nnamespace B { await 1 }", {}, "SYNTAX_ERROR 2:15", "await"],
  [
    'type A = 1;\nimport { B } from "./b"; export default B',
    { "b.ts": "export type B = 1" },
    "MISSING_EXPORT 2:10",
    "only as a type",
  ],
  [
    'import { Typo } from "./b"; export { Typo }; interface Other {}',
    { "b.ts": "// type Typo\nexport {}" },
    "MISSING_EXPORT 1:10",
    "no export",
  ],
])("%j gets a diagnostic", async (text, files, expected, words) => {
  const { errors, warnings } = await build({ "index.ts": text, ...files });
  const all = [...errors, ...warnings];
  expect(all.map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([expected]);
  expect(all[0].message).toContain(words);
});

test.each([
  ["interface A {\n  a: 1;\n}\nlet b: {\n  b: A;\n};\nexport default {\n  mode: b!.b,\n};", 8],
  ["type A = 1;\n\nlet b: = 1;", 3],
])("a fault in a TypeScript config is shown on its own line: %j", async (config, line) => {
  const { errors } = await build({ "index.js": "", "glasspack.config.ts": config });
  expect(errors).toMatchObject([{ file: "glasspack.config.ts", line }]);
});
