import { expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { assetsOf, build, buildCleanly, type Files } from "../../testing/project.ts";
import { randomProject } from "../../testing/random-project.ts";
import { randomTree } from "../../testing/random-tree.ts";
import { AS_MODULES, runMany } from "../../testing/run.ts";

const SEEDS = Number(process.env.GLASSPACK_SEEDS ?? 6);
const STYLES = ["eval-graph", "id-map", "request-table", "webpack4"] as const;

async function expectSameLogs(projects: Map<number, [source: Files, bundle: Files]>) {
  const pairs = [...projects];
  const [native, bundled] = await Promise.all([
    runMany(pairs.map(([, [files]]) => ({ files, entry: "index.js" }))),
    runMany(
      pairs.map(([seed, [, files]]) => ({
        files: { ...(seed % 2 ? AS_MODULES : {}), ...files },
        entry: "main.js",
      })),
    ),
  ]);
  expect(native.flat().length).toBeGreaterThan(pairs.length);
  pairs.forEach(([seed], index) => expect.soft(bundled[index], `seed ${seed}`).toEqual(native[index]));
}

test.each(STYLES)("tree-shaped programs log the same as in Node, with no warning: %s", async (runtime) => {
  const projects = new Map();
  for (let count = 0; count < SEEDS; count++) {
    const seed = count + STYLES.indexOf(runtime) * SEEDS;
    const files = randomTree(seed);
    const compilation = await buildCleanly(files, { output: { runtime }, trace: true });
    expect(compilation.warnings, `seed ${seed}`).toEqual([]);
    // No module is shown as one rewrite of all of its text.
    const whole = compilation.trace.filter(
      (step) => step.kind === "rewrite" && step.range.start === 0 && step.range.end > 0,
    );
    expect(whole, `seed ${seed}`).toEqual([]);
    projects.set(seed, [files, assetsOf(compilation)]);
  }
  await expectSameLogs(projects);
});

const SETTINGS: [string, RawOptions][] = [
  ["development", {}],
  [
    "shaken and split",
    { mode: "production", optimization: { minimize: false, splitChunks: { chunks: "all", minSize: 0 } } },
  ],
];

test.each(SETTINGS)(
  "webpack4 logs the same as Node for any graph that meets none of its limits: %s @slow",
  async (_, options) => {
    const projects = new Map();
    for (let seed = 0; seed < SEEDS * 6; seed++) {
      // Node copies the names of CommonJS, and webpack keeps them live, so here none changes.
      const legacy =
        'console.log("legacy runs");\nexports.total = 1;\nexports.add = function () { return 2; };';
      const files = { ...randomProject(seed), "legacy.cjs": legacy };
      const compilation = await build(files, { ...options, output: { runtime: "webpack4" } });
      const problems = [...compilation.errors, ...compilation.warnings];
      for (const { code, message } of problems) expect(code, message).toMatch(/^STYLE_/);
      if (problems.length > 0) continue;
      projects.set(seed, [files, assetsOf(compilation)]);
    }
    expect(projects.size).toBeGreaterThan(SEEDS);
    await expectSameLogs(projects);
  },
);

const LIB = "export let n = 1;\nexport const none = undefined;\nexport class Box {}\nexport default 5;";
const attempt = (code: string) => `try { ${code}; console.log("passed") } catch { console.log("threw") }`;

/** Each is an index.js, beside a lib.js. */
const AWKWARD = [
  'import * as cache from "./lib.js";\nconsole.log(cache.n);',
  'globalThis.cache = "global";\nimport("./lib.js").then(() => console.log(cache));',
  'import { n } from "./lib.js";\nexport default n;\nconsole.log(n);',
  'import { none, Box } from "./lib.js";\nconsole.log(none?.(), new Box() instanceof Box, class extends Box {}.name);',
  `import { n } from "./lib.js";\n${["n = 2", "n++", "[n] = [2]", "({ n } = {})", "for (n of [1]);"].map(attempt).join("\n")}`,
  `import old, { n } from "./old.cjs";\n${["n = 2", "old = 2"].map(attempt).join("\n")}\nconsole.log(old.n);`,
  'export * from "./old.cjs";\nexport const n = 3;\nconsole.log(n);',
  `class A { me = this; static is = this === A }\nconsole.log(A.is, (() => this)(), this?.x);\n${attempt("this.x")}`,
  `${["module.exports = 1", "exports.x = 1", "require('x')"].map(attempt).join("\n")}\nconsole.log(typeof require);`,
  'export let mode;\nfor (mode of [typeof process.env.NODE_ENV === "x" ? 0 : 1]) console.log(mode, typeof exports);',
  'export default (console.log("once"), typeof module);',
  '"use strict"\nimport { n } from "./lib.js"\nconsole.log(n)\nimport "./old.cjs"\n;[n].forEach((each) => console.log(each))',
  'import { Box as Object, n as Promise } from "./lib.js";\nexport default function () {}\nconsole.log(Object.name, Promise);',
  'const Promise = 1, Object = 2;\nexport { Promise };\nimport("./lib.js").then(({ n }) => console.log(n, Promise, Object));',
  'function load(require) { return import("./lib.js") }\nload().then(({ n }) => console.log(n));',
];

test.each(STYLES)("awkward programs log the same as in Node: %s", async (runtime) => {
  const projects = new Map();
  for (const [index, code] of AWKWARD.entries()) {
    const files = { ...AS_MODULES, "index.js": code, "lib.js": LIB, "old.cjs": "exports.n = 7;" };
    projects.set(index, [files, assetsOf(await buildCleanly(files, { output: { runtime } }))]);
  }
  await expectSameLogs(projects);
});
