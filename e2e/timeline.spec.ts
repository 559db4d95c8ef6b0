import { inflateRawSync } from "node:zlib";
import { expect, test, type Page } from "@playwright/test";
import { consoleOf, focusEditor, openFile, openProject, replaceText, showPanel } from "./support/page.ts";

// index imports left and right, which both import shared; shared and tally import each other.
const FILES = {
  "src/index.js":
    'import { left } from "./left.js";\nimport { right } from "./right";\nconsole.log("sum", left() + right);\n',
  "src/left.js": 'import { next } from "./shared.js";\nexport const left = () => next();\n',
  "src/right.js": 'import { next } from "./shared.js";\nexport const right = next();\n',
  "src/shared.js":
    'import { count } from "./tally.js";\nconsole.log("shared runs");\nexport const next = () => count();\n',
  "src/tally.js": 'import "./shared.js";\nlet total = 0;\nexport const count = () => ++total;\n',
};

const statusOf = (page: Page) => page.getByRole("status", { name: "Current step" });
const sliderOf = (page: Page) => page.getByRole("slider", { name: "Build step" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const rowsOf = (page: Page, name: string) =>
  page.getByRole("listbox", { name, exact: true }).getByRole("option").locator("code");
const panelOf = (page: Page, name: string) => page.getByRole("tabpanel", { name });

function viewIn(link: string) {
  return JSON.parse(String(inflateRawSync(Buffer.from(link.split("#v1:")[1]!, "base64url")))).view;
}

async function openAndRun(page: Page): Promise<void> {
  await openProject(page, FILES);
  await expect(consoleOf(page)).toContainText("sum 3");
  await expect(statusOf(page)).toContainText("src/index.js finishes.");
}

async function chooseStep(page: Page, filter: string): Promise<void> {
  await showPanel(page, "Steps");
  await page.getByRole("searchbox", { name: "Filter steps" }).fill(filter);
  await rowsOf(page, "Steps").first().click();
}

/** What must be on the page at some steps, by their words, whichever way the walk is going. */
function checkpoints(page: Page): [string, () => Promise<void>][] {
  const graph = panelOf(page, "Module graph");
  return [
    [
      "Add src/right.js to the graph",
      async () => {
        await expect(rowsOf(page, "Queue")).toHaveText(["src/left.js", "src/right.js"]);
        await expect(rowsOf(page, "Visited set")).toHaveText(["src/index.js", "src/left.js", "src/right.js"]);
        await expect(graph).toContainText("src/right.js");
        await expect(graph).not.toContainText("src/shared.js");
        await expect(consoleOf(page)).not.toContainText("shared runs");
      },
    ],
    [
      "src/left.js takes next",
      async () => {
        await expect(panelOf(page, "Import records")).toContainText("not resolved yet");
        await expect(page.locator(".monaco-editor .view-lines")).toContainText("left = () => next()");
      },
    ],
    ["src/left.js asked for it first", () => expect(rowsOf(page, "Queue")).toHaveText(["src/shared.js"])],
    [
      "This closes a cycle",
      async () => {
        await expect(rowsOf(page, "Queue")).toHaveCount(0);
        await expect(graph).toContainText("src/tally.js");
      },
    ],
    [
      "Place src/left.js in chunk main",
      async () => {
        await expect(panelOf(page, "Chunk graph")).toContainText("entry · 2 modules");
      },
    ],
    ["rewrite left() as", () => expect(panelOf(page, "Output")).toContainText("(0, _left.left)()")],
    [
      "Render chunk main",
      async () => {
        await expect(rowsOf(page, "Assets")).toHaveText(["main.js"]);
        await expect(rowsOf(page, "dist/")).toHaveCount(0);
      },
    ],
    ["Write dist/main.js", () => expect(rowsOf(page, "dist/")).toHaveText(["main.js"])],
    [
      "A cycle: src/shared.js",
      async () => {
        await expect(rowsOf(page, "Stack")).toHaveText([
          "src/tally.js",
          "src/shared.js",
          "src/left.js",
          "src/index.js",
        ]);
        await expect(consoleOf(page)).not.toContainText("shared runs");
      },
    ],
    [
      "The cache has src/shared.js",
      async () => {
        await expect(rowsOf(page, "Stack")).toHaveText(["src/right.js", "src/index.js"]);
        await expect(consoleOf(page)).toContainText("shared runs");
        await expect(consoleOf(page)).not.toContainText("sum");
      },
    ],
  ];
}

test("walks a diamond and a cycle from the first step to the last and back @slow", async ({ page }) => {
  test.slow();
  await openAndRun(page);
  const last = Number(await sliderOf(page).getAttribute("max"));
  const checks = checkpoints(page);
  const met: string[] = [];
  // A search by role reads the whole page, which is too much to do at every step.
  const status = (await statusOf(page).elementHandle())!;

  async function walk(key: string): Promise<string[]> {
    const said: string[] = [];
    for (let count = 0; count <= last; count++) {
      if (count > 0) await page.keyboard.press(key);
      const words = (await status.textContent())!;
      said.push(words);
      for (const [phrase, check] of checks.filter(([phrase]) => words.includes(phrase))) {
        met.push(phrase);
        await test.step(phrase, check);
      }
    }
    return said;
  }

  await button(page, "Overview").click();
  await page.getByRole("button", { name: "Step forward" }).click();
  await expect(sliderOf(page)).toHaveValue("0");
  const forwards = await walk("Enter");
  await expect(sliderOf(page)).toHaveValue(String(last));
  await expect(consoleOf(page)).toContainText("sum 3");

  await page.getByRole("button", { name: "Step back" }).focus();
  expect(await walk("Enter")).toEqual(forwards.toReversed());
  await expect(sliderOf(page)).toHaveValue("0");
  const phrases = checks.map(([phrase]) => phrase);
  expect(met).toEqual([...phrases, ...phrases.toReversed()]);
});

test("moves by keys and slider, stops at breakpoints, and explains itself @slow", async ({ page }) => {
  await openAndRun(page);

  await test.step("keys", async () => {
    for (const key of ["0", "]", ">"]) await page.keyboard.press(key);
    await expect(statusOf(page)).toContainText("Add src/index.js");
    await page.keyboard.press(">");
    await expect(statusOf(page)).toContainText("Take src/left.js from the queue.");
    await sliderOf(page).press("PageUp");
    await expect(statusOf(page)).toContainText("Link left");
    await sliderOf(page).press("ArrowLeft");
    await expect(statusOf(page)).toContainText("closes a cycle");
  });

  await test.step("dragging to the one step of emit", async () => {
    const emit = (await button(page, "Jump to emit").boundingBox())!;
    const slider = (await sliderOf(page).boundingBox())!;
    await page.mouse.move(slider.x + 2, slider.y + slider.height / 2);
    await page.mouse.down();
    await page.mouse.move(emit.x + emit.width, slider.y, { steps: 4 });
    await page.mouse.up();
    await expect(statusOf(page)).toContainText("Write dist/main.js");
  });

  await test.step("the function that took the step", async () => {
    await button(page, "Open the function that took this step").click();
    await expect(page.getByRole("dialog", { name: "core/emit/emit.ts" })).toContainText(
      "function writeAsset(",
    );
    await page.keyboard.press("Escape");
  });

  await test.step("breakpoints", async () => {
    await showPanel(page, "Breakpoints");
    await page.getByLabel("Stop at a module").selectOption("src/tally.js");
    await page.getByLabel("Speed").selectOption("200");
    await sliderOf(page).press("End");
    await button(page, "Play").click();
    await expect(statusOf(page)).toContainText(/^BreakpointAdd src\/tally\.js/);
    await button(page, "Remove breakpoint").click();

    await openFile(page, "src/index.js");
    await expect(page.locator(".monaco-editor .view-lines")).toContainText("sum");
    await page.locator(".monaco-editor .glyph-margin-widgets > *").nth(1).click({ force: true });
    await expect(page.getByRole("list", { name: "Breakpoints" })).toContainText("src/index.js:2");
    await button(page, "Play").click();
    await expect(statusOf(page)).toContainText(/^BreakpointLink right in src\/index\.js/);
    await button(page, "Remove breakpoint").click();

    await page.getByLabel("Stop at a kind of step").selectOption("Cache hit");
    await button(page, "Play").click();
    await expect(statusOf(page)).toContainText(/^BreakpointThe cache has/);
    await expect(button(page, "Play")).toBeVisible();
  });

  await test.step("why", async () => {
    await chooseStep(page, "resolve ./right");
    await button(page, "Why?").click();
    await expect(page.getByRole("list", { name: "Paths tried" }).locator("li")).toHaveText([
      /src\/right .*missing/,
      /src\/right\.js .*found/,
    ]);
    await page.getByRole("list", { name: "Leads to" }).getByRole("link").click();
    await expect(page.getByRole("list", { name: "Shortest chain" }).getByRole("link")).toHaveText([
      "src/index.js",
      "src/right.js",
    ]);
    await page
      .getByRole("list", { name: "in its chunk" })
      .getByRole("button", { name: "Go to this moment" })
      .click();
    await expect(statusOf(page)).toContainText("Place src/right.js in chunk main.");
  });
});

test("a link opens at its moment, and edits leave the timeline on the matching step @slow", async ({
  page,
  browser,
}) => {
  await openAndRun(page);
  await chooseStep(page, "cache hit");
  await button(page, "Why?").click();
  await showPanel(page, "Chunk graph");
  const words = (await statusOf(page).textContent())!;
  const index = await sliderOf(page).inputValue();
  await expect.poll(() => viewIn(page.url())?.panel).toBe("chunks");

  const other = await browser.newPage();
  await other.goto(page.url());
  await expect(statusOf(other)).toHaveText(words);
  await expect(other.getByRole("group", { name: "Answer" })).toContainText("Shortest chain");
  await expect(consoleOf(other)).not.toContainText("sum");
  await other.getByRole("button", { name: "Step back" }).click();
  await expect(panelOf(other, "Chunk graph")).toBeVisible();
  await other.close();

  await openFile(page, "src/index.js");
  await replaceText(page, "import {");
  await expect(statusOf(page)).toContainText("Error in src/index.js, line 1");
  await expect(button(page, "Jump to emit")).toBeDisabled();
  await replaceText(page, `${FILES["src/index.js"]}import "./tally.js";\n`);
  await expect(statusOf(page)).toHaveText(words);
  await expect(sliderOf(page)).not.toHaveValue(index);

  // The timeline's keys are text in the editor.
  await focusEditor(page);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("// k,.>0b");
  await expect(page.locator(".monaco-editor .view-lines")).toContainText("// k,.>0b");
  await expect(statusOf(page)).toHaveText(words);
});
