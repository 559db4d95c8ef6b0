import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { violationsOf } from "./support/accessibility.ts";
import { downloadBar, downloadBundler, test } from "./support/bundlers.ts";
import { consoleOf, holdMonaco, linkHash, openProject, showPanel } from "./support/page.ts";
import { chooseInProjectMenu, readFixture } from "./support/project-menu.ts";

const bundlerBox = (page: Page) => page.getByRole("combobox", { name: "Bundler" });
const versionBox = (page: Page) => page.getByRole("combobox", { name: "Version" });

/** The program prints the version of the Rollup that built it. */
const SAYS_VERSION = {
  "src/index.js": 'console.log("built by VERSION");',
  "rollup.config.mjs": `export default {
    input: "src/index.js",
    output: { dir: "dist" },
    plugins: [{ name: "version", transform(code) { return code.replace("VERSION", this.meta.rollupVersion); } }],
  };`,
};

test.beforeEach(({ page }) => holdMonaco(page));

test("a link's version is one click away, and then needs no registry", async ({ page, registry }) => {
  await registry.publish("rollup@3.29.4");
  await openProject(page, SAYS_VERSION, { bundler: { name: "rollup", version: "3.29.4" } });
  await expect(downloadBar(page)).toContainText(/Rollup 3.29.4 is not downloaded[^]*about 1 MB/);
  await expect(consoleOf(page)).toContainText("built by 4.");
  expect(await violationsOf(page, "header, .download-bar")).toEqual([]);
  expect(registry.requests).toEqual([]);

  registry.faults.set("/rollup/-/rollup-3.29.4.tgz", "silent");
  await downloadBar(page)
    .getByRole("button", { name: /^Download/ })
    .click();
  await expect(downloadBar(page)).toContainText("Fetching rollup@3.29.4");
  await downloadBar(page).getByRole("button", { name: "Cancel" }).click();
  registry.faults.set("/rollup/-/rollup-3.29.4.tgz", "cut");
  await downloadBar(page)
    .getByRole("button", { name: /^Download/ })
    .click();
  await expect(downloadBar(page).getByRole("alert")).toContainText("the connection broke off");

  registry.faults.clear();
  await downloadBundler(page);
  expect(await consoleOf(page).textContent()).not.toContain("built by 4.");
  await expect(consoleOf(page)).toContainText("built by 3.29.4");
  registry.requests.length = 0;
  await page.reload();
  await expect(consoleOf(page)).toContainText("built by 3.29.4");
  expect(registry.requests).toEqual([]);
});

test("the boxes choose what a link, a save and a zip then hold @slow", async ({ page, registry }, info) => {
  await registry.publish("rollup@2.79.2");
  await openProject(page, SAYS_VERSION);
  await expect(consoleOf(page)).toContainText("built by VERSION");
  await bundlerBox(page).selectOption("Rollup");
  await expect(consoleOf(page)).toContainText("built by 4.");
  await page.getByRole("button", { name: "Share" }).click();
  const [, payload] = (await page.getByRole("textbox", { name: "Link" }).inputValue()).split("#v1:");
  const { bundler } = JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")).toString());
  await expect(consoleOf(page)).toContainText(`built by ${bundler.version}`);
  await page.keyboard.press("Escape");
  expect(registry.requests).toEqual([]);

  await versionBox(page).selectOption("More…");
  await versionBox(page).selectOption("2.79.2");
  await downloadBundler(page);
  await page.goto("./");
  await expect(consoleOf(page)).toContainText("built by 2.79.2");

  const starting = page.waitForEvent("download");
  await chooseInProjectMenu(page, "Download the sources");
  const cwd = info.outputPath("unzipped");
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(await (await starting).path())))) {
    const path = join(cwd, name.replace(/^[^/]+\//, ""));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
  execSync("npm install --prefer-offline --ignore-scripts --no-audit && npm run build", {
    cwd,
    stdio: "pipe",
  });
  expect(readFileSync(join(cwd, "dist/index.js"), "utf8")).toContain("built by 2.79.2");
});

test("the config that is made from the form can be saved, and then rules @slow", async ({ page }) => {
  const files = {
    "src/index.js": 'import data from "./data.json"; console.log(data.word);',
    "src/data.json": '{ "word": "from JSON" }',
  };
  await openProject(page, files, { bundler: { name: "rollup" }, options: { hot: true } });
  await expect(consoleOf(page)).toContainText("from JSON");
  await showPanel(page, "Options");
  await expect(page.getByRole("list", { name: "Not carried over" })).toContainText("hot");
  await page.getByRole("button", { name: "Save as a file" }).click();
  await expect(page.getByText("rollup.config.mjs rules")).toBeVisible();
  await page.reload();
  await expect(consoleOf(page)).toContainText("from JSON");
});

test("a version that is too old says so, on a phone and in an embed too", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  for (const query of ["", "?embed"]) {
    await page.goto(
      `./${query}${linkHash(SAYS_VERSION, { bundler: { name: "rollup", version: "1.27.5" } })}`,
    );
    await expect(downloadBar(page)).toContainText("Rollup 1.27.5 cannot be loaded");
    for (const box of [bundlerBox(page), versionBox(page)]) await expect(box).toBeInViewport({ ratio: 1 });
  }
});

test("a project that was saved with its bundler opens on it", async ({ page }) => {
  const { savedHead, content } = readFixture("bundler-v1.json");
  const journal = { head: savedHead, base: null, renames: true, files: Object.entries(content.files) };
  await page.goto("./");
  await page.evaluate((items) => Object.assign(localStorage, items), {
    "glasspack:journal:w": JSON.stringify(journal),
    "glasspack:last-project": savedHead.id,
  });
  await page.goto("./");
  await expect(versionBox(page)).toHaveValue("3.29.4");
});
