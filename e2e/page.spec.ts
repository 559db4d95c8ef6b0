import { expect, type Page, test } from "@playwright/test";
import { isSerious, violationsOf } from "./support/accessibility.ts";
import {
  consoleOf,
  focusEditor,
  holdMonaco,
  linkHash,
  openFile,
  openProject,
  showPanel,
} from "./support/page.ts";

const PANELS = ["Import records", "Module graph", "Chunk graph", "Output", "Compare", "Options"];
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];
const PHONE = { width: 390, height: 844 };

// These names would answer to the page's own if files were tabs or buttons. The missing file gives a warning.
const FILES = {
  "src/index.js":
    'import { a } from "./output.js";\nimport("./shared.js");\nconsole.log({ a }, "ready");\nwindow.later = () => import("./gone.js");',
  "src/output.js": 'import "./index.js";\nexport const a = 1;',
  "src/shared.js": "export default 2;",
};

async function expectAccessible(page: Page, what: string, within = "html", only?: string[]) {
  expect.soft((await violationsOf(page, within, only)).filter(isSerious), what).toEqual([]);
}

async function showLoadedPanel(page: Page, name: string) {
  await showPanel(page, name);
  await expect(page.getByRole("tabpanel", { name, exact: true })).toContainText(/\w/);
}

test("each fixed name finds one element, on every panel", async ({ page }) => {
  await openProject(page, FILES);
  await expect(consoleOf(page)).toContainText("ready");
  await openFile(page, "src/output.js");
  await openFile(page, "src/shared.js");
  await focusEditor(page);
  const named = [
    ...PANELS.map((name) => page.getByRole("tab", { name })),
    ...["Share", "Step forward", "Step back"].map((name) => page.getByRole("button", { name })),
    page.getByRole("slider", { name: "Build step" }),
    page.getByRole("status", { name: "Current step" }),
    page.getByTitle("Preview"),
    consoleOf(page),
  ];
  for (const panel of PANELS) {
    await showLoadedPanel(page, panel);
    expect(await Promise.all(named.map((locator) => locator.count())), panel).toEqual(named.map(() => 1));
  }
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("axe finds nothing serious on any panel, light or dark, wide or narrow @slow", async ({ page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openProject(page, FILES);
  await expect(consoleOf(page)).toContainText("ready");
  await focusEditor(page);

  async function inBothThemes(what: string, within?: string) {
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      // A theme changes only the colours.
      await expectAccessible(
        page,
        `${what}, ${colorScheme}`,
        within,
        colorScheme === "dark" ? COLOUR_RULES : undefined,
      );
    }
  }

  await inBothThemes("the page");
  await page.getByRole("button", { name: "Examples" }).click();
  await inBothThemes("the examples", "[role=menu]");
  await page.keyboard.press("Escape");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard help" })).toBeVisible();
  await inBothThemes("the help", "dialog");
  await page.keyboard.press("Escape");
  for (const panel of PANELS) {
    await showLoadedPanel(page, panel);
    await inBothThemes(panel, "[data-region=panels]");
  }

  await page.setViewportSize(PHONE);
  const regions = page.getByRole("navigation", { name: "Regions" });
  for (const name of ["Source", "Program", "Inspector", "Build"]) {
    await regions.getByRole("button", { name }).click();
    await inBothThemes(`${name} on a phone`, name === "Source" ? "html" : "main");
  }
  for (const panel of PANELS) {
    await showLoadedPanel(page, panel);
    await inBothThemes(`${panel} on a phone`, "[data-region=panels]");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  }
});

test("a click anywhere on a record, its resolved half too, selects it", async ({ page }) => {
  await holdMonaco(page);
  await openProject(
    page,
    { "src/index.js": 'import "./a.js";', "src/a.js": "" },
    { view: { panel: "records" } },
  );
  await page.getByText("...raw, moduleId:").click();
  await expect(page.getByRole("link", { name: 'request: "./a.js"' })).toHaveAttribute("aria-current", "true");
});

test("a phone keeps the panels' tabs and the console in sight of the editor", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await openProject(page, { "src/index.js": 'console.log("in sight");' });
  await expect(page.getByRole("region", { name: "Source" })).toBeVisible();
  await expect(consoleOf(page).getByText("in sight")).toBeInViewport();
  await showPanel(page, "Output");
  await expect(page.getByRole("tabpanel", { name: "Output" })).toContainText("main.js");
  await expect(consoleOf(page).getByText("in sight")).toBeInViewport();
});

test("the running program outlives resizing, a phone's regions, a new theme and presentation mode @slow", async ({
  page,
}) => {
  await openProject(page, { "src/index.js": 'document.body.innerHTML = "<input>";' });
  const input = page.frameLocator('iframe[title="Preview"]').locator("input");
  await input.fill("typed by hand");
  const widthOfProgram = async () =>
    (await page.getByRole("region", { name: "Program" }).boundingBox())!.width;

  const before = await widthOfProgram();
  await page.getByRole("separator", { name: "Resize the right column" }).press("ArrowLeft");
  await expect.poll(widthOfProgram).toBeGreaterThan(before);
  const resized = await widthOfProgram();

  await page.keyboard.press("Alt+4");
  await expect(page.getByRole("tab", { name: "Output" })).toHaveAttribute("aria-selected", "true");
  await focusEditor(page);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.locator(".monaco-editor").getByRole("textbox")).not.toBeFocused();

  await page.getByRole("button", { name: "Presentation mode" }).click();
  await expect(page.locator("html")).toHaveCSS("font-size", "23.4px");
  await expect(page.locator(".view-lines")).toHaveCSS("font-size", "17.55px");
  await page.getByRole("button", { name: "Presentation mode" }).click();
  await page.getByRole("button", { name: "Theme" }).click();
  await page.getByRole("menuitemradio", { name: "Dark" }).click();

  await page.setViewportSize(PHONE);
  await expect(input).toBeAttached();
  await expect(page.getByTitle("Preview")).toBeHidden();
  await page.getByRole("navigation", { name: "Regions" }).getByRole("button", { name: "Program" }).click();
  await expect(page.getByTitle("Preview")).toBeVisible();
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect.poll(widthOfProgram).toBeCloseTo(resized, 0);
  await expect(input).toHaveValue("typed by hand");

  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect.poll(widthOfProgram).toBeCloseTo(resized, 0);
});

test("an embedded page shows the link's panel and step, and leads to the full page @slow", async ({
  page,
}) => {
  await page.setViewportSize({ width: 700, height: 480 });
  await page.goto(`./?embed${linkHash(FILES, { view: { panel: "records", step: 7 } })}`);
  await expect(page.getByRole("tabpanel", { name: "Import records" })).toBeVisible();
  await expect(page.getByRole("slider", { name: "Build step" })).toHaveValue("7");
  await expect(page.getByRole("button", { name: "Share" })).toHaveCount(0);
  await expectAccessible(page, "the embedded page");

  const opening = page.context().waitForEvent("page");
  await page.getByRole("button", { name: "Open the full page" }).click();
  const full = await opening;
  await expect(full.getByRole("button", { name: "Share" })).toBeVisible();
  await expect(full.getByRole("slider", { name: "Build step" })).toHaveValue("7");
});
