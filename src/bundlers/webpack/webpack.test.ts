import { beforeAll, describe, expect, test } from "vitest";
import { installedFolder } from "../../../e2e/support/published-packages.ts";
import { webpackInNode } from "../../../e2e/support/webpack-in-node.ts";
import { configFor } from "../../project/configs/config-for.ts";
import { loadBundler } from "../published/testing/host.ts";

const bundler = { name: "webpack", version: "5.114.1" };
const LOADERS = ["babel-loader", "css-loader", "mini-css-extract-plugin", "html-webpack-plugin"];
const OTHERS = [
  "@babel/core@7",
  "@babel/preset-typescript@7",
  "@babel/preset-react@7",
  "copy-webpack-plugin",
];

const LAZY = {
  "src/index.js":
    'import { a } from "./barrel.js";\nconsole.log(a);\nimport(/* webpackChunkName: "lazy" */ "./lazy.js");',
  "src/barrel.js": 'export { a } from "./a.js";',
  "src/a.js": "export const a = Math.random(), spare = 2;",
  "src/lazy.js": 'console.log(require("./plain.cjs"));',
  "src/plain.cjs": "module.exports = 3;",
};

const textsOf = ({ assets }) => Object.fromEntries(assets.map(({ filename, source }) => [filename, source]));

describe("the newest webpack", () => {
  let folder, build;
  beforeAll(async () => {
    folder = await installedFolder([`webpack@${bundler.version}`, ...LOADERS, ...OTHERS]);
    build = await loadBundler(bundler, folder);
  }, 300_000);

  test.each(["production", "development"])("the made config builds as in Node: %s @slow", async (mode) => {
    const files = {
      "index.html": '<h1>Hello</h1><script src="./src/index.tsx"></script>',
      "src/index.tsx": `/** @jsx h */ import "./a.css"; import logo from "@/logo.svg";
        const h = (...parts: unknown[]) => parts; console.log(<b>{logo}{GREETING}</b>); import("./kind.js");`,
      "src/kind.ts": "export enum Kind { One }",
      "src/a.css": '@import "./b.css"; a { background: url(./logo.svg) }',
      "src/b.css": "b { color: red }",
      "src/logo.svg": "<svg/>",
    };
    const options = {
      mode,
      devtool: "source-map",
      define: { GREETING: '"é"' },
      resolve: { alias: { "@": "./src" } },
    };
    const { path, made } = configFor(bundler, { files: new Map(Object.entries(files)), options });
    const report = await build(files, options);
    expect(report.diagnostics).toEqual([]);
    expect(textsOf(report)).toEqual(await webpackInNode(folder, { ...files, [path]: made }, LOADERS));
    expect(textsOf(report)["index.html"]).not.toContain("index.tsx");
    expect(report.entrypoints).toEqual([{ name: "main", scripts: ["main.js"], styles: ["main.css"] }]);
    expect(report.assets.find(({ filename }) => filename === "main.js").map.sources).toContain(
      "src/index.tsx",
    );
    // The child compilation of the page is not taken for the build's own seal.
    const phases = report.hooks
      .map(({ phase }) => phase)
      .filter((phase, index, all) => phase !== all[index - 1]);
    expect(phases).toEqual(["options", "make", "seal", "emit"]);
  });

  test("its stats give the graph that was concatenated, and the chunks", async () => {
    const { edges, modules, chunks, hooks } = await build(LAZY, { mode: "production" });
    expect(edges.map(({ module, kind, target }) => `${module} ${kind} ${target}`).sort()).toEqual([
      "./src/barrel.js reexport ./src/a.js",
      "./src/index.js dynamic ./src/lazy.js",
      "./src/index.js import ./src/barrel.js",
      "./src/lazy.js require ./src/plain.cjs",
    ]);
    expect(modules.find(({ id }) => id === "./src/a.js")).toMatchObject({
      file: "src/a.js",
      removedExports: ["spare"],
    });
    expect(chunks.toSorted((a, b) => a.key.localeCompare(b.key))).toMatchObject([
      { key: "lazy", kind: "async", root: "./src/lazy.js" },
      { key: "main", kind: "entry", root: "./src/index.js", lazy: ["lazy"] },
    ]);
    expect(hooks).toContainEqual(
      expect.objectContaining({ hook: "compilation.buildModule", module: "./src/a.js" }),
    );
    expect(hooks).toContainEqual(
      expect.objectContaining({ hook: "compiler.assetEmitted", filename: "lazy.js" }),
    );
  });

  test("a config may be TypeScript, and an array of functions and promises", async () => {
    const report = await build({
      ...LAZY,
      "public/robots.txt": "robots",
      "shout.mjs": "export default (source) => source.replace('spare', 'SPARE');",
      "webpack.config.ts": `import Copy from "copy-webpack-plugin";
        export default [
          (env: Record<string, boolean>) => ({
            mode: env.WEBPACK_BUILD && "none",
            cache: { type: "filesystem" },
            output: { library: { name: "Library", type: "umd" } },
            module: { rules: [{ test: /a\\.js$/, loader: "./shout.mjs" }] },
            plugins: [new Copy({ patterns: ["public"] })],
          }),
          Promise.resolve({ mode: "none", target: "node", entry: { server: "./src/plain.cjs" } }),
        ];`,
    });
    expect(report.diagnostics).toEqual([]);
    expect(textsOf(report)).toMatchObject({
      "robots.txt": "robots",
      "main.js": expect.stringContaining("SPARE"),
    });
    expect(report.entrypoints).toMatchObject([
      { libraryGlobal: ["Library"] },
      { name: "server", format: "commonjs" },
    ]);
  });

  test.each([
    [{ "src/index.js": '\nimport "./gone.js";' }, "Can't resolve './gone.js'", "src/index.js", 2, 1],
    [{ "src/index.ts": 'type A = 1;\n\nimport "./gone";' }, "Can't resolve './gone'", "src/index.ts", 3, 9],
    [{ "src/index.ts": "\nenum A { B + }" }, "Unexpected token", "src/index.ts", 2, 12],
    [{ "src/index.js": 'import "./a.css";', "src/a.css": "\n\nb {" }, "Unclosed block", "src/a.css", 3, 1],
    [
      {
        "webpack.config.js":
          'exports.plugins = [({ hooks }) => hooks.make.tap("a", () => {\nthrow Error("No") })];',
      },
      "No",
      "webpack.config.js",
      2,
      1,
    ],
    [{ "webpack.config.js": "exports.colour = 1;" }, "unknown property 'colour'", "webpack.config.js"],
  ])("an error is in its own words, at its place: %j", async (files, words, file, line, column) => {
    const [first] = (await build(files)).diagnostics;
    expect(first).toMatchObject({ severity: "error", message: expect.stringContaining(words), file });
    expect([first.line, first.column]).toEqual([line, column]);
  });
});
