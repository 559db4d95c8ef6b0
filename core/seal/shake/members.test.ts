import { describe, expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { ATTEMPT, behaveNatively } from "../../testing/native.ts";
import { buildCleanly, createProject, textOf, type Files } from "../../testing/project.ts";

const SHAKEN = { mode: "production", optimization: { minimize: false } } as const;
const JSON_TYPE = 'with { type: "json" }';

const PARTS = {
  "index.js": "",
  "lib.js": `export const a = "KEEP_a"; export const f = () => "KEEP_f"; export const other = "DROP_other";`,
  "outer.js": `export * as lib from "./lib.js"; import * as again from "./lib.js"; export { again }; export const more = "DROP_more";`,
  "outermost.js": 'export * as outer from "./outer.js";',
};
const CURRY = `export const forward = (inner) => function () { return inner.apply(this, arguments); };
  export function curry(inner) { return function two(a, b) { switch (arguments.length) {
    case 1: return forward(function (b) { return inner(a, b); }); default: return inner(a, b); } }; }`;

/** Each holds words in capitals that say what must stay and what must go. */
const SHAKES: Record<string, Files> = {
  "nested namespaces": {
    ...PARTS,
    "index.js": `import * as top from "./outermost.js"; import { again } from "./outer.js";
      console.log(top.outer.lib.a.length, top?.outer["again"]?.f(), again.a, (top.outer).lib.f(), (again).a, top.outer.lib.none);`,
  },
  "a destructured namespace": {
    ...PARTS,
    "index.js": `import * as lib from "./lib.js"; import * as top from "./outermost.js";
      const { a, none = 1 } = lib, { again: { f: g } } = top.outer; console.log(a, none, g());`,
  },
  "import(), destructured": {
    ...PARTS,
    "index.js": `later(async () => { const { a } = await import("./lib.js"); console.log(a, (await import("./outer.js")).lib.f()); });`,
  },
  "import(), in a callback or a variable": {
    ...PARTS,
    "index.js": `later(() => import("./lib.js").then(({ a }) => console.log(a))); later(() => import("./lib.js").then((m) => console.log(m.f())));
      later(async () => { await import("./lib.js"); const m = await import(\`./\${"lib"}.js\`); const { a } = m; console.log(a, m.a); });`,
  },
  "a namespace in a cycle": {
    "index.js": 'import { self } from "./a.js"; console.log(self.a, self.self.a);',
    "a.js": 'export * as self from "./a.js"; export const a = "KEEP_a", b = "DROP_b";',
  },
  "functions that functions made": {
    "index.js": 'import * as ns from "./lib.js"; console.log(ns.add(1, 2), ns.next(1), ns.either());',
    "curry.js": CURRY,
    "lib.js": `import * as tools from "./curry.js"; export const add = /*#__PURE__*/ tools.curry((a, b) => "KEEP_add" + a + b);
      export const next = /*#__PURE__*/ add(1), either = next ? next : add, other = "DROP_other";`,
  },
  "keys of JSON": {
    "index.js": `import data from "./data.json" ${JSON_TYPE}; import * as ns from "./data.json" ${JSON_TYPE}; import { odd } from "./odd.js";
      const { whole } = data; console.log(data.a.b, data.list[0], whole, ns.default["x y"].length, data.none, data.called.hasOwnProperty("k"), odd.__proto__.p);`,
    "data.json": `{ "first": "DROP_first", "a": { "b": "KEEP_b", "c": ["DROP_c", { "}": "\\"" }], "d": 1e3 }, "list": [{ "k": "KEEP_item" }],
      "whole": { "k": "KEEP_whole" }, "x y": "KEEP_spaced", "called": { "k": "KEEP_called" }, "last": "DROP_last" }`,
    "odd.js": `export { default as odd } from "./odd.json" ${JSON_TYPE};`,
    "odd.json": '{ "__proto__": { "p": "KEEP_proto", "q": "DROP_q" }, "z": "DROP_z" }',
  },
  "declarators, own properties and enums": {
    "index.js": 'import { b, d, Used, Kind } from "./lib.js"; console.log(b, d, Used.x, new Used().y, Kind);',
    "lib.js": `export var a = "DROP_a", b = "KEEP_b", c = "DROP_c", d = Math.max, e
      ["KEEP_line"].forEach((line) => console.log(line)); export let f = "DROP_f", g = 1;
      export function Used() {} Used.x = Used.prototype.y = "KEEP_x";
      export class Unused {} Unused.x = "DROP_x"; Unused.prototype.y = "DROP_y"; const table = {}; table.a = table["b"] = "DROP_table";
      export var Kind; (function (Kind) { Kind[Kind["KEEP_A"] = 0] = "KEEP_A"; })(Kind || (Kind = {}));
      export var Other; (function (O) { O[O["A"] = -1] = "DROP_enum"; O["B"] = "b"; })(Other || (Other = {}));`,
  },
  "annotations and built-ins": {
    "index.js": `import { make } from "./lib.js"; import * as lib from "./lib.js"; const a = make("DROP_a"), b = lib.arrow("DROP_b");
      const c = lib.loud("KEEP_c"); var half = Math.sqrt(2) / 2, d = [half * 2, new Set(["DROP_set"]), new Map([[1, 2]]), new Uint8Array(4), Object.create(null)];`,
    "lib.js": `// @__NO_SIDE_EFFECTS__\n/** Makes. */ export function make(x) { return [x]; } export const own = make("DROP_own");
      export const arrow = /* #__NO_SIDE_EFFECTS__ */ (x) => x, loud = (x) => console.log(x);`,
  },
  "factories, compiled classes, aliases and guards": {
    "index.js": `import { hook } from "./lib.js"; const a = hook("DROP_a"), b = ((x) => console.log(x))("KEEP_b");
      const ease = (function (power) { power = +power; return () => "DROP_ease" + power; })(3), list = ["DROP_list"].map((name) => ({ name }));
      var Old = (function () { function Old() {} Old.prototype.m = function () { return "DROP_old"; }; return Old; })();
      const { sqrt } = Math, O = Object, c = O.freeze([sqrt(2) + "DROP_c"]), d = typeof window !== "undefined" && [window, "DROP_d"];
      class E extends (typeof HTMLElement === "undefined" ? class {} : HTMLElement) { e = "DROP_e"; } class G { static { G.prototype.is = "DROP_g"; } }
      const f = process.env.NODE_ENV === "any" ? console.log() : "DROP_f"; if (process.env.NODE_ENV === "any") { console.log(); }`,
    "lib.js": "export const hook = (name) => (callback) => console.log(name, callback);",
  },
};

const wordsIn = (texts: unknown[]) => [...new Set(texts.join().match(/\b(?:KEEP|DROP)_\w+/g))].sort();

describe("what is read by name stays, and the rest goes", () => {
  test.each(Object.entries(SHAKES))("%s", async (_, files) => {
    const { assets } = await buildCleanly(files, SHAKEN);
    expect(wordsIn(assets.map(({ source }) => source))).toEqual(
      wordsIn(Object.values(files)).filter((word) => word.startsWith("KEEP")),
    );
  });
  behaveNatively(SHAKES, ["shaken", "production"]);
});

const lazily = (code: string) => ({ ...PARTS, "index.js": `later(async () => { ${code} });` });
const calling = (code: string) => ({
  "index.js": `import * as ns from "./lib.js"; ${ATTEMPT} attempt(() => ns.f());`,
  "curry.js": CURRY,
  "lib.js": `import { curry, forward } from "./curry.js"; export const other = 1; function look() { return this.other; } ${code}`,
});
const completing = (code: string) => ({
  "index.js": `console.log("start"); later(() => import("./lib.js").then(() => console.log("no error"), (error) => console.log(error.name)));`,
  "lib.js": code,
});

describe("what may be seen stays", () => {
  behaveNatively(
    {
      "an inner namespace that is handed on": {
        ...PARTS,
        "index.js":
          'import * as top from "./outermost.js"; const { lib } = top.outer; console.log(Object.keys(lib));',
      },
      "a rest": lazily('const { a, ...rest } = await import("./lib.js"); console.log(rest.other);'),
      "a computed key": lazily(
        'const key = "other", { [key]: x } = await import("./lib.js"); console.log(x);',
      ),
      "a variable that is handed on": lazily(
        'const m = await import("./lib.js"); console.log(m.a, Object.keys(m));',
      ),
      "a variable that is read further up": lazily(
        'const early = () => m.other; const m = await import("./lib.js"); console.log(early());',
      ),
      "a variable that eval reads": lazily(
        'const m = await import("./lib.js"); console.log(eval("m.other"));',
      ),
      "a callback's arguments": lazily(
        'import("./lib.js").then(function ({ a }) { console.log(arguments[0].other); });',
      ),
      "a variable that is exported": {
        ...PARTS,
        "index.js": 'import { m, n } from "./held.js"; console.log(m.other, n.more);',
        "held.js":
          'export const m = await import("./lib.js"); const n = await import("./outer.js"); export { n };',
      },
      "a module that is a thenable": {
        "index.js": 'later(async () => { const { a } = await import("./lib.js"); console.log(a); });',
        "lib.js": "export const a = 1, b = 2; export function then(resolve) { resolve({ a: this.b }); }",
      },
      "this, after import()": {
        ...calling("export const f = look;"),
        "index.js": 'later(async () => console.log((await import("./lib.js")).f()));',
      },
      "this, passed on": calling("export const f = /*#__PURE__*/ forward(forward(look));"),
      "this, in one of two": calling("export const f = other > 1 ? () => 0 : look;"),
      "this, in an arrow or a default": calling("export function f(x = () => this) { return x().other; }"),
      "this, by the count of arguments": calling("export const f = curry(() => look)(1, 2);"),
      "this, after a parameter has changed": calling(
        "export const f = ((g) => { g = look; return g; })(() => 0);",
      ),
      "this, after the export has changed": calling("export let f = () => 0; f = look;"),
      "this, passed to an object": calling(
        "const o = { call: (ns) => ns.other }; export function f() { return o.call(this); }",
      ),
      "this, after recursion": calling(
        "const down = (n) => (n ? down(n - 1) : look); export const f = down(3);",
      ),
      "JSON that is changed, or handed on": {
        "index.js": `import a from "./a.json" ${JSON_TYPE}; import b from "./b.json" ${JSON_TYPE}; a.x = 3; b.x.y = 4; console.log(a, b.x);`,
        "a.json": '{ "x": 1, "y": 2 }',
        "b.json": '{ "x": { "y": 1, "z": 2 } }',
      },
      "a setter of its own": completing(
        'class A { static set x(v) { console.log("set"); } } A.x = 1; const o = { set y(v) { console.log("set"); } }; o.y = 1;',
      ),
      "an inherited setter": completing(
        'class A { set x(v) { console.log("set"); } } class B extends A {} B.prototype.x = 1;',
      ),
      "a prototype that was replaced": completing(
        'function A() {} A.prototype = { set x(v) { console.log("set"); } }; A.prototype.x = 1;',
      ),
      "a function's name": completing('function f() {} f.name = "g";'),
      "a frozen function": completing("function f() {} Object.freeze(f); f.x = 1;"),
      "a variable that was declared again": completing("var o = {}; var o = null; o.x = 1;"),
      "an enum that adds to another object": completing(
        'var E = 1; (function (E) { E["A"] = 1; })(E || (E = {}));',
      ),
      "a factory that has an effect": completing(
        'const call = (f) => f(); const a = call(() => console.log("called"));',
      ),
      "a factory that changes its argument": completing(
        'const o = { set x(v) { console.log("set"); } }; (function (p) { var p; p.x = 1; })(o);',
      ),
      "a factory that is called too soon": completing(
        "function get() { return late; } const a = get(); let late;",
      ),
      "a parameter that hides a safe name": completing(
        'const n = 1, a = ((n) => n + 1)({ valueOf() { console.log("valueOf"); } });',
      ),
      "a constant that is assigned to": completing("(function (p) { const c = p; c = 2; })(1);"),
      "a guard that is the wrong way round": completing(
        'const a = typeof unknown === "undefined" && unknown;',
      ),
      "the moment at which an imported function is called": {
        "index.js":
          'import "./copy.js"; import { bump } from "./state.js"; import "./change.js"; import "./read.js";',
        "state.js": "let n = 1; export const get = () => n, bump = () => n++;",
        "copy.js": 'import { get } from "./state.js"; export const copy = get();',
        "change.js": 'import { bump } from "./state.js"; bump();',
        "read.js": 'import { copy } from "./copy.js"; console.log(copy);',
      },
      "built-ins that throw": completing("const a = new Map([1]);"),
    },
    ["shaken"],
  );
});

test("each decision is a step", async () => {
  const reasonsOf = async (files: Files, options: RawOptions = {}) =>
    (await buildCleanly(files, { ...SHAKEN, ...options, trace: true })).trace.flatMap((step) =>
      (step.kind === "keep" || step.kind === "drop") && step.names.length > 0
        ? `${step.names} ${step.kind === "keep" ? step.reason.because : step.because}`
        : [],
    );
  expect(await reasonsOf(SHAKES["a namespace in a cycle"]!)).toEqual(["a member", "b unused"]);
  expect(await reasonsOf(calling("export const f = look;"))).toContain("other receiver");
  expect(
    await reasonsOf({
      "index.js": 'import { b } from "./a.json"; b();',
      "a.json": '{"a":1,"b":2,"c":3,"d":4}',
    }),
  ).toEqual(["b key", "a unused-key", "c,d unused-key"]);
  expect(
    await reasonsOf({ "index.js": "export const a = 1; const b = 2;" }, { output: { library: "Lib" } }),
  ).toEqual(["a library", "b unused"]);
});

test("a rebuild brings back a key that is now read", async () => {
  const reading = (keys: string) => ({
    "index.js": `import { ${keys} } from "./a.json"; console.log(${keys});`,
  });
  const { compiler, write } = createProject(
    { ...reading("c"), "a.json": '{"a":1,"b":"KEEP_b","c":3}' },
    SHAKEN,
  );
  expect(textOf(await compiler.run())).not.toContain("KEEP_b");
  write(reading("b, c"));
  expect(textOf(await compiler.run())).toContain("KEEP_b");
});

test("a comma in a sideEffects glob means 'or' only inside braces", async () => {
  const names = ["a,b", "a", "b", "c", "d"];
  const files = {
    "index.js": names.map((name) => `import "lib/${name}.js";`).join(""),
    "node_modules/lib/package.json": '{ "type": "module", "sideEffects": ["./a,b.js", "./{c,d}.js"] }',
    ...Object.fromEntries(
      names.map((name) => [`node_modules/lib/${name}.js`, `console.log("ran ${name}");`]),
    ),
  };
  expect(textOf(await buildCleanly(files, SHAKEN)).match(/(?<=ran )[a-d,]+/g)).toEqual(["a,b", "c", "d"]);
});
