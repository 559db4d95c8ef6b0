import { expect, type Page, test } from "@playwright/test";
import {
  consoleOf,
  focusEditor,
  holdMonaco,
  openFile,
  openProject,
  replaceText,
  showPanel,
} from "./support/page.ts";

const problemsOf = (page: Page) => page.getByRole("region", { name: "Problems" });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test("the editor completes, describes, renames, formats, checks types and offers fixes", async ({
  page,
  baseURL,
}) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await openProject(page, {
    "src/index.js": 'import { greet } from "./greet.ts";\nconsole.log(greet("Ada"));\n',
    "src/greet.ts":
      `/** Says hello. ![](${baseURL}seen.png) */\n` +
      "export function greet(name: string): number {\n  return `Hello, ${name}`;\n}\n",
    "src/look.css": "",
  });
  await expect(consoleOf(page)).toContainText("Hello, Ada");
  const text = page.locator(".monaco-editor .view-lines").first();
  const suggestions = page.locator(".suggest-widget");
  await expect(text).toBeVisible();
  expect(requests.filter((url) => /\/worker-/.test(url))).toEqual([]);

  await test.step("a type error is listed apart, and the program still runs", async () => {
    await focusEditor(page);
    await expect(problemsOf(page)).toContainText("1 type error", { timeout: 60_000 });
    await expect(problemsOf(page)).toContainText("Type 'string' is not assignable to type 'number'");
  });

  await test.step("completion, signature help and hover", async () => {
    await press(page, "ControlOrMeta+End");
    await page.keyboard.type("console.");
    await expect(suggestions).toContainText("assert");
    await page.keyboard.type("inf");
    await expect(suggestions.locator(".focused")).toContainText("info");
    await press(page, "Tab");
    await page.keyboard.type("( greet(");
    await expect(page.locator(".parameter-hints-widget")).toContainText("greet(name: string): number");
    await page.keyboard.type('"Bo"');
    await expect(consoleOf(page)).toContainText("Hello, Bo");
    await press(
      page,
      "Escape",
      "ControlOrMeta+Home",
      "ControlOrMeta+ArrowRight",
      "ArrowRight",
      "ArrowRight",
      "ArrowRight",
      "ArrowRight",
      "ControlOrMeta+k",
      "ControlOrMeta+i",
    );
    await expect(page.locator(".monaco-hover").first()).toContainText("Says hello. ![](http");
    await press(page, "Escape");
  });

  await test.step("a rename reaches a file that is not open, and one undo takes it back", async () => {
    await press(page, "F2");
    await expect(page.locator(".rename-box input")).toBeFocused();
    await page.keyboard.type("hail\n");
    await expect(text).toContainText('hail("Bo")');
    await expect(problemsOf(page).locator("pre")).toContainText("function hail");
    await press(page, "ControlOrMeta+z");
    await expect(text).toContainText('greet("Bo")');
    await expect(problemsOf(page).locator("pre")).toContainText("function greet");
  });

  await test.step("format, and paths", async () => {
    await page.locator(".monaco-editor .view-line").first().click({ button: "right" });
    await expect(page.getByRole("menuitem", { name: "Format Document" })).toBeVisible();
    await press(page, "Escape", "Shift+Alt+f");
    await expect(text).toContainText('console.info(greet("Bo"))');
    await press(page, "ControlOrMeta+End");
    await page.keyboard.type('\nimport "./');
    await expect(suggestions).toContainText("look.css");
    await press(page, "Escape");
  });

  await test.step("a quick fix", async () => {
    await replaceText(page, 'import { gret } from "./greet.ts"; console.log(greet("Cy"));');
    await expect(problemsOf(page)).toContainText("Did you mean");
    // Monaco drops a request for fixes when markers change under it, as they do when the type errors arrive.
    await expect(async () => {
      await press(page, "Escape", "ControlOrMeta+.");
      await expect(page.locator(".action-widget").first()).toContainText('Fix: change "gret" to "greet"', {
        timeout: 3000,
      });
    }).toPass({ timeout: 30_000 });
    await press(page, "Enter");
    await expect(consoleOf(page)).toContainText("Hello, Cy");
  });
  expect(
    requests.filter(
      (url) => url.endsWith("seen.png") || (url.startsWith("http") && !url.startsWith(baseURL!)),
    ),
  ).toEqual([]);
});

test("a broken build keeps the last good picture, and fixes and moves can be undone", async ({ page }) => {
  await holdMonaco(page);
  const source = 'import { word } from "./word.js";\nconsole.log(word);\n';
  await openProject(page, { "src/index.js": source, "src/word.js": 'export const word = "one";' });
  await expect(consoleOf(page)).toContainText("one");
  const editor = page.getByRole("textbox", { name: "Text of src/index.js" });
  const panel = page.getByRole("tabpanel", { name: /Module graph|Output/ });
  const undo = page.getByRole("button", { name: "Undo" });

  await test.step("the picture, which stepping puts aside", async () => {
    await editor.fill(`${source}const`);
    await expect(panel).toContainText("from the earlier build");
    await expect(panel.getByRole("option", { name: /^src\/index.js.*error/ })).toBeVisible();
    await expect(panel.getByRole("option", { name: /^src\/word.js.*earlier/ })).toBeVisible();
    await showPanel(page, "Output");
    await expect(panel).toContainText("Shown here is the earlier build");
    await expect(panel).toContainText("main.js");
    await showPanel(page, "Module graph");
    await page.getByRole("button", { name: "Step back" }).click();
    await expect(page.getByText("earlier build")).toHaveCount(0);
    await press(page, "$");
  });

  await test.step("a slip, a missing file and a missing package", async () => {
    await editor.fill(source.replace("word.js", "wrod.js"));
    await page.getByRole("button", { name: 'Fix: change "./wrod.js" to "./word.js"' }).click();
    await expect(editor).toHaveValue(source);
    await undo.click();
    await page.getByRole("button", { name: "Fix: create src/wrod.js" }).click();
    await expect(consoleOf(page)).toContainText("undefined");
    await undo.click();
    await editor.fill('import { version } from "react"; console.log("react", version);');
    await page.getByRole("button", { name: "Fix: install react" }).click();
    await expect(consoleOf(page)).toContainText(/react \d/);
    await undo.click();
    await expect(problemsOf(page)).toContainText("there is no package");
    await editor.fill(source);
  });

  await test.step("a move", async () => {
    await openFile(page, "src/word.js");
    await press(page, "F2");
    await page.keyboard.type("lib/term\n");
    await page.getByRole("button", { name: "Rewrite imports" }).click();
    await openFile(page, "src/index.js");
    await expect(editor).toHaveValue(source.replace("word.js", "lib/term.js"));
    await undo.click();
    await expect(editor).toHaveValue(source);
    await expect(page.getByRole("treeitem", { name: "word.js" })).toBeVisible();
    await expect(problemsOf(page)).toHaveCount(0);
  });

  await test.step("under another bundler, the picture is its own, and fixes still come", async () => {
    await editor.fill(source.replace("word.js", "wrod.js"));
    await page.getByRole("combobox", { name: "Bundler" }).selectOption("rollup");
    await expect(problemsOf(page)).toContainText("Could not resolve", { timeout: 60_000 });
    await expect(page.getByText("earlier build")).toHaveCount(0);
    await page.getByRole("button", { name: /^Fix: change/ }).click();
    await expect(editor).toHaveValue(source);
  });
});
