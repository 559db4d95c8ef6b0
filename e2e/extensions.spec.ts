import { readdirSync, readFileSync } from "node:fs";
import { test } from "@playwright/test";
import { type Files, holdMonaco, openProject } from "./support/page.ts";
import { expectLines } from "./support/sandbox.ts";

/** The scripts of an installed package, as files of a project. */
function installed(name: string, folder: string): Files {
  const root = new URL(`../node_modules/${name}/`, import.meta.url);
  const scripts = readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js") && !path.includes("node_modules"))
    .map((path) => folder + path);
  return Object.fromEntries(
    ["package.json", ...scripts].map((path) => [
      `node_modules/${name}/${path}`,
      readFileSync(new URL(path, root), "utf8"),
    ]),
  );
}

test.beforeEach(({ page }) => holdMonaco(page));

test("a TypeScript config, a raw loader, a plugin and a published loader run in the page", async ({
  page,
}) => {
  await openProject(page, {
    ...installed("yaml-loader", ""),
    ...installed("yaml", "browser/"),
    ...installed("javascript-stringify", "dist/"),
    "glasspack.config.ts": `
      import path from "node:path";
      import { DefinePlugin, sources } from "webpack";
      const swap = (compiler: any) => compiler.hooks.emit.tap("Swap", (compilation: any) =>
        compilation.updateAsset("main.js", (old: any) => new sources.RawSource(old.source().replace("BEFORE", "after"))));
      export default {
        module: { rules: [{ test: /\\.yaml$/, use: "yaml-loader" }, { test: /\\.bin$/, use: path.resolve("hash.cjs") }] },
        plugins: [new DefinePlugin({ FOLDER: JSON.stringify(path.basename(path.join(__dirname, "src"))) }), swap],
      };`,
    "hash.cjs": `
      module.exports = (bytes) => "export default " +
        JSON.stringify(bytes.toString("hex") + " " + require("crypto").createHash("md5").update(bytes).digest("hex").slice(0, 6));
      module.exports.raw = true;`,
    "src/a.yaml": "word: yaml",
    "src/a.bin": "abc",
    "src/index.js":
      'import a from "./a.yaml"; import bin from "./a.bin"; console.log([a.word, bin, FOLDER, "BEFORE"].join(" "));',
  });
  await expectLines(page, [/yaml 616263 900150 src after/]);
});
