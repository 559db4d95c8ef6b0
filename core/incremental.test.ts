import { describe, expect, test } from "vitest";
import type { Compilation, RawOptions } from "./index.ts";
import { assetsOf, build, createProject, type Files } from "./testing/project.ts";
import { randomProject, seeded } from "./testing/random-project.ts";

const outcomeOf = (compilation: Compilation) => ({
  assets: assetsOf(compilation),
  errors: compilation.errors,
  warnings: compilation.warnings,
});

/** All that a rebuild's steps may say otherwise is what was reused. */
const stepsOf = ({ trace }: Compilation) =>
  trace.map((step) =>
    JSON.stringify({ ...step, freshness: undefined, reused: undefined, unchanged: undefined }),
  );

const EXTRAS = `import "./typed.tsx"; import "./part"; import "lib"; import "./a.css"; import data from "./data.json"; import note from "./loader.cjs!./note.txt";
  console.log(data, note, NAME, new URL("./a.png", import.meta.url)); import(\`./pages/\${data}.js\`);`;

/** The states that each file can be in. Null is absent. */
const STATES: Record<string, (string | null)[]> = {
  "part.js": ["console.log(1);", "module.exports = 1;", "export default await 1;", "oops(", null],
  "part/index.js": ["console.log(2);", null],
  // A folder stays when its last file goes, and a fresh copy of the files would lack it.
  "part/notes.txt": [" "],
  "node_modules/lib/package.json": [
    '{ "main": "a.js" }',
    '{ "main": "b.js", "sideEffects": false }',
    '{ "main": "b.js" }',
  ],
  "node_modules/lib/a.js": ['console.log("a");'],
  "node_modules/lib/b.js": ['console.log("b");', 'import "./a.js";'],
  "package.json": ['{ "type": "module" }', "{}", null],
  "typed.tsx": [
    'import { Kind, area, type Shape } from "~/barrel"; const h = (...all: unknown[]) => all, React = { createElement: h }; class Box { side?: Shape; } console.log(<b />, new Box(), Kind.A, area(2));',
    'import { area } from "./typed/shape"; import("~/barrel").then(console.log); console.log(area(3) as number);',
  ],
  "typed/barrel.ts": [
    'export { Shape } from "./types"; export * from "./shape";',
    'export * from "./shape"; export * from "./types";',
  ],
  "typed/types.ts": ["export interface Shape {}", 'export class Shape {} console.log("a value");'],
  "typed/shape.ts": [
    "export enum Kind { A = 1 } export const area = (side: number): number => side ** 2;",
    "export function area(long: number) { return long; } export const enum Kind { B, A }",
  ],
  "other/barrel.ts": ["export const Kind = { A: 0 }, area = Math.abs; export type Shape = 1;"],
  "tsconfig.json": [
    '{ "extends": "./base.json", "compilerOptions": { "paths": { "~/*": ["./typed/*"] } } }',
    '{ "extends": "./base.json", "compilerOptions": { "paths": { "~/*": ["./other/*"] }, "jsxFactory": "h" } }',
  ],
  "base.json": [
    '{ "compilerOptions": { "jsx": "react" } }',
    '{ "compilerOptions": { "jsx": "react", "target": "es2020" } }',
  ],
  "a.css": ["a { x: url(a.png) }", '@import "b.css";'],
  "b.css": ["b {}", "b { x: 1 }"],
  "a.png": ["one", "two"],
  "data.json": ["1", "2"],
  "note.txt": ["one", "two"],
  "loader.cjs": [
    'module.exports = (text) => `export default ${JSON.stringify(text + require("./suffix.cjs"))}`;',
    'module.exports = () => "export default 0";',
  ],
  "suffix.cjs": ['module.exports = "!";', 'module.exports = "?";'],
  "pages/a.js": ["console.log(3);", null],
  "pages/b.js": [null, 'import "../index.js";'],
  "index.html": [null, "<p>One</p>", "<p>Two</p>"],
  "glasspack.config.cjs": [
    'module.exports = { define: { NAME: "1" } };',
    'module.exports = { define: { NAME: "2" } };',
  ],
};

const SETTINGS: RawOptions[] = [
  {},
  { trace: true, devtool: "source-map" },
  { mode: "production", optimization: { minimize: false }, output: { filename: "[name].[contenthash].js" } },
  { optimization: { splitChunks: { chunks: "all", minSize: 0 }, runtimeChunk: "single" }, hot: true },
  { mode: "production", trace: true },
  { trace: true, optimization: { minimize: true, splitChunks: { chunks: "all", minSize: 400 } } },
];

test.each(Array.from({ length: 12 }, (_, seed) => seed))(
  "after any edits, a rebuild gives what a fresh build does: seed %i",
  async (seed) => {
    const random = seeded(seed);
    const options = {
      entry: ["./index.js", "./extras.js"],
      configFile: "glasspack.config.cjs",
      ...SETTINGS[seed % SETTINGS.length],
    };
    const files: Files = { ...randomProject(seed), "extras.js": EXTRAS };
    for (const [name, [first]] of Object.entries(STATES)) if (first) files[name] = first;
    const { compiler, write, fs } = createProject(files, options);
    expect((await compiler.run()).errors).toEqual([]);

    let clean = 0;
    for (let round = 1; round <= 16; round++) {
      const name = random.pick(Object.keys(STATES));
      const script = random.pick(
        Object.keys(files).filter((each) => /^(?:index|m\d|extras|typed).*\.[jt]sx?$/.test(each)),
      );
      const [path, content] = random.pick([
        [name, random.pick(STATES[name]!)],
        [name, random.pick(STATES[name]!)],
        random.pick(Object.entries(randomProject(seed, round))),
        // This moves its imports and exports, and changes its size, but leaves them as they are.
        [script, `console.log("${"round ".repeat(round)}");\n${files[script]}`],
        [script, `${files[script]}\n// ${round}\n`],
      ]);
      const changes = content === null && !(path in files) ? {} : { [path]: content };
      // A broken state is visited once and mended, so that most rounds compare real output.
      if (String(files["part.js"] ?? "oops").startsWith("oops")) changes["part.js"] = "console.log(0);";
      for (const [changed, text] of Object.entries(changes)) {
        if (text === null) delete files[changed];
        else files[changed] = text;
      }
      write(changes);

      const again = await compiler.run(
        seed < SETTINGS.length ? {} : { touched: Object.keys(changes).map((changed) => `/app/${changed}`) },
      );
      const fresh = await build(files, options);
      expect(outcomeOf(again), `round ${round}: ${path}`).toEqual(outcomeOf(fresh));
      // Latin-1 has a character for each byte, and strings compare far sooner than buffers.
      for (const { filename, source } of again.assets)
        expect(fs.readFileSync(`/app/dist/${filename}`, "latin1")).toBe(
          Buffer.from(source).toString("latin1"),
        );
      expect(stepsOf(again), `round ${round}: ${path}`).toEqual(stepsOf(fresh));
      if (fresh.errors.length === 0) clean++;
    }
    expect(clean).toBeGreaterThan(8);
  },
);

test("only what changed is parsed and generated again", async () => {
  const { compiler, write } = createProject(
    {
      "index.js": 'import { a } from "./a.js"; import "./b.js"; console.log(a);',
      "a.js": "export const a = 1;",
      "b.js": "",
    },
    { trace: true },
  );
  const redone = async () => {
    const { trace } = await compiler.run();
    return trace.flatMap((step) => {
      if (step.kind === "dequeue" && step.freshness !== "reused") return `${step.module} ${step.freshness}`;
      return step.kind === "generate" && !step.reused ? `${step.module} generated` : [];
    });
  };
  await compiler.run();
  expect(await redone()).toEqual([]);
  // The same size, and very likely the same millisecond.
  write({ "a.js": "export const a = 2;" });
  expect(await redone()).toEqual(["./a.js file-changed", "./a.js generated"]);
  write({ "a.js": "exports.a = 2;" });
  expect(await redone()).toEqual(["./a.js file-changed", "./index.js generated", "./a.js generated"]);
});

describe("the links and the chunks", () => {
  const FILES = {
    "index.js":
      'import { a } from "./barrel.js"; import "#pick"; console.log(a, __webpack_public_path__); import("./one.js"); import("./two.js"); import("./tree.js");',
    "package.json": '{ "imports": { "#pick": "./a.js" } }',
    "barrel.js": 'export * from "./a.js";',
    "a.js": 'export const a = 1, b = 2; import("./two.js");',
    "one.js": 'import "./shared.js";',
    "two.js": 'import "./shared.js";',
    "shared.js": "console.log(1);",
  };
  const options = { trace: true, optimization: { splitChunks: { minSize: 30 } } };

  test.each([
    ["are kept after", "a.js", '/* Moved. */ export const a = 3, b = 2;  import("./two.js");'],
    ["are kept after", "index.js", `console.log(0);\n${FILES["index.js"]}`],
    ["are decided anew after", "a.js", 'export const a = 1, c = 2; import("./two.js");'],
    ["are decided anew after", "a.js", 'export const a = 1; export { a as b }; import("./two.js");'],
    ["are decided anew after", "a.js", 'export const a = 1, b = 2; import("./one.js");'],
    [
      "are decided anew after",
      "a.js",
      'export const a = 1, b = 2; import(/* webpackChunkName: "x" */ "./two.js");',
    ],
    ["are decided anew after", "a.js", 'export const a = await 1, b = 2; import("./two.js");'],
    ["are decided anew after", "a.js", `${FILES["a.js"]} __webpack_public_path__ = "/";`],
    ["are decided anew after", "shared.js", "console.log('Now it is worth a chunk of its own.');"],
    ["are decided anew after", "shared.js", "exports.a = 11;"],
    // No module has changed, only what a request leads to, or why it leads nowhere.
    ["are decided anew after", "package.json", '{ "imports": { "#pick": "./barrel.js" } }'],
    ["are decided anew after", "trees.js", "console.log('Did you mean this?');"],
  ])("%s %s becomes %s", async (outcome, path, text) => {
    const { compiler, write } = createProject(FILES, options);
    const first = await compiler.run();
    const held = () => [...first.chunkGraph.chunks.values()].flatMap(({ modules }) => [...modules]);
    const modules = held();
    write({ [path]: text });
    const again = await compiler.run({ touched: [`/app/${path}`] });

    const [before, now] = [first, again].map(({ trace }) => trace.find(({ kind }) => kind === "assign-ids"));
    expect(before === now).toBe(outcome === "are kept after");
    const fresh = await build({ ...FILES, [path]: text }, options);
    expect(outcomeOf(again)).toEqual(outcomeOf(fresh));
    expect(stepsOf(again)).toEqual(stepsOf(fresh));
    // Each build's chunks hold its own modules.
    for (const chunk of again.chunkGraph.chunks.values())
      for (const module of chunk.modules) expect(again.moduleGraph.modules.get(module.id)).toBe(module);
    expect(held().every((module, index) => module === modules[index])).toBe(true);
  });
});

test("a loader runs again only when its file, its own code or what that imports has changed", async () => {
  const files = {
    "index.js": 'import a from "./a.txt"; import b from "./loader.cjs?inline=1!./b.md"; console.log(a, b);',
    "a.txt": "a",
    "b.md": "b",
    "loader.cjs": 'module.exports = (text) => `export default "${text}${require("./suffix")}"`;',
    "suffix.json": '"!"',
    "glasspack.config.cjs":
      'module.exports = { module: { rules: [{ test: /txt$/, loader: "./loader.cjs", options: { a: 1 } }] } };',
  };
  const { compiler, write } = createProject(files, { trace: true });
  const rebuilt = async () =>
    (await compiler.run()).trace.filter((step) => step.kind === "dequeue" && step.freshness !== "reused")
      .length;
  expect(await rebuilt()).toBe(3);
  expect(await rebuilt()).toBe(0);
  write({ "unrelated.js": "" });
  expect(await rebuilt()).toBe(0);
  write({ "a.txt": "A" });
  expect(await rebuilt()).toBe(1);
  write({ "suffix.js": 'module.exports = "?";' });
  expect(await rebuilt()).toBe(2);
  expect(String((await compiler.run()).assets[0]!.source)).toContain('"A?"');
});

test("a syntax error does not cost the modules behind it", async () => {
  const { compiler, write } = createProject({ "index.js": 'import "./a.js";', "a.js": "" }, { trace: true });
  await compiler.run();
  write({ "index.js": 'import "./a.js"; const' });
  await compiler.run();
  write({ "index.js": 'import "./a.js"; const b = 1;' });
  const taken = (await compiler.run()).trace.filter((step) => step.kind === "dequeue");
  expect(taken.map(({ freshness }) => freshness)).toEqual(["file-changed", "reused"]);
});
