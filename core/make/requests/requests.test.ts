import { describe, expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { buildWithBoth } from "../../testing/beside-webpack.ts";
import { assetsOf, build, buildCleanly, createProject, textOf, type Files } from "../../testing/project.ts";
import { runInNode, runMany } from "../../testing/run.ts";

const json = JSON.stringify;
const each = (names: string, write: (name: string) => string) =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, write(name)]));
const commonJs = (names: string) => each(names, (name) => `module.exports = ${json(name)};`);
const esm = (names: string) => each(names, (name) => `export default ${json(name)}; export const n = 1;`);
const codesOf = ({ errors, warnings }) => [...errors, ...warnings].map(({ code }) => code);

const WAYS: RawOptions[] = [
  { trace: true, hot: true },
  { mode: "production", trace: true, devtool: "source-map" },
  { mode: "production", output: { module: true, filename: "[name].js" } },
  { output: { runtime: "webpack4" } },
];

/** The project must log these lines however it is built. */
async function expectLogs(
  files: Files,
  lines: string[],
  options: RawOptions = {},
  ways = WAYS,
): Promise<void> {
  const builds = await Promise.all(ways.map((way) => buildCleanly(files, { ...options, ...way })));
  expect(builds[0]!.warnings.map(({ message }) => message)).toEqual([]);
  const programs = builds.map((built) => ({
    files: {
      ...assetsOf(built),
      "package.json": json({ type: built.options.output.module ? "module" : "commonjs" }),
    },
    entry: "main.js",
  }));
  expect(await runMany(programs)).toEqual(ways.map(() => lines));
}

test("contexts, computed requests and AMD give what webpack gives", async () => {
  const { webpack, ours } = await buildWithBoth({
    "webpack.config.js":
      'module.exports = { entry: "./src", resolve: { alias: { "@": __dirname + "/src" } } };',
    ...commonJs(`src/d/a.js src/d/B.js src/d/.hidden.js src/d/s/index.js src/d/s/s.skin.js
      src/node_modules/kit/locale/de.js`),
    "src/d/j.json": "[1]",
    "src/query.js": "module.exports = __resourceQuery;",
    "src/amd.js":
      'define(["./d/a", "require", "exports"], function (a, require, exports) { exports.v = [a, require("./d/B")]; });',
    "src/sugar.js": 'define(function (r, e, m) { m.exports = r("./d/s"); });',
    "src/named.js":
      'define("in/a", { v: 1 }); define("in/b", ["./a"], (a) => a.v + 1); define(["in/b"], (b) => b);',
    "src/no-commonjs.js":
      'if (typeof define === "function" && define.amd) define("x", [], () => 5); else self.X = 5;',
    "src/alias.js":
      'var load = require; module.exports = [load("./d/a"), (function (r) { return r("./d/B"); })(require)];',
    "src/index.js": `
      const attempt = (f) => { try { return f(); } catch (error) { return error.code; } };
      for (const context of [require.context("./d"), require.context("@/d", false, /\\.js$/), require.context("kit/locale/")])
        console.log(context.keys().map((key) => [key, context(key)]).concat(attempt(() => context("./none"))));
      const context = require.context("./d", true, /a\\.js$/);
      console.log([context.resolve("./a.js") === require.resolve("./d/a"), context.id]);
      const weak = require.context("./d", false, /^..j.json$/, "weak");
      console.log([weak.keys(), weak("./j.json")]);
      const [a, s, de, none] = ["a", "s", "de", "none"];
      console.log([require("./d/" + a), require(\`./d/\${s}\`), require(\`./d/\${s}/\${s}.skin\`), require("./d/".concat(a, ".js")),
        require(a ? "./d/B" : "./d/a"), require("@/d/" + a), require(\`kit/locale/\${de}\`), require(\`./qu\${"ery" + a.slice(1)}?x\`),
        attempt(() => require("./d/" + none))]);
      console.log([require("./amd"), require("./sugar"), require("./named"), require("./no-commonjs"), require("./alias")]);`,
  });
  expect(webpack.logged).toHaveLength(7);
  expect([ours.logged, ours.problems]).toEqual([webpack.logged, []]);
});

describe("computed requests", () => {
  test("go through a package's exports, and take images but no README", async () => {
    const files = {
      "index.js": `const [de, fr, png] = ["de", "fr", "a.png"];
        console.log(require("./img/" + png).endsWith(".png"));
        import(\`kit/locale/\${de}\`).then(async (m) => console.log(m.default, (await import("kit/locale/" + fr)).default));`,
      "img/a.png": "png",
      "img/README.md": "# Not code",
      "node_modules/kit/package.json": json({
        exports: { "./locale/*": "./dist/*.mjs", "./locale/fr": "./french.mjs" },
      }),
      ...esm("node_modules/kit/dist/de.mjs node_modules/kit/french.mjs"),
    };
    await expectLogs(files, ["true", "node_modules/kit/dist/de.mjs node_modules/kit/french.mjs"]);
  });

  test("in new URL lead to the emitted files", async () => {
    const files = {
      "index.js": `for (const name of ["a", "none"])
        console.log(/\\w+\\.png$/.exec(new URL(\`./img/\${name}.png\`, import.meta.url))[0], /\\w+\\.png$/.exec(new URL(name ? "img/b.png" : "./img/a.png", import.meta.url))[0]);`,
      ...each("img/a.png img/b.png", (name) => name),
    };
    const module = { rules: [{ test: /png$/, generator: { filename: "out_[name][ext]" } }] };
    await expectLogs(files, ["out_a.png out_b.png", "none.png out_b.png"], { module }, WAYS.slice(0, 3));
  });

  test("may start from __dirname, and import() waits for an exported promise", async () => {
    const index =
      'const [a] = "a"; console.log(require(__dirname + "/d/" + a)); import("./p.js").then(console.log);';
    const files = {
      "index.js": index,
      "p.js": "module.exports = Promise.resolve(1);",
      ...commonJs("d/a.js"),
    };
    await expectLogs(files, ["d/a.js", "1"], {}, WAYS.slice(0, 2));
  });

  test("a TypeScript UMD file's require works", async () => {
    const umd = `(function (factory) {
      if (typeof module === "object" && typeof module.exports === "object") factory(require, exports);
      else if (typeof define === "function" && define.amd) define(["require", "exports", "./a"], factory);
    })(function (require, exports) { exports.a = require("./a"); });`;
    const index = 'import { a } from "./lib/umd.js"; require(["./a"], (value) => console.log(a, value));';
    await expectLogs({ "index.js": index, "lib/umd.js": umd, ...commonJs("a.js lib/a.js") }, [
      "lib/a.js a.js",
    ]);
  });
});

describe("modes", () => {
  const files = { ...esm("d/a.js d/b.js"), "d/c.test.js": "syntax error" };
  test.each([
    ["lazy", 3],
    ["lazy-once", 2],
    ["eager", 1],
  ])("%s gives %i scripts", async (mode, count) => {
    for (const load of [
      `(name) => import(/* webpackMode: "${mode}", webpackExclude: /test/ */ \`./d/\${name}.js\`)`,
      `(name) => import.meta.webpackContext("./d", { regExp: /\\/.\\.js$/, mode: "${mode}" })(\`./\${name}.js\`)`,
    ]) {
      const project = {
        ...files,
        "index.js": `(${load})("b").then((m) => console.log(m.default)); console.log("first");`,
      };
      expect((await buildCleanly(project, { output: { html: false } })).assets).toHaveLength(count);
      await expectLogs(project, ["first", "d/b.js"], {}, WAYS.slice(1));
    }
  });

  test("a weak request finds only what is there already", async () => {
    const index = `import "./d/a.js";
      (async () => {
        console.log((await import(/* webpackMode: "weak" */ "./d/a.js")).default);
        console.log(await import(/* webpackMode: "weak" */ "./d/b.js").catch((error) => error.code));
      })();`;
    const project = { ...files, "d/a.js": 'console.log("ran"); export default 1;', "index.js": index };
    await expectLogs(project, ["ran", "1", "MODULE_NOT_FOUND"]);
  });
});

describe("import.meta.glob", () => {
  const files = {
    ...esm("src/p/a.js src/p/b.js src/p/.h.js src/p/(x)/c.js src/p/deep/d.js"),
    "src/t/a#1.txt": "text",
    "src/v/a.js": "export default 1;",
    "src/v/b.json": "[2]",
  };
  const logOf = (calls: string[]) => ({
    ...files,
    "src/index.js": calls.map((call) => `console.log(JSON.stringify(${call}))`).join("\n"),
  });

  test("patterns and options", async () => {
    const cases = {
      'import.meta.glob("./p/*.js", { eager: true })': {
        "./p/a.js": { default: "src/p/a.js", n: 1 },
        "./p/b.js": { default: "src/p/b.js", n: 1 },
      },
      '((n) => import.meta.glob("./p/{a,z}.js", { eager: true, import: "n" }))(2)': { "./p/a.js": 1 },
      'import.meta.glob("./t/*", { eager: true, query: "?raw", import: "default" })': {
        "./t/a#1.txt": "text",
      },
      'Object.keys(import.meta.glob(["./p/**/*.js", "!**/b.js", "!./p/deep/**"]))': [
        "./p/(x)/c.js",
        "./p/a.js",
      ],
      'Object.keys(import.meta.glob(["/src/p/a.js", "@/p/deep/*", "./p/(x)/*"]))': [
        "/src/p/(x)/c.js",
        "/src/p/a.js",
        "/src/p/deep/d.js",
      ],
      'Object.keys(import.meta.glob("./*.js", { base: "./p", exhaustive: true }))': [
        "./.h.js",
        "./a.js",
        "./b.js",
      ],
      // Hoisted, a value with no name of its own takes the name that the table reads.
      'import.meta.glob("./v/*", { eager: true, import: "default" })': { "./v/a.js": 1, "./v/b.json": [2] },
      'import.meta.glob("./p/*.css")': {},
    };
    const options = { resolve: { alias: { "@": "/app/src" } } };
    await expectLogs(
      logOf(Object.keys(cases)),
      Object.values(cases).map((value) => json(value)),
      options,
    );
  });

  test("a lazy one loads a chunk, and an eager one is shaken", async () => {
    const index = `const unused = import.meta.glob("./p/b.js", { eager: true, import: "n" })
      import.meta.glob("./p/a.js", { import: "default" })["./p/a.js"]().then(console.log)`;
    await expectLogs({ ...files, "src/index.js": index }, ["src/p/a.js"]);
    const built = await buildCleanly({ ...files, "src/index.js": index }, { mode: "production" });
    expect(textOf(built)).not.toMatch(/src\/p\/[ab]/);
  });

  test("the next build sees a new file", async () => {
    const { compiler, write } = createProject(logOf(['import.meta.glob("./p/*.js", { eager: true })']));
    await compiler.run();
    write({ "src/p/new.js": "export default 1;" });
    expect(textOf(await compiler.run())).toContain('"./p/new.js":');
  });
});

test("setting the public path moves what is asked for afterwards", async () => {
  const files = {
    "index.js": `import "./path.js"; import image from "./a.png";
      console.log(image, new URL("./a.png", import.meta.url).href, { __webpack_public_path__ });`,
    "path.js": '__webpack_public_path__ = "https://example.com/v1/";',
    "a.png": "png",
  };
  const module = { rules: [{ test: /png$/, generator: { filename: "[name][ext]" } }] };
  const root = "https://example.com/v1/";
  await expectLogs(
    files,
    [`${root}a.png ${root}a.png { __webpack_public_path__: '${root}' }`],
    { module },
    WAYS.toSpliced(2, 1),
  );
});

test("a file that a loader emits outlives its module", async () => {
  const files = {
    "index.js": 'import "./emit.cjs!./a.txt";',
    "a.txt": "text",
    "emit.cjs":
      'module.exports = function (text) { this.emitFile("a.txt", text); return "export default 1;"; };',
  };
  expect(assetsOf(await buildCleanly(files, { mode: "production" }))["a.txt"]).toBe("text");
});

test("require.cache forgets a module", async () => {
  const index =
    'require("./a"); delete require.cache[require.resolve("./a")]; require("./a"); require("./a");';
  await expectLogs({ "index.js": index, "a.js": 'console.log("ran");' }, ["ran", "ran"]);
});

describe("workers", () => {
  const files = {
    "index.js": `import { Worker } from "node:worker_threads"; import { twice } from "./shared.js";
      new Worker(new URL("./outer.ts", import.meta.url)).on("message", (n) => console.log(twice(n)));`,
    "outer.ts": `import { Worker, parentPort } from "node:worker_threads"; import { twice } from "./shared.js";
      new Worker(new URL("inner.js", import.meta.url)).on("message", (n: number) => parentPort.postMessage(twice(n)));`,
    "inner.js": `import { Worker, parentPort } from "node:worker_threads";
      if (globalThis.never) new Worker(new URL("./outer.ts", import.meta.url));
      import("./lazy.js").then(({ n }) => parentPort.postMessage(n));`,
    "lazy.js": 'import { twice } from "./shared.js"; export const n = twice(1);',
    "shared.js": "export const twice = (n) => n * 2;",
  };
  const output = { chunkFilename: "chunks/[contenthash].js" };

  test.concurrent.for(WAYS)("nest, and load chunks: %j", async (way, { expect }) => {
    const optimization = { splitChunks: { chunks: "all", minSize: 0 } } as const;
    const built = await buildCleanly(files, {
      ...way,
      target: "node",
      optimization,
      output: { ...output, ...way.output },
    });
    const manifest = json({ type: built.options.output.module ? "module" : "commonjs" });
    expect(await runInNode({ ...assetsOf(built), "package.json": manifest }, "main.js")).toBe("8\n");
  });

  test("?worker gives a constructor, or an address", async () => {
    const index = `import { Worker } from "node:worker_threads"; import Job from "./outer.ts?worker"; import url from "./inner.js?worker&url";
      globalThis.Worker = Worker;
      new Job().on("message", (a) => new Worker(new URL(url)).on("message", (b) => console.log(a, b)));`;
    const built = await buildCleanly({ ...files, "index.js": index }, { mode: "production", target: "node" });
    expect(built.warnings).toEqual([]);
    expect(await runInNode(assetsOf(built), "main.js")).toBe("4 2\n");
  });

  test("an edit to one renames its file, and restarts a hot program", async () => {
    const { compiler, write } = createProject(files, { target: "node", hot: true, output });
    const nameIn = ({ assets }) => assets.find(({ chunk }) => chunk === "inner_js").filename;
    const before = nameIn(await compiler.run());
    write({ "inner.js": `${files["inner.js"]} console.log(1);` });
    const after = await compiler.run();
    expect([nameIn(after) === before, after.hotUpdate!.reload]).toEqual([false, "A worker has changed."]);
  });
});

test.each([
  ["import(name)", "UNKNOWN_REQUEST"],
  ["import(`${base}/a.js`)", "UNKNOWN_REQUEST"],
  ["new URL(name, import.meta.url)", "UNKNOWN_REQUEST"],
  ["require.context(folder)", "UNKNOWN_REQUEST"],
  ["import.meta.glob(pattern)", "UNKNOWN_REQUEST"],
  ["require(`kit/${name}`)", "NO_MATCHING_FILES"],
  ["new URL(`./${name}.png`, import.meta.url)", "NO_MATCHING_FILES"],
  ['require.context("./none")', "NO_MATCHING_FILES"],
  ['import.meta.glob("./none/*")', "NO_MATCHING_FILES"],
  ['import.meta.glob("./*.js")', "GLOB_MATCHES_ITSELF"],
  ['import(/* webpackPrefetch: true */ "./d/a.js")', "IGNORED_SETTING"],
  ["export {}; __webpack_nonce__ = nonce", "UNSUPPORTED_REQUIRE"],
  ['const url = new URL("./d/a.js", import.meta.url); new Worker(url)', "WORKER_NOT_BUNDLED"],
  ['importScripts("./d/a.js")', "WORKER_NOT_BUNDLED"],
  ['new Worker(new URL("./none.js", import.meta.url))', "MODULE_NOT_FOUND"],
  ['define(["./none"], () => {})', "MODULE_NOT_FOUND"],
])("%s gives %s", async (code, expected) => {
  expect(codesOf(await build({ "index.js": code, "d/a.js": "" }))).toEqual([expected]);
});

test.each(['require.context("./d")', 'import.meta.glob("./d/*")', "define({})"])(
  "the smallest runtimes say that they lack %s",
  async (code) => {
    const built = await build({ "index.js": code, "d/a.js": "" }, { output: { runtime: "id-map" } });
    expect(codesOf(built)).toContain("STYLE_NO_HELPERS");
  },
);
