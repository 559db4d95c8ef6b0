import { randomBytes } from "node:crypto";
import { expect, type Page, test } from "@playwright/test";
import { decodeLink } from "../src/project/link/link.ts";
import { consoleOf, holdMonaco, linkHash, openProject, replaceText, showPanel } from "./support/page.ts";
import { chooseInProjectMenu, readFixture } from "./support/project-menu.ts";

const prints = (text: string) => ({ "src/index.js": `console.log(${JSON.stringify(text)});\n` });
const sourceInAddress = (page: Page) =>
  page.url().includes("#") ? decodeLink(page.url()).files.get("src/index.js") : null;

function paste(page: Page, text: string) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

test("a link shared in one browser shows the same output and step in a fresh one", async ({
  page,
  context,
  browser,
}) => {
  await holdMonaco(page);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`./${new URL(readFixture("link-v1.json").link).hash}`);
  await expect(page.getByRole("slider", { name: "Build step" })).toHaveValue("3");
  await page.getByRole("slider", { name: "Build step" }).press("End");
  await expect(consoleOf(page)).toContainText("hello café 世界 🎉");
  await showPanel(page, "Output");
  await page.getByRole("button", { name: "Step back" }).click();
  const step = await page.getByRole("status", { name: "Current step" }).innerText();

  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Copied.");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);
  expect(await dialog.getByRole("textbox", { name: "Markdown report" }).inputValue()).toContain(
    "```text\nhello café 世界 🎉\n```",
  );
  expect(await dialog.getByRole("textbox", { name: "Embed snippet" }).inputValue()).toContain(
    link.replace("#", "?embed#"),
  );

  const fresh = await browser.newPage();
  await fresh.goto(link);
  await expect(consoleOf(fresh)).toContainText("hello café 世界 🎉");
  await expect(fresh.getByRole("status", { name: "Current step" })).toHaveText(step, { useInnerText: true });
  await expect(fresh.getByRole("tab", { name: "Output" })).toHaveAttribute("aria-selected", "true");
  await fresh.close();
});

test("Share leaves the page usable, and never shows the link of the project before", async ({ page }) => {
  await holdMonaco(page);
  const share = page.getByRole("button", { name: "Share" });
  const dialog = page.getByRole("dialog");
  await openProject(page, prints("first"));
  await expect(consoleOf(page)).toContainText("first");
  await share.click();
  await expect(dialog).toBeVisible();
  await page.getByRole("button", { name: "Step forward" }).click();
  await expect(page.getByRole("slider", { name: "Build step" })).toHaveValue("0");
  await expect(dialog).toBeHidden();

  await share.click();
  await expect(dialog).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(dialog).toBeHidden();
  await expect(share).toBeFocused();

  await share.click();
  await expect(dialog).toBeVisible();
  await openProject(page, prints("second"));
  await expect(dialog).toBeHidden();
});

test("Share works without a clipboard, warns of a long link and refuses a huge one @slow", async ({
  page,
}) => {
  await holdMonaco(page);
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await openProject(page, { ...prints("long"), "noise.bin": randomBytes(40_000) });
  await expect(consoleOf(page)).toContainText("long");
  await page.getByRole("button", { name: "Share" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("did not allow copying");
  await expect(dialog.getByRole("textbox", { name: "Link" })).toBeFocused();
  await expect(dialog).toContainText("Chat tools may cut links above 32 KB");
  await page.keyboard.press("Escape");

  const picking = page.waitForEvent("filechooser");
  await chooseInProjectMenu(page, "Add files");
  await (await picking).setFiles({ name: "huge.bin", mimeType: "", buffer: randomBytes(1_700_000) });
  await expect(page).not.toHaveURL(/#/);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(dialog.getByRole("alert")).toContainText("2 MB");
  await expect(dialog.getByRole("button", { name: "Download zip" })).toBeVisible();
  await page.reload();
  await expect(page.getByRole("treeitem", { name: "huge.bin" })).toBeVisible();
});

test("the address follows edits without adding history, and Back and Forward lose nothing @slow", async ({
  page,
}) => {
  await openProject(page, prints("first"));
  await expect(consoleOf(page)).toContainText("first");
  const entries = await page.evaluate(() => history.length);
  await replaceText(page, "console.log('edited');");
  await page.keyboard.type(" // typed");
  await expect.poll(() => sourceInAddress(page)).toBe("console.log('edited'); // typed");
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await page.keyboard.type(" last");
  await openProject(page, prints("second"));
  await expect(consoleOf(page)).toContainText("second");
  await page.goBack();
  await expect(consoleOf(page)).toContainText("edited");
  await expect.poll(() => sourceInAddress(page)).toBe("console.log('edited'); // typed last");
  await page.goForward();
  await expect(consoleOf(page)).toContainText("second");
});

test("a bad link says what is wrong, and the open project is untouched", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, prints("still here"));
  await expect(consoleOf(page)).toContainText("still here");
  const good = linkHash(prints("other"));
  for (const [hash, message] of [
    [good.slice(0, -10), "cut off"],
    [`${good.slice(0, 20)}!!${good.slice(22)}`, "damaged"],
    [good.replace("v1", "v2"), "newer"],
    [linkHash({ "big.js": "a".repeat(21 * 1024 * 1024) }), "20 MB"],
    [linkHash({ "../up.js": "" }), '"../up.js"'],
  ]) {
    await page.goto(`./${hash}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect.poll(() => sourceInAddress(page)).toContain("still here");
  }
  await expect(consoleOf(page)).toContainText("still here");
});

test("each other playground's link runs: from the dialog, pasted, and after our hash @slow", async ({
  page,
}) => {
  await holdMonaco(page);
  const ways = [
    async (url: string) => {
      await chooseInProjectMenu(page, "Open a link");
      await page.getByRole("textbox", { name: "Link" }).fill(url);
      await page.keyboard.press("Enter");
    },
    (url: string) => paste(page, url),
    (url: string) => page.goto(`./#${url}`),
  ];
  for (const [index, { repl, url, expected }] of readFixture("foreign-links.json").entries()) {
    await openProject(page, prints(`before ${index}`));
    await expect(consoleOf(page)).toContainText(`before ${index}`);
    await ways[index % ways.length](url);
    await expect(consoleOf(page), repl).toContainText(expected.stdout.trim());
    await expect(page.getByRole("combobox", { name: "Bundler" })).toHaveValue(
      repl === "parcel" ? "glasspack" : repl,
    );
  }
});
