import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { consoleOf } from "./page.ts";

export function previewOf(page: Page): FrameLocator {
  return page.frameLocator('iframe[title="Preview"]');
}

export function linesOf(console: Locator): Locator {
  return console.locator(".console-line");
}

/** Waits until the Console holds exactly these lines. */
export async function expectLines(page: Page, lines: (string | RegExp)[]): Promise<void> {
  await expect(linesOf(consoleOf(page))).toHaveText(lines);
}
