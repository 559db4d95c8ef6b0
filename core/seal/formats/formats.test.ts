import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { assetsOf, build, buildCleanly, textOf, type Files } from "../../testing/project.ts";
import { runInNode } from "../../testing/run.ts";

const COUNTER = {
  "counter.js":
    "export let count = 0; export function bump() { count++; ({ count } = { count: count + 1 }); }",
  "lazy.js": 'import { count } from "./counter.js"; export const seen = count;',
  "index.js": `export * from "./counter.js"; export default { name: "counter" }; const odd = 1; export { odd as "an odd name" };
    export const load = () => import("./lazy.js");`,
};
const USE =
  "lib.bump(); console.log(Object.keys(lib).sort().join(), lib.count, lib.default.name);\nlib.load().then(({ seen }) => console.log(seen));";
const PRINTED = "an odd name,bump,count,default,load 2 counter\n2\n";
const { "lazy.js": _, ...EAGER } = {
  ...COUNTER,
  "index.js": 'export * from "./counter.js"; export default { name: "counter" };',
};

async function use(files: Files, options: RawOptions, user: Files): Promise<string> {
  return runInNode({ ...assetsOf(await buildCleanly(files, options)), ...user }, Object.keys(user)[0]);
}

async function globalsOf(files: Files, options: RawOptions, globals = {}) {
  runInNewContext(textOf(await buildCleanly(files, options)), globals);
  return globals;
}

describe.each<[string, RawOptions]>([
  ["wrapped", {}],
  ["hoisted", { optimization: { concatenateModules: true } }],
  ["production", { mode: "production" }],
])("%s", (_, mode) => {
  test("a module library has live exports, and loads chunks with import()", async () => {
    const options = { ...mode, output: { library: { type: "module" } } };
    expect(await use(COUNTER, options, { "user.mjs": `import * as lib from "./main.mjs"; ${USE}` })).toBe(
      PRINTED,
    );
    const { assets, entrypoints } = await buildCleanly(COUNTER, options);
    expect(entrypoints[0].format).toBe("module");
    expect(assets.map(({ source }) => source).join()).not.toMatch(/glasspackChunks|createElement/);
  });

  test.each(["commonjs2", "umd"])("%s has live exports under require", async (type) => {
    const user = { "user.cjs": `const lib = require("./main.js"); console.log(lib.__esModule); ${USE}` };
    expect(await use(COUNTER, { ...mode, output: { library: { type } } }, user)).toBe(`true\n${PRINTED}`);
  });

  test("var and umd leave one global", async () => {
    for (const libraryTarget of ["var", "umd"]) {
      const globals = await globalsOf(EAGER, {
        ...mode,
        output: { library: ["Shop", "[name]"], libraryTarget },
      });
      globals.Shop.main.bump();
      expect([Object.keys(globals), globals.Shop.main.count]).toEqual([["Shop"], 2]);
    }
    const library = { name: "Name", type: "var", export: ["default", "name"] };
    expect(await globalsOf(EAGER, { ...mode, output: { library } })).toEqual({ Name: "counter" });
  });

  test("umd asks its host for externals", async () => {
    const files = { "index.js": 'import { n } from "dep"; export const twice = n * 2;' };
    const options = {
      ...mode,
      externals: { dep: { root: "Dep", commonjs2: "dep-node", amd: "dep-amd" } },
      output: { library: { name: "Lib", type: "umd", umdNamedDefine: true } },
    };
    expect((await globalsOf(files, options, { Dep: { n: 1 } })).Lib.twice).toBe(2);
    const node = { exports: {}, module: {}, require: (name) => ({ n: name.length }) };
    expect((await globalsOf(files, options, node)).module.exports.twice).toBe(16);
    let defined;
    const define = Object.assign(
      (name, needs, factory) => (defined = [name, ...needs, factory({ n: 3 }).twice]),
      { amd: {} },
    );
    await globalsOf(files, options, { define });
    expect(defined).toEqual(["Lib", "dep-amd", 6]);
  });

  test("an ES module keeps externals as imports, and awaits, and knows its address", async () => {
    const files = {
      "slow.js": 'import { sep } from "node:path"; export const value = await Promise.resolve(sep.length);',
      "index.js": `import dep, * as all from "dep"; export { value } from "./slow.js"; export * from "more";
        export const found = [dep, all.n, import.meta.url.endsWith("/js/main.mjs"), typeof require, (await import("more")).extra];`,
    };
    const options = {
      ...mode,
      target: "node",
      externals: { dep: "../dep.mjs", more: "../more.mjs" },
      experiments: { outputModule: true },
      output: { library: { type: "module" }, filename: "js/[name].mjs" },
    };
    const user = {
      "user.mjs":
        'import { value, found, extra } from "./js/main.mjs"; console.log(value, found.join(), extra);',
      "dep.mjs": "export default 2; export const n = 3;",
      "more.mjs": "export const extra = 4;",
    };
    expect(await use(files, options, user)).toBe("1 2,3,true,undefined,4 4\n");
    const compilation = await buildCleanly(files, options);
    expect(compilation.assets).toHaveLength(1);
    expect(textOf(compilation, "js/main.mjs")).toMatch(/^import.*from ?"..\/dep.mjs"/m);
  });

  test("an ES module imports the chunks that were split from it, and its page says what it is", async () => {
    const files = {
      "node_modules/dep/index.js": "export const n = 1;",
      "index.js": 'import { n } from "dep"; console.log(n);',
    };
    const optimization = { ...mode.optimization, splitChunks: { chunks: "all", minSize: 0 } };
    const assets = assetsOf(await buildCleanly(files, { ...mode, optimization, output: { module: true } }));
    expect(await runInNode(assets, "main.mjs")).toBe("1\n");
    expect(assets["index.html"]).toContain('<script type="module" src="main.mjs">');
  });

  test("CommonJS can be a library, or pass its names through one", async () => {
    const files = {
      "old.cjs": "exports.n = 1;",
      "index.js": 'export * from "./old.cjs"; export const own = 2;',
    };
    const output = { library: "Lib" };
    expect({ ...(await globalsOf(files, { ...mode, output })).Lib }).toEqual({ n: 1, own: 2 });
    expect({ ...(await globalsOf(files, { ...mode, output, entry: "./old.cjs" })).Lib }).toEqual({ n: 1 });
  });
});

test("a hoisted module library is only its own code", async () => {
  const options = {
    optimization: { concatenateModules: true },
    externals: ["dep"],
    output: { libraryTarget: "module" },
  };
  const files = {
    "index.js": 'import { start } from "dep";\nexport let count = await start(import.meta.url);\n',
  };
  expect(textOf(await buildCleanly(files, options), "main.mjs")).toBe(
    'import { start as _start } from "dep";\n\n// ./index.js\nlet count = await _start(import.meta.url);\n\nexport { count };\n',
  );
});

test("a library in ES5 still leaves its global", async () => {
  expect(
    (await globalsOf(EAGER, { mode: "production", target: "es5", output: { library: "Lib" } })).Lib.count,
  ).toBe(0);
});

test.each<[string, string, RawOptions]>([
  ["error LIBRARY_AWAITS", "export const a = await 1;", { output: { library: "Lib" } }],
  ["error MISSING_EXPORT", "export const a = 1;", { output: { library: { type: "umd", export: "b" } } }],
  ["error INVALID_OPTION", "", { output: { library: "my-lib" } }],
  ["error INVALID_OPTION", "", { output: { library: { name: "Lib", type: "system" } } }],
  ["error INVALID_OPTION", "", { output: { module: true, libraryTarget: "umd" } }],
  ["error OPTIONS_CONFLICT", "", { target: "es5", output: { module: true } }],
  ["warning OPTIONS_CONFLICT", "", { output: { library: "Lib" }, optimization: { runtimeChunk: "single" } }],
  ["warning STYLE_LACKS_OPTION", "", { output: { library: "Lib", runtime: "webpack4" } }],
  ["warning LIBRARY_RUN_TIME_EXPORTS", 'export * from "./old.cjs";', { output: { libraryTarget: "module" } }],
  [
    "warning EXTERNAL_RUNS_EARLY",
    'import "./old.cjs"; import "dep";',
    { externals: ["dep"], output: { module: true } },
  ],
])("%s: %s %j", async (expected, code, options) => {
  const { errors, warnings } = await build({ "index.js": code, "old.cjs": "exports.n = 1;" }, options);
  expect([...errors, ...warnings].map(({ severity, code }) => `${severity} ${code}`)).toEqual([expected]);
});
