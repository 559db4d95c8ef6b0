import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, type Page, test } from "@playwright/test";
import { createPlaygroundServer } from "../src/cli/playground-server.ts";
import { decodeLink } from "../src/project/link/link.ts";
import { consoleOf, linkHash, openProject, replaceText } from "./support/page.ts";
import { chooseInProjectMenu, expectSaved, readFixture } from "./support/project-menu.ts";
import { listen, SITE } from "./support/server.ts";

const START = { "src/index.js": 'console.log("start");\n' };

async function editToPrint(page: Page, text: string) {
  await replaceText(page, `console.log("${text}");`);
  await expect(consoleOf(page)).toContainText(text);
}

function fillStorage(page: Page) {
  return page.evaluate(() => {
    IDBObjectStore.prototype.put = Storage.prototype.setItem = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
  });
}

/** Ends the page's process, so that no unload handler runs. */
async function crash(page: Page) {
  const session = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);
  await page.close();
}

test("edits survive a reload and a crash, and nothing breeds copies", async ({ page, context }) => {
  await page.goto("./");
  await expect(page).toHaveURL(/#v1:/);
  await openProject(page, START);
  await expect(consoleOf(page)).toContainText("start");
  await expectSaved(page, []);

  await replaceText(page, "console.log(40 +");
  await page.keyboard.type("2)");
  await page.reload();
  await expect(consoleOf(page)).toContainText("42");

  // As when a reload overtakes a change of address: the link is one edit behind, and its entry has no state.
  const behind = page.url();
  await editToPrint(page, "newest");
  await expect(page).not.toHaveURL(behind);
  await page.evaluate((url) => history.replaceState(null, "", url), behind);
  await page.reload();
  await expect(consoleOf(page)).toContainText("newest");

  // From here the database never finishes a write, so only the journal has the edit.
  await page.evaluate(
    () =>
      (IDBDatabase.prototype.transaction = () =>
        ({ objectStore: () => ({ transaction: {}, get: () => ({}) }) }) as any),
  );
  await replaceText(page, "console.log('before the crash');");
  await crash(page);
  const next = await context.newPage();
  await next.goto("./");
  await expect(next.locator(".monaco-editor")).toContainText("before the crash");
  await expectSaved(next, ["From a link"]);
});

test("two tabs on one project keep both edits; the list reopens, renames and deletes @slow", async ({
  page,
  context,
}) => {
  await openProject(page, START);
  await editToPrint(page, "shared start");
  const other = await context.newPage();
  await other.goto("./");
  await expect(consoleOf(other)).toContainText("shared start");
  await editToPrint(other, "second tab");
  await editToPrint(page, "first tab");
  await expect(page.getByText("changed in another tab")).toBeVisible();
  await other.close();

  await chooseInProjectMenu(page, "Saved projects");
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("listitem").last().getByRole("button", { name: "Rename" }).click();
  await dialog.getByRole("textbox").fill("Theirs");
  await page.keyboard.press("Enter");
  await dialog.getByRole("link", { name: /^Theirs/ }).click();
  await expect(consoleOf(page)).toContainText("second tab");

  await chooseInProjectMenu(page, "Saved projects");
  await dialog.getByRole("listitem").last().getByRole("button", { name: "Delete" }).click();
  await dialog
    .getByRole("listitem")
    .filter({ hasText: "for good?" })
    .getByRole("button", { name: "Delete" })
    .click();
  await expect(dialog.locator("li strong")).toHaveText(["From a link (copy)"]);
  await dialog.getByRole("link", { name: /^From a link/ }).click();
  await expect(consoleOf(page)).toContainText("first tab");
});

test("full storage is announced, and the address keeps the work through a reload @slow", async ({ page }) => {
  await openProject(page, START);
  await editToPrint(page, "fits");
  await fillStorage(page);
  const address = page.url();
  await editToPrint(page, "too much");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  await expect(page).not.toHaveURL(address);
  const warning = page.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await warning).toBe("beforeunload");
  await expect(consoleOf(page)).toContainText("too much");
});

test("a large project leaves the address once it is saved, and returns when saving fails @slow", async ({
  page,
}) => {
  await openProject(page, { ...START, "notes.txt": "A line.\n".repeat(70_000) });
  await editToPrint(page, "saved");
  await expect(page).not.toHaveURL(/#/);
  await page.reload();
  await expect(consoleOf(page)).toContainText("saved");

  await fillStorage(page);
  await editToPrint(page, "too much");
  await expect(page).toHaveURL(/#/);
  expect(decodeLink(page.url()).files.get("src/index.js")).toContain("too much");
});

test("with storage denied the page works, says so, and Back still finds the edits @slow", async ({
  page,
}) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    }
  });
  await openProject(page, START);
  await editToPrint(page, "unsaved");
  await expect(page.getByRole("alert")).toContainText("is not saved");
  await chooseInProjectMenu(page, "New project");
  await expect(consoleOf(page)).toContainText("Hello");
  await page.goBack();
  await expect(consoleOf(page)).toContainText("unsaved");
});

test("a project that froze the page opens held, and runs when asked", async ({ page, context }) => {
  await page.goto("./");
  await expect(page).toHaveURL(/#v1:/);
  // The page gets no further than marking the project as under way.
  await page.evaluate(() => (Storage.prototype.removeItem = () => {}));
  await openProject(page, START);
  await expect(consoleOf(page)).toContainText("start");
  await crash(page);

  const next = await context.newPage();
  await openProject(next, START);
  await expect(next.getByText("has not been built or run")).toBeVisible();
  await expect(next.getByRole("tabpanel", { name: "Module graph" })).toContainText("Not built");
  await expect(consoleOf(next)).not.toContainText("start");
  await next.getByRole("button", { name: "Run it anyway" }).click();
  await expect(consoleOf(next)).toContainText("start");
});

test("a project whose loop was stopped opens held, until it is edited @slow", async ({ page }) => {
  await openProject(page, { "src/index.js": "for (;;);" });
  await page.waitForFunction(() => Object.values(localStorage).includes("looped"));
  await page.reload();
  await expect(page.getByRole("button", { name: "Run it anyway" })).toBeVisible();
  await expect(page.getByRole("tabpanel", { name: "Module graph" })).toContainText("src/index.js");
  await expect(page.getByTitle("Preview")).toHaveCount(0);
  await editToPrint(page, "mended");
});

test("the version 1 saved format opens, and embed mode saves nothing", async ({ page }) => {
  await page.goto(`./?embed${linkHash(START)}`);
  await expect(page.getByRole("status", { name: "Current step" })).not.toBeEmpty();
  expect(
    await page.evaluate(async () => [
      await indexedDB.databases(),
      Object.keys(localStorage).filter((key) => key.startsWith("glasspack:")),
    ]),
  ).toEqual([[], []]);

  await page.evaluate(async ({ database, store, records, localStorage: items }) => {
    Object.assign(localStorage, items);
    const opening = indexedDB.open(database);
    opening.onupgradeneeded = () => {
      const created = opening.result.createObjectStore(store);
      for (const { key, value, bytes } of records) created.put(value ?? new Uint8Array(bytes), key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
  }, readFixture("saved-v1.json"));
  await page.goto("./");
  await expect(consoleOf(page)).toContainText("from the database, and the journal");
  await expectSaved(page, ["Saved by version 1"]);
});

test("a reload reads a served folder afresh, until it has been edited in the page @slow", async ({
  page,
}) => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "glasspack-")));
  const server = await listen(createPlaygroundServer({ site: SITE, folder }));
  try {
    writeFileSync(join(folder, "index.js"), 'console.log("on disk");');
    await page.goto(server.url);
    await expect(consoleOf(page)).toContainText("on disk");
    writeFileSync(join(folder, "index.js"), 'console.log("changed");');
    await page.reload();
    await expect(consoleOf(page)).toContainText("changed");
    await editToPrint(page, "in the page");
    await page.reload();
    await expect(consoleOf(page)).toContainText("in the page");
    await chooseInProjectMenu(page, "Open the served folder");
    await expect(consoleOf(page)).toContainText("changed");
  } finally {
    await server.close();
    rmSync(folder, { recursive: true });
  }
});
