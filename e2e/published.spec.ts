import { expect } from "@playwright/test";
import { LAZY, MIXED, MIXED_OPTIONS } from "../src/bundlers/published/testing/projects.ts";
import { expectSameAsInNode } from "./support/same-as-in-node.ts";
import { downloadBundler, test } from "./support/bundlers.ts";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";

test.beforeEach(({ page }) => holdMonaco(page));

for (const bundler of [
  { name: "rollup", version: "4.68.8" },
  { name: "esbuild", version: "0.28.2" },
]) {
  test(`the site's ${bundler.name} builds packages, TypeScript, CSS and a lazy chunk as in Node${bundler.name === "rollup" ? "" : " @slow"}`, async ({
    page,
  }) => {
    await openProject(page, MIXED, { bundler, options: MIXED_OPTIONS });
    await expect(consoleOf(page)).toContainText(/WEB 42 string production.*b: lazy/s, { timeout: 60_000 });
    await expectSameAsInNode(page, bundler, MIXED, MIXED_OPTIONS);
  });
}

for (const [name, version, ...packages] of [
  ["rollup", "2.80.0"],
  ["rollup", "3.29.4"],
  ["rolldown", "1.5.1", "@rolldown/binding-wasm32-wasi@1.5.1"],
]) {
  test(`${name} ${version} is downloaded, and builds a lazy chunk as in Node @slow`, async ({
    page,
    registry,
  }) => {
    await registry.publish(`${name}@${version}`, ...packages);
    const config = `import { VERSION } from "${name}";
      export default { input: "src/index.js", output: { dir: "dist", intro: \`console.log("by \${VERSION}");\` } };`;
    const files = { ...LAZY, [`${name}.config.mjs`]: config };
    await openProject(page, files, { bundler: { name, version } });
    await downloadBundler(page);
    await expect(consoleOf(page)).toContainText(new RegExp(`by ${version}.*Hello, Zoë.*lazy 12`, "s"), {
      timeout: 60_000,
    });
    await expectSameAsInNode(page, { name, version }, files);
  });
}
