// create-vite's templates, unchanged: built by the command, and dropped on the page.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, type FrameLocator, type Page } from "@playwright/test";
import { send, staticFile } from "../src/cli/static-files.ts";
import { test } from "./support/bundlers.ts";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { drop } from "./support/project-menu.ts";
import { installedFolder } from "./support/published-packages.ts";
import { linesOf, previewOf } from "./support/sandbox.ts";
import { listen } from "./support/server.ts";

const ROOT = join(import.meta.dirname, "..");
const TEMPLATES = ["vanilla", "vanilla-ts", "react", "react-ts", "preact-ts", "lit"];
/** What React and Lit say of their development builds. */
const NOTICES = /React DevTools|Lit is in dev mode/;

let scratch: string;
test.beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), "glasspack-"))));
test.afterEach(() => rmSync(scratch, { recursive: true, force: true }));

const templateIn = (folder: string, name: string) =>
  join(folder, "node_modules/create-vite", `template-${name}`);

/** Builds a copy of a folder with the command, and opens the output. Gives all that it logs, or fails to load. */
async function buildAndOpen(
  page: Page,
  source: string,
  packagesIn: string,
  mode: string,
  work = async (_tab: Page) => {},
) {
  const folder = mkdtempSync(join(scratch, "project-"));
  cpSync(source, folder, { recursive: true });
  symlinkSync(join(packagesIn, "node_modules"), join(folder, "node_modules"), "junction");
  const command = [join(ROOT, "dist/lib/cli.js"), "build", folder, "--mode", mode];
  expect((await promisify(execFile)(process.execPath, command)).stderr).toBe("");

  const { url, close } = await listen(
    createServer(async ({ url: path = "" }, response) => {
      // The browser asks for this of its own accord.
      if (path === "/favicon.ico") response.writeHead(204).end();
      else send(response, await staticFile(join(folder, "dist"), path));
    }),
  );
  const tab = await page.context().newPage();
  const lines: string[] = [];
  tab.on("console", (message) => NOTICES.test(message.text()) || lines.push(message.text()));
  tab.on("pageerror", (error) => lines.push(String(error)));
  tab.on("response", (response) => response.ok() || lines.push(`${response.status()} ${response.url()}`));
  await tab.goto(url);
  await work(tab);
  await tab.close();
  await close();
  return lines;
}

async function click(app: Page | FrameLocator) {
  await app.getByRole("button", { name: /count is 0/i }).click({ timeout: 60_000 });
  await expect(app.getByRole("button", { name: /count is 1/i })).not.toHaveCSS("border-radius", "0px");
  const isDrawn = (picture: HTMLImageElement | SVGUseElement) =>
    ("naturalWidth" in picture ? picture.naturalWidth : picture.getBBox().width) > 0;
  for (const picture of await app.locator("img, use").all())
    await expect.poll(() => picture.evaluate(isDrawn)).toBe(true);
}

async function dropAndClick(page: Page, template: string, install = async () => {}) {
  await holdMonaco(page);
  await page.goto("./");
  await expect(linesOf(consoleOf(page)).first()).toBeVisible();
  await drop(page, template);
  await install();
  await click(previewOf(page));
  await expect(linesOf(consoleOf(page)).filter({ hasNotText: NOTICES })).toHaveCount(0);
}

test("a page is an entry, for the command and in the playground @slow", async ({ page }) => {
  await test.step("the command", async () => {
    expect(await buildAndOpen(page, templateIn(ROOT, "vanilla-ts"), ROOT, "production", click)).toEqual([]);
    for (const name of ["html-second-module-script", "html-in-declared-encoding"]) {
      const folder = join(ROOT, "core/testing/cases", name);
      const expected = readFileSync(join(folder, "expected-console.txt"), "utf8").trim().split("\n");
      for (const mode of ["development", "production"])
        expect(await buildAndOpen(page, folder, ROOT, mode)).toEqual(expected);
    }
  });
  await test.step("dropped on the page", () => dropAndClick(page, templateIn(ROOT, "react-ts")));
});

for (const version of [undefined, "5.5.5"]) {
  for (const name of TEMPLATES) {
    test(`the template ${name} of create-vite ${version ?? "as installed"} @slow`, async ({
      page,
      registry,
    }) => {
      test.slow();
      const template = templateIn(version ? await installedFolder([`create-vite@${version}`]) : ROOT, name);
      const { dependencies = {} } = JSON.parse(readFileSync(join(template, "package.json"), "utf8"));
      const specs = Object.entries(dependencies).map((pair) => pair.join("@"));
      const packagesIn = specs.length > 0 ? await installedFolder(specs) : ROOT;
      for (const mode of ["development", "production"])
        expect(await buildAndOpen(page, template, packagesIn, mode, click)).toEqual([]);

      if (specs.length > 0) await registry.publish(...specs);
      await dropAndClick(page, template, async () => {
        // The site has the current React itself.
        if (specs.length === 0 || (!version && name.startsWith("react"))) return;
        await expect(page.getByText("needs npm packages that are not installed")).toBeVisible();
        await page.getByRole("button", { name: "Packages", exact: true }).click();
        const dialog = page.getByRole("dialog", { name: "npm packages" });
        await dialog.getByRole("button", { name: "Install" }).click();
        await expect(dialog.getByText("not installed", { exact: true })).toHaveCount(0);
        await page.keyboard.press("Escape");
      });
    });
  }
}

for (const [bundler, name] of [
  ["rollup", "react-ts"],
  ["esbuild", "vanilla-ts"],
  ["webpack", "vanilla"],
]) {
  test(`the template ${name} builds under the made config of ${bundler} @slow`, async ({ page }) => {
    const folder = templateIn(ROOT, name);
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))]);
    await holdMonaco(page);
    await openProject(page, Object.fromEntries(files), { bundler: { name: bundler } });
    await click(previewOf(page));
  });
}
