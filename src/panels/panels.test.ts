// What the panels derive, from the traces of real builds.

import { describe, expect, test } from "vitest";
import { parse } from "@babel/parser";
import { build as compile } from "../../core/testing/project.ts";
import { momentAt, timelineOf } from "../state/timeline/timeline.ts";
import { planChunks } from "./chunks/chunk-plan.ts";
import { chunkScene } from "./chunks/chunk-scene.ts";
import { partsOf, rawWeights } from "./chunks/sizes.ts";
import { sizeTreeOf, treemapScene } from "./chunks/treemap-scene.ts";
import { folderTreeOf } from "./folders/folder-tree.ts";
import { overlaps } from "./graph/geometry.ts";
import { edgesOnCycles } from "./modules/cycles.ts";
import { importGraphOf } from "./modules/import-graph.ts";
import { marksAt } from "./modules/module-marks.ts";
import { moduleScene } from "./modules/module-scene.ts";
import { planNeighbours } from "./modules/neighbours.ts";
import { planFolder } from "./modules/plan-folder.ts";
import { MapReader } from "./output/mappings.ts";
import { draftOf, filesWith, outputFiles } from "./output/output-files.ts";
import { applyRewrites, placeRewrites } from "./output/rewrites.ts";
import { explainHelper, rangesOfRecord, selectionAt } from "./output/segments.ts";
import { search } from "./picker/search.ts";
import { astRows, pathTo } from "./records/ast-rows.ts";
import { changedLines } from "../ui/code/changed-lines.ts";
import { fieldsOf, linkWords, recordRows, rowOf, statementText } from "./records/record-rows.ts";
import { touchedBy } from "./subject.ts";

const PROJECT = {
  "src/index.js": `import { a, b as c } from "./a.js";\nimport "./b.js";\nconsole.log(a(), c);\nimport("./lazy.js");\n`,
  "src/a.js": `export { b } from "./b.js";\nexport function a() { return "from a"; }\n`,
  "src/b.js": `import { a } from "./a.js";\nexport const b = () => a();\n`,
  "src/lazy.js": `import "./index.js";\nconsole.log("lazy");\n`,
};

async function build(files: Record<string, string>, options = {}, events = []) {
  const { trace } = await compile(files, { trace: true, ...options });
  const timeline = timelineOf({ trace }, events);
  const at = (index: number | null, selection = null) => {
    const moment = momentAt(timeline, index);
    const step = moment.stepping ? moment.step : null;
    const touched = step && touchedBy(step, moment.state);
    return { ...moment, step, touched, selection, subjects: [touched, selection].filter(Boolean) };
  };
  const first = (kind: string) => at(trace.findIndex((step) => step.kind === kind));
  return { trace, at, first, state: timeline.finalState, graph: importGraphOf(timeline.finalState) };
}

function fan(names: string[]) {
  const index = names.map((name) => `import "./${name}";`).join("\n");
  return { "index.js": index, ...Object.fromEntries(names.map((name) => [name, "console.log(1);"])) };
}

const numbered = (count: number, name: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => name(index));
const keysIn = (items, state: string) =>
  items.filter(({ states }) => states.includes(state)).map(({ key }) => key);
function draw(graph, moment, hot = null) {
  const view = { trail: [], folded: false, labels: null, room: { width: 500, height: 400 } };
  const plan = planFolder(graph, folderTreeOf(moment.finalState), view);
  return moduleScene(graph, plan, moment.state, marksAt(graph, moment, hot));
}

describe("the module graph", () => {
  test("only grows, and no node ever moves", async () => {
    const { trace, at, graph } = await build(PROJECT);
    const end = draw(graph, at(null));
    const scenes = trace.map((_, index) => draw(graph, at(index)));
    expect([...new Set(scenes.map(({ nodes }) => nodes.length))]).toEqual([0, 1, 2, 3, 4]);
    for (const { nodes, edges } of scenes) {
      expect(nodes.map(({ box }) => box)).toEqual(end.nodes.slice(0, nodes.length).map(({ box }) => box));
      const drawn = new Set(nodes.map(({ key }) => key));
      expect(edges.filter(({ from, to }) => !drawn.has(from) || !drawn.has(to))).toEqual([]);
    }
  });

  test("marks the queue, the module being built and the edge being added", async () => {
    const { first, graph } = await build(PROJECT);
    const { nodes, edges } = draw(graph, first("add-edge"));
    expect(keysIn(nodes, "building")).toEqual(["./src/index.js"]);
    expect(keysIn(nodes, "queued")).toEqual(["./src/a.js"]);
    expect(edges).toMatchObject([
      { label: { kind: "import", text: "./a.js" }, states: ["import", "current"] },
    ]);
  });

  test("marks a cycle once it has closed, and none through import()", async () => {
    const { at, first, graph } = await build(PROJECT);
    expect(keysIn(draw(graph, first("add-edge")).nodes, "cycle")).toEqual([]);
    expect(keysIn(draw(graph, at(null)).nodes, "cycle")).toEqual(["./src/a.js", "./src/b.js"]);
  });

  test("finds a cycle of 10,000 modules without recursing", () => {
    const ring = numbered(10_000, String).map((from, index) => ({ from, to: String((index + 1) % 10_000) }));
    expect(edgesOnCycles([{ from: "entry", to: "0" }, ...ring])).toEqual(ring);
  });

  test("marks a broken module, and gives a missing target a node", async () => {
    const { at, graph } = await build({
      "index.js": `import "./bad.js";\nimport { x, y } from "./gone.js";`,
      "bad.js": "let =",
    });
    const { nodes } = draw(graph, at(null));
    expect(keysIn(nodes, "error")).toContain("./bad.js");
    expect(nodes.filter(({ states }) => states.includes("missing"))).toMatchObject([
      {
        title: "./gone.js",
        detail: "not found",
        selection: { kind: "record", module: "./index.js", index: 1 },
      },
    ]);
  });

  test("marks what tree shaking dropped", async () => {
    const files = { "index.js": `import { a } from "./a.js";`, "a.js": "export const a = 1;" };
    const { at, graph } = await build(files, { mode: "production", optimization: { minimize: false } });
    expect(keysIn(draw(graph, at(null)).nodes, "dropped")).toEqual(["./a.js"]);
  });

  test("shows a hot update climbing to the module that accepts it", async () => {
    const { at, graph } = await build(PROJECT);
    const bubbled = [{ module: "./src/a.js", importer: "./src/index.js" }];
    const hot = {
      changed: ["./src/a.js"],
      bubbled,
      acceptedBy: ["./src/index.js"],
      reloaded: null,
      blockedAt: null,
    };
    const { nodes, edges } = draw(graph, at(null), hot);
    expect(nodes.slice(0, 2).map(({ detail }) => detail)).toEqual(["accepts", "changed"]);
    expect(edges.filter(({ states }) => states.includes("bubbled"))).toMatchObject([
      { from: "./src/index.js", to: "./src/a.js" },
    ]);
  });

  test("pages through the neighbours of a module that has many", async () => {
    const { graph } = await build(fan(numbered(40, (n) => `m${n}.js`)));
    const titles = planNeighbours(graph, "./index.js", { importers: 0, imports: 1 }).nodes.map(
      ({ title }) => title,
    );
    expect(titles).toEqual(["index.js", ...numbered(9, (n) => `m${n + 9}.js`), "31 more"]);
  });

  test("a search puts a file's own name first", () => {
    const choices = ["map/b.js", "_baseMap.js", "mapKeys.js", "map.js", "zip.js"].map((label) => ({
      value: label,
      label,
    }));
    expect(search(choices, "MAP").map(({ label }) => label)).toEqual([
      "map.js",
      "mapKeys.js",
      "map/b.js",
      "_baseMap.js",
    ]);
  });
});

describe("import records", () => {
  test("are grouped by statement, with their fields and links", async () => {
    const { state } = await build(PROJECT);
    const rows = recordRows(state);
    expect(rows.slice(0, 5).map(({ indexes }) => indexes)).toEqual([[], [0, 1], [2], [3], []]);
    expect(rowOf(rows, { kind: "record", module: "./src/index.js", index: 2 })).toBe(2);
    expect(rowOf(rows, { kind: "module", module: "./src/a.js" })).toBe(4);
    const { module } = rows[0];
    expect(statementText(module, module.records[1])).toBe(`import { a, b as c } from "./a.js";`);
    expect(Object.fromEntries(fieldsOf(module.records[1].raw))).toEqual({
      local: '"c"',
      imported: '"b"',
      request: '"./a.js"',
    });
    expect(module.records[1].links.map(linkWords)).toEqual(["linked to b in src/b.js, through src/a.js"]);
  });

  test("each find their node in the syntax tree", async () => {
    const { state } = await build(PROJECT);
    const { parsed, records } = state.modules.get("./src/index.js");
    const { program } = parse(parsed.code, { sourceType: "module", createImportExpressions: true });
    const types = records.map(({ raw }) => {
      const path = pathTo(program, raw.range);
      return astRows(program, path, new Map()).find((row) => row.path === path).node.type;
    });
    expect(types).toEqual(["ImportSpecifier", "ImportSpecifier", "ImportDeclaration", "ImportExpression"]);
  });

  test("a loader's changes are the lines that the other side lacks", () => {
    expect(changedLines("a\n  b \r\nc", "  a\nc")).toEqual([{ start: 4, end: 5 }]);
  });
});

describe("the chunk graph", () => {
  const rowsIn = (scene, title: string) => {
    const card = scene.nodes.find((node) => node.form === "card" && node.title === title);
    return scene.nodes
      .filter(({ form, box }) => form === "row" && overlaps(box, card.box))
      .sort((a, b) => a.box.y - b.box.y);
  };

  test("fills step by step, and ends with the runtime and the file", async () => {
    const { trace, at, first, state } = await build(PROJECT);
    const plan = planChunks(trace, state);
    expect(rowsIn(chunkScene(plan, first("place-module")), "main")).toMatchObject([
      { title: "src/index.js", states: ["current"] },
    ]);
    const end = chunkScene(plan, at(null));
    expect(rowsIn(end, "main").map(({ title }) => title)).toEqual([
      "src/index.js",
      "src/a.js",
      "src/b.js",
      "runtime",
      "main.js",
    ]);
    expect(end.edges).toMatchObject([
      { states: ["dynamic"], selection: { kind: "record", module: "./src/index.js", index: 3 } },
    ]);
  });

  test("a module that was split out leaves a trace in the chunks that it came from", async () => {
    const files = {
      "index.js": `import("./a.js"); import("./b.js");`,
      "a.js": `import "./c.js";`,
      "b.js": `import "./c.js";`,
      "c.js": "f();",
    };
    const { trace, at, state } = await build(files, { optimization: { splitChunks: { minSize: 0 } } });
    const rows = chunkScene(planChunks(trace, state), at(null)).nodes.filter(({ title }) => title === "c.js");
    expect(rows.map(({ detail }) => detail).sort()).toEqual(["4 bytes", "moved out", "moved out"]);
  });

  test("shows a chunk loading as the program runs", async () => {
    const lazy = [...(await build(PROJECT)).state.chunks.keys()][1];
    const events = [
      { event: "start", subject: "./src/index.js" },
      { event: "load-chunk", subject: lazy },
      { event: "chunk-loaded", subject: lazy },
    ];
    const { trace, at, state } = await build(PROJECT, {}, events);
    const states = events.map(
      (_, index) => chunkScene(planChunks(trace, state), at(trace.length + index)).nodes[1].states[0],
    );
    expect(states).toEqual(["unloaded", "loading", "loaded"]);
  });

  test("a full chunk counts the rest, and still shows the selected module", async () => {
    const { trace, at, state } = await build(fan(numbered(40, (n) => `m${n}.js`)));
    const rows = rowsIn(
      chunkScene(planChunks(trace, state), at(null, { kind: "module", module: "./m39.js" })),
      "main",
    );
    expect(rows.slice(-4, -2)).toMatchObject([
      { title: "m39.js", states: ["selected"] },
      { title: "28 more" },
    ]);
  });

  test.each(["development", "production"])(
    "in %s, a file's parts add up to it, and their cells do not overlap",
    async (mode) => {
      const { state } = await build(PROJECT, { mode });
      const file = partsOf(state.assets.get("main.js"));
      const weights = rawWeights(file);
      expect(file.estimated).toBe(mode === "production");
      expect(weights.whole).toBe(Buffer.byteLength(file.asset.source));
      expect(Math.abs(weights.parts.reduce((a, b) => a + b) - weights.whole)).toBeLessThan(file.parts.length);
      const sizes = sizeTreeOf([file], [weights], false);
      const scene = treemapScene(
        sizes,
        sizes.root,
        { width: 500, height: 400 },
        folderTreeOf(state),
        new Set(),
      );
      const cells = scene.nodes.filter(({ form }) => form === "cell");
      expect(cells).toHaveLength(file.parts.length);
      expect(
        cells.filter((cell) => cells.some((other) => other !== cell && overlaps(cell.box, other.box))),
      ).toEqual([]);
    },
  );
});

describe("the output", () => {
  test("a file is assembled, then rendered, then written", async () => {
    const { trace, at, first } = await build(PROJECT);
    const statuses = trace.map(
      (_, index) => outputFiles(at(index).state).find(({ chunk }) => chunk?.key === "main")?.status,
    );
    expect([...new Set(statuses)]).toEqual([undefined, "assembling", "rendered", "written"]);
    const { state, step } = first("generate");
    const { source, segments } = draftOf(outputFiles(state)[0].chunk, state);
    expect(segments.map(({ start, end }) => source.slice(start, end))).toEqual([step.code]);
  });

  test("each rewrite is found in the generated code", async () => {
    const { state } = await build(PROJECT);
    for (const module of state.modules.values()) {
      const { parsed, rewrites, generated } = module;
      expect(applyRewrites(parsed.code, rewrites)).toBe(generated.code);
      const texts = placeRewrites(module, state).map(({ generated: { start, end } }) =>
        generated.code.slice(start, end),
      );
      expect(texts).toEqual(
        rewrites.flatMap(({ text, why }) => (why === "header" ? text.match(/.+/g) : text)),
      );
    }
  });

  test("a line selects its record, module or helper, and a record finds its line", async () => {
    const { state } = await build(PROJECT);
    const { asset } = state.assets.get("main.js");
    const record = { kind: "record", module: "./src/index.js", index: 0 };
    expect(selectionAt(asset, asset.source.indexOf("console.log("), state)).toEqual(record);
    expect(selectionAt(asset, asset.source.indexOf('("./src/b.js")'), state)).toEqual({
      ...record,
      index: 2,
    });
    expect(selectionAt(asset, asset.source.indexOf('"from a"'), state)).toEqual({
      kind: "module",
      module: "./src/a.js",
    });
    expect(
      rangesOfRecord(asset, record, state)
        .map(({ start, end }) => asset.source.slice(start, end))
        .join(),
    ).toMatch(/\.a\b/);
    const { name, start } = asset.segments.find(({ kind }) => kind === "helper");
    expect(selectionAt(asset, start, state)).toEqual({ kind: "helper", helper: name });
    expect(explainHelper(name, state).text).toContain(
      state.chunks.get("main").helpers.find(({ helper }) => helper === name).summary,
    );
    expect(
      filesWith({ kind: "module", module: "./src/lazy.js" }, outputFiles(state)).map(
        ({ chunk }) => chunk.kind,
      ),
    ).toEqual(["async"]);
  });

  test.each(["development", "production"])("in %s, the map leads both ways", async (mode) => {
    const { state } = await build(PROJECT, { mode, devtool: "source-map" });
    const { source, map } = state.assets.get("main.js").asset;
    const reader = new MapReader(map, source);
    const offset = source.indexOf('"from a"');
    const index = reader.sourceAt(offset);
    expect(map.sources[index]).toBe("src/a.js");
    const { original } = reader
      .mappingsOf(index, PROJECT["src/a.js"])
      .find(({ generated }) => generated.start <= offset && offset < generated.end);
    const written = PROJECT["src/a.js"].indexOf('"from a"');
    expect(original.start <= written && written < original.end).toBe(true);
  });
});
