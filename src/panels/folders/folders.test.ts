// The module map and the treemap, from the traces of real builds.

import { describe, expect, test } from "vitest";
import { build as compile } from "../../../core/testing/project.ts";
import { finalStateOf } from "../../../core/trace/state.ts";
import { bundledTwice } from "../chunks/bundled-twice.ts";
import { partsOf, rawWeights } from "../chunks/sizes.ts";
import { marked, sizeTreeOf, treemapScene } from "../chunks/treemap-scene.ts";
import { treemapChoices } from "../chunks/treemap-search.ts";
import { detailOf, uncovered } from "../graph/detail.ts";
import { overlaps } from "../graph/geometry.ts";
import { scopeFor } from "../modules/folders.ts";
import { importGraphOf } from "../modules/import-graph.ts";
import { moduleScene } from "../modules/module-scene.ts";
import { planFolder } from "../modules/plan-folder.ts";
import { search } from "../picker/search.ts";
import { folderTreeOf } from "./folder-tree.ts";
import { foldersOf, nestOf, pathOf, trailTo } from "./nest.ts";

const ROOM = { width: 600, height: 400 };
const numbered = (count: number, name: string) =>
  Array.from({ length: count }, (_, index) => name.replace("#", String(index)));
const outline = ({ title, items, nests }) => [title, items.length, ...nests.map(outline)];
const isWithin = (box, outer) =>
  box.x >= outer.x &&
  box.y >= outer.y &&
  box.x + box.width <= outer.x + outer.width + 1e-6 &&
  box.y + box.height <= outer.y + outer.height + 1e-6;

function fan(names: string[]) {
  const index = names.map((name) => `import "./${name}";`).join("\n");
  return { "index.js": index, ...Object.fromEntries(names.map((name) => [name, "console.log(1);"])) };
}

async function build(files: Record<string, string>, options = {}) {
  const state = finalStateOf((await compile(files, { trace: true, ...options })).trace);
  const [graph, tree] = [importGraphOf(state), folderTreeOf(state)];
  const parts = [...state.assets.values()].map(partsOf);
  const sizes = sizeTreeOf(parts, parts.map(rawWeights), false);
  const draw = (inside = "", folded = false, room = ROOM) => {
    const trail = trailTo(tree.root, ({ key }) => key === inside);
    const plan = planFolder(graph, tree, { trail, folded, labels: null, room });
    return moduleScene(graph, plan, state, { ofModule: () => [], ofImport: () => [] });
  };
  const twice = bundledTwice(sizes.root.all, (path) => files[path]).map(({ words }) =>
    words.replaceAll("`", ""),
  );
  const treemap = (inside = sizes.root) => treemapScene(sizes, inside, ROOM, tree, new Set());
  return { graph, tree, sizes, draw, treemap, twice };
}

const APP = fan([
  ...numbered(24, "lib/ui/#.js"),
  ...numbered(20, "lib/data/#.js"),
  ...numbered(2, "lib/data/tiny/#.js"),
  ...numbered(5, "node_modules/@a/b/src/#.js"),
]);

describe("nests", () => {
  test.each([
    ["./loaders/x.js!./src/a/b.txt?path=c/d", ["src/", "src/a/"]],
    ["\\0./node_modules/a/b.js?commonjs-module", ["node_modules/a/"]],
    [
      "./node_modules/a/node_modules/@b/c/d/e.js",
      ["node_modules/a/node_modules/@b/c/", "node_modules/a/node_modules/@b/c/d/"],
    ],
    ["./my_node_modules/a/b.js", ["my_node_modules/", "my_node_modules/a/"]],
    ["external react", []],
  ])("%s lies in %j", (id, folders) => expect(foldersOf(pathOf(id))).toEqual(folders));

  test("a lone folder joins its parent, and a lone file needs none unless it is a package's", () => {
    const paths = ["a/b/c/1.js", "a/b/c/2.js", "d/1.js", "node_modules/e/f/1.js"];
    expect(outline(nestOf(paths, String))).toEqual(["", 1, ["a/b/c/", 2], ["e/", 1]]);
  });

  test("a crowded folder is divided by how its names start", () => {
    const paths = [
      ...numbered(100, "x/_base#.js"),
      ...numbered(60, "x/_get#.js"),
      ...numbered(9, "x/is#.js"),
      "x/z.js",
    ];
    expect(outline(nestOf(paths, String).nests[0])).toEqual([
      "x/",
      1,
      ["_*", 0, ["_base*", 100], ["_get*", 60]],
      ["is*", 9],
    ]);
    expect(nestOf(numbered(200, "same.js?#"), pathOf).items).toHaveLength(200);
  });
});

describe("the module graph", () => {
  test("folds by folder and package; inside a folder, what is outside stays folded", async () => {
    const { graph, tree, draw } = await build({ ...APP, "lib/data/tiny/0.js": `import "../../ui/3.js";` });
    expect(scopeFor(graph, tree)).toBe("folders");
    const { nodes, edges } = draw("", true);
    expect(nodes.map(({ title, detail }) => `${title} ${detail}`)).toEqual([
      "index.js ES module",
      "lib/ui/ 24 modules",
      "lib/data/ 22 modules",
      "@a/b/src/ 5 modules",
    ]);
    expect(edges.map(({ label }) => label.kind)).toEqual(["24 imports", "22 imports", "5 imports", "import"]);
    expect(draw("lib/data/tiny/").nodes.map(({ key, opens }) => [key, opens])).toEqual([
      ["./index.js", undefined],
      ["lib/ui/", "lib/ui/"],
      ["./lib/data/tiny/0.js", undefined],
      ["./lib/data/tiny/1.js", undefined],
    ]);
  });

  test.each([ROOM, { width: 300, height: 80 }, { width: 1, height: 1 }])(
    "a map of %j has a cell for each module, inside its folders and clear of the others",
    async (room) => {
      const { graph, draw } = await build({ ...APP, "lib/ui/0.js": `import "./gone.js";` });
      const { nodes } = draw("", false, room);
      const cells = nodes.filter(({ form }) => form === "cell");
      expect(cells.map(({ key }) => key).sort()).toEqual(graph.ids.toSorted());
      for (const { key, box } of cells) {
        const folders = nodes.filter(({ form, opens }) => form !== "cell" && key.startsWith(`./${opens}`));
        expect(
          [{ x: 0, y: 0, ...room }, ...folders.map((folder) => folder.box)].every((outer) =>
            isWithin(box, outer),
          ),
        ).toBe(true);
        expect(cells.filter((other) => overlaps(box, other.box))).toHaveLength(1);
      }
    },
  );

  test("a map names what fits the zoom, and draws only the edges of what is pointed at", async () => {
    const { draw } = await build(fan([...numbered(600, "m#.js"), ...numbered(2, "few/#.js")]));
    const scene = draw();
    const whole = { x: 0, y: 0, ...ROOM };
    const cellsAt = (zoom: number) =>
      detailOf(scene, whole, null, zoom).nodes.filter(({ form }) => form === "cell");
    expect(cellsAt(1).length).toBeLessThan(100);
    expect(cellsAt(4).length).toBeGreaterThan(500);
    expect(detailOf(scene, whole, null).edges).toEqual([]);
    expect(detailOf(scene, whole, "./m7.js").edges.map(({ to }) => to)).toEqual(["./m7.js"]);
    const few = (zoom: number) =>
      uncovered(scene, zoom)
        .filter(({ key }) => key.includes("few/"))
        .map(({ form }) => form);
    expect([few(1), few(8)]).toEqual([["lid"], ["cell", "cell"]]);
  });
});

describe("the treemap", () => {
  test("has the module graph's colours, and each folder its own", async () => {
    const { draw, treemap } = await build(APP);
    const huesIn = ({ nodes }) =>
      Object.fromEntries(
        nodes.flatMap(({ selection, hue }) => (selection?.module ? [[selection.module, hue]] : [])),
      );
    const hues = huesIn(treemap());
    expect(hues).toEqual(huesIn(draw()));
    expect(new Set(Object.values(hues)).size).toBe(5);
  });

  test("finds a folder or a module, and a lid shows what is selected under it", async () => {
    const { sizes, treemap } = await build(APP);
    const [found] = search(treemapChoices(sizes), "@a/b");
    const inside = trailTo(sizes.root, ({ key }) => key === found.value).at(-1);
    expect(
      treemap(inside)
        .nodes.map(({ title }) => title)
        .sort(),
    ).toEqual(numbered(5, "#.js"));
    const scene = treemap();
    const { lid, selection } = scene.nodes.find((node) => node.lid !== undefined && node.selection.module);
    expect(marked(scene, { touched: null, selection }).nodes.find(({ key }) => key === lid).states).toEqual([
      "selected",
    ]);
  });

  test.each(["development", "production"])("in %s, says what is bundled twice", async (mode) => {
    const { twice } = await build(
      {
        "index.js": `import "ms"; import "debug"; import "old-ms"; import("./a.js"); import("./b.js");`,
        "a.js": `import "tiny"; import "./both.js";`,
        "b.js": `import "tiny"; import "./both.js";`,
        "both.js": "console.log(1);",
        "node_modules/tiny/index.js": "console.log(2);",
        "node_modules/debug/index.js": `import "ms"; console.log(3);`,
        "node_modules/debug/node_modules/ms/index.js": "console.log(4);",
        "node_modules/ms/index.js": "console.log(5);",
        "node_modules/ms/package.json": `{ "name": "ms", "version": "2.1.3" }`,
        "node_modules/old-ms/index.js": "console.log(6);",
        "node_modules/old-ms/package.json": `{ "name": "ms", "version": "1.0.0" }`,
      },
      { mode, optimization: { splitChunks: false } },
    );
    expect(twice.sort()).toEqual([
      expect.stringMatching(/^both\.js is bundled twice, in \S+ and \S+\. That adds about \d+ bytes\.$/),
      expect.stringMatching(
        /^ms is bundled 3 times: (?=.*2\.1\.3 from node_modules\/ms\/)(?=.*1\.0\.0 from)(?=.*debug\/node_modules\/ms)/,
      ),
      expect.stringMatching(/^tiny is bundled twice, with 1 module repeated in \S+ and \S+\./),
    ]);
  });

  test("a style sheet in its chunk's script and sheet is bundled once", async () => {
    const { twice } = await build({ "index.js": `import "./a.css";`, "a.css": "a { color: red }" });
    expect(twice).toEqual([]);
  });
});
