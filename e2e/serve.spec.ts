import { expect, type Page, test } from "@playwright/test";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createPlaygroundServer } from "../src/cli/playground-server.ts";
import { consoleOf, focusEditor, holdMonaco } from "./support/page.ts";
import { listen, type RunningServer, SITE } from "./support/server.ts";

let server: RunningServer;
test.afterEach(() => server.close());

async function openServed(page: Page, folder: string, entry?: string) {
  server = await listen(createPlaygroundServer({ site: SITE, folder: realpathSync(folder), entry }));
  await page.goto(server.url);
}

for (const [name, entry, probe, printed] of [
  ["lodash-es", undefined, 'import kebab from "./kebabCase.js"; console.log(kebab("It Ran"));', "it-ran"],
  [
    "three",
    "src/Three.js",
    'import { Vector3 as V } from "./math/Vector3.js"; console.log(`length ${new V(2, 3, 6).length()}`);',
    "length 7",
  ],
] as const) {
  test(`${name}, served from its folder, builds and runs @slow`, async ({ page }) => {
    await openServed(page, join(import.meta.dirname, "../node_modules", name), entry);
    await focusEditor(page);
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText(probe);
    await expect(consoleOf(page)).toContainText(printed, { timeout: 90_000 });
  });
}

test("a project's ignored node_modules still gives the packages that it imports", async ({
  page,
}, testInfo) => {
  await holdMonaco(page);
  const files = {
    ".git/HEAD": "",
    ".gitignore": "node_modules",
    ".env": "KEY=1",
    "package.json": '{ "dependencies": { "greet": "^1.0.0" } }',
    "src/index.js": 'import greeting from "greet"; console.log(greeting);',
    "node_modules/greet/package.json": '{ "name": "greet", "version": "1.0.0" }',
    "node_modules/greet/index.js": 'export default "from node_modules";',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(testInfo.outputPath(path)), { recursive: true });
    writeFileSync(testInfo.outputPath(path), text);
  }
  await openServed(page, testInfo.outputDir);
  await expect(page.getByText("Left out, as private: .env, .git/")).toBeAttached();
  await expect(consoleOf(page)).toContainText("from node_modules");
  await expect(page.getByText("not installed")).toHaveCount(0);
});
