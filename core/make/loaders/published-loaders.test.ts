import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { installedFolder } from "../../../e2e/support/published-packages.ts";
import { glasspack, type Compiler, type RawOptions } from "../../index.ts";
import { buildWithBoth } from "../../testing/beside-webpack.ts";
import { build, textOf, type Files } from "../../testing/project.ts";
import { inTemporaryFolder, writeFiles } from "../../testing/run.ts";

/** A project on the disk, with the packages that are installed in another folder. */
function withPackages(
  files: Files,
  options: RawOptions,
  work: (compiler: Compiler, write: (files: Files) => void) => Promise<void>,
  packages: string = fileURLToPath(new URL("../../..", import.meta.url)),
): Promise<void> {
  return inTemporaryFolder((context) => {
    writeFiles(context, { "package.json": "{}", ...files });
    fs.symlinkSync(join(packages, "node_modules"), join(context, "node_modules"), "junction");
    return work(glasspack({ context, ...options }, { fs, timeout: 60_000 }), (changes) =>
      writeFiles(context, changes),
    );
  });
}

test("loadModule and importModule give what they give under webpack", async () => {
  const { webpack, ours } = await buildWithBoth({
    "webpack.config.js": `module.exports = { output: { assetModuleFilename: "[name][ext]" }, module: { rules: [
      { test: /\\.txt$/, loader: "./text.js" }, { test: /\\.png$/, type: "asset/resource" }, { test: /\\.run\\.js$/, loader: "./run.js" },
    ] } };`,
    "text.js": 'module.exports = (text) => "export default " + JSON.stringify(text);',
    "run.js": `exports.pitch = async function (remaining) {
      const source = await new Promise((resolve) => this.loadModule("./a.txt", (error, text) => resolve(text)));
      const { default: value } = await this.importModule(
        this.resourcePath + ".webpack[javascript/auto]!=!!!" + remaining, { publicPath: "/p/", baseUri: "https://example.com/" });
      const json = await new Promise((resolve) => this.importModule("./a.json", {}, (error, exports) => resolve(exports)));
      return "export default " + JSON.stringify({ source, value, json });
    };`,
    "src/index.js": 'import value from "./a.run.js"; console.log(value);',
    "src/a.run.js": `import text from "./a.txt"; import png from "./a.png";
      export default [text, png, new URL("./a.png", import.meta.url).href];`,
    "src/a.txt": "text",
    "src/a.png": "png",
    "src/a.json": "[1]",
  });
  expect([webpack.problems, ours.problems]).toEqual([[], []]);
  expect(ours.logged).toEqual(webpack.logged);
  expect(ours.logged).toMatchObject([{ value: ["text", "/p/a.png", "https://example.com/p/a.png"] }]);
  expect(ours.written["a.png"]).toBe("png");
});

test.each(["this.loadModule(this.resource, this.async())", "this.importModule(this.resource)"])(
  "%s is a circle",
  async (call) => {
    const { errors } = await build(
      { "src/index.js": "", "loader.js": `module.exports = function () { return ${call}; };` },
      { module: { rules: [{ loader: "./loader.js" }] } },
    );
    expect(errors).toMatchObject([{ message: expect.stringContaining("in order to build itself") }]);
  },
);

test.each([
  ["postcss.config.js", "module.exports ="],
  ["postcss.config.mjs", "export default"],
])("postcss-loader reads %s, and again when it changes", (name, exporting) => {
  const configFor = (colour: string) => ({
    [name]: `${exporting} { plugins: [{ postcssPlugin: "paint", Once: (root) => root.walkDecls((one) => { one.value = "${colour}"; }) }] };`,
  });
  const rules = [{ test: /css$/, type: "css" as const, loader: "postcss-loader" }];
  const files = {
    ...configFor("red"),
    "src/index.js": 'import "./a.css";',
    "src/a.css": "a { color: none }",
  };
  return withPackages(files, { module: { rules } }, async (compiler, write) => {
    expect(textOf(await compiler.run(), "main.css")).toContain("a { color: red }");
    write(configFor("blue"));
    expect(textOf(await compiler.run(), "main.css")).toContain("a { color: blue }");
  });
});

const TYPED = {
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "es6", "lib": ["es5"], "types": [] } }',
  "src/index.ts": 'import type { Size } from "./size";\nexport const size: Size = 1;',
  "src/size.ts": "export type Size = number;",
};

test(
  "ts-loader checks types, also after a change to a file that is in no bundle @slow",
  { timeout: 120_000 },
  async () => {
    const rules = [{ test: /ts$/, loader: "ts-loader" }];
    return withPackages(
      TYPED,
      { module: { rules } },
      async (compiler, write) => {
        expect(await compiler.run()).toMatchObject({ errors: [], warnings: [] });
        write({ "src/size.ts": "export type Size = string;" });
        const wrong = [
          { file: "src/index.ts", line: 2, column: 14, message: expect.stringContaining("TS2322") },
        ];
        expect((await compiler.run()).errors).toMatchObject(wrong);
        expect((await compiler.run()).errors).toMatchObject(wrong);
        write(TYPED);
        expect((await compiler.run()).errors).toEqual([]);
      },
      await installedFolder(["ts-loader@9.6.2", "typescript@5.9.3"]),
    );
  },
);

test("beside a TypeScript that ts-loader cannot drive, types are erased and a warning says so", async () => {
  const packages = {
    "node_modules/ts-loader/index.js": "",
    "node_modules/typescript/package.json": '{ "version": "7.0.0" }',
  };
  const rules = [{ test: /ts$/, loader: "ts-loader" }];
  const { errors, warnings } = await build({ ...TYPED, ...packages }, { module: { rules } });
  expect([...errors, ...warnings]).toMatchObject([
    { code: "LOADER_BUILT_IN", help: expect.stringContaining("not checked") },
  ]);
});

test("a resolver that prefers relative requests tries its own extensions, as sass-loader's does", async () => {
  const loader = `module.exports = async function () {
    const resolve = this.getResolve({ extensions: [".scss"], preferRelative: true });
    return "// " + (await resolve(this.context, "_a")) + " " + (await resolve(this.context, "kit/b"));
  };`;
  const files = { "src/index.js": "", "src/_a.scss": "", "node_modules/kit/b.scss": "", "loader.js": loader };
  const compilation = await build(files, { module: { rules: [{ loader: "./loader.js" }] } });
  expect(textOf(compilation)).toContain("// /app/src/_a.scss /app/node_modules/kit/b.scss");
});
