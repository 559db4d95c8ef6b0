import { expect, test } from "vitest";
import { glasspack } from "../index.ts";
import { assetsOf, build, buildCleanly, createProject, textOf } from "../testing/project.ts";

const PROJECT = { "src/index.js": "console.log(WORD);", "src/other.js": "" };
const NAMED = '{ output: { filename: "named.js" } }';

test.each([
  ["glasspack.config.js", `export default ${NAMED};`],
  ["webpack.config.js", `#!/usr/bin/env node\nmodule.exports = ${NAMED};`],
  [
    "rspack.config.mjs",
    `import { defineConfig } from "@rspack/cli"; export default defineConfig(await ${NAMED});`,
  ],
  ["webpack.config.cjs", `module.exports = async (env, { mode }) => (mode === "none" ? ${NAMED} : {});`],
  [
    "glasspack.config.ts",
    `import type { RawOptions } from "glasspack"; export default ${NAMED} satisfies RawOptions;`,
  ],
  [
    "webpack.config.ts",
    `import { Configuration } from "webpack"; module.exports = ${NAMED} as Configuration;`,
  ],
])("%s is found and run", async (name, text) => {
  const compilation = await buildCleanly({ ...PROJECT, [name]: text }, { mode: "none" });
  expect(Object.keys(assetsOf(compilation))).toEqual(["named.js"]);
});

test.each([
  ["in Node", {}],
  ["without Node", { builtins: () => undefined }],
])("a config can import project files, packages, path and url, %s", async (_, host) => {
  const { fs } = createProject({
    ...PROJECT,
    "package.json": '{ "version": "1.2" }',
    "node_modules/dep/index.js": "module.exports = { name: require('./name') };",
    "node_modules/dep/name.js": "module.exports = 'dep';",
    "tools/count.js":
      "export let count = 0, { a: [deep] } = { a: [5] }; export default function () { count++; }",
    "tools/all.js":
      'export * from "./count.js"; export { default as step } from "./count.js"; export * as self from "./all.js";',
    "glasspack.config.js": `
      import path, { join } from "node:path";
      import { fileURLToPath } from "url";
      import { createRequire } from "node:module";
      import fs from "fs";
      import dep, { name } from "dep";
      import { count, step, deep, self } from "./tools/all.js";
      const __dirname = path.dirname(fileURLToPath(import.meta.url));
      const { version } = createRequire(import.meta.url)("./package.json");
      step();
      const late = await import("./tools/count.js");
      const text = await fs.promises.readFile(join(__dirname, "package.json"), "utf8");
      export default {
        output: { path: path.resolve(import.meta.dirname, "out") },
        define: { WORD: JSON.stringify([dep.name, name, version, count, self.count, late.count, deep, text.length].join()) },
      };`,
  });
  const { errors } = await glasspack({ context: "/app" }, { fs, ...host }).run();
  expect(errors).toEqual([]);
  expect(fs.readFileSync("/app/out/main.js", "utf8")).toContain('"dep,dep,1.2,1,1,1,5,20"');
});

test("given options win over the file's, and the trace keeps the two apart", async () => {
  const config =
    'export default { mode: "production", entry: { a: "./src/other.js" }, output: { filename: "x-[name].js", clean: true } };';
  const given = {
    configFile: true,
    trace: true,
    mode: undefined,
    entry: { b: "./src/index.js" },
    output: { clean: false },
  };
  const { options, trace } = await buildCleanly({ ...PROJECT, "glasspack.config.js": config }, given);
  expect(options).toMatchObject({ mode: "production", output: { filename: "x-[name].js", clean: false } });
  expect(options.entry).toEqual({ b: ["./src/index.js"] });
  expect(trace[0]).toMatchObject({
    kind: "load-config",
    file: "glasspack.config.js",
    values: { output: { clean: true } },
  });
});

test("options with an entry use no config file unless they ask", async () => {
  const files = {
    ...PROJECT,
    "glasspack.config.js": "throw 1",
    "other.config.js": `export default ${NAMED};`,
  };
  expect((await build(files, { entry: "./src/index.js" })).errors).toEqual([]);
  expect((await build(files, { configFile: false })).errors).toEqual([]);
  expect((await build(files, { configFile: "other.config.js" })).assets).toMatchObject([
    { filename: "named.js" },
  ]);
  expect((await build(files, { configFile: "gone.js" })).errors).toMatchObject([
    { code: "CONFIG_NOT_FOUND" },
  ]);
});

test("a config's own context still places its entry", async () => {
  const config = 'module.exports = { context: __dirname + "/src", entry: "./other.js" };';
  const { moduleGraph } = await buildCleanly({ ...PROJECT, "webpack.config.js": config });
  expect([...moduleGraph.modules.keys()]).toEqual(["./src/other.js"]);
});

test.each([
  ["export default {\n  mode: ,\n};", { code: "CONFIG_ERROR", line: 2 }],
  [
    "const a = 1;\n\nmodule.exports = b;",
    { code: "CONFIG_ERROR", line: 3, message: expect.stringContaining("b is not defined") },
  ],
  [
    '\nimport "some-webpack-plugin";',
    { code: "CONFIG_ERROR", line: 2, message: expect.stringContaining("no package") },
  ],
  [
    "export const mode = 1;",
    { code: "CONFIG_ERROR", message: expect.stringContaining("should export an object") },
  ],
  ['export default { get mode() { throw new Error("no"); } };', { code: "CONFIG_ERROR" }],
])("%j is the build's only error", async (text, error) => {
  const { errors } = await build({ "glasspack.config.js": text });
  expect(errors).toMatchObject([{ file: "glasspack.config.js", ...error }]);
});

test("the config runs again only when it, or what it imports, changes", async () => {
  const config =
    'import word from "./word"; export default { define: { WORD: JSON.stringify(word + ++globalThis.configRuns) } };';
  const { compiler, write } = createProject({ ...PROJECT, "word.json": '"a"' });
  const rebuild = async (changes) => {
    write(changes);
    return /console.log\((.*)\)/.exec(textOf(await compiler.run()))[1];
  };
  globalThis.configRuns = 0;
  expect(await rebuild({})).toBe("WORD");
  expect(await rebuild({ "glasspack.config.js": config })).toBe('"a1"');
  expect(await rebuild({ "src/new.js": "", "src/index.js": "console.log(WORD); 1;" })).toBe('"a1"');
  expect(await rebuild({ "word.json": '"b"' })).toBe('"b2"');
  expect(await rebuild({ "word.js": 'export default "c";' })).toBe('"c3"');
  expect(await rebuild({ "glasspack.config.js": null })).toBe("WORD");
  delete globalThis.configRuns;
});

test("a function in the options that throws is named", async () => {
  const test = () => null.x;
  const splitChunks = { chunks: "all", cacheGroups: { mine: { test } } };
  const messagesOf = async (options) => (await build(PROJECT, options)).errors.map(({ message }) => message);
  expect(await messagesOf({ module: { rules: [{ test }] } })).toEqual([
    expect.stringContaining('"module.rules" failed'),
  ]);
  expect(await messagesOf({ optimization: { splitChunks } })).toEqual([
    expect.stringContaining('cacheGroups.mine.test" failed'),
  ]);
});

test.each([[undefined], [null], ["index.js"], [3], [[]]])(
  "the options %j give a diagnostic, and do not throw",
  async (options) => {
    const { errors } = await glasspack(options, { fs: createProject({}).fs }).run();
    expect(errors[0].code).toBe(options === undefined || options === null ? "NO_ENTRY" : "INVALID_OPTION");
  },
);

test('an "asset" that outgrows its limit becomes a file in the next build', async () => {
  const rules = [{ test: /\.bin$/, type: "asset", parser: { dataUrlCondition: { maxSize: 2 } } }];
  const files = { "index.js": 'import url from "./a.bin"; console.log(url);', "a.bin": "12" };
  const { compiler, write } = createProject(files, { module: { rules } });
  await compiler.run();
  expect((await compiler.run()).assets).toHaveLength(1);
  write({ "a.bin": "123" });
  expect((await compiler.run()).assets.map(({ source }) => source.length)).toContain(3);
});
