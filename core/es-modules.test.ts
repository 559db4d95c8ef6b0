import { describe } from "vitest";
import { ATTEMPT, behaveNatively } from "./testing/native.ts";

describe("ES modules", () => {
  behaveNatively({
    "every form of import and export": {
      "index.js": `import main, { a, b as c, "a name" as d, "*" as star, x, y, rest, default as again } from "./all.js";
        import * as all from "./all.js"; import {} from "./bare.js"; import { space, passed, starred } from "./barrel.js";
        console.log(main, a, c, d, star, x, y, rest, again, Object.keys(all), space.a, passed, starred);`,
      "all.js": `export default 1; export const a = 2, b = 3; const n = 4; export { n as "a name", n as "*" };
        export const { x, k: [y = 6], ...rest } = { x: 5, k: [], z: 7 };`,
      "bare.js": 'console.log("bare");',
      "barrel.js":
        'export * as space from "./all.js"; export { default as passed } from "./all.js"; export * from "./s.js";',
      "s.js": "export const starred = 8; export default 9;",
    },
    "assigning to one of CommonJS's names": {
      "index.js": `${ATTEMPT} attempt(() => (exports = 1)); attempt(() => ({ module } = {})); attempt(() => require++);
        globalThis.exports = 1; attempt(() => (exports += 1)); delete globalThis.exports;`,
    },
    "this in calls": {
      "index.js": `import { f } from "./f.js"; import * as ns from "./f.js";
        console.log(this, f(), f?.(), f\`\`, (f)(), ns.f(), ns["f"](), ns.f\`\`, (0, ns.f)(), (() => this)());`,
      "f.js":
        "export function f() { return this === undefined ? 'none' : Object.keys(this).join(); } export const g = 1;",
    },
    "no semicolons": {
      "index.js": `import { f } from "./f.js"
        let a = 1
        f("a")
        if (a) f("b")
        else f("c")
        a = 2
        import "./f.js"
        [1].forEach(f)
        a = {}
        export { a }
        (f)("d")
        function g() { "use strict"
          f("e")
          switch (1) { case 1: a = 3
            f\`t\` } }
        g()
        if (!a) a = {}
        f(process.env.MISSING)
        export default class {}
        [2].forEach(f)`,
      "f.js": "export const f = (x) => console.log(x)",
    },
    "shadowing and hoisting": {
      "index.js": `import { x } from "./x.js"; ${ATTEMPT}
        attempt(() => { { var x; } return x; });
        attempt(() => { { let x = 1; } return x; });
        attempt(function (a = x) { var x = 2; return [a, x]; });
        attempt(() => { try { throw 3; } catch (x) { return x; } });
        attempt(() => { for (const x of [4]) return x; });
        attempt(() => { switch (x) { case "x": let x = 5; return x; } });
        attempt(function x() { return typeof x; });
        attempt(() => class x { static y = typeof x; }.y);
        attempt(() => class { static { var x = 6; this.y = x; } static [x] = x; }.x);
        attempt(() => { x: for (;;) break x; return { x, [x]: { x: 1 }.x }; });
        attempt(() => { const { x: y = x, [x]: z } = { x: undefined }; return [y, z]; });
        attempt(() => { { function x() {} } return x; });`,
      "x.js": 'export const x = "x";',
    },
    "imports cannot be assigned": {
      "index.js": `import { x } from "./x.js"; import * as ns from "./x.js"; ${ATTEMPT}
        attempt(() => (x = 1)); attempt(() => x++); attempt(() => ({ x } = {})); attempt(() => ({ x = 1 } = {}));
        attempt(() => ([x] = [])); attempt(() => { for (x of [1]); }); attempt(() => (x ||= 1)); attempt(() => (ns = 1));
        attempt(() => (ns.x = 1)); attempt(() => delete ns.x); attempt(() => (ns.y = 1)); attempt(() => x);`,
      "x.js": "export let x = 5;",
    },
    "generated names capture nothing": {
      "index.js": `import { x } from "./x.js"; import d from "./default.js"; import { __proto__ } from "./__proto__.js";
        const _x = 1, importModule = 2, runtime = 3, defineExports = 4, Object = 5, _default = 6;
        export default function () {}
        console.log(((_x2) => x + _x2)(1), _x, importModule, runtime, defineExports, Object, _default, d, { __proto__ });
        console.log(typeof modules, typeof cache, typeof link, typeof _proto, typeof import.meta.url);`,
      "x.js": "export const x = 10;",
      "default.js": "export default 7 // a last line",
      "__proto__.js": 'export const __proto__ = "</script>";',
    },
    "CommonJS names are absent": {
      "index.js": `${ATTEMPT} console.log(typeof require, typeof module, typeof exports, typeof __dirname, typeof arguments);
        attempt(() => require("./x.js")); attempt(() => ({ exports })); attempt(() => arguments);`,
    },
    "a default export is a copy, unless it is passed by name": {
      "index.js": `import a from "./a.js"; import b from "./b.js"; import c from "./c.js"; import d from "./d.js";
        import copy, { change } from "./copy.js"; import live, { change as changeLive } from "./live.js";
        change(); changeLive(); console.log(typeof a, typeof b, typeof c, d.name === "default", copy, live);`,
      "a.js": "export default async function /* ( */ * () {}",
      "b.js": "export default class {};",
      "c.js": "export default (() => {})",
      "d.js": "export default (0, function () {});",
      "copy.js": "let v = 1; export default v; export const change = () => v++;",
      "live.js": "let v = 1; export { v as default }; export const change = () => v++;",
    },
    "a cycle can call ahead into a module that has not run": {
      "index.js":
        'import "./early.js"; import { late } from "./late.js"; export function f() { return late(); } export let v = 1;',
      "early.js": `import { f, v } from "./index.js"; ${ATTEMPT} attempt(f); attempt(() => v);`,
      "late.js": 'export function late() { return "hoisted"; } console.log("late runs");',
    },
    "stars: local names win, rivals vanish, cycles end": {
      "index.js":
        'import * as a from "./a.js"; import * as b from "./b.js"; import * as r from "./r.js"; console.log({ ...a }, { ...b }, { ...r });',
      "a.js": 'export * from "./b.js"; export * from "./c.js"; export const first = "a";',
      "r.js": 'export * from "./c.js"; export * from "./d.js"; export const own = "r";',
      "b.js": 'export * from "./a.js"; export * from "./c.js";',
      "c.js": 'export const own = "c", rival = 1, shared = 2; export default 0;',
      "d.js": 'export const rival = 3; export { shared } from "./c.js";',
    },
    "namespace objects": {
      "index.js": `import * as ns from "./x.js"; ${ATTEMPT} ns.bump();
        console.log(Reflect.ownKeys(ns), Object.getOwnPropertyDescriptor(ns, "b"), Object.getPrototypeOf(ns), \`\${ns[Symbol.toStringTag]}\`);
        console.log(Object.isSealed(ns), Object.isFrozen(ns), "b" in ns, "toString" in ns, JSON.stringify(ns));
        attempt(() => Object.freeze(ns)); attempt(() => Reflect.defineProperty(ns, "b", { value: 2 }));
        later(async () => console.log(ns === (await import("./x.js"))));`,
      "x.js": "export let b = 1; export const Z = 0, a = 0; export function bump() { b++; }",
    },
    "an error is thrown again, not run again": {
      "index.js": `let first; console.log("start");
        later(() => import("./a.js").catch((error) => console.log((first = error).message)));
        for (const load of [() => import("./a.js"), () => import("./b.js"), () => import("./above.js")])
          later(() => load().catch((error) => console.log(error === first)));`,
      "a.js": 'import "./b.js"; console.log("a"); throw new Error("once");',
      "b.js": 'import "./a.js"; console.log("b");',
      "above.js": 'import "./b.js"; console.log("never");',
    },
    "top-level await in a cycle, with siblings": {
      "index.js": 'import "./a.js"; import "./c.js"; import "./d.js"; console.log("index");',
      "a.js": 'import "./b.js"; console.log("a"); for await (const x of [1, 2]) console.log(x);',
      "b.js": 'import "./a.js"; console.log("b"); await 0; console.log("b done");',
      "c.js": 'import "./b.js"; console.log("c");',
      "d.js": 'console.log("d"); await /x/; await 0; console.log("d done", (await import("./e.js")).e);',
      "e.js": "export const e = await 5;",
    },
    "import() of a template, a choice, and what is missing or broken": {
      "index.js": `const report = (promise) => promise.then(({ word }) => console.log(word), (error) => console.log(error.name, error.code));
        for (const name of ["en", "deep/fr", "none"]) later(() => report(import(\`./locale/\${name}.js\`)));
        later(() => report(import(Math.max(1) ? "./locale/en.js" : "./gone.js")));
        later(() => report(import("./gone.js"))); later(() => report(import("./bad.js")));
        later(() => report(import("./above-bad.js"))); later(() => report(import("./unlinkable.js")));
        later(() => report(import({ toString() { throw new RangeError(); } })));
        later(() => report(import("./locale/en.js", 5))); console.log("start");`,
      "locale/en.js": 'export const word = "hello";',
      "locale/deep/fr.js": 'export const word = "salut";',
      "bad.js": "export const = 1;",
      "above-bad.js": 'import "./effect.js"; import "./bad.js";',
      "unlinkable.js": 'import "./effect.js"; import { nothing } from "./locale/en.js";',
      "effect.js": 'console.log("must not run");',
    },
    "JSON with attributes": {
      "index.js": `import data from "./data.json" with { type: "json" }; import * as ns from "./data.json" with { type: "json" };
        console.log(Object.keys(data), Object.keys(ns), ns.default === data);
        later(async () => console.log((await import("./data.json", { with: { type: "json" } })) === ns));`,
      "data.json": '{ "__proto__": 1, "a": [2] }',
    },
    "template literals keep their indentation": {
      "index.js": "console.log(JSON.stringify(`a\n  b\r\nc`));\r\n//# sourceMappingURL=other.map",
    },
  });
});

// The minifier may change a `.name`.
describe("anonymous defaults", () => {
  behaveNatively(
    {
      "are named": {
        "index.js":
          'import a from "./a.js"; import b from "./b.js"; import c from "./c.js"; console.log(a.name, b.name, c.name);',
        "a.js": "export default async function /* ( */ * () {}",
        "b.js": "export default class {};",
        "c.js": "export default (() => {})",
      },
    },
    ["development", "shaken"],
  );
});
