import { inflateRawSync } from "node:zlib";
import { expect, test, type Page } from "@playwright/test";
import { violationsOf } from "./support/accessibility.ts";
import { consoleOf, holdMonaco, openProject, replaceText, showPanel } from "./support/page.ts";

const FILES = {
  "src/index.js":
    'import { word } from "./words.js";\nconsole.log(word);\ndocument.body.append(word);\nimport("./lazy.js");\n',
  "src/words.js": 'export * from "./word.js";\nexport * from "./idle.js";\n',
  "src/word.js": 'export const word = ["hello"].join();\n',
  "src/idle.js": `export const idle = "${"long enough for the diff's own thread ".repeat(600)}";\n`,
  "src/lazy.js": 'console.log("lazy");\n',
};

const statusOf = (page: Page) => page.getByRole("status", { name: "Current step" });
const sliderOf = (page: Page) => page.getByRole("slider", { name: "Build step" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

function linked(page: Page) {
  return JSON.parse(String(inflateRawSync(Buffer.from(page.url().split("#v1:")[1]!, "base64url"))));
}

test("a first walk is an overview, and a link finds its step whatever the index", async ({ page }) => {
  await holdMonaco(page);
  const program = page.getByRole("region", { name: "Program" });
  await openProject(page, FILES);
  await expect(statusOf(page)).toContainText("src/lazy.js finishes");

  await test.step("the overview, and what the Preview says meanwhile", async () => {
    await button(page, "Walk through this build from the start").click();
    await expect(program).toContainText("Nothing has run yet.");
    const status = (await statusOf(page).elementHandle())!;
    const said = [];
    while (said.length < 25 && !said.at(-1)?.includes("src/lazy.js finishes")) {
      said.push(await status.textContent());
      await page.keyboard.press(".");
    }
    expect(said.length).toBeGreaterThanOrEqual(10);
    expect(said.length).toBeLessThanOrEqual(20);
    expect(said.join()).toMatch(/Parse src\/idle\.js.*And 3 more modules the same way.*Write dist/);
    await expect(program).not.toContainText(/Nothing has run|end of the run/);
    await page.keyboard.press(",");
    await expect(program).toContainText("This shows the end of the run.");
    expect(await violationsOf(page, ".timeline, .run-pane")).toEqual([]);
  });

  await test.step("one key goes down to every step", async () => {
    for (const key of ["0", "o", "."]) await page.keyboard.press(key);
    await expect(button(page, "Overview")).toHaveAttribute("aria-pressed", "false");
    await expect(sliderOf(page)).toHaveValue("1");
  });

  await test.step("a description wins over an index", async () => {
    await button(page, "Jump to emit").click();
    await expect.poll(() => linked(page).view.stepDescription).toMatchObject({ kind: "write" });
    const words = await statusOf(page).textContent();
    await button(page, "Go to the end").click();
    await openProject(page, FILES, { view: { step: 4, stepDescription: { kind: "write", nth: 1 } } });
    await expect(statusOf(page)).toHaveText(words!);
  });

  await test.step("an index alone counts as it did before hoisting", async () => {
    await openProject(page, FILES, { options: { mode: "production" }, view: { step: 92 } });
    await expect(statusOf(page)).toContainText("The console prints hello");
  });
});

test("what an option and an edit changed, from the build before or a pinned one", async ({ page }) => {
  const bar = page.getByRole("button", { name: /^What changed/ });
  const detail = page.getByRole("region", { name: "What changed" });
  const diff = detail.getByRole("group", { name: "The difference in the output" });
  await openProject(page, FILES, { options: { output: { filename: "[name].[contenthash].js" } } });
  await expect(consoleOf(page)).toContainText("lazy");

  await showPanel(page, "Options");
  await page.getByRole("combobox", { name: "Tree shaking" }).selectOption("on");
  await expect(bar).toContainText(/−2\d.\d KB, \d modules? went, \d files? changed/);
  await bar.click();
  await expect(detail).toContainText("You set optimization.usedExports to true.");
  await expect(detail.getByRole("row", { name: /src\/idle\.js/ })).toContainText("tree shaking dropped it");
  await expect(diff).toContainText("-console.log(_words.word);");
  expect(await violationsOf(page, "[data-region=panels]")).toEqual([]);

  await button(page, "Pin this build").click();
  await replaceText(page, "import {");
  await expect(page.getByRole("region", { name: "Program" })).toContainText("The build has errors");
  await replaceText(page, `${FILES["src/index.js"]}console.log("one");\n`);
  await expect(diff).toContainText('+console.log("one");');
  await replaceText(page, `${FILES["src/index.js"]}console.log("three");\n`);
  await expect(bar).toContainText("Since the pin: +22 bytes");
  await button(page, "Pin this build").click();
  await expect(diff).toContainText('-console.log("one");');

  await showPanel(page, "Options");
  await expect(detail).toBeHidden();
});

test("a lesson's solution is listed only for its author, and stays in the link", async ({ page }) => {
  const solution = page.getByRole("tree", { name: "Files" }).locator("[data-path=solution]");
  const files = { "src/index.js": 'console.log("task");', "solution/src/index.js": "" };
  await openProject(page, files);
  await expect(solution).toBeVisible();

  const lesson = "---\nformat: 1\nid: mine\ntitle: Mine\n---\n\nWords.\n";
  await openProject(page, { ...files, "lesson.md": lesson }, { view: { file: "lesson.md" } });
  await expect(solution).toBeHidden();
  await replaceText(page, `${lesson}More words.\n`);
  await expect(solution).toBeVisible();
  await expect.poll(() => linked(page).files["lesson.md"]).toContain("More words");
  expect(Object.keys(linked(page).files)).toContain("solution/src/index.js");
  await page.reload();
  await expect(solution).toBeVisible();
});
