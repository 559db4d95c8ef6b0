import fc from "fast-check";
import { memfs } from "memfs";
import { describe, expect, test } from "vitest";
import { InputFiles } from "../files/input-files.ts";
import { toJsonValue } from "./json-value.ts";
import { normaliseOptions } from "./normalise-options.ts";

function normalise(raw: object, files: Record<string, string> = { "src/index.js": "" }) {
  return normaliseOptions({ context: "/app", ...raw }, new InputFiles(memfs(files, "/app").fs));
}

function optionsOf(raw: object) {
  const { options, diagnostics } = normalise(raw);
  expect(diagnostics).toEqual([]);
  return options;
}

describe("defaults", () => {
  test("are those of development", () => {
    expect(optionsOf({})).toMatchObject({
      mode: "development",
      entry: { main: ["./src/index.js"] },
      devtool: false,
      output: { path: "/app/dist", filename: "[name].js", cssFilename: "[name].css", runtime: "esm" },
      optimization: { minimize: false, usedExports: false, moduleIds: "named" },
      define: { "process.env.NODE_ENV": '"development"' },
    });
  });

  test("follow the mode", () => {
    const { optimization, resolve } = optionsOf({ mode: "production" });
    expect(optimization).toMatchObject({ minimize: true, usedExports: true, chunkIds: "deterministic" });
    expect(resolve.conditionNames).toContain("production");
    expect(optionsOf({ mode: "none" }).define).toEqual({});
  });

  test("take src/index.* before index.*, and need one of them", () => {
    const entryOf = (files) => normalise({}, files).options.entry.main;
    expect(entryOf({ "index.js": "", "src/index.tsx": "", "src/index.css": "" })).toEqual([
      "./src/index.tsx",
    ]);
    expect(entryOf({ "index.mjs": "" })).toEqual(["./index.mjs"]);
    expect(normalise({}, { "main.js": "" }).diagnostics).toMatchObject([{ code: "NO_ENTRY" }]);
  });
});

test.each([
  [{ entry: "./a.js" }, { entry: { main: ["./a.js"] } }],
  [{ entry: ["./a.js", ".\\b.js"] }, { entry: { main: ["./a.js", "./b.js"] } }],
  [{ entry: { a: "./a.js", b: { import: ["./b.js"] } } }, { entry: { a: ["./a.js"], b: ["./b.js"] } }],
  [{ devtool: "eval-source-map" }, { devtool: "inline-source-map" }],
  [{ devtool: "cheap-module-source-map" }, { devtool: "source-map" }],
  [{ target: ["web", "es5"] }, { target: "es5" }],
  [{ target: "node20.19" }, { target: "node" }],
  [{ devServer: { hot: true } }, { hot: true }],
  [{ optimization: { runtimeChunk: true } }, { optimization: { runtimeChunk: "runtime~[name]" } }],
  [{ optimization: { runtimeChunk: "single" } }, { optimization: { runtimeChunk: "runtime" } }],
  [{ output: { path: "C:\\app\\out" } }, { output: { path: "C:/app/out" } }],
  [
    { output: { filename: "js/a.js" } },
    { output: { chunkFilename: "js/[id].a.js", cssFilename: "js/a.css" } },
  ],
  [
    { resolve: { mainFields: ["source", "..."] } },
    { resolve: { mainFields: ["source", "browser", "module", "main"] } },
  ],
  [
    { define: { A: 1, B: "b()", app: { on: true, list: ['"x"'] } } },
    {
      define: { A: "1", B: "b()", app: '({"on":true,"list":["x"]})', "app.on": "true", "app.list": '["x"]' },
    },
  ],
])("spells out %j", (raw, expected) => {
  expect(optionsOf(raw)).toMatchObject(expected);
});

test("a cache group inherits from splitChunks, and can switch a built-in one off", () => {
  const cacheGroups = { default: false, lib: { test: /lib/g, name: "lib", enforce: true } };
  const { splitChunks } = optionsOf({
    optimization: { splitChunks: { chunks: "all", cacheGroups } },
  }).optimization;
  const [lib, vendors] = splitChunks.cacheGroups;
  expect(splitChunks.cacheGroups).toHaveLength(2);
  expect(lib).toMatchObject({ key: "lib", chunks: "all", minSize: 0, priority: 0 });
  expect(vendors).toMatchObject({ key: "defaultVendors", chunks: "all", minSize: 10_000 });
  expect(["/lib/a.js", "/lib/a.js", "/a.js"].map(lib.test)).toEqual([true, true, false]);
  expect(toJsonValue(lib).test).toBe("/lib/g");
});

test.each([
  [
    { mode: "prodution" },
    /"mode" should be "development", "production" or "none".*Did you mean "production"/,
  ],
  [{ entry: 3 }, /"entry" should be a request/],
  [{ entry: [] }, /"entry" should be a request/],
  [{ output: "dist" }, /"output" should be an object, not "dist"/],
  [{ output: { clean: "yes" } }, /"output.clean" should be true or false/],
  [
    { module: { rules: [{ test: {}, use: "a" }] } },
    /"module.rules\[0\].test" should be a regular expression/,
  ],
  [{ module: { rules: [{ use: [{}] }] } }, /"module.rules\[0\].use\[0\].loader" should be/],
  [{ module: { rules: [{ test: "\\.txt$" }] } }, /a regular expression, or the start of a path/],
  [{ plugins: [{}] }, /"plugins\[0\]" should be a function, or an object with an "apply" method/],
  [{ resolve: { extensions: ".js" } }, /"resolve.extensions" should be an array of strings/],
])("%j is an error that names the option", (raw, message) => {
  expect(normalise(raw).diagnostics).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});

test.each([
  [{ ouput: {} }, /no option "ouput".*Did you mean "output"/],
  [{ output: { pathinfo: true } }, /no option "output.pathinfo"/],
  [{ devServer: { port: 1 } }, /no option "devServer.port"/],
  [{ entry: { a: { import: "./a.js", dependOn: "b" } } }, /no option "entry.a.dependOn"/],
  [{ target: "webworker" }, /does not support "webworker" for the option "target"/],
  [{ output: { clean: { keep: "a" } } }, /"output.clean", so no file is removed/],
])("%j is a warning that names the option", (raw, message) => {
  expect(normalise(raw).diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringMatching(message) },
  ]);
});

test("no value of any option makes it throw", () => {
  const keys =
    `context mode entry import target devtool output filename path clean optimization splitChunks cacheGroups
    test runtimeChunk name resolve alias modules externals module rules use oneOf include and plugins define`.split(
      /\s+/,
    );
  const values = fc.object({
    key: fc.constantFrom(...keys, "__proto__"),
    maxDepth: 5,
    withBigInt: true,
    withNullPrototype: true,
  });
  const files = new InputFiles(memfs({}, "/app").fs);
  const check = (raw) => void JSON.stringify(toJsonValue(normaliseOptions(raw, files).options));
  fc.assert(fc.property(fc.oneof(values, fc.anything()), check), { seed: 1, numRuns: 400 });
});

test("toJsonValue shows what JSON cannot hold", () => {
  class MyPlugin {}
  const value = { test: /a/i, run() {}, plugins: [new MyPlugin()], gone: undefined, size: Infinity };
  expect(toJsonValue(Object.assign(value, { self: value }))).toEqual({
    test: "/a/i",
    run: "[function run]",
    plugins: ["[MyPlugin]"],
    size: "Infinity",
    self: "[circular]",
  });
});
