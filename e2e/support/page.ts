import { deflateRawSync } from "node:zlib";
import { expect, type Locator, type Page } from "@playwright/test";

export type Files = Record<string, string | Uint8Array>;

export interface LinkExtras {
  options?: object;
  view?: object;
  bundler?: { name: string; version?: string };
}

/** The hash of a version 1 link, written from the format's definition and not with the page's own encoder. */
export function linkHash(files: Files, { options, view, bundler }: LinkExtras = {}): string {
  const entries = Object.entries(files).map(([path, data]) => [
    path,
    typeof data === "string" ? data : { base64: Buffer.from(data).toString("base64") },
  ]);
  const json = JSON.stringify({ files: Object.fromEntries(entries), options, view, bundler });
  return `#v1:${deflateRawSync(json).toString("base64url")}`;
}

/** Opens a project through a link. On a page that is already open, only the hash changes. */
export async function openProject(page: Page, files: Files, extras: LinkExtras = {}): Promise<void> {
  await page.goto(`./${linkHash(files, extras)}`);
}

export function consoleOf(page: Page): Locator {
  return page.getByRole("log", { name: "Console" });
}

export async function showPanel(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
}

/** Opens a file from the tree. Its folders must be open, as they are in a small project. */
export async function openFile(page: Page, path: string): Promise<void> {
  await page
    .getByRole("tree", { name: "Files" })
    .locator(`[data-path=${JSON.stringify(path)}]`)
    .click();
}

/** Waits for Monaco, and puts the cursor in it. */
export async function focusEditor(page: Page): Promise<void> {
  const lines = page.locator(".monaco-editor .view-lines");
  await expect(lines).toBeVisible({ timeout: 30_000 });
  await page.locator(".monaco-editor").getByRole("textbox").first().focus();
}

/** Replaces the whole text of the open file. It is pasted, so the editor adds no brackets or indents. */
export async function replaceText(page: Page, text: string): Promise<void> {
  await focusEditor(page);
  await page.keyboard.press("ControlOrMeta+a");
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
    document.activeElement!.dispatchEvent(event);
  }, text);
}

/**
 * Keeps Monaco from arriving, as a slow network would, until the function that it returns is called. Starting
 * Monaco is two fifths of the work of opening the page, so a test that never looks at the editor does without.
 */
export async function holdMonaco(page: Page): Promise<() => void> {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/assets/mount-*.js", (route) => held.then(() => route.continue()));
  return release;
}
