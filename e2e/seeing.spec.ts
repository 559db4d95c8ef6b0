import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { isSerious, violationsOf } from "./support/accessibility.ts";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { previewOf } from "./support/sandbox.ts";

test.beforeEach(({ page }) => holdMonaco(page));

test("any region fills the window, by button, key and link, and the program keeps running", async ({
  page,
}) => {
  const files = { "index.js": 'document.body.innerHTML = "<input>";' };
  const region = (name: string) => page.getByRole("region", { name, exact: true });
  async function expectFilledBy(name: string) {
    await expect.poll(async () => (await region(name).boundingBox())?.width).toBeGreaterThan(1400);
    await expect(page.locator("main .region:visible")).toHaveCount(1);
    await expect(page.getByRole("combobox", { name: "Bundler" })).toBeInViewport();
  }
  await openProject(page, files);
  await previewOf(page).locator("input").fill("typed by hand");

  for (const name of ["Source", "Build", "Program", "Inspector"]) {
    await region(name).getByRole("button", { name: "Fill the window" }).click();
    await expectFilledBy(name);
    await page.keyboard.press("Escape");
    await expect(page.locator("main .region:visible")).toHaveCount(4);
  }

  await test.step("keys fill it, step, and take it to another region", async () => {
    await page.keyboard.press("f");
    await page.keyboard.press("0");
    await page.keyboard.press(".");
    await expect(page.getByRole("slider", { name: "Build step" })).not.toHaveValue("0");
    await expectFilledBy("Inspector");
    await page.keyboard.press("Shift+F6");
    await expectFilledBy("Program");
    await page.keyboard.press("Alt+4");
    await expectFilledBy("Build");
    await page.keyboard.press("$");
    await page.keyboard.press("Alt+Enter");
    await expect(previewOf(page).locator("input")).toHaveValue("typed by hand");
  });

  await test.step("a link keeps it, in an embed too", async () => {
    await openProject(page, files, { view: { filled: "lesson" } });
    await expect(page.locator("main .region:visible")).toHaveCount(4);
    await region("Inspector").getByRole("button", { name: "Fill the window" }).click();
    const linkedView = () =>
      JSON.parse(inflateRawSync(Buffer.from(page.url().split("#v1:")[1]!, "base64url")).toString()).view;
    await expect.poll(linkedView).toMatchObject({ filled: "inspector" });
    await page.goto(page.url().replace("#", "?embed#"));
    await expectFilledBy("Inspector");
  });
});

test("a large build is a map to go into, and the treemap finds and flags", async ({ page }) => {
  const names = ["ui", "data", "data/old"].flatMap((folder) =>
    Array.from({ length: 16 }, (_, index) => `./src/${folder}/m${index}.js`),
  );
  const index = [...names, "ms", "debug"].map((name) => `import "${name}";`).join("");
  await openProject(page, {
    "index.js": `${index} console.log("ran");`,
    ...Object.fromEntries(names.map((name) => [name.slice(2), "globalThis.count++;"])),
    "node_modules/debug/index.js": 'import "ms";',
    "node_modules/debug/node_modules/ms/index.js": "globalThis.ms = 1;",
    "node_modules/ms/index.js": "globalThis.ms = 2;",
  });
  await expect(consoleOf(page)).toContainText("ran");
  const option = (name: RegExp) => page.locator(".graph").getByRole("option", { name });
  const trail = page.getByRole("navigation", { name: "Folders" });
  const fillOf = (name: RegExp) =>
    option(name)
      .locator("rect")
      .evaluate((rect) => getComputedStyle(rect).fill);

  await page.getByRole("radio", { name: "All", exact: true }).check();
  const colour = await fillOf(/^src\/ui\/m0\.js/);
  expect(await fillOf(/^src\/data\/m0\.js/)).not.toBe(colour);
  await option(/^src\/ui\/,/).click({ position: { x: 10, y: 8 } });
  await expect(trail).toHaveText("All modulessrc/ui/");
  await expect(option(/^src\/data\/m0/)).toHaveCount(0);
  await page.keyboard.press("Backspace");
  await expect(trail).toHaveText("All modulessrc/");
  await trail.getByRole("link", { name: "All modules" }).click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(trail).toHaveText("All modulessrc/");

  await page.getByRole("tab", { name: "Chunk graph" }).click();
  await page.getByRole("radio", { name: "Sizes" }).check();
  await expect(page.getByRole("list", { name: "Bundled twice" })).toContainText("ms is bundled twice");
  await page.getByRole("combobox", { name: "Find in the treemap" }).fill("src/ui/");
  await page.keyboard.press("Enter");
  await expect(trail).toHaveText("All filesmain.jssrc/ui/");
  expect(await fillOf(/^src\/ui\/m0\.js/)).toBe(colour);
  expect((await violationsOf(page, ".panel")).filter(isSerious)).toEqual([]);

  const downloading = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save as SVG" }).click();
  expect(readFileSync(await (await downloading).path(), "utf8")).toMatch(/^<svg[^>]* width="1632"/);
});
