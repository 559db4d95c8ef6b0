import { expect, test } from "vitest";
import { buildCommand } from "./build-command.ts";
import { configFor } from "./config-for.ts";

const THREE = ["rollup", "rolldown", "esbuild"];
const projectOf = (files, options = {}) => ({ files: new Map(Object.entries(files)), options });
const made = (name, files, options, version) => configFor({ name, version }, projectOf(files, options));
const PLAIN = { "src/index.js": 'import "./a.js"; import("./b");', "src/a.js": "", "src/b.js": "" };

/** Runs a made config that imports nothing. */
const valueOf = (config) => new Function(config.made.replace("export default", "return"))();

test.each(THREE)("%s takes the project's own file, and a plain project needs no plugin", (name) => {
  for (const extension of ["js", "mjs", "cjs", "ts"]) {
    const path = `${name}.config.${extension}`;
    expect(made(name, { ...PLAIN, [path]: "" })).toEqual({ path, needs: new Map(), dropped: [] });
  }
  expect(made(name, PLAIN)).toMatchObject({ path: `${name}.config.mjs`, needs: new Map(), dropped: [] });
});

test.each([
  ["alias", {}, { resolve: { alias: { x: "./src/a.js" } } }],
  ["commonjs", { "src/a.js": "module.exports = 1;" }],
  ["json", { "src/a.js": 'import "./a.json";', "src/a.json": "1" }],
  ["node-resolve", { "src/a.js": 'import "./c";', "src/c/index.js": "" }],
  ["replace", { "src/a.js": "process.env.NODE_ENV" }],
  ["sucrase", { "src/a.js": 'import "./c.ts";', "src/c.ts": "" }],
  ["terser", {}, { mode: "production" }],
  ["url", { "src/a.js": 'import "./c.png";', "src/c.png": "" }],
])("Rollup gets its %s plugin when the sources need it, and no other", (plugin, files, options) => {
  const unreached = { "loader.cjs": "module.exports = process.env.NODE_ENV;", "notes.ts": "" };
  const { needs } = made("rollup", { ...PLAIN, ...unreached, ...files }, options);
  expect([...needs.keys()]).toEqual([`@rollup/plugin-${plugin}`]);
});

test("a package that is not installed yet counts, and an old Rollup gets plugins of its time", () => {
  const files = { "src/index.js": 'import "x/y";', "package.json": '{ "dependencies": { "x": "1" } }' };
  const rangeOf = (version) => made("rollup", files, {}, version).needs.get("@rollup/plugin-commonjs");
  expect(["2.0.0", "2.50.0", "4.0.0"].map(rangeOf)).toEqual(["^11.1.0", "^21.1.0", "^29.0.0"]);
});

test.each([
  [{}, "es", "esm"],
  [{ target: "node" }, "cjs", "cjs"],
  [{ target: "node", output: { module: true } }, "es", "esm"],
  [{ output: { library: "My" } }, "iife", "iife"],
  [{ output: { library: { type: "umd", name: "My" } } }, "umd", "iife"],
  [{ output: { library: { type: "commonjs2" } } }, "cjs", "cjs"],
  [{ externals: { react: "React" } }, "iife", "iife"],
  [{ externals: { react: "module preact" } }, "es", "esm"],
])("%j is the format %s", (options, rollup, esbuild) => {
  expect(valueOf(made("rollup", PLAIN, options)).output.format).toBe(rollup);
  expect(valueOf(made("rolldown", PLAIN, options)).output.format).toBe(rollup);
  expect(valueOf(made("esbuild", PLAIN, options)).format).toBe(esbuild);
});

test.each(THREE)("%s's config says what it leaves out", (name) => {
  const options = {
    entry: ["./src/a.js", "./src/index.js"],
    hot: true,
    target: "es5",
    output: { runtime: "esm", html: false },
    optimization: { splitChunks: { chunks: "all" } },
  };
  const { dropped } = made(name, { ...PLAIN, "glasspack.config.js": "" }, options);
  expect(dropped.map((sentence) => sentence.split(":")[0]).sort()).toEqual([
    "entry",
    "glasspack.config.js",
    "hot",
    "optimization.splitChunks",
    "target",
  ]);
});

test.each(THREE)("names stay text in %s's config, and wrong options do not throw", (name) => {
  const odd = "a\"'`${x}\n*/";
  const config = valueOf(
    made(name, PLAIN, { entry: { [odd]: "./src/a.js" }, externals: [`x${odd}`], externalsType: "module" }),
  );
  expect(config.input ?? config.entryPoints).toEqual({ [odd]: "./src/a.js" });
  expect(config.external).toEqual([`x${odd}`]);
  const wrong = { entry: 1, output: [], resolve: { alias: 1 }, externals: [null, { a: {} }], define: "x" };
  expect(valueOf(made(name, { "package.json": "[".repeat(100) }, wrong))).toBeTypeOf("object");
});

test("a zip's command names the exact version, and starts a TypeScript config with tsx", () => {
  const config = { path: "rollup.config.ts", needs: new Map(), dropped: [] };
  const { script, tools } = buildCommand({ name: "rollup", version: "3.29.4" }, config);
  expect(script).toBe("tsx node_modules/rollup/dist/bin/rollup --config rollup.config.ts");
  expect(Object.fromEntries(tools)).toEqual({ rollup: "3.29.4", tsx: expect.any(String) });
});

test("a page that is the entry gives way to its module scripts", () => {
  const files = {
    "index.html":
      '<script src="old.js"></script><script src="/src/main.tsx" type="module"></script><script type="module">1</script>',
    "src/main.tsx": 'import logo from "/logo.svg"; console.log(<img src={logo} />, import.meta.env.MODE);',
    "public/logo.svg": "",
    "tsconfig.app.json": '{ "compilerOptions": { "jsxImportSource": "preact" } }',
  };
  for (const name of [...THREE, "webpack", "rspack"]) {
    const config = made(name, files);
    for (const part of ['main: "./src/main.tsx"', '"preact"', '"import.meta.env.MODE"'])
      expect(config.made).toContain(part);
    expect(config.made + config.dropped).toMatch(
      name === "esbuild" ? /logo.svg" has no like/ : /public\/logo.svg/,
    );
    expect(config.dropped.join()).toContain("written in the page");
  }
});

test("a template's scripts that are no entries are named as left out", () => {
  const tags = ["/src/index.js", "./extra.js?v=2", "main.js", "dist/main.js", "https://example.com/extra.js"];
  const files = {
    "index.html": `<!-- <script src="old.js"> -->${tags.map((source) => `<script src="${source}"></script>`)}`,
    ...Object.fromEntries(["src/index.js", "extra.js", "old.js", "dist/main.js"].map((path) => [path, ""])),
  };
  for (const name of [...THREE, "webpack", "rspack"])
    expect(made(name, files).dropped).toEqual([expect.stringContaining("./extra.js is no entry")]);
});
