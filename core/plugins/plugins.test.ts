import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { glasspack } from "../index.ts";
import { buildWithBoth } from "../testing/beside-webpack.ts";
import { assetsOf, build, buildCleanly, createProject, textOf } from "../testing/project.ts";
import { COMPILATION_HOOKS, COMPILER_HOOKS, FACTORY_HOOKS } from "./hooks.ts";

const configWith = (plugins: string) =>
  `const webpack = require("webpack"); module.exports = { plugins: [${plugins}] };`;

describe("as under webpack", () => {
  test("every hook is called, in the same order", async () => {
    const names = (table) => JSON.stringify(Object.keys(table));
    const plugin = `(compiler) => {
      const tapAll = (hooks, names) => names.forEach((name) => hooks[name].tap("Spy", (first) => {
        note(name, /Module$/.test(name) ? first.resource : /resolve$/i.test(name) ? first.request : typeof first === "string" ? first : "");
      }));
      tapAll(compiler.hooks, ${names(COMPILER_HOOKS)});
      compiler.hooks.normalModuleFactory.tap("Spy", ({ hooks }) => tapAll(hooks, ${names(FACTORY_HOOKS)}));
      compiler.hooks.compilation.tap("Spy", ({ hooks }) => tapAll(hooks, ${names(COMPILATION_HOOKS)}));
    }`;
    const { webpack, ours } = await buildWithBoth({
      "webpack.config.js": configWith(plugin).replace("plugins:", 'entry: "./src/index.js", plugins:'),
      "src/index.js": 'import "./a.js";',
      "src/a.js": "console.log(1);",
    });
    expect(ours.problems).toEqual([]);
    expect(ours.notes.length).toBeGreaterThan(40);
    expect(ours.notes).toEqual(webpack.notes);
  });

  test("assets, stages, sources and stats", async () => {
    const plugin = `{ apply(compiler) {
      const { sources: { RawSource, ConcatSource, ReplaceSource, PrefixSource }, Compilation } = compiler.webpack;
      compiler.hooks.thisCompilation.tap("Assets", (compilation) => {
        const { processAssets, optimizeChunks } = compilation.hooks;
        let rounds = 0;
        optimizeChunks.tap("Assets", (chunks) => { note("round", [...chunks].map((chunk) => chunk.name).sort()); return ++rounds < 3 || undefined; });
        processAssets.tapPromise({ name: "Last", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, async (assets) => {
          note("last", Object.keys(assets).sort(), compilation.getAsset("c.txt").info.mine, assets["c.txt"].size());
          note([...compilation.modules].map((module) => module.resource).filter(Boolean).sort());
          note([...compilation.entrypoints].map(([name, entry]) => name + entry.getFiles()));
          note([...compilation.chunks].map((chunk) => [...chunk.files] + chunk.canBeInitial()).sort());
        });
        processAssets.tapAsync({ name: "First", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, (assets, done) => {
          compilation.emitAsset("a.txt", new RawSource("one\\ntwo\\n"), { mine: true });
          compilation.emitAsset("gone.txt", new RawSource(Buffer.from("x")));
          setTimeout(done, 1);
        });
        processAssets.tap("Middle", () => {
          compilation.updateAsset("a.txt", (old) => {
            const edited = new ReplaceSource(old);
            edited.replace(0, 2, "ünë");
            edited.insert(4, "+");
            return new PrefixSource("> ", new ConcatSource(edited, "three"));
          });
          compilation.renameAsset("a.txt", "c.txt");
          compilation.deleteAsset("gone.txt");
          compilation.updateAsset("main.js", (old) => new RawSource(old.source().replace("__WORD__", "swapped")));
        });
      });
      compiler.hooks.emit.tapAsync("Old", (compilation, done) => {
        compilation.assets["old.txt"] = { source: () => "by hand", size: () => 7 };
        compilation.warnings.push(new Error("careful"));
        done();
      });
      compiler.hooks.done.tap("Done", (stats) => note(stats.hasErrors(), stats.hasWarnings(), stats.toJson().assets.map(({ name }) => name).sort()));
    } }`;
    const { webpack, ours } = await buildWithBoth({
      "webpack.config.js": configWith(
        `${plugin}, new webpack.BannerPlugin("[name]\\nline two"), new webpack.DefinePlugin({ APP: { v: '"1"' } })`,
      ),
      "src/index.js":
        'console.log(["__WORD__", APP.v, APP]); globalThis.later = () => import(/* webpackChunkName: "lazy" */ "./lazy.js");',
      "src/lazy.js": "export default 1;",
    });
    const summary = ({ notes, logged, written }) => [
      notes,
      logged,
      written["c.txt"],
      written["old.txt"],
      written["lazy.js"].split("\n", 4),
    ];
    expect(ours.problems).toEqual(['warning PLUGIN_WARNING: The plugin "Old" says: careful']);
    expect(summary(ours)).toEqual(summary(webpack));
    expect(ours.logged).toEqual([["swapped", "1", { v: "1" }]]);
  });

  test("a plugin can change options, requests and loaders", async () => {
    const plugin = `(compiler) => {
      compiler.options.module.rules.push({ test: /\\.txt$/, type: "asset/source" });
      compiler.hooks.normalModuleFactory.tap("Swap", ({ hooks }) => {
        hooks.beforeResolve.tap("Swap", (data) => { if (data.request === "virtual") data.request = "./a.txt"; });
        hooks.afterResolve.tapPromise("Swap", async ({ createData }) => {
          if (createData.resource.endsWith("b.txt")) createData.resource = createData.resource.replace("b.txt", "c.txt");
          if (createData.resource.endsWith("a.txt")) createData.loaders.push({ loader: require.resolve("./upper.js") });
        });
      });
    }`;
    const { webpack, ours } = await buildWithBoth({
      "webpack.config.js": configWith(plugin),
      "upper.js": "module.exports = (text) => text.toUpperCase();",
      "src/index.js": 'import a from "virtual"; import b from "./b.txt"; console.log(a + b);',
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`src/${name}.txt`, name])),
    });
    expect([webpack.logged, ours.logged]).toEqual([["Ac"], ["Ac"]]);
  });
});

const PROJECT = { "index.js": "// A comment.\nconsole.log(globalThis.marker);" };

const onAssets = (name, stage, work) => (compiler) =>
  compiler.hooks.compilation.tap(name, (compilation) =>
    compilation.hooks.processAssets.tap({ name, stage }, () => work(compilation, compiler.webpack.sources)),
  );

test("each tap is a step that says what it changed", async () => {
  const Notes = onAssets("Notes", 0, (compilation, { RawSource }) =>
    compilation.emitAsset("a.txt", new RawSource("a")),
  );
  const define = (compiler) => new compiler.webpack.DefinePlugin({ A: 1 }).apply(compiler);
  const { trace } = await buildCleanly(PROJECT, { trace: true, plugins: [define, Notes] });
  expect(trace.filter((step) => step.kind === "tap" || step.by)).toMatchObject([
    { phase: "options", plugin: "define", hook: "apply", changes: ['changed the option "define"'] },
    { phase: "options", hook: "apply", changes: ["tapped compilation"] },
    { phase: "make", plugin: "Notes", hook: "compilation", changes: ["tapped processAssets"] },
    { phase: "seal", plugin: "Notes", hook: "processAssets", changes: ["emitted a.txt"] },
    { kind: "render", by: "Notes", asset: { filename: "a.txt" } },
  ]);
});

test("taps run before and after minifying, by their stage", async () => {
  const seen = [];
  const look = (stage) =>
    onAssets("Look", stage, ({ assets }) =>
      seen.push([stage, assets["main.js"].source().includes("A comment")]),
    );
  await buildCleanly(PROJECT, {
    optimization: { minimize: true },
    plugins: [look(5000), look(400), look(401), look(-2000)],
  });
  expect(seen).toEqual([
    [-2000, true],
    [400, true],
    [401, false],
    [5000, false],
  ]);
});

test("the source map follows a banner and an edit", async () => {
  const edit = onAssets("Edit", 0, (compilation, { ConcatSource, ReplaceSource }) =>
    compilation.updateAsset("main.js", (old) => {
      const edited = new ReplaceSource(new ConcatSource("/* one */\n/* two */", old));
      edited.insert(edited.source().indexOf("console.log"), "0;\n\n0; ");
      return edited;
    }),
  );
  const compilation = await buildCleanly(PROJECT, { devtool: "source-map", plugins: [edit] });
  const lines = textOf(compilation).split("\n");
  const line = lines.findIndex((text) => text.includes("marker"));
  const entry = new SourceMap(JSON.parse(textOf(compilation, "main.js.map"))).findEntry(
    line,
    lines[line].indexOf("marker"),
  );
  expect(entry).toMatchObject({ originalSource: "../index.js", originalLine: 1, originalColumn: 23 });
});

test.each([
  ['throw new Error("no")', "PLUGIN_ERROR", /"Bad" \(in apply\) failed at glasspack.config.js:2: no/],
  [
    'hooks.compile.tap("Bad", () => { throw new Error("no"); })',
    "PLUGIN_ERROR",
    /"Bad" \(hook compile\) failed at glasspack.config.js:2: no/,
  ],
  [
    'hooks.emit.tapAsync("Bad", (_, done) => done(new Error("no")))',
    "PLUGIN_ERROR",
    /"Bad" \(hook emit\) failed/,
  ],
  [
    'hooks.make.tapPromise("Bad", () => Promise.reject(null))',
    "PLUGIN_ERROR",
    /"Bad" \(hook make\) failed: null/,
  ],
  ['hooks.emit.tapAsync("Bad", () => {})', "PLUGIN_TIMEOUT", /"Bad" \(hook emit\) never finished/],
  ['hooks.emit.tap("Bad", (c) => c.emitAsset("a", "text"))', "PLUGIN_ERROR", /"Bad".*RawSource/],
  ['hooks.emit.tap("Bad", (c) => c.errors.push("no"))', "PLUGIN_ERROR", /"Bad" says: no/],
  [
    'hooks.compilation.tap("Bad", (c) => c.hooks.buildModule.tap("Bad", () => null.x))',
    "PLUGIN_ERROR",
    /"Bad" \(hook buildModule\)/,
  ],
  [
    'hooks.compilation.tap("Bad", (c) => c.hooks.optimizeChunks.tap("Bad", () => true))',
    "PLUGIN_ERROR",
    /"Bad".*another round/,
  ],
])("%s is named once, nothing is written, and the next build works", async (fault, code, message) => {
  const config = (body) =>
    `export default { plugins: [new (class Bad { apply({ hooks }) {\n${body} } })()] };`;
  const { fs, write } = createProject({
    "index.js": 'import "./a.js";',
    "a.js": "",
    "glasspack.config.js": config(fault),
  });
  const compiler = glasspack({ context: "/app" }, { fs, timeout: code === "PLUGIN_TIMEOUT" ? 30 : 60_000 });
  for (let round = 0; round < 2; round++) {
    expect((await compiler.run()).errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  }
  expect(fs.existsSync("/app/dist")).toBe(false);

  write({ "glasspack.config.js": config("") });
  expect((await compiler.run()).errors).toEqual([]);
});

test("plugins are applied once, and hear how each build ended", async () => {
  const heard = [];
  const plugin = ({ hooks }) => {
    heard.push("apply");
    hooks.emit.tap("Once", () => {
      if (heard.length === 1) throw new Error("first time");
    });
    hooks.done.tap("Listen", (stats) => heard.push(`done ${stats.compilation.errors.length}`));
    hooks.failed.tap("Listen", (error) => heard.push(error.message));
  };
  const { compiler, write } = createProject(PROJECT, { plugins: [plugin] });
  await compiler.run();
  await compiler.run();
  write({ "index.js": "(" });
  await compiler.run();
  expect(heard).toEqual(["apply", "first time", "done 0", "done 1"]);
});

test("a tap can stop the writing, leave a request out, or silence a warning", async () => {
  const plugin = ({ hooks }) => {
    hooks.shouldEmit.tap("Quiet", (compilation) => ((compilation.warnings = []), false));
    hooks.normalModuleFactory.tap("Skip", (factory) =>
      factory.hooks.beforeResolve.tap("Skip", ({ request }) => (request === "gone" ? false : undefined)),
    );
  };
  const { compiler, fs } = createProject(
    { "index.js": 'require("gone"); import("./missing.js");' },
    { plugins: [plugin] },
  );
  const compilation = await compiler.run();
  expect([compilation.errors, compilation.warnings, Object.keys(assetsOf(compilation))]).toEqual([
    [],
    [],
    ["main.js"],
  ]);
  expect(fs.existsSync("/app/dist")).toBe(false);
});

test("a hook or a plugin that Glasspack lacks is a warning that names it", async () => {
  const config = `import * as rspack from "@rspack/core";
    export default { plugins: [new rspack.optimize.LimitChunkCountPlugin(), (compiler) => compiler.hooks.watchClose.tap("A", () => {})] };`;
  const { errors, warnings } = await build({ ...PROJECT, "rspack.config.js": config });
  expect([errors, warnings.map(({ message }) => message)]).toEqual([
    [],
    [
      expect.stringContaining("the plugin LimitChunkCountPlugin"),
      expect.stringContaining("compiler.hooks.watchClose"),
    ],
  ]);
});
