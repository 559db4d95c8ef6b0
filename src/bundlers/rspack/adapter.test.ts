import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { installedFolder } from "../../../e2e/support/published-packages.ts";
import { provideWebWorker } from "../isolation/testing/web-worker.ts";
import type { Report } from "../published/report.ts";
import { loadBundler, type BuildFiles } from "../published/testing/host.ts";
import { LAZY } from "../published/testing/projects.ts";

const version = "2.3.7";
let endThreads: () => Promise<unknown>;
let build: BuildFiles;

beforeAll(async () => {
  endThreads = provideWebWorker();
  const folder = await installedFolder([`@rspack/core@${version}`, `@rspack/binding-wasm32-wasi@${version}`]);
  build = await loadBundler({ name: "rspack", version }, folder);
});
afterAll(() => endThreads());

const textOf = ({ assets }: Report, name: string) => assets.find(({ filename }) => filename === name)?.source;

describe("Rspack @slow", () => {
  test("it reports its graph, its chunks and its real hooks", async () => {
    const report = await build({
      ...LAZY,
      "src/greet.js": "exports.greet = String; module.exports.other = exports.greet;",
    });
    expect(report.diagnostics).toEqual([]);
    expect(report.entries).toEqual([{ name: "main", module: "./src/index.js" }]);
    expect(report.entrypoints).toMatchObject([{ name: "main", scripts: ["main.js"] }]);
    expect(report.edges.map(({ module, kind, target }) => `${module} ${kind} ${target}`).sort()).toEqual([
      "./src/index.js dynamic ./src/lazy.js",
      "./src/index.js import ./src/greet.js",
      "./src/lazy.js import ./src/greet.js",
    ]);
    const lazy = report.chunks.find(({ kind }) => kind === "async")!;
    expect(lazy.root).toBe("./src/lazy.js");
    expect(report.chunks).toContainEqual(expect.objectContaining({ key: "main", lazy: [lazy.key] }));
    const main = ["compiler.make", "compilation.seal", "compiler.emit"];
    expect(report.hooks.map(({ hook }) => hook).filter((hook) => main.includes(hook))).toEqual(main);
  });

  test("it runs the project's own config, loader and plugin, with Rspack under either name", async () => {
    const report = await build({
      "rspack.config.js": `import * as browser from "@rspack/browser";
      import { rspack } from "@rspack/core";
      export default {
        entry: { one: ["./src/two.js", "./src/one.ts"], two: "./src/two.js" },
        module: { rules: [
          { test: /\\.ts$/, loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } },
          { test: /\\.txt$/, loader: "./shout.cjs" },
          { test: /\\.css$/, type: "css" },
        ] },
        experiments: { css: true },
        plugins: [
          new browser.DefinePlugin({ MODE: JSON.stringify(process.env.NODE_ENV) }),
          { apply: (compiler) => compiler.hooks.thisCompilation.tap("list", (compilation) =>
            compilation.hooks.processAssets.tap("list", (assets) =>
              compilation.emitAsset("list.txt", new rspack.sources.RawSource(Object.keys(assets).sort().join())))) },
        ],
      };`,
      "shout.cjs": "module.exports = (text) => `export default ${JSON.stringify(text.toUpperCase())}`;",
      "src/one.ts": 'import "./a.css"; import word from "./a.txt"; console.log(word as string, MODE);',
      "src/two.js": "console.log(2);",
      "src/a.txt": "quiet",
      "src/a.css": "a { color: red; }",
    });
    expect(report.diagnostics).toEqual([]);
    expect(report.entries.map(({ module }) => module).sort()).toEqual(["./src/one.ts", "./src/two.js"]);
    expect(textOf(report, "one.js")).toContain('console.log("QUIET","production")');
    expect(textOf(report, "one.css")).toContain("a{color:red}");
    expect(textOf(report, "list.txt")).toBe("one.css,one.js,two.js");
  });

  test.each([
    [
      "src/index.js",
      'const é = 1;\n\timport "./missing.js";',
      /Can't resolve '.\/missing.js'/,
      /missing\.js";?$/,
    ],
    ["src/index.js", "let a = 1;\nlet b = ) 2", /Module parse failed/, /^\)$/],
    ["src/index.ts", "let a = 1;\nlet b: = 2", /builtin:swc-loader/, /^=$/],
  ])("an error in %s is in its own words, with a marker", async (file, text, words, marked) => {
    const [problem] = (await build({ [file]: text })).diagnostics;
    expect(problem).toMatchObject({
      severity: "error",
      file,
      line: 2,
      message: expect.stringMatching(words),
    });
    expect(text.slice(problem.start, problem.end)).toMatch(marked);
  });

  test("a panic ends the build with its words, and nothing waits for the dead thread", async () => {
    const files = {
      "src/index.js": "",
      "rspack.config.js": 'export default { output: { hashFunction: "none" } };',
    };
    await expect(build(files)).rejects.toThrow(/panicked.*Unsupported hash function/s);
  });
});
