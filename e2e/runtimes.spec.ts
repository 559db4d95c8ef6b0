import { expect, test, type Page } from "@playwright/test";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { expectLines } from "./support/sandbox.ts";

const DIAMOND = {
  "src/index.js": 'import "./left.js";\nimport "./right.js";\n',
  "src/left.js": 'import "./shared.js";\n',
  "src/right.js": 'import "./shared.js";\n',
  "src/shared.js": 'console.log("shared");\nexport {};\n',
};

/** Steps back until the current step says `words`. */
async function stepBackTo(page: Page, words: RegExp): Promise<void> {
  const status = page.getByRole("status", { name: "Current step" });
  const back = page.getByRole("button", { name: "Step back" });
  await expect(async () => {
    if (!words.test(await status.innerText())) await back.press("Enter");
    expect(await status.innerText()).toMatch(words);
  }).toPass({ intervals: [0] });
}

test.beforeEach(({ page }) => holdMonaco(page));

test("each classic style runs, steps through its run, and explains its helpers @slow", async ({ page }) => {
  for (const [runtime, helper, explanation] of [
    ["eval-graph", "function require(path)", "evals its code"],
    ["id-map", "function require(id)", "Finds a module by its id"],
    ["request-table", "function require(request)", "a request can mean only one file"],
    ["webpack4", "var installedModules", "so that none runs twice"],
  ] as const) {
    await openProject(page, DIAMOND, { options: { output: { runtime } }, view: { panel: "output" } });
    await page.getByText(helper).hover();
    await expect(page.locator(".output-footnote")).toContainText(explanation);

    const hasCache = runtime === "webpack4";
    await expectLines(page, hasCache ? [/shared/] : [/shared/, /shared/]);
    await stepBackTo(page, hasCache ? /The cache has .*shared/ : /shared.* starts again/);
  }
});

test("a cycle overflows the stack of a small runtime, and webpack4 loads a chunk", async ({ page }) => {
  const files = {
    "src/index.js": 'import "./other.js";\nimport("./lazy.js").then((lazy) => console.log(lazy.word));\n',
    "src/other.js": 'import "./index.js";\n',
    "src/lazy.js": 'export const word = "loaded";\n',
  };
  await openProject(page, files, { options: { output: { runtime: "id-map" } } });
  await expect(consoleOf(page)).toContainText("Maximum call stack size exceeded");

  await openProject(page, files, { options: { mode: "production", output: { runtime: "webpack4" } } });
  await expectLines(page, [/loaded/]);
  await stepBackTo(page, /has arrived/);
});
