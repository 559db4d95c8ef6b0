import { inflateRawSync } from "node:zlib";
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

const openTab = (page: Page) =>
  page.getByRole("listbox", { name: "Open files" }).getByRole("option", { selected: true });
const row = (page: Page, path: string) => page.locator(`[role=treeitem][data-path="${path}"]`);

/** The project as the address holds it. */
function linked(page: Page) {
  const data = new URL(page.url()).hash.replace("#v1:", "");
  return data ? JSON.parse(inflateRawSync(Buffer.from(data, "base64url")).toString()) : {};
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The text that a decoration lies over, on a line that does not wrap. */
function textUnder(page: Page, decoration: string) {
  return page.evaluate((selector) => {
    const box = document.querySelector(selector)?.getBoundingClientRect();
    if (!box) return null;
    const caret = (x: number) => document.caretPositionFromPoint(x, box.top + box.height / 2)!;
    const [from, to] = [caret(box.left + 1), caret(box.right - 1)];
    const range = new Range();
    range.setStart(from.offsetNode, from.offset);
    range.setEnd(to.offsetNode, to.offset);
    return range.toString().replaceAll("\u00a0", " ");
  }, decoration);
}

test("edits rebuild, before and after Monaco has come, and an error can be followed and repaired", async ({
  page,
}) => {
  const release = await holdMonaco(page);
  await openProject(page, {
    "src/index.js": '\ufeffimport { word } from "./word.js";\r\nconsole.log(word);\r\n',
    "src/word.js": 'export const word = "one";\n',
  });
  await expect(consoleOf(page)).toContainText("one");

  await page.getByRole("textbox", { name: "Text of src/index.js" }).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("console.log(6 * 7)");
  await expect(consoleOf(page)).toContainText("42");
  release();
  await expect(page.locator(".view-lines")).toContainText("console");
  await press(page, ";", "Enter");
  await expect
    .poll(() => linked(page).files["src/index.js"])
    .toBe('\ufeffimport { word } from "./word.js";\r\nconsole.log(word);\r\nconsole.log(6 * 7);\r\n');

  await openFile(page, "src/word.js");
  await replaceText(page, 'export const words = "two";');
  const problems = page.getByRole("region", { name: "Problems" });
  await expect(problems).toContainText("Did you mean");
  await expect(problems.locator("pre")).toContainText("^^^^");
  await problems.getByRole("link", { name: "src/index.js:1:10" }).click();
  await expect(openTab(page)).toHaveText("index.js");
  await expect.poll(() => textUnder(page, ".squiggly-error")).toBe("word");
  await expect(page.locator(".monaco-editor").getByRole("textbox")).toBeFocused();
  await page.keyboard.insertText("words as ");
  await expect(consoleOf(page)).toContainText("two");
  await expect(problems).toHaveCount(0);
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the tree creates, renames, moves and deletes, and undoes a deletion", async ({ page }) => {
  await openProject(page, {
    "src/index.js": 'import "./lib/note.js";',
    "data.bin": new Uint8Array([0, 1, 254]),
  });
  const problems = page.getByRole("region", { name: "Problems" });
  await expect(problems).toContainText("./lib/note.js");

  await page.getByRole("button", { name: "New file" }).click();
  await page.keyboard.type("index.js\n");
  await expect(page.getByRole("alert")).toContainText("already exists");
  await page.getByRole("textbox", { name: "Path" }).fill("draft.js");
  await page.keyboard.press("Enter");
  await replaceText(page, 'console.log("noted");');

  await openFile(page, "draft.js");
  await page.keyboard.press("F2");
  await page.keyboard.type("src/note\n");
  await expect(openTab(page)).toHaveAccessibleName("src/note.js");

  await row(page, "src").click({ button: "right" });
  await page.getByRole("menuitem", { name: "New folder" }).click();
  await page.keyboard.type("lib\n");
  await row(page, "src/note.js").dragTo(row(page, "src/lib"));
  await expect(consoleOf(page)).toContainText("noted");

  await page.getByRole("tree", { name: "Files" }).focus();
  await press(page, "Home", "ArrowDown", "Delete");
  await expect(problems).toContainText("./lib/note.js");
  await expect(openTab(page)).toHaveText("index.js");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(problems).toHaveCount(0);
  await expect(page.locator(".view-lines")).toContainText("noted");

  await openFile(page, "data.bin");
  await expect(page.getByText("00 01 fe")).toBeVisible();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["// dropped"], "dropped.js"));
    return transfer;
  });
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("treeitem", { name: "dropped.js" })).toBeVisible();
});

test("the editor goes to definitions, selects records, stops at breakpoints and shows what was dropped @slow", async ({
  page,
}) => {
  await openProject(
    page,
    {
      "src/index.js":
        'import { two } from "./all.js";\nimport * as all from "./all.js";\nconsole.log(two);\nall.one();',
      "src/all.js": 'export * from "./numbers.js";',
      "src/numbers.js": "export function one() {}\r\nexport const two = 2;\r\nexport const three = 3;\r\n",
    },
    { options: { optimization: { usedExports: true } } },
  );
  await expect(consoleOf(page)).toContainText("2");
  await focusEditor(page);

  await press(page, "ControlOrMeta+Home", "ArrowDown");
  await expect
    .poll(() => linked(page).view?.selection)
    .toEqual({ kind: "record", module: "./src/index.js", index: 1 });
  await expect.poll(() => textUnder(page, ".editor-selected")).toBe('import * as all from "./all.js";');

  await press(page, "F9");
  await expect(page.locator(".editor-breakpoint")).toHaveCount(1);
  await press(page, "F6", "b");
  await expect(page.getByRole("status", { name: "Current step" })).toContainText("all");
  await expect.poll(() => textUnder(page, ".editor-current")).toContain("* as all");
  await press(page, "$");
  await page.locator(".editor-breakpoint").click();
  await expect(page.locator(".editor-breakpoint")).toHaveCount(0);

  await focusEditor(page);
  await press(page, "ControlOrMeta+End", "ArrowUp", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "F12");
  await expect(openTab(page)).toHaveText("numbers.js");
  await expect(page.locator(".line-numbers.active-line-number")).toHaveText("2");

  const dropped = page.locator(".editor-dropped");
  await expect.poll(async () => (await dropped.allTextContents()).join("")).toMatch(/const\sthree\s=\s3;$/);
  await dropped.filter({ hasText: "three" }).hover();
  await expect(page.locator(".monaco-hover").first()).toContainText("Dropped: no code that stays uses it");

  await openFile(page, "src/index.js");
  await focusEditor(page);
  await page
    .locator(".view-line")
    .getByText('"./all.js"')
    .first()
    .click({ modifiers: ["ControlOrMeta"] });
  await expect(openTab(page)).toHaveText("all.js");

  await showPanel(page, "Module graph");
  await page
    .getByRole("tabpanel", { name: "Module graph" })
    .getByText("src/numbers.js", { exact: true })
    .click();
  await expect(openTab(page)).toHaveText("numbers.js");
});

test("the options form overrides the config file, and shows raw and normalised options", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, {
    "glasspack.config.js": 'export default { mode: "production", optimization: { minimize: false } };',
    "src/index.js": 'console.log("in", process.env.NODE_ENV, typeof FLAG);',
    "src/other.js": 'console.log("other, in", process.env.NODE_ENV);',
  });
  await expect(consoleOf(page)).toContainText("in production undefined");
  await showPanel(page, "Options");
  const mode = page.getByRole("combobox", { name: "Mode" });
  await expect(mode.locator("..")).toContainText("from config");
  await expect(page.getByLabel("Raw options")).toContainText('"mode": "production"');

  await page.getByLabel("Name of a new constant").fill("FLAG");
  await page.getByLabel("Code that replaces it").fill("true");
  await page.keyboard.press("Enter");
  await mode.selectOption("development");
  await expect(mode.locator("..")).toContainText("overrides config");
  await expect(consoleOf(page)).toContainText("in development boolean");
  await expect(page.getByLabel("Normalised options")).toContainText('"mode": "development"');

  const json = page.getByRole("textbox", { name: "Options as JSON" });
  await json.fill('{ "entry": ');
  await expect(page.getByText("not JSON yet")).toBeVisible();
  await json.fill('{ "entry": "./src/other.js" }');
  await expect(consoleOf(page)).toContainText("other, in production");
  await expect(page.getByRole("textbox", { name: "Entry" })).toHaveValue("./src/other.js");
  await json.fill('{ "target": "fridge" }');
  await expect(page.getByRole("region", { name: "Problems" })).toContainText("target");
});
