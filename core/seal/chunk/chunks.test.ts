import { describe, expect, test } from "vitest";
import type { Compilation, RawOptions } from "../../index.ts";
import { assetsOf, build, buildCleanly, type Files } from "../../testing/project.ts";
import { AS_MODULES, runInNode } from "../../testing/run.ts";

const layoutOf = ({ chunkGraph }: Compilation) =>
  Object.fromEntries(
    [...chunkGraph.chunks].map(([key, { modules }]) => [key, [...modules].map(({ id }) => id).join(" ")]),
  );

const log = (name: string) => `console.log("${name}");`;
const APP = {
  "index.js": `import "./common.js"; import "lib"; ${log("index")}
    import(/* webpackChunkName: "one" */ "./one.js").then(() => import("./two.js")).then(() => import("./common.js"));`,
  "one.js": `import "./common.js"; import "./pages.js"; ${log("one")}`,
  "two.js": `import "./pages.js"; import "lib"; ${log("two")}`,
  "other.js": `import "lib"; ${log("other")} import(/* webpackChunkName: "one" */ "./one.js");`,
  "common.js": log("common"),
  "pages.js": log("pages"),
  "node_modules/lib/index.js": log("lib"),
};
const PRINTED = "common\nlib\nindex\npages\none\ntwo\n";
const TWO_ENTRIES = { main: "./index.js", other: "./other.js" };

test("an async chunk leaves out what every way to it has loaded", async () => {
  expect(layoutOf(await buildCleanly(APP))).toEqual({
    main: "./index.js ./common.js ./node_modules/lib/index.js",
    one: "./one.js ./pages.js",
    two_js: "./two.js ./pages.js",
  });
  expect(layoutOf(await buildCleanly(APP, { entry: TWO_ENTRIES })).one).toBe(
    "./one.js ./common.js ./pages.js",
  );
});

describe("splitChunks", () => {
  const split = (splitChunks: object, entry?: RawOptions["entry"]) =>
    buildCleanly(APP, { entry, optimization: { splitChunks } }).then(layoutOf);

  test("moves what async chunks share, if it is large enough", async () => {
    expect(await split({ minSize: 0 })).toMatchObject({
      one: "./one.js",
      two_js: "./two.js",
      "shared-pages_js": "./pages.js",
    });
    expect(Object.keys(await split({ minSize: 1000 }))).toEqual(["main", "one", "two_js"]);
    expect(Object.keys(await split({ minSize: 0, cacheGroups: { default: { minChunks: 3 } } }))).toEqual([
      "main",
      "one",
      "two_js",
    ]);
  });

  test("takes packages from entries with chunks: all, and gives a module to the group of highest priority", async () => {
    expect(await split({ chunks: "all", minSize: 0 }, TWO_ENTRIES)).toMatchObject({
      other: "./other.js",
      "vendors-node_modules_lib_index_js": "./node_modules/lib/index.js",
    });
    const cacheGroups = { mine: { test: /lib|pages/, name: "mine", priority: 5 } };
    expect((await split({ chunks: "all", minSize: 0, cacheGroups })).mine).toBe(
      "./node_modules/lib/index.js ./pages.js",
    );
  });
});

test.each<[string, RawOptions]>([
  ["defaults", {}],
  ["everything split", { entry: TWO_ENTRIES, optimization: { splitChunks: { chunks: "all", minSize: 0 } } }],
  ["a runtime chunk for each entry", { entry: TWO_ENTRIES, optimization: { runtimeChunk: true } }],
  [
    "one runtime, production",
    {
      mode: "production",
      entry: TWO_ENTRIES,
      optimization: { runtimeChunk: "single", splitChunks: { chunks: "all", minSize: 0 } },
    },
  ],
  [
    "hashed names in folders",
    { mode: "production", output: { chunkFilename: "js/[name].[contenthash:8].js", publicPath: "/static/" } },
  ],
])("node main.js keeps the order of evaluation: %s", async (_, options) => {
  const files = assetsOf(await buildCleanly(APP, options));
  const runs = [{}, AS_MODULES].map((around) => runInNode({ ...around, ...files }, "main.js"));
  expect(await Promise.all(runs)).toEqual([PRINTED, PRINTED]);
});

test("an entry in a folder finds its chunks", async () => {
  const compilation = await buildCleanly(APP, {
    output: { filename: "a/b/[name].js", chunkFilename: "c/[id].js" },
  });
  expect(await runInNode(assetsOf(compilation), "a/b/main.js")).toBe(PRINTED);
});

test.each([{}, AS_MODULES])(
  "a chunk that fails to load rejects, and can be tried again (%o)",
  async (around) => {
    const files = {
      "index.js": `const { renameSync } = process.getBuiltinModule("fs"); const folder = process.argv[1].slice(0, -"main.js".length);
      const load = () => import("./lazy.js");
      load().catch((error) => { console.log(error.name); renameSync(folder + "away", folder + "lazy_js.js"); return load(); });`,
      "lazy.js": log("lazy"),
    };
    const { "lazy_js.js": away, ...rest } = assetsOf(await buildCleanly(files));
    expect(await runInNode({ ...around, ...rest, away: away! }, "main.js")).toBe("ChunkLoadError\nlazy\n");
  },
);

describe("[contenthash]", () => {
  const options: RawOptions = {
    mode: "production",
    devtool: "source-map",
    output: { filename: "[name].[contenthash:8].js" },
    optimization: { runtimeChunk: "single", chunkIds: "named", splitChunks: { chunks: "all", minSize: 0 } },
  };
  const renamedBy = async (edit: Files, from: Files = {}) => {
    const before = assetsOf(await buildCleanly({ ...APP, ...from }, options));
    const after = Object.keys(assetsOf(await buildCleanly({ ...APP, ...edit }, options)));
    return after
      .filter((name) => name.endsWith(".js") && !(name in before))
      .map((name) => name.split(".")[0])
      .sort();
  };

  test("an edit renames its own chunk, and the runtime that names it", async () => {
    expect(await renamedBy({ "two.js": `${APP["two.js"]} ${log("more")}` })).toEqual(["runtime", "two_js"]);
    // The first module to be hoisted brings helpers into the runtime, so one is there from the start.
    const index = `import "./old.js"; ${APP["index.js"]}`;
    const from = { "index.js": index, "old.js": log("old") };
    expect(
      await renamedBy({ ...from, "index.js": `import "./new.js"; ${index}`, "new.js": log("new") }, from),
    ).toEqual(["main"]);
  });

  test("a comment renames nothing", async () => {
    expect(await renamedBy({ "two.js": `// Why.\n${APP["two.js"]}` })).toEqual([]);
  });

  test("the page's scripts run the program, and in Node so does the entry alone", async () => {
    const compilation = await buildCleanly(APP, options);
    const files = assetsOf(compilation);
    const scripts = [...String(files["index.html"]).matchAll(/src="(.*?)"/g)].map(([, name]) => name);
    expect(scripts).toEqual(compilation.entrypoints[0]!.scripts);
    expect(
      await runInNode(
        { ...files, "page.js": scripts.map((name) => `require("./${name}");`).join("") },
        "page.js",
      ),
    ).toBe(PRINTED);
    expect(await runInNode(files, scripts.at(-1)!)).toBe(PRINTED);
    expect(await runInNode({ ...AS_MODULES, ...files }, scripts.at(-1)!)).toBe(PRINTED);
  });
});

test("two entries cannot share a file name", async () => {
  const { errors } = await build(APP, { entry: TWO_ENTRIES, output: { filename: "main.js" } });
  expect(errors.map(({ code }) => code)).toEqual(["ASSET_CONFLICT"]);
});
