import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { finalStateFor } from "../../project/final-state.ts";
import { decodeLink, encodeLink } from "../../project/link/link.ts";
import { takeOptionsFile, withOptionsFile } from "../../project/options-file.ts";
import { buildInProcess, hurryClock } from "./testing/build-own.ts";

const STARTER = readFileSync(new URL("../../share/bundler/starter.js", import.meta.url), "utf8");

function build(files, options = {}) {
  const all = { "src/index.js": "console.log(1);", ...files };
  return buildInProcess({ files: new Map(Object.entries(all)), options, packages: new Map() });
}

const bundler = (...lines) => ({
  "bundler.js": ["export default async function ({ entry, files, babel, report }) {", ...lines, "}"].join(
    "\n",
  ),
});

test("the starter's bundle runs, and its reports draw the graph from its own lines", async () => {
  const built = await build({
    "bundler.js": STARTER,
    "src/index.js": `import { a } from "./a";\nimport data from "./data.json";\nconsole.log(a, data.n);
      import("./b.cjs").then((b) => console.log(b.default.b));`,
    "src/a.js": 'export { b as a } from "./b.cjs";',
    "src/b.cjs": "exports.b = 2;",
    "src/data.json": '{ "n": 3 }',
  });
  expect(built.diagnostics).toEqual([]);
  const lines = [];
  runInNewContext(built.assets[0].source, { console: { log: (...values) => lines.push(values.join(" ")) } });
  await new Promise((resolve) => setTimeout(resolve));
  expect(lines).toEqual(["2 3", "2"]);
  expect(built.assets[0].source).not.toContain("$glasspack");

  const { modules, edges, chunks, entries, queue } = finalStateFor(built.trace);
  expect(entries.map(({ module }) => module)).toEqual(["./src/index.js"]);
  expect(edges.map(({ importKind, target }) => `${importKind} ${target}`)).toEqual([
    "import ./src/a.js",
    "import ./src/data.json",
    "dynamic ./src/b.cjs",
    "reexport ./src/b.cjs",
  ]);
  expect([...chunks.get("main.js").modules]).toEqual([...modules.keys()]);
  expect(queue.size).toBe(0);
  const { records, parsed } = modules.get("./src/index.js");
  expect(records.map(({ raw: { range } }) => parsed.code.slice(range.start, range.end))).toEqual([
    'import { a } from "./a"',
    'import data from "./data.json"',
    'import("./b.cjs")',
  ]);
  for (const { hook, at } of built.trace)
    expect(STARTER.slice(at.start, at.end)).toContain(hook === "return" ? "export default" : hook);
});

test("chunks are linked by the lazy edges between them, in whatever order they come", async () => {
  const { trace, assets } = await build(
    bundler(
      'report.edge(entry, { target: "a", kind: "dynamic" }); report.edge("a", { target: "b", kind: "dynamic" });',
      'report.chunk("b", ["shared", "b"]); report.chunk("main", [entry]); report.chunk("a", ["a"]);',
      'return { "main.js": "", "a.js": "" };',
    ),
  );
  const { chunks, chunkLinks } = finalStateFor(trace);
  expect([...chunks.values()].map(({ kind, root }) => `${kind} ${root}`)).toEqual([
    "async b",
    "entry ./src/index.js",
    "async a",
  ]);
  expect(chunkLinks.map(({ chunk, target }) => `${chunk} ${target}`)).toEqual(["main a", "a b"]);
  expect(assets.map(({ chunk }) => chunk)).toEqual(["main", "a"]);
});

test("a slow build of many small files is not taken for an endless loop", async () => {
  hurryClock();
  const many = Array.from({ length: 12 }, (_, index) => [`src/${index}.js`, `${index};`]);
  const work = "for (let turn = 0; turn < 500; turn++);";
  const { diagnostics } = await build({
    ...Object.fromEntries(many),
    ...bundler(
      `const texts = Object.keys(files).filter((id) => id !== "bundler.js").map((id) => { ${work} return files[id]; });`,
      `for (const text of texts) { babel.parse(text); ${work} }`,
      "return {};",
    ),
  });
  expect(diagnostics).toEqual([]);
});

test("a link and an options file name it, with no version", () => {
  const project = { files: new Map([["bundler.js", ""]]), options: {}, bundler: { name: "project" } };
  expect(decodeLink(encodeLink("https://example.com/", project)).bundler).toEqual({ name: "project" });
  expect(takeOptionsFile(withOptionsFile(project)).bundler).toEqual({ name: "project" });
});

test("it may span files, starts afresh, and may write its runtime as a function", async () => {
  const files = {
    "bundler.js": `import { next } from "./lib/ids.js";
      const runtime = () => { for (const id of [1]) import(id); };
      export default async ({ entry, report }) => {
        (await import("./lib/tell.cjs")).default(report, entry);
        return { "out/main.js": \`export default \${runtime} // \${next()}\`, "a.css": "" };
      };`,
    "lib/ids.js": "let id = 0; export const next = () => ++id;",
    "lib/tell.cjs": "module.exports = (report, id) => {\n  report.module(id);\n};",
    "app/main.ts": "",
  };
  await build(files);
  const { assets, trace, entrypoints, bundlerFiles } = await build(files, { entry: { a: ["./app/main"] } });
  expect(assets[0].source).toBe("export default () => { for (const id of [1]) import(id); } // 1");
  expect(entrypoints).toEqual([
    { name: "main", scripts: ["out/main.js"], styles: ["a.css"], format: "module" },
  ]);
  expect(trace[0]).toMatchObject({ module: "./app/main.ts", at: { file: "lib/tell.cjs" } });
  expect(bundlerFiles).toEqual(["bundler.js", "lib/ids.js", "lib/tell.cjs"]);
});

test.each([
  ["a throw", ["", "null.a;"], 3, "Cannot read properties of null"],
  ["a thrown string", ['throw "no";'], 1, "no"],
  ["a syntax error", ["", "let = = 1;"], 3, "Unexpected reserved word"],
  ["a missing import", ["", 'await import("./gone.js");'], 3, "./gone.js"],
  [
    "a throw in a visitor",
    ["babel.traverse(babel.parse('a'), { Identifier() {", "b();", "} });"],
    3,
    "b is not",
  ],
  ["a file that is not there", ['babel.parse(files["./src/index.js"]);'], 2, "was given undefined"],
  ["a broken source", ['babel.transform(files["bad.js"], {});'], 2, /^In bad.js: Unexpected token \(1:4\)$/],
  [
    "recursion",
    ["function walk() {", "walk(); }", "walk();"],
    expect.any(Number),
    "calls itself without end",
  ],
  [
    "a loop",
    ["const f = () => {};", "while (true) {", "for (const a of [1, 2]) f();", "}"],
    3,
    "endless loop",
  ],
  ["a loop that is caught", ["try {", "for (;;) await 0;", "} catch {}", "return {};"], 3, "endless loop"],
  ["a loop that reports", ["for (let n = 0; ; n++) report.module(`m${n}`);"], 2, "endless loop"],
  ["no return", [], 1, "bundler.js returned undefined. Return an object"],
  ["a returned text", ['return "code";'], 1, 'returned "code"'],
  ["a returned Map", ["return new Map();"], 1, "returned a Map"],
  ["a file of no text", ['return { "a.js": babel.transform("a") };'], 1, 'an object as the file "a.js"'],
  ["a file outside", ['return { "../a.js": "" };'], 1, "leads outside"],
  [
    "a module with no id",
    ["report.module({ id: 1 });"],
    2,
    "In report.module(id), id must be text, and it is an object.",
  ],
  ["a record as text", ['report.record(entry, "./a.js");'], 2, "record must be an object, { request }"],
  ["an unknown kind", ['report.record(entry, { request: "a", kind: "lazy" });'], 2, 'one of "import"'],
  ["an edge to nowhere", ['report.edge(entry, { request: "a" });'], 2, "edge.target must be text"],
  ["a chunk of modules", ['report.chunk("a", [{}]);'], 2, "each of ids must be text"],
])("%s is an error at its line", async (_, lines, line, message) => {
  if (message === "endless loop") hurryClock();
  const { diagnostics, assets, trace } = await build({ ...bundler(...lines), "bad.js": "a = )" });
  expect(diagnostics).toMatchObject([{ severity: "error", file: "bundler.js", line }]);
  expect(diagnostics[0].message).toMatch(message);
  expect(assets).toEqual([]);
  expect(trace.length).toBeLessThan(1000);
});

test.each([
  [{}, {}, "has no bundler.js"],
  [{ "bundler.js": "export const bundle = () => ({});" }, {}, "must be a function, and it is undefined"],
  [bundler(), { entry: "./gone.js" }, '"./gone.js", which names no file'],
])("says what is missing: %#", async (files, options, message) => {
  expect((await build(files, options)).diagnostics[0].message).toContain(message);
});
