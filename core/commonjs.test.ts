import { describe, expect, test } from "vitest";
import { ATTEMPT, behaveNatively } from "./testing/native.ts";
import { build, textOf } from "./testing/project.ts";
import { runBundled } from "./testing/run.ts";

const PLAIN = { "package.json": "{}" };

describe("CommonJS", () => {
  behaveNatively({
    "exports, this, cycles and return": {
      ...PLAIN,
      "index.js": `const a = require("./a"); console.log(a, this === module.exports, require(\`./a.js\`) === a, require("./data"));
        console.log(require("./replaced")(), require("./empty"), module.loaded); return; console.log("never");`,
      "a.js": 'exports.early = 1; exports.fromB = require("./b").sawA; this.late = 2;',
      "b.js": 'exports.sawA = JSON.stringify(require("./a"));',
      "replaced.js": 'module.exports = () => "replaced"; exports.lost = 1;',
      "empty.js": "",
      "data.json": "[1, 2]",
    },
    "a module that throws runs again": {
      ...PLAIN,
      "index.js": `${ATTEMPT} attempt(() => require("./a.js")); attempt(() => require("./a.js"));`,
      "a.js": 'console.log("runs"); throw new RangeError();',
    },
    "require in a try, computed, and shadowed": {
      ...PLAIN,
      "index.js": `for (const name of ["a", "a.js", "none"]) try { console.log(require("./parts/" + name)); } catch (error) { console.log(error.code); }
        try { require("absent"); } catch (error) { console.log(error.code); }
        try { require("./bad.js"); } catch (error) { console.log(error.name); }
        (function (require) { require("./nowhere"); })(console.log);`,
      "parts/a.js": "module.exports = 1;",
      "parts/README.md": "# Not code",
      "bad.js": "const = 1;",
    },
    "sloppy mode stays sloppy, and strict stays strict": {
      ...PLAIN,
      "index.js":
        'for (const load of [() => require("./a"), () => require("./b"), () => require("./c"), () => require("./d"), () => require("./e")]) console.log(load());',
      "a.js": "with ({ x: 010 }) module.exports = x; var await, package;",
      "b.js": "leaked = 1; module.exports = global.leaked; delete global.leaked;",
      "c.js": "function self() { return this; } module.exports = self() === globalThis;",
      "d.js": '"use strict"; module.exports = (function () { return this; })();',
      "e.js": "{ function inner() { return 1; } } module.exports = inner();",
    },
    "Node's rule for importing it": {
      "index.js": `import whole, { count, bump } from "./a.cjs"; import * as ns from "./a.cjs"; import marked from "./marked.cjs";
        import { count as starred, own } from "./barrel.js"; import * as barrel from "./barrel.js"; import text from "./text.cjs";
        bump(); console.log(count, whole.count, Object.keys(ns), ns.default === whole, marked, starred, own, Object.keys(barrel), text);
        later(async () => console.log((await import("./a.cjs")) === ns));`,
      "a.cjs": "exports.count = 1; exports.own = 0; exports.bump = () => exports.count++;",
      "marked.cjs": "exports.__esModule = true; exports.default = 1;",
      "barrel.js":
        'export * from "./a.cjs"; export const own = "barrel"; export { bump as renamed } from "./a.cjs";',
      "text.cjs": 'module.exports = "text";',
    },
    "require of an ES module": {
      "index.js": 'import "./main.cjs";',
      "main.cjs": `${ATTEMPT} const a = require("./a.js"); a.bump(); console.log(Object.keys(a), a.count, a.default, a.__esModule);
        console.log(Object.keys(require("./named.js"))); attempt(() => require("./waits.js"));`,
      "a.js": 'export let count = 1; export const bump = () => count++; export default "d";',
      "named.js": "export const only = 1;",
      "waits.js": "await 0;",
    },
  });

  test.each(["development", "production"] as const)(
    "webpack's rule applies outside Node's modules: %s",
    async (mode) => {
      const files = {
        "index.js": `import marked, { count, bump } from "./marked.js"; import plain, { method } from "./plain.js"; import * as ns from "./marked.js";
        import data, { key } from "./data.json"; bump();
        console.log(marked, count, ns.count, plain.own, method(), data.key, key, require("./plain.js") === plain);`,
        "marked.js":
          'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = "d"; exports.count = 1; exports.bump = () => exports.count++;',
        "plain.js": 'module.exports = new (class { own = 1; method() { return "m"; } })();',
        "data.json": '{ "key": 3 }',
      };
      expect(await runBundled(files, { mode })).toBe("d 2 2 1 m 3 3 true\n");
    },
  );

  test.each([
    ["(function () { leaked = 1; })();", "leaked", "globalThis.leaked"],
    ["with ({}) {}", "w", "another way"],
    ["exports.f = function () { return arguments.callee; };", "arguments.callee", "a name"],
    ["if (exports) { function inner() {} } inner();", "inner", "out of the block"],
    ["(function () { this.x = 1; })();", "this", "globalThis"],
  ])("code that needs sloppy mode is put in a string, with a warning: %s", async (source, place, wayOut) => {
    const compilation = await build({ "index.cjs": source });
    expect(textOf(compilation)).toContain("(0, eval)");
    expect(compilation.warnings).toMatchObject([
      { code: "SLOPPY_MODE", help: expect.stringContaining(wayOut) },
    ]);
    expect(source.slice(compilation.warnings[0]!.start, compilation.warnings[0]!.end)).toBe(place);
  });

  test.each([
    '(function () { "use strict"; leaked = 1; })();',
    "var parse = parseInt; exports.f = function () { function parseInt() {} };",
    "exports.f = function () { { function isNaN() {} } }; isNaN(1);",
    "exports.f = function () { count++; total += 1; location = '/'; };",
    "try { runtime = exports; } catch (error) { globalThis.runtime = exports; }",
    "function Box() { if (!(this instanceof Box)) return new Box(); } Box();",
    "function mix(target) { if (!target) target = this; } exports.mix = mix; mix({});",
  ])("code that only looks as if it did is not: %s", async (source) => {
    const compilation = await build({ "index.cjs": source });
    expect(textOf(compilation)).not.toContain("eval");
    expect(compilation.warnings).toEqual([]);
  });

  test("require.main is the entry", async () => {
    const files = {
      "index.js": 'console.log(require.main === module, require("./a.js"));',
      "a.js": "module.exports = require.main === module;",
    };
    expect(await runBundled(files)).toBe("true false\n");
  });

  test("a dead branch adds nothing to the graph, and keeps its vars", async () => {
    const files = {
      "index.js": `if (process.env.NODE_ENV === "production") module.exports = require("./prod.js"); else { var late = require("./dev.js"); }
        process.env.NODE_ENV !== "production" && require("./dev.js");
        console.log(module.exports, late, ((process) => process.env.NODE_ENV)({ env: {} }));`,
      "prod.js": 'module.exports = "prod";',
      "dev.js": 'module.exports = "dev";',
    };
    expect([...(await build(files, { mode: "production" })).moduleGraph.modules.keys()]).toEqual([
      "./index.js",
      "./prod.js",
    ]);
    expect(await runBundled(files, { mode: "production" })).toBe("prod undefined undefined\n");
    expect(await runBundled(files)).toBe("{} dev undefined\n");
  });

  test("externals come from the host, under either package type", async () => {
    const files = {
      "index.js":
        'import { sep } from "node:path"; import M from "maths"; import { EOL } from "lines"; console.log(sep, M.max(1, 2), EOL.length > 0);',
    };
    const options = { target: "node", externals: { maths: "Math", lines: "module node:os" } } as const;
    expect(await runBundled(files, options)).toBe("/ 2 true\n");
    expect(
      await runBundled({ ...files, "package.json": '{ "type": "module" }' }, options, { asModules: true }),
    ).toBe("/ 2 true\n");
  });

  test.each(["development", "production"] as const)("an external's members and types: %s", async (mode) => {
    const files = {
      "index.js": `import sep from "a"; import M, { PI } from "b"; import late, { n } from "c"; import eol from "d";
        console.log(sep, M.max(1, 2), PI > 3, late, n, eol.length > 0);`,
    };
    const externals = {
      a: ["commonjs path", "posix", "sep"],
      b: "root Math",
      c: "promise Promise.resolve({ n: 1 })",
      d: ["module node:os", "EOL"],
    };
    expect(await runBundled(files, { mode, externals })).toBe("/ 2 true { n: 1 } 1 true\n");
  });

  test.each(["script A@https://example.com/a.js", "@scope/a"])("the external %j is an error", async (a) => {
    const { errors } = await build({ "index.js": 'import "a";' }, { externals: { a } });
    expect(errors.map(({ code }) => code)).toEqual(["INVALID_EXTERNAL"]);
  });
});
