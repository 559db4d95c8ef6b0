import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";

export function readFixture(name: string): any {
  return JSON.parse(readFileSync(new URL(`../../src/project/fixtures/${name}`, import.meta.url), "utf8"));
}

export async function chooseInProjectMenu(page: Page, item: string): Promise<void> {
  await page.getByRole("button", { name: "Project", exact: true }).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

/** The names in the list of saved projects, the last edited first. */
export async function expectSaved(page: Page, names: string[]): Promise<void> {
  await chooseInProjectMenu(page, "Saved projects");
  const dialog = page.getByRole("dialog", { name: "Saved projects" });
  if (names.length === 0) await expect(dialog).toContainText("Nothing is saved yet");
  else await expect(dialog.locator("li strong")).toHaveText(names);
  await page.keyboard.press("Escape");
}

/** A real drop from the disk, which a script in the page cannot make. */
export async function drop(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 600,
      y: 20,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
  }
}
