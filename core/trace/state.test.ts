import { describe, expect, test } from "vitest";
import type { Compilation, RawOptions } from "../index.ts";
import { applyRewrites } from "../seal/generate/codegen-module.ts";
import { build, createProject } from "../testing/project.ts";
import { randomProject, seeded } from "../testing/random-project.ts";
import { finalStateOf, stateAt } from "./state.ts";

const SEEDS = Array.from({ length: Number(process.env.GLASSPACK_SEEDS ?? 20) }, (_, seed) => seed);
const SPLIT = { splitChunks: { chunks: "all", minSize: 0 }, runtimeChunk: "single" } as const;

const SETTINGS: [string, RawOptions][] = [
  ["development", {}],
  ["shaken", { mode: "production", optimization: { minimize: false } }],
  [
    "split and hashed",
    { optimization: SPLIT, devtool: "source-map", output: { filename: "[name].[contenthash].js" } },
  ],
];

function expectFoldToMatch({ trace, moduleGraph, chunkGraph, assets, errors, warnings }: Compilation, fs) {
  const state = finalStateOf(trace);
  const modules = [...moduleGraph.modules.values()];

  expect([...state.modules.keys()]).toEqual(modules.map(({ id }) => id));
  for (const module of modules) {
    const folded = state.modules.get(module.id)!;
    const records = folded.records.map(({ raw, resolution }) => ({ ...raw, moduleId: resolution!.target }));
    expect(records).toEqual(moduleGraph.recordsOf(module));
    expect(
      new Set(
        state.edges
          .filter((edge) => edge.module === module.id)
          .map((edge) => `${edge.importKind} ${edge.target}`),
      ),
    ).toEqual(new Set(moduleGraph.edgesOf(module).map(({ kind, target }) => `${kind} ${target.id}`)));
    const holders = [...chunkGraph.chunks.values()].filter((chunk) => chunk.modules.has(module));
    expect(new Set(folded.chunks)).toEqual(new Set(holders.map(({ key }) => key)));
    if (folded.generated) {
      const rewrites = folded.rewrites.map(({ range, text, why }) => ({ ...range, text, why }));
      expect(applyRewrites(folded.parsed!.code, rewrites)).toBe(folded.generated.code);
    }
  }
  expect(state.entries.map(({ module }) => module)).toEqual([...moduleGraph.entries.values()].flat());
  expect([state.queue.size, state.current]).toEqual([0, null]);

  expect(new Map([...state.chunks].map(([key, chunk]) => [key, [chunk.kind, chunk.modules]]))).toEqual(
    new Map(
      [...chunkGraph.chunks].map(([key, chunk]) => [
        key,
        [chunk.kind, new Set([...chunk.modules].map(({ id }) => id))],
      ]),
    ),
  );
  for (const { chunk, target } of state.chunkLinks)
    expect([...state.chunks.keys()]).toEqual(expect.arrayContaining([chunk, target]));

  expect([...state.assets.values()].map(({ asset }) => asset)).toEqual(assets);
  expect([...state.written.keys()]).toEqual(assets.map(({ filename }) => filename));
  for (const { path, size } of state.written.values()) expect(fs.statSync(path).size).toBe(size);
  expect(new Set(state.diagnostics)).toEqual(new Set([...errors, ...warnings]));
}

describe.each(SETTINGS)("generated projects, %s", (_, options) => {
  test("the fold of the whole trace is the compilation, on a first build and after an edit", async () => {
    for (const seed of SEEDS) {
      const { compiler, write, fs } = createProject(randomProject(seed), { ...options, trace: true });
      expectFoldToMatch(await compiler.run(), fs);
      write({ "m1.js": randomProject(seed, 1)["m1.js"]! });
      expectFoldToMatch(await compiler.run(), fs);
    }
  });

  test("the state at a step is the same however it is reached", async () => {
    for (const seed of SEEDS.slice(0, 6)) {
      const { trace } = await build(randomProject(seed), { ...options, trace: true });
      const untouched = structuredClone(trace);
      const { below } = seeded(seed);
      const visits = Array.from({ length: 6 }, () => below(trace.length + 1) - 1);
      const states = visits.map((index) => stateAt(trace, index));
      // Each is held against a fold that has never seen a later step, after all the others were made.
      visits.forEach((index, visit) => expect(states[visit]).toEqual(stateAt(untouched.slice(0, index + 1))));
      expect(trace).toEqual(untouched);
    }
  });
});

test("a build that reuses modules has its steps at the same indexes as a fresh one, so links agree", async () => {
  for (const seed of SEEDS.slice(0, 10)) {
    const { compiler } = createProject(randomProject(seed), { trace: true });
    const [fresh, again] = [await compiler.run(), await compiler.run()];
    expect(again.trace.map(({ kind, at }) => [kind, at])).toEqual(
      fresh.trace.map(({ kind, at }) => [kind, at]),
    );
  }
});

test("the queue fills and drains breadth first, and the visited set only grows", async () => {
  const files = {
    "index.js": 'import "./a.js"; import "./b.js";',
    "a.js": 'import "./c.js";',
    "b.js": 'import "./c.js";',
    "c.js": 'import "./a.js";',
  };
  const { trace } = await build(files, { trace: true });
  const letters = (ids: Iterable<string>) => [...ids].map((id) => id[2]).join("");
  const seen = trace
    .map((_, index) => stateAt(trace, index))
    .map(({ queue, modules }) => `${letters(queue)}/${letters(modules.keys())}`);
  expect(seen.filter((now, index) => now !== seen[index - 1])).toEqual([
    "/",
    "i/i",
    "/i",
    "a/ia",
    "ab/iab",
    "b/iab",
    "bc/iabc",
    "c/iabc",
    "/iabc",
  ]);
});

test("a failed build folds up to its failure, with the bad module marked and nothing written", async () => {
  const { compiler, fs } = createProject(
    { "index.js": 'import "./bad.js"; import "./gone.js";', "bad.js": "let = ;" },
    { trace: true },
  );
  const compilation = await compiler.run();
  const { modules, written } = stateAt(compilation.trace);
  expect(modules.get("./bad.js")!.diagnostics).toMatchObject([{ code: "SYNTAX_ERROR" }]);
  expect(modules.get("./index.js")!.records[1]!.resolution!.target).toBeNull();
  expect(written.size).toBe(0);
  expectFoldToMatch(compilation, fs);
});
