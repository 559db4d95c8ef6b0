import { beforeAll, describe, expect, test } from "vitest";
import { buildInNode } from "../../../e2e/support/build-in-node.ts";
import { LAZY, MIXED, MIXED_OPTIONS } from "../published/testing/projects.ts";
import { outputOf, projectOf, startBundler } from "../published/testing/start-bundler.ts";

const NEWEST = { name: "rollup", version: "4.68.8" };

test.each(["2.80.0", "3.29.4", "4.0.0", NEWEST.version])(
  "Rollup %s and nine plugins give what they give in Node @slow",
  async (version) => {
    const choice = { name: "rollup", version };
    const project = projectOf(MIXED, MIXED_OPTIONS);
    const report = await (await startBundler(choice, project))(MIXED, MIXED_OPTIONS);
    expect(report.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(outputOf(report)).toEqual(await buildInNode(choice, project));
    expect(report.entrypoints).toEqual([
      { name: "main", scripts: ["main.js"], styles: ["main.css"], format: "module" },
    ]);
    expect(report.assets.find(({ filename }) => filename === "main.js").map.sources).toContain(
      "src/index.ts",
    );
    expect(report.chunks.map(({ kind }) => kind)).toEqual(["entry", "async"]);
  },
);

describe("the report", () => {
  let build;
  beforeAll(async () => {
    const buildProject = await startBundler(NEWEST, projectOf(LAZY));
    build = (files, options) => buildProject({ ...LAZY, ...files }, options);
  });
  const withConfig = (text, files) => build({ "rollup.config.js": text, ...files });

  test("has the graph, the chunks and the hooks in order", async () => {
    const { modules, edges, chunks, hooks } = await build({}, { optimization: { usedExports: true } });
    expect(modules.find(({ id }) => id === "./src/greet.js")).toEqual({
      id: "./src/greet.js",
      file: "src/greet.js",
      size: LAZY["src/greet.js"].length,
      exports: ["greet", "unused"],
      removedExports: ["unused"],
    });
    expect(edges).toContainEqual({ module: "./src/index.js", target: "./src/lazy.js", kind: "dynamic" });
    const [main, lazy] = chunks;
    expect(main).toMatchObject({ key: "main.js", kind: "entry", lazy: [lazy.key] });
    expect(lazy).toMatchObject({ kind: "async", root: "./src/lazy.js", needs: ["main.js"] });
    expect([...new Set(hooks.map(({ hook }) => hook))].join(" ")).toBe(
      "options buildStart resolveId load transform resolveDynamicImport moduleParsed buildEnd " +
        "outputOptions renderStart renderChunk augmentChunkHash generateBundle writeBundle closeBundle",
    );
    expect(hooks.filter(({ hook }) => hook === "renderChunk").map(({ chunk }) => chunk)).toEqual([
      main.key,
      lazy.key,
    ]);
  });

  test.each([
    ['import { gone } from "./greet.js"; gone();', "error", "MISSING_EXPORT", "gone"],
    ['import "./nowhere.js";', "error", "UNRESOLVED_IMPORT", '"./nowhere.js"'],
    ['import "left-pad";', "warning", "UNRESOLVED_IMPORT", '"left-pad"'],
    ['"é😀"; const 1 = 2;', "error", "PARSE_ERROR", "1"],
    ['eval("1");', "warning", "EVAL", "eval"],
  ])("marks %s", async (line, severity, code, marked) => {
    const text = `// First.\r\n${line}`;
    const [diagnostic] = (await build({ "src/index.js": text })).diagnostics;
    expect(diagnostic).toMatchObject({ severity, code, file: "src/index.js", line: 2 });
    expect(text.slice(diagnostic.start, diagnostic.end)).toBe(marked);
  });

  test("follows a function's promise of several configs, with several outputs", async () => {
    const { assets, entrypoints } = await withConfig(`import { defineConfig } from "rollup";
      import { writeFileSync } from "node:fs";
      const notes = { name: "notes", writeBundle: () => writeFileSync("out/notes.txt", "written") };
      export default defineConfig(async () => [
        { input: "src/greet.js", output: [{ file: "out/a/umd.js", format: "umd", name: "My.lib" }, { dir: "out/b" }] },
        { input: "src/lazy.js", output: { dir: "out", format: "cjs" }, plugins: [[false, notes]] },
      ]);`);
    expect(assets.map(({ filename }) => filename)).toEqual([
      "a/umd.js",
      "b/greet.js",
      "lazy.js",
      "notes.txt",
    ]);
    expect(entrypoints).toEqual([
      { name: "greet", scripts: ["a/umd.js"], styles: [], libraryGlobal: ["My", "lib"] },
      { name: "lazy", scripts: ["lazy.js"], styles: [], format: "commonjs" },
    ]);
  });

  test("has output that the command would print, and only the warnings that the config lets through", async () => {
    const { assets, diagnostics } = await withConfig(
      'module.exports = { input: "src/index.js", onwarn: (log, warn) => log.code !== "EVAL" && warn(log) };',
      { "src/index.js": 'import "a"; eval("1");' },
    );
    expect(assets).toEqual([
      { filename: "index.js", chunk: "index.js", source: "import 'a';\n\neval(\"1\");\n" },
    ]);
    expect(diagnostics.map(({ code }) => code)).toEqual(["UNRESOLVED_IMPORT"]);
  });

  test.each([
    ["\nthrow new Error('No.');", /^No\.$/, 2],
    ["\n\nexport default {;", /Unexpected token/, 3],
    ['import "not-there";', /not-there/, 1],
    ["export default 1;", /must be an object/, undefined],
    [
      'export default { input: "src/index.js",\nplugins: [{ name: "mine", transform() { null.x; } }] };',
      /plugin mine.*null/,
      2,
    ],
  ])("places the fault of the config %j, and the next build works", async (text, message, line) => {
    const { diagnostics } = await withConfig(text);
    expect(diagnostics).toMatchObject([
      { severity: "error", message: expect.stringMatching(message), file: "rollup.config.js" },
    ]);
    expect(diagnostics[0].line).toBe(line);
    expect((await build()).diagnostics).toEqual([]);
  });
});
