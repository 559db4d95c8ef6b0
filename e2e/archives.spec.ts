import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { consoleOf, type Files, holdMonaco, openProject } from "./support/page.ts";
import { chooseInProjectMenu, drop, expectSaved } from "./support/project-menu.ts";

let scratch: string;
test.beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), "glasspack-"))));
test.afterEach(() => rmSync(scratch, { recursive: true, force: true }));

function write(folder: string, files: Files) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
}

async function download(page: Page, item: string) {
  const starting = page.waitForEvent("download");
  await chooseInProjectMenu(page, item);
  const started = await starting;
  const path = join(scratch, started.suggestedFilename());
  await started.saveAs(path);
  return path;
}

async function pick(page: Page, item: string, path: string) {
  const picking = page.waitForEvent("filechooser");
  await chooseInProjectMenu(page, item);
  await (await picking).setFiles(path);
}

test.beforeEach(({ page }) => holdMonaco(page));

test("files come in and go out as zips, folders and drops @slow", async ({ page }) => {
  await openProject(
    page,
    { "src/index.js": "console.log(WORD);" },
    { options: { define: { WORD: '"from the options"' } } },
  );
  await expect(consoleOf(page)).toContainText("from the options");
  const sources = await download(page, "Download the sources");
  write(scratch, unzipSync(readFileSync(await download(page, "Download dist/"))));
  expect(execFileSync(process.execPath, [join(scratch, "dist/main.js")], { encoding: "utf8" })).toBe(
    "from the options\n",
  );

  write(scratch, {
    "picked/index.js": 'console.log("picked folder");',
    "dropped/src/index.js": 'console.log("dropped folder");',
    "dropped/.env": "KEY=1",
    "dropped/.git/HEAD": "",
    "loose/index.js": 'console.log("loose file");',
    "cut.zip": readFileSync(sources).subarray(0, -30),
  });
  await drop(page, join(scratch, "dropped"));
  await expect(consoleOf(page)).toContainText("dropped folder");
  await expect(page.getByText("Left out dropped/.env")).toBeVisible();
  await pick(page, "Open a folder", join(scratch, "picked"));
  await expect(consoleOf(page)).toContainText("picked folder");
  await drop(page, join(scratch, "loose/index.js"));
  await expect(consoleOf(page)).toContainText("loose file");
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await pick(page, "Open a zip", join(scratch, "cut.zip"));
  await expect(page.getByRole("alert")).toContainText("incomplete");
  await expect(consoleOf(page)).toContainText("picked folder");
  await drop(page, sources);
  await expect(consoleOf(page)).toContainText("from the options");
  await expectSaved(page, ["from-a-link", "picked", "dropped"]);
});

const BUILD_WITH_WEBPACK = `
  const webpack = require("webpack");
  const config = require("./webpack.config.cjs");
  Promise.resolve(typeof config === "function" ? config() : config).then((options) =>
    webpack(options, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    }),
  );`;

const EXPORTS: Record<string, { files: Files; options: object; printed: string }> = {
  "TypeScript, JSX, CSS, an image, a lazy chunk and a page": {
    files: {
      "index.html":
        '<!doctype html><html><head></head><body><p id="p">page</p><script type="module" src="src/index.tsx"></script></body></html>',
      "src/index.tsx": `/** @jsx h */
        import "./style.css";
        import logo from "./logo.svg";
        import { Kind } from "@/kind.js";
        const h = (tag: string) => tag;
        const p = document.getElementById("p")!;
        import("./lazy").then(({ lazy }) =>
          console.log([<b />, Kind.Two, WORD, lazy, p.textContent, getComputedStyle(p).color, logo.endsWith(".svg")].join(" ")));`,
      "src/kind.ts": "export enum Kind { One = 1, Two }",
      "src/lazy.js": 'export const lazy = "lazy";',
      "src/style.css": "p { color: rgb(1, 2, 3) }",
      "src/logo.svg": "<svg/>",
    },
    options: { define: { WORD: '"defined"' }, resolve: { alias: { "@": "./src" } } },
    printed: "b 2 defined lazy page rgb(1, 2, 3) true",
  },
  "a config file and a loader": {
    files: {
      "glasspack.config.ts": `import path from "path";
        const loader: string = path.resolve(__dirname, "upper.js");
        export default { entry: "./app.js", output: { html: true }, module: { rules: [{ test: /\\.txt$/, loader }] } };`,
      "upper.js": "export default (text) => `export default ${JSON.stringify(text.toUpperCase())};`;",
      "app.js": 'import text from "./note.txt"; console.log(`${text} ${process.env.NODE_ENV}`);',
      "note.txt": "loaded",
    },
    options: { mode: "production" },
    printed: "LOADED production",
  },
};

for (const [title, { files, options, printed }] of Object.entries(EXPORTS)) {
  test(`an export with ${title} prints the same under real webpack @slow`, async ({ page }) => {
    await openProject(page, files, { options });
    await expect(consoleOf(page)).toContainText(printed);
    write(scratch, unzipSync(readFileSync(await download(page, "Export for webpack"))));

    const folder = join(scratch, "from-a-link");
    symlinkSync(join(import.meta.dirname, "../node_modules"), join(folder, "node_modules"), "junction");
    execFileSync(process.execPath, ["-e", BUILD_WITH_WEBPACK], { cwd: folder });
    const lines: string[] = [];
    page.on("console", (message) => lines.push(message.text()));
    await page.goto(pathToFileURL(join(folder, "dist/index.html")).href);
    await expect.poll(() => lines).toEqual([printed]);
  });
}
