import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { glasspack } from "../../index.ts";
import { buildWithBoth } from "../../testing/beside-webpack.ts";
import { build, buildCleanly, createProject, textOf } from "../../testing/project.ts";
import { runBundled } from "../../testing/run.ts";

/** A loader that appends its name, and notes each call. */
const tagging = (name: string, pitchResult = "undefined") => `
  module.exports = function (text) {
    note("normal ${name}", this.loaderIndex, this.resource, this.data.from, JSON.stringify(this.getOptions()));
    return text + " ${name}";
  };
  module.exports.pitch = function (remaining, previous, data) {
    note("pitch ${name}", (remaining + " after " + previous).replace(/\\?\\?[^!]*?(?=!| |$)/g, ""));
    data.from = "pitch";
    return ${pitchResult};
  };`;

const TO_MODULE = 'module.exports = (text) => "export default " + JSON.stringify(text);';

async function expectSameAsWebpack(files, logged, host = {}) {
  const { webpack, ours } = await buildWithBoth(files, host);
  expect([webpack.problems, ours.problems]).toEqual([[], []]);
  expect(webpack.logged).toEqual(logged);
  expect(ours.logged).toEqual(logged);
  expect(ours.notes).toEqual(webpack.notes);
  return { webpack, ours };
}

describe("as under webpack", () => {
  const chain = {
    ...Object.fromEntries(["pre", "a", "b", "inline", "post"].map((name) => [`${name}.js`, tagging(name)])),
    "stop.js": tagging("stop", '"stopped"'),
    "src/a.txt": "\uFEFFtext",
    "webpack.config.js": `module.exports = { module: { rules: [
      { test: /\\.txt$/, type: "asset/source", use: ["./a.js?x=1&y=2&y=3", { loader: "./b.js", options: { z: [1] } }] },
      { test: /\\.txt$/, enforce: "post", loader: "./post.js" },
      { test: /\\.txt$/, enforce: "pre", loader: "./pre.js" },
    ] } };`,
    "to-module.js": TO_MODULE,
  };

  test.each([
    ["./a.txt?q#f", "text pre b a post"],
    ['../inline.js?{"j":true}!./a.txt', "text pre b a inline post"],
    ["!../inline.js!./a.txt", "text pre inline post"],
    ["-!../inline.js!./a.txt", "text inline post"],
    ["!!../to-module.js!../inline.js!./a.txt", "text inline"],
    ["../inline.js!../stop.js!./a.txt", "stopped inline post"],
  ])("the order of calls for %s", async (request, text) => {
    const index = `import text from ${JSON.stringify(request)}; console.log(text);`;
    const { ours } = await expectSameAsWebpack({ ...chain, "src/index.js": index }, [text]);
    expect(ours.notes.length).toBeGreaterThan(1);
  });

  test("each way to answer, raw bytes, emitted files and a pitch that hands its chain back", async () => {
    const { ours, webpack } = await expectSameAsWebpack(
      {
        "raw.js": `module.exports = function (bytes) { this.emitFile("copy.bin", bytes); return bytes.toString("hex"); };
          module.exports.raw = true;`,
        "later.js": `module.exports = function (text) {
          const done = this.async();
          this.resolve(this.context, "./index", (error, path) => setTimeout(done, 1, error, text + " later", null, { path }));
        };`,
        "promise.mjs": `export default async function (text, map, meta) { note(meta.path, this.rootContext, this.mode); return text + " promise"; }`,
        "callback.js": `exports.default = function (text) { this.callback(null, Buffer.from(text + " " + this.query.word)); };`,
        "to-module.js": TO_MODULE,
        "wrap.js": `exports.pitch = function (remaining) {
          return "import inner from " + JSON.stringify("!!" + this.utils.contextify(this.context, remaining)) + "; export default [inner];";
        };`,
        "double.js": "module.exports = (text) => JSON.stringify([JSON.parse(text), JSON.parse(text)]);",
        "webpack.config.js": `module.exports = { module: { rules: [
          { test: /\\.bin$/, use: ["./wrap.js", "./to-module.js", { loader: "./callback.js", options: { word: "callback" } }, "./promise.mjs", "./later.js", "./raw.js"] },
          { test: /\\.json$/, use: "./double.js" },
        ] } };`,
        "src/a.bin": new Uint8Array([0, 255]),
        "src/a.json": "7",
        "src/index.js":
          'import a from "./a.bin"; import json from "./a.json"; console.log(a); console.log(json);',
      },
      [["00ff later promise callback"], [7, 7]],
    );
    expect(ours.written["copy.bin"]).toBe(webpack.written["copy.bin"]);
  });

  test.each([
    ["with Node's modules", {}],
    ["with only the stand-ins that a browser has", { builtins: () => undefined }],
  ])("yaml-loader and file-loader from npm, %s", async (_, host) => {
    const { ours, webpack } = await expectSameAsWebpack(
      {
        "webpack.config.js": `module.exports = { module: { rules: [
          { test: /\\.yaml$/, loader: "yaml-loader" },
          { test: /\\.png$/, loader: "file-loader", options: { name: "[name].[contenthash:8].[ext]" } },
        ] } };`,
        "src/a.yaml": "list: [1, two]\n",
        "src/logo.png": "picture",
        "src/index.js":
          'import a from "./a.yaml"; import logo from "./logo.png"; console.log(a); console.log(/^.logo.\\w{8}.png$/.test(logo));',
      },
      [{ list: [1, "two"] }, true],
      host,
    );
    expect(Object.keys(ours.written)).toEqual(Object.keys(webpack.written));
  });
});

const RULE = { module: { rules: [{ test: /\.txt$/, loader: "./loader.js" }] } };
const PROJECT = { "index.js": 'import a from "./a.txt"; console.log(a);', "a.txt": "one" };

test("a loader's output can use module.id, as css-loader's does", async () => {
  const loader = 'module.exports = () => "export default module.id;";';
  expect(await runBundled({ ...PROJECT, "loader.js": loader }, RULE)).toBe("./loader.js!./a.txt\n");
});

test("the trace has the text before and after each loader", async () => {
  const { trace } = await buildCleanly({ ...PROJECT, "loader.js": TO_MODULE }, { ...RULE, trace: true });
  expect(trace.filter((step) => step.module === "./loader.js!./a.txt").slice(1, 4)).toMatchObject([
    { kind: "dequeue" },
    { kind: "read", file: "a.txt", size: 3 },
    { kind: "loader", loader: "./loader.js", stage: "normal", before: "one", after: 'export default "one"' },
  ]);
});

test("a loader's source map leads back to the file", async () => {
  const loader = `module.exports = function (text) {
    this.callback(null, "\\n\\nexport default marker()", { version: 3, sources: [this.resourcePath], names: [], mappings: ";;AACA,eAAA" });
  };`;
  const compilation = await buildCleanly(
    { ...PROJECT, "a.txt": "one\ntwo", "loader.js": loader },
    { ...RULE, devtool: "source-map" },
  );
  const lines = textOf(compilation).split("\n");
  const line = lines.findIndex((text) => text.includes("marker()"));
  const map = JSON.parse(textOf(compilation, "main.js.map"));
  expect(new SourceMap(map).findEntry(line, lines[line].indexOf("marker"))).toMatchObject({
    originalSource: "../a.txt",
    originalLine: 1,
  });
  expect(map.sourcesContent).toContain("one\ntwo");
});

test.each([
  ['module.exports = () => {\n  throw new Error("no");\n};', "LOADER_ERROR", /failed at loader.js:2: no/],
  ['module.exports = function () { this.async()(new Error("no")); };', "LOADER_ERROR", /: no/],
  ['module.exports = async function () { this.async(); throw "no"; };', "LOADER_ERROR", /: no/],
  [
    "module.exports = function () { this.async(); setTimeout(() => null.x); };",
    "LOADER_ERROR",
    /loader.js:1: .*null/,
  ],
  [
    'module.exports = function () { this.emitError(new Error("no")); return ""; };',
    "LOADER_ERROR",
    /says: no/,
  ],
  ["module.exports = () => {};", "LOADER_ERROR", /neither a string nor a Buffer/],
  ["module.exports = 1;", "LOADER_ERROR", /does not export a function/],
  ["\n\nmodule.exports = (;", "LOADER_ERROR", /loader.js:3: Unexpected token/],
  ['\nrequire("./gone.js");', "LOADER_ERROR", /loader.js:2: Cannot find ".\/gone.js"/],
  ["module.exports = function () { this.async(); };", "LOADER_TIMEOUT", /never finished/],
  ["export default () => {}; await new Promise(() => {});", "LOADER_TIMEOUT", /never finished/],
])("%j is named, and the next build works", async (loader, code, message) => {
  const { fs, write } = createProject({ ...PROJECT, "index.js": 'import "./a.txt";', "loader.js": loader });
  const labels = [];
  const compiler = glasspack(
    { context: "/app", ...RULE },
    { fs, timeout: code === "LOADER_TIMEOUT" ? 30 : 60_000, onUserCode: (label) => labels.push(label) },
  );
  const { errors } = await compiler.run();
  expect(errors).toMatchObject([{ code, file: "a.txt", message: expect.stringMatching(message) }]);
  expect(errors[0].message).toContain('The loader "./loader.js"');
  expect([labels[0], labels.at(-1)]).toEqual(['the loader "./loader.js"', null]);

  write({ "loader.js": TO_MODULE });
  expect((await compiler.run()).errors).toEqual([]);
});

test("a module is built again when its loader, the loader's imports or a named file change", async () => {
  const loader = `import { readFileSync } from "node:fs"; import { word } from "./word.ts";
    export default function () { this.addDependency("/app/extra"); return "export default " + JSON.stringify(word + readFileSync("/app/extra", "utf8")); }`;
  const { compiler, write } = createProject(
    { ...PROJECT, "loader.js": loader, "word.ts": 'export const word: string = "A";', extra: "1" },
    { ...RULE, trace: true },
  );
  const rebuild = async (changes) => {
    write(changes);
    const compilation = await compiler.run();
    const freshness = compilation.trace
      .filter(({ kind }) => kind === "dequeue")
      .map((step) => step.freshness);
    return [/"([AB]\d)"/.exec(textOf(compilation))[1], ...freshness];
  };
  await rebuild({});
  await rebuild({});
  expect(await rebuild({})).toEqual(["A1", "reused", "reused"]);
  expect(await rebuild({ extra: "2" })).toEqual(["A2", "reused", "dependency-changed"]);
  expect(await rebuild({ "word.ts": 'export const word = "B";' })).toEqual([
    "B2",
    "reused",
    "dependency-changed",
  ]);
});

test("a module that Node alone has fails only when it is used", async () => {
  const loader = 'const { gzipSync } = require("zlib"); module.exports = (text) => gzipSync(text);';
  const { fs } = createProject({ ...PROJECT, "loader.js": loader });
  const { errors } = await glasspack({ context: "/app", ...RULE }, { fs, builtins: () => undefined }).run();
  expect(errors[0].message).toContain("zlib.gzipSync is not available");
  expect((await build(PROJECT, RULE)).errors).toMatchObject([{ code: "LOADER_NOT_FOUND", file: "index.js" }]);
});
