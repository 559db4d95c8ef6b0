// Mappings are read with Node's own reader, which shares no code with the libraries that write them.

import { SourceMap } from "node:module";
import { expect, test } from "vitest";
import type { Compilation, RawOptions } from "../../index.ts";
import { buildCleanly, textOf } from "../../testing/project.ts";

const FILES = {
  "src/index.js":
    'import { shout } from "./shout.ts";\r\nimport "./a.css";\r\nimport text from "../loader.cjs!./text.js";\r\n\r\n  console.log(shout("first"), text);\r\nimport("./lazy.jsx");',
  "src/shout.ts":
    'interface Unused {\n  a: 1;\n}\nenum Level { Low }\nexport function shout(word: string): string {\n  return word + Level.Low + globalThis.x("second");\n}',
  "src/lazy.jsx": '/** @jsx h */\nglobalThis.y = <a>\n  {"third"}\n</a>;',
  "src/text.js": '\n\nexport default globalThis.z("fourth");',
  "src/a.css": '@import "./b.css";\n\n  .fifth { color: red }',
  "src/b.css": "b { color: blue }",
  // Adds two lines at the top, and says so.
  "loader.cjs": `module.exports = function (source) {
    const map = { version: 3, names: [], sources: [this.resourcePath], sourcesContent: [source], mappings: ";;;;AAEA,4BAA4B" };
    this.callback(null, "// One.\\n// Two.\\n" + source, map);
  };`,
};

function originOf(compilation: Compilation, text: string): string {
  const { filename, source } = compilation.assets.find(
    (asset) => !asset.filename.endsWith(".map") && String(asset.source).includes(text),
  )!;
  const inline = /sourceMappingURL=data:.*base64,([\w+/=]*)/.exec(String(source))?.[1];
  const payload = JSON.parse(
    inline ? Buffer.from(inline, "base64").toString() : textOf(compilation, `${filename}.map`),
  );
  const lines = String(source).slice(0, String(source).indexOf(text)).split("\n");
  const entry = new SourceMap(payload).findEntry(lines.length - 1, lines.at(-1)!.length) as any;

  const content = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)];
  expect(content).toBe(FILES[entry.originalSource.replace("../", "") as keyof typeof FILES]);
  return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

test.each<[string, RawOptions]>([
  ["development", { devtool: "source-map" }],
  ["inline", { devtool: "inline-source-map" }],
  [
    "minified, with hashed names",
    { mode: "production", devtool: "source-map", output: { filename: "[name].[contenthash].js" } },
  ],
  ["ES5, minified", { mode: "production", target: "es5", devtool: "hidden-source-map" }],
])("positions lead back through loaders, Babel and minifying: %s", async (_, options) => {
  const compilation = await buildCleanly(FILES, options);
  expect(
    ['"first"', '"second"', '"third"', '"fourth"', ".fifth"].map((text) => originOf(compilation, text)),
  ).toEqual([
    "../src/index.js:5:21",
    "../src/shout.ts:6:42",
    "../src/lazy.jsx:3:4",
    "../src/text.js:3:29",
    "../src/a.css:3:3",
  ]);
});

test("a file points to its map, unless the map is hidden", async () => {
  const files = { "index.js": "console.log(1);" };
  expect(textOf(await buildCleanly(files, { devtool: "source-map" }))).toMatch(
    /\n\/\/# sourceMappingURL=main\.js\.map\n$/,
  );
  expect(textOf(await buildCleanly(files, { devtool: "hidden-source-map" }))).not.toContain(
    "sourceMappingURL",
  );
});

/** Where `globalThis.mark` in the bundle leads, with lines counted as an engine counts them. */
function originOfMark(compilation: Compilation): string {
  const source = textOf(compilation);
  const lines = source.slice(0, source.indexOf("globalThis.mark")).split(/\r\n?|[\n\u2028\u2029]/);
  const map = new SourceMap(JSON.parse(textOf(compilation, "main.js.map")));
  const entry = map.findEntry(lines.length - 1, lines.at(-1)!.length) as any;
  return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

test.each<RawOptions>([
  { mode: "development" },
  { mode: "production" },
  { mode: "production", optimization: { minimizer: "terser" } },
  { target: "es5" },
])("every kind of line break is counted: %j", async (options) => {
  for (const end of ["\r", "\u2028"]) {
    const files = {
      "src/index.js": 'import "./a.js"; import "./b.js";',
      "src/a.js": `/*! ${end} */ globalThis.a = \`1${end}2\`;`,
      "src/b.js": `globalThis.b = \`${end}\`;${end}  globalThis.mark();`,
    };
    expect(originOfMark(await buildCleanly(files, { ...options, devtool: "source-map" }))).toBe(
      "../src/b.js:3:3",
    );
  }
});

test("a loader's map may be in sections, and one that cannot be read is a warning", async () => {
  const part = { version: 3, names: [], sources: ["index.js"], mappings: "AAEE" };
  const withMap = (map: object) =>
    buildCleanly(
      {
        "src/index.js": "\n\n  mark",
        "loader.cjs": `module.exports = function () { this.callback(null, "// One.\\nglobalThis.mark();", ${JSON.stringify(map)}); };`,
      },
      { devtool: "source-map", module: { rules: [{ test: /index/, loader: "./loader.cjs" }] } },
    );
  const sections = [{ offset: { line: 1, column: 0 }, map: part }];
  expect(originOfMark(await withMap({ version: 3, sections }))).toBe("../src/index.js:3:3");
  expect((await withMap({ version: 3 })).warnings).toMatchObject([{ code: "LOADER_WARNING" }]);
});
