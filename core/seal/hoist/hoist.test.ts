import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { ATTEMPT, behaveNatively } from "../../testing/native.ts";
import { buildCleanly, createProject, textOf } from "../../testing/project.ts";
import { runBundled } from "../../testing/run.ts";

const READABLE: RawOptions = { mode: "production", optimization: { minimize: false }, trace: true };

describe("hoisted programs behave as in Node", () => {
  behaveNatively(
    {
      "a renamed function, class or arrow keeps its name": {
        "a.js": "export function f() {} export class C {} export const g = () => {}; export let h, i;",
        "b.js": `export function f() {} export class C { static self = C; static own() { return C.name } }class D{}
          export let h; export const g = () => h = () => {}
          [0].forEach(g)
          export let { i = class {} } = {}; export default function () {}`,
        "index.js": `import * as a from "./a.js"; import d, { f, C, g, h, i } from "./b.js";
          console.log(a.f.name, a.C.name, a.g.name, a.h, a.i, f.name, C.self === C, C.own(), g.name, h.name, i.name, d.name);`,
      },
      "no name captures a global or is hidden": {
        "a.js": "const Math = 1, Object = 2; export const x = Math + Object, e = 4, K = 5; export default 6;",
        "index.js": `import six, { x as y, e as error, K as k } from "./a.js"; import * as a from "./a.js";
          console.log(Math.max(y), ((x = y) => x)(), ((x) => a.x + x)(1), { y, six });
          try { throw { e: 0 } } catch ({ e }) { console.log(e, error) }
          class K { static k = k } console.log(K.k, Object.keys({}));`,
      },
      "renaming keeps keys, in objects and patterns": {
        "a.js": "export const n = 1, m = 1; export var v = 1;",
        "index.js": `import { n as n1, m as m1, v as v1 } from "./a.js"; let { n, m = 3 } = { n: 2 }; ({ n } = { n: n + 1 });
          if (false) { var v = 2 } console.log({ n, m, v }, n1, m1, v1);`,
      },
      "modules without semicolons do not run together": {
        "a.js": "export const a = console.log\nconsole.log('a') // the end",
        "b.js": "[1].forEach((n) => console.log(n))\nexport default 1",
        "index.js": 'import "./a.js"\nimport b from "./b.js"\n(console.log)(b, this)',
      },
      "a cycle keeps the dead zone, and functions work early": {
        "a.js": `import { early, late, C } from "./index.js"; import self from "./c.js"; ${ATTEMPT}
          attempt(early); attempt(() => late); attempt(() => C); class C2 {} export { self };`,
        "c.js": "import './index.js'; function f() {} export default f;",
        "index.js": `import "./a.js"; import { one } from "./wrapped.js"; import { n } from "./n.cjs";
          export function early() { return [one(), n] } export let late = 1; export class C {}`,
        "wrapped.js": "export function one() { return eval('1') }",
        "n.cjs": "exports.n = 2;",
      },
      "a default export is a copy": {
        "a.js": "let x = 1; export default x; x = 2;",
        "b.js": "export default y; var y = 1;",
        "c.js": "const z = 3; export default z",
        "index.js":
          'import a from "./a.js"; import b from "./b.js"; import c from "./c.js"; console.log(a, b, c);',
      },
      "a namespace that escapes is sorted, sealed, live and one object": {
        "a.js": 'export let b = 1, a = 2; export const bump = () => b++; export * as self from "./a.js";',
        "other.js": 'import * as a from "./a.js"; export { a };',
        "index.js": `import * as a from "./a.js"; import { a as same } from "./other.js"; ${ATTEMPT}
          const ns = [a][0]; ns.bump(); console.log(Object.keys(ns), ns.b, ns === same, ns.self === ns, { a }.a === a);
          attempt(() => (ns.b = 0)); attempt(() => Object.isSealed(ns));`,
      },
      "CommonJS keeps its place": {
        "a.js": 'console.log("a");',
        "b.cjs": 'console.log("b"); exports.n = 1; exports.add = function () { return ++exports.n; };',
        "c.js": 'import b, { n } from "./b.cjs"; console.log("c", b.add(), n);',
        "index.js": 'import "./a.js"; import "./c.js"; import { n } from "./b.cjs"; console.log(n);',
      },
      "an await holds up importers, and not siblings": {
        "slow.js": 'console.log("slow"); await 0; console.log("slow again");',
        "quick.js": 'console.log("quick");',
        "index.js": 'import "./slow.js"; import "./quick.js"; console.log("index");',
      },
      "a chain of awaits resumes at the same microtask": {
        "first.js": 'console.log("first");',
        "slow.js":
          "await 0; Promise.resolve().then(() => console.log(1)).then(() => console.log(2)); export let v = 3;",
        "index.js":
          'import "./first.js"; import { v } from "./slow.js"; console.log(v); await 0; console.log(4);',
      },
      "after a throw, a lazy module runs what was never reached, and gets the same error": {
        "start.js": `later(() => import("./lazy.js").then(({ n }) => console.log(n)));
          later(() => import("./again.js").catch((error) => console.log(error.message)));`,
        "throws.js": 'console.log("throws"); throw new Error("once");',
        "late.js": 'console.log("late"); export const n = 1;',
        "lazy.js": 'export { n } from "./late.js";',
        "again.js": 'import "./throws.js";',
        "index.js": 'import "./start.js"; import "./throws.js"; import "./late.js";',
      },
      "a lazy scope shares its root's namespace with the runtime": {
        "part.js": 'import * as page from "./page.js"; export const get = () => page;',
        "page.js": 'export { get } from "./part.js"; console.log("page");',
        "index.js": 'later(() => import("./page.js").then((page) => console.log(page.get() === page)));',
      },
      "eval sees its own names and no neighbour's; an import cannot be assigned to": {
        "a.js": "export let x = 1, secret = 2;",
        "b.js": 'const x = 3; console.log(eval("x"), eval("typeof secret"));',
        "c.js": `import { x } from "./a.js"; ${ATTEMPT} attempt(() => x++); try { throw 1 } catch (e) { var e = 2 } console.log(e);`,
        "index.js":
          'import { x, secret } from "./a.js"; import "./b.js"; import "./c.js"; const e = 1; console.log(x, secret, e);',
      },
    },
    ["shaken"],
  );
});

const ANSWER = {
  "src/answer.js": "export const answer = 42;\n",
  "src/index.js": 'import { answer } from "./answer.js";\nconsole.log(answer);\n',
};

test("a program that needs no runtime has none", async () => {
  expect(textOf(await buildCleanly(ANSWER, READABLE))).toBe(
    '(() => {\n"use strict";\n\n// ./src/answer.js\nconst answer = 42;\n\n// ./src/index.js\nconsole.log(answer);\n})();\n',
  );
  expect(textOf(await buildCleanly(ANSWER, { mode: "production" })).length).toBeLessThanOrEqual(80);
});

test("it works without shaking, with several roots, and on values", async () => {
  const files = {
    "first.js": 'console.log("first");',
    "data.json": '{ "n": 1 }',
    "barrel.js": 'export { default as data, n } from "./data.json";',
    "index.js":
      'import { data, n } from "./barrel.js"; import M from "M"; const Math = 2; console.log(data, n, M.max(Math));',
  };
  const options = {
    entry: ["./first.js", "./index.js"],
    externals: { M: "Math" },
    optimization: { concatenateModules: true },
  };
  expect(await runBundled(files, options)).toBe("first\n{ n: 1 } 1 2\n");
  expect(textOf(await buildCleanly(files, options))).not.toContain("modules");
});

test("each refusal, place and rename is a step", async () => {
  const { trace } = await buildCleanly(
    {
      "index.js": 'import "./cart.js"; import "./old.cjs"; const n = 1; console.log(n); import("./help.js");',
      "cart.js": 'import { text } from "./text.js"; const n = text(); console.log(n);',
      "text.js": "export const text = () => 1;",
      "help.js": 'import { text } from "./text.js"; import "./topics.js"; console.log(text());',
      "topics.js": "console.log(1);",
      "old.cjs": "console.log(2);",
    },
    READABLE,
  );
  const lines = trace.flatMap((step) =>
    step.kind === "hoist"
      ? `${step.module} in ${step.root}`
      : step.kind === "rename"
        ? `${step.name} to ${step.to} for ${step.by}`
        : step.kind === "keep-wrapped"
          ? `${step.module} ${step.because}`
          : [],
  );
  expect(lines.sort()).toEqual([
    "./cart.js in ./index.js",
    "./help.js in ./help.js",
    "./help.js lazy",
    "./index.js in ./index.js",
    "./old.cjs commonjs",
    "./text.js shared",
    "./topics.js in ./help.js",
    "n to n2 for ./cart.js",
  ]);
});

test("checkpoints tell what a runtime would, and the map leads back", async () => {
  const [asset] = (
    await buildCleanly(ANSWER, {
      ...READABLE,
      devtool: "source-map",
      optimization: { minimize: false, moduleIds: "named" },
    })
  ).assets;
  expect(
    asset.checkpoints.map(({ events }) => events.map(([event, id]) => `${event} ${id.slice(6, -3)}`).join()),
  ).toEqual([
    "ask index,start index,ask answer,start answer,body answer",
    "finish answer,body index",
    "finish index",
  ]);
  const line = asset.source.split("\n").indexOf("console.log(answer);") + 1;
  expect(originalPositionFor(new TraceMap(asset.map), { line, column: 12 })).toMatchObject({
    source: "src/index.js",
    line: 2,
    column: 12,
  });
});

test("a rebuild renames a module that has not changed", async () => {
  const { compiler, write } = createProject({ ...ANSWER }, READABLE);
  await compiler.run();
  const change = {
    "src/index.js": 'import { answer as a } from "./answer.js";\nconsole.log(a, typeof answer);\n',
  };
  write(change);
  const text = textOf(await compiler.run());
  expect(text).toContain("const answer2 = 42");
  expect(text).toBe(textOf(await buildCleanly({ ...ANSWER, ...change }, READABLE)));
});

test.each([[{ hot: true }], [{ output: { runtime: "webpack4" } }]])(
  "%j switches it off, and says so if it was asked for",
  async (other) => {
    const quiet = await buildCleanly(ANSWER, { mode: "production", ...other });
    const asked = await buildCleanly(ANSWER, { optimization: { concatenateModules: true }, ...other });
    expect([quiet.options.optimization.concatenateModules, quiet.warnings]).toEqual([false, []]);
    expect(asked.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("concatenateModules"),
    ]);
  },
);
