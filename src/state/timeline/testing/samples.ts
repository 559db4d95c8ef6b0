import type { RawOptions } from "../../../../core/index.ts";
import type { Files } from "../../../../core/testing/project.ts";
import type { Timeline } from "../timeline.ts";
import { DIAMOND_AND_CYCLE, recordTimeline } from "./record-timeline.ts";

const EXTENDED: Files = {
  "glasspack.config.js": `export default {
    devtool: "source-map",
    output: { filename: "[name].[contenthash].js" },
    optimization: { runtimeChunk: "single", splitChunks: { minSize: 0 } },
    module: { rules: [{ test: /\\.txt$/, use: "./upper.cjs" }] },
    plugins: [{ apply(compiler) {
      const { RawSource } = compiler.webpack.sources;
      compiler.hooks.thisCompilation.tap("Stamp", (compilation) => compilation.hooks.processAssets.tap("Stamp", () => {
        compilation.emitAsset("stamp.txt", new RawSource("one"));
        compilation.updateAsset("stamp.txt", new RawSource("two"));
        compilation.emitAsset("scrap.txt", new RawSource(""));
        compilation.deleteAsset("scrap.txt");
      }));
    } }],
  };`,
  "upper.cjs":
    'module.exports = (text) => "export default " + JSON.stringify(text.toUpperCase());\nmodule.exports.pitch = () => {};',
  "src/index.js": `#!/usr/bin/env node
import "./look.css";
import note from "./note.txt";
import data from "./data.json";
import legacy from "./legacy.cjs";
import * as typed from "./typed.ts";
if (process.env.NODE_ENV === "test") console.log("never");
console.log(note, data, legacy, Object.keys(typed), typeof module, import.meta.url, process.env.NODE_ENV);
export const address = () => new URL("./dot.svg", import.meta.url);
import("./one.js");
import("./two.js");
import("./data.json");
import("./throws.js").catch(() => {});
`,
  "src/look.css": '@import "./base.css";\na { background: url(./dot.svg) }',
  "src/base.css": "a { color: red }",
  "src/dot.svg": "<svg/>",
  "src/note.txt": "hello",
  "src/data.json": "[1]",
  "src/legacy.cjs": 'module.exports = require("./data.json");',
  "src/typed.ts": "export default (): number => 1;",
  "src/one.js": 'import "./both.js";\nimport "./note.txt";\nawait null;',
  "src/two.js": 'import "./both.js";',
  "src/both.js": 'console.log("both");',
  "src/throws.js": 'throw new Error("no");',
};

const SHAKEN: Files = {
  "src/index.js":
    'import { square } from "./library.js";\nconst power = 7;\nconsole.log(square(power));\nimport("./a.js");\nimport("./b.js");',
  "src/library.js": 'export * from "./maths.js";\nexport * from "./idle.js";',
  "src/maths.js":
    "const power = (n, to) => n ** to;\nexport const square = (n) => power(n, 2);\nexport const cube = (n) => power(n, 3);",
  "src/idle.js": "export const idle = 1;",
  "src/a.js": 'import "./small.js";',
  "src/b.js": 'import "./small.js";',
  "src/small.js": 'console.log("small");',
};

const BROKEN: Files = {
  "src/index.js": 'import "./gret.js";\nimport { helo } from "./greet.js";\nimport "./bad.js";',
  "src/greet.js": "export const hello = 1;",
  "src/bad.js": "let let;",
};

const PROJECTS = {
  plain: [DIAMOND_AND_CYCLE, {}],
  extended: [EXTENDED, { configFile: true }],
  shaken: [SHAKEN, { mode: "production" }],
  broken: [BROKEN, {}],
  "id-map": [
    { ...DIAMOND_AND_CYCLE, "src/tally.js": "export let total = 0;\nexport const count = () => ++total;" },
    { output: { runtime: "id-map" } },
  ],
  webpack4: [DIAMOND_AND_CYCLE, { output: { runtime: "webpack4" } }],
} satisfies Record<string, [Files, RawOptions]>;

const recorded = new Map<string, Promise<Timeline>>();

export const SAMPLES = Object.keys(PROJECTS) as (keyof typeof PROJECTS)[];

/** Between them, these projects take nearly every kind of step. */
export function sample(name: keyof typeof PROJECTS): Promise<Timeline> {
  const [files, options] = PROJECTS[name];
  if (!recorded.has(name)) recorded.set(name, recordTimeline(files, options));
  return recorded.get(name)!;
}
