import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { violationsOf } from "./support/accessibility.ts";
import { consoleOf, openProject, replaceText } from "./support/page.ts";

test("a project's own bundler: a starter, its steps, an endless loop, and a lesson", async ({ page }) => {
  test.setTimeout(120_000);
  const pane = page.getByRole("region", { name: "Lesson", exact: true });
  const editor = page.locator(".monaco-editor").first();

  await test.step("choosing it offers a starter, whose steps lead to its lines", async () => {
    await openProject(page, {
      "src/index.js": 'import { a } from "./a.js";\nconsole.log("got", a);',
      "src/a.js": "export const a = 1;",
    });
    await page.getByRole("combobox", { name: "Bundler" }).selectOption("This project's own");
    await page.getByRole("button", { name: "Make a starter" }).click();
    await expect(consoleOf(page)).toContainText("got 1");
    await page.getByRole("slider", { name: "Build step" }).press("Home");
    await expect(page.getByRole("status", { name: "Current step" })).toContainText("starts on src/index.js");
    await page.getByRole("button", { name: "Open the line that reported this step" }).click();
    await expect(editor).toContainText("report.module(id)");
    await page.getByRole("button", { name: "Leave the walk" }).click();
  });

  await test.step("an endless loop is stopped at its line, and the next build works", async () => {
    await replaceText(page, "export default () => {\n  while (true) {}\n};");
    await expect(page.getByText("This kept running").first()).toBeVisible();
    await expect(page.getByText("bundler.js:2").first()).toBeVisible();
    await replaceText(
      page,
      'export default () => ({ "main.js": `console.log("${typeof document} ${origin}")` });',
    );
    await expect(consoleOf(page)).toContainText("undefined null");
  });

  await test.step("a failure shows its project, and opens it beside the learner's work", async () => {
    await page.goto("./#lesson:own-lazy-chunk");
    await pane.getByRole("tab", { name: "Task" }).click();
    await expect(pane.getByText("projects/lazy")).toBeVisible({ timeout: 30_000 });
    await expect(pane.getByRole("definition").first()).toHaveText("the lazy module runs");
    expect(await violationsOf(page, '[data-region="lesson"]')).toEqual([]);
    await pane.getByRole("button", { name: "Open this project" }).click();
    await expect(consoleOf(page)).toContainText("after the import");
  });

  await test.step("the answer passes, leads to the core, and downloads", async () => {
    await pane.getByRole("link", { name: "bundler.js" }).click();
    await replaceText(page, readFileSync("public/lessons/23-own-lazy-chunk/solution/bundler.js", "utf8"));
    await expect(pane).toContainText("Task complete.", { timeout: 30_000 });
    await pane.getByRole("button", { name: "Build src/index.js again" }).click();
    await expect(consoleOf(page)).toContainText("#####");

    await pane.getByRole("link", { name: "buildChunkGraph" }).click();
    await expect(page.getByRole("dialog")).toContainText("export function buildChunkGraph");
    await page.keyboard.press("Escape");

    const download = page.waitForEvent("download");
    await pane.getByRole("button", { name: "Download" }).click();
    const paths = Object.keys(unzipSync(readFileSync(await (await download).path())));
    expect(paths).toEqual(expect.arrayContaining(["my-bundler/bundler.js", "my-bundler/run-bundler.mjs"]));
    expect(paths.join()).not.toContain("solution");
  });
});
