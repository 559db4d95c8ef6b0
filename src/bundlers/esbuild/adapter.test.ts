import { beforeAll, describe, expect, test } from "vitest";
import { buildInNode } from "../../../e2e/support/build-in-node.ts";
import { LAZY, MIXED, MIXED_OPTIONS } from "../published/testing/projects.ts";
import { outputOf, projectOf, startBundler } from "../published/testing/start-bundler.ts";

const NEWEST = { name: "esbuild", version: "0.28.2" };

test.each(["0.17.19", NEWEST.version])("esbuild %s gives what it gives in Node @slow", async (version) => {
  const choice = { name: "esbuild", version };
  const project = projectOf(MIXED, MIXED_OPTIONS);
  const report = await (await startBundler(choice, project))(MIXED, MIXED_OPTIONS);
  expect(report.diagnostics).toEqual([]);
  expect(outputOf(report)).toEqual(await buildInNode(choice, project));
  expect(report.entrypoints).toEqual([
    { name: "main", scripts: ["main.js"], styles: ["main.css"], format: "module" },
  ]);
  expect(report.assets.find(({ filename }) => filename === "main.js").map.sources).toContain("src/index.ts");
});

describe("the report", () => {
  let build;
  beforeAll(async () => {
    const buildProject = await startBundler(NEWEST, projectOf(LAZY));
    build = (files, options) => buildProject({ ...LAZY, ...files }, options);
  });
  const withConfig = (text, files) => build({ "esbuild.config.js": text, ...files });

  test("has the graph, the chunks and the hooks in order", async () => {
    const { modules, edges, chunks, hooks } = await build();
    expect(modules).toContainEqual({
      id: "./src/greet.js",
      file: "src/greet.js",
      size: LAZY["src/greet.js"].length,
    });
    expect(edges).toContainEqual({
      module: "./src/index.js",
      target: "./src/lazy.js",
      kind: "dynamic",
      request: "./lazy.js",
    });
    const [main, lazy, shared] = chunks;
    expect(chunks.map(({ kind }) => kind)).toEqual(["entry", "async", "shared"]);
    expect(main).toMatchObject({ key: "main.js", needs: [shared.key], lazy: [lazy.key] });
    expect([...new Set(hooks.map(({ hook }) => hook))]).toEqual([
      "setup",
      "onStart",
      "onResolve",
      "onLoad",
      "onEnd",
    ]);
  });

  test.each([
    ['"é😀"; import { gone } from "./greet.js"; gone();', "error", /^No matching export/, "gone"],
    ['import "left-pad";', "error", /^Could not resolve "left-pad"\nYou can mark/, '"left-pad"'],
    ["x = { a: 1, a: 2 };", "warning", /^Duplicate key "a"/, "a"],
  ])("marks %s", async (line, severity, message, marked) => {
    const text = `// First.\r\n${line}`;
    const [diagnostic] = (await build({ "src/index.js": text })).diagnostics;
    expect(diagnostic).toMatchObject({
      severity,
      message: expect.stringMatching(message),
      file: "src/index.js",
      line: 2,
    });
    expect(text.slice(diagnostic.start, diagnostic.end)).toBe(marked);
  });

  test("serves a config that does not bundle, and one with stdin", async () => {
    const plain = await withConfig('export default { entryPoints: ["src/lazy.js"], minify: true };');
    expect(outputOf(plain)).toEqual({
      "lazy.js": 'import{greet as e}from"./greet.js";export const answer=e("chunk").length;\n',
    });
    expect(plain.entrypoints).toMatchObject([{ scripts: ["lazy.js"], format: "module" }]);

    const piped = await withConfig(`export default async () => ({
      stdin: { contents: 'export * from "./greet.js"', resolveDir: "src" }, bundle: true, globalName: "My.lib" });`);
    expect(piped.entrypoints).toEqual([
      { name: "stdin", scripts: ["stdin.js"], styles: [], libraryGlobal: ["My", "lib"] },
    ]);
    expect(piped.edges).toMatchObject([{ module: "<stdin>", target: "./src/greet.js" }]);
  });

  test("runs plugins: the made one for globals, and one that reads what was written", async () => {
    const global = await build({ "src/index.js": 'import "react";' }, { externals: { react: "React" } });
    expect(outputOf(global)["main.js"]).toContain("module.exports = React;");

    const report = await withConfig(`import fs from "node:fs";
      const setup = (build) => build.onEnd(() => fs.copyFileSync("out/greet.js", "out/copy.js"));
      export default { entryPoints: ["src/greet.js"], outdir: "out", plugins: [{ name: "copy", setup }] };`);
    expect(outputOf(report)["copy.js"]).toContain("Hello");
  });

  test.each([
    ['export default { entryPoints: ["src/index.js"], minfy: true };', /Invalid option.*minfy/],
    ['export default { plugins: [{ name: "mine", setup() { null.x; } }] };', /null.*plugin mine/],
    ["export default { plugins: 1 };", /[Pp]lugin/],
  ])("reports the fault of the config %j, and the next build works", async (text, message) => {
    expect((await withConfig(text)).diagnostics).toMatchObject([
      { severity: "error", message: expect.stringMatching(message) },
    ]);
    expect((await build()).diagnostics).toEqual([]);
  });
});
