import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildInNode } from "../../../e2e/support/build-in-node.ts";
import { provideWebWorker } from "../isolation/testing/web-worker.ts";
import { LAZY, MIXED, MIXED_OPTIONS } from "../published/testing/projects.ts";
import { outputOf, projectOf, startBundler } from "../published/testing/start-bundler.ts";

const NEWEST = { name: "rolldown", version: "1.5.1" };
let build;
let endWorkers;
beforeAll(async () => {
  endWorkers = provideWebWorker();
  build = await startBundler(NEWEST, projectOf(MIXED, MIXED_OPTIONS));
});
afterAll(() => endWorkers());

describe("Rolldown @slow", () => {
  test("Rolldown gives what it gives in Node", async () => {
    const report = await build(MIXED, MIXED_OPTIONS);
    expect(report.diagnostics).toEqual([]);
    expect(outputOf(report)).toEqual(await buildInNode(NEWEST, projectOf(MIXED, MIXED_OPTIONS)));
    expect(report.entrypoints).toEqual([
      { name: "main", scripts: ["main.js"], styles: ["main.css"], format: "module" },
    ]);
    expect(report.modules.filter(({ external }) => external)).toEqual([]);
  });

  test("the report has the graph, the chunks and the hooks, and no removed exports", async () => {
    const config =
      'import { defineConfig } from "rolldown"; export default defineConfig({ input: "src/index.js" as string, external: "a" });';
    const files = { ...LAZY, "src/lazy.js": 'export * from "a";', "rolldown.config.ts": config };
    const { modules, edges, chunks, hooks } = await build(files);
    expect(modules).toContainEqual({ id: "a", file: null, external: true });
    expect(modules).toContainEqual({
      id: "./src/greet.js",
      file: "src/greet.js",
      size: LAZY["src/greet.js"].length,
      exports: ["greet", "unused"],
    });
    expect(edges).toContainEqual({ module: "./src/index.js", target: "./src/lazy.js", kind: "dynamic" });
    expect(chunks.map(({ kind }) => kind)).toEqual(["entry", "async"]);
    const rendered = hooks.filter(({ hook }) => hook === "renderChunk").map(({ chunk }) => chunk);
    expect(rendered.sort()).toEqual(chunks.map(({ key }) => key).sort());
    expect(hooks.at(-1).hook).toBe("closeBundle");
  });

  test.each([
    ['"é😀"; import { gone } from "./greet.js"; gone();', "error", "MISSING_EXPORT", "gone"],
    ['import "./nowhere.js";', "error", "UNRESOLVED_IMPORT", '"./nowhere.js"'],
    ['import "left-pad";', "warning", "UNRESOLVED_IMPORT", '"left-pad"'],
    ["const 1 = 2;", "error", "PARSE_ERROR", "1"],
  ])("marks %s", async (line, severity, code, marked) => {
    const text = `// First.\n${line}`;
    const [diagnostic] = (await build({ ...LAZY, "src/index.js": text })).diagnostics;
    expect(diagnostic).toMatchObject({ severity, code, file: "src/index.js", line: 2 });
    expect(diagnostic.message).not.toMatch(/\p{Control}\[|╭/u);
    expect(text.slice(diagnostic.start, diagnostic.end)).toBe(marked);
  });
});
