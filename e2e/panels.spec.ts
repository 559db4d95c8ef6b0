import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test, type Locator, type Page } from "@playwright/test";
import { isSerious, violationsOf } from "./support/accessibility.ts";
import { consoleOf, holdMonaco, openProject, replaceText, showPanel } from "./support/page.ts";

const PROJECT = {
  "src/index.js": `import { even } from "./even.js";\nconsole.log(even(2));\nimport("./lazy.ts");\n`,
  "src/even.js": `import { odd } from "./odd.js";\nexport const even = (n) => n === 0 || odd(n - 1);\n`,
  "src/odd.js": `import { even } from "./even.js";\nexport const odd = (n) => n > 0 && even(n - 1);\n`,
  "src/lazy.ts": `const word: string = "lazy";\nconsole.log(word);\nexport {};\n`,
};

const panelOf = (page: Page, name: string) => page.getByRole("tabpanel", { name });
const graphOf = (page: Page, name: string) => page.getByRole("listbox", { name, exact: true });
const item = (page: Page, graph: string, name: string | RegExp) =>
  graphOf(page, graph).getByRole("option", { name });
const transformOf = (page: Page) => graphOf(page, "Modules").locator("> g").getAttribute("transform");

async function expectAccessible(page: Page) {
  expect((await violationsOf(page, ".panel")).filter(isSerious)).toEqual([]);
}

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

test("one selection lights up every panel, by pointer or by keyboard @slow", async ({ page }) => {
  await openProject(page, PROJECT);
  await expect(consoleOf(page)).toContainText("lazy");
  await expect(item(page, "Modules", "in a cycle")).toHaveCount(2);
  await expect(item(page, "Modules", 'import() "./lazy.ts"')).toHaveClass(/is-dynamic/);

  await graphOf(page, "Modules").focus();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(item(page, "Modules", 'import "./even.js" in src/index.js')).toHaveAttribute(
    "aria-selected",
    "true",
  );
  await expectAccessible(page);

  await showPanel(page, "Import records");
  const record = panelOf(page, "Import records").locator(".records-record.is-selected");
  await expect(record).toContainText(/local: "even".*moduleId: "\.\/src\/even\.js".*linked to even/);
  await expect(
    page.getByRole("tree", { name: "Syntax tree" }).getByRole("treeitem", { selected: true }),
  ).toContainText("ImportSpecifier");
  await expectAccessible(page);

  await showPanel(page, "Output");
  const output = panelOf(page, "Output");
  await expect(output.locator(".mark-selected").filter({ hasText: "_even.even" })).toBeVisible();
  await output.locator(".code-row", { hasText: '"./src/even.js": function' }).click();
  await output.getByRole("button", { name: "See its source" }).click();
  await output
    .getByRole("group", { name: "Source", exact: true })
    .locator(".mark-removed", { hasText: /^odd$/ })
    .hover();
  await expect(
    output.getByRole("group", { name: "Generated" }).locator(".mark-pointed").last(),
  ).toContainText("_odd.odd");
  await expect(output.getByRole("note")).toContainText("A call of an import");
  await expectAccessible(page);

  await showPanel(page, "Chunk graph");
  await expect(graphOf(page, "Chunks").getByRole("option", { selected: true })).toHaveAccessibleName(
    /^src\/even\.js.* in main$/,
  );
  await expect(item(page, "Chunks", /async, 1 module, loaded/)).toBeVisible();
  await item(page, "Chunks", /^src\/lazy\.ts/).click();
  await expectAccessible(page);

  await showPanel(page, "Import records");
  await expect(page.getByRole("group", { name: "Before TypeScript" })).toContainText("word: string");
  await expect(page.getByRole("group", { name: "After TypeScript" })).toContainText('const word = "lazy"');
});

test("each panel draws the current step", async ({ page }) => {
  await holdMonaco(page);
  const slider = page.getByRole("slider", { name: "Build step" });
  const stepUntil = async (sign: Locator) => {
    await slider.focus();
    for (let steps = 0; steps < 100 && (await sign.count()) === 0; steps++)
      await page.keyboard.press("ArrowRight");
    await expect(sign).toHaveCount(1);
  };
  await openProject(page, PROJECT);
  await expect(consoleOf(page)).toContainText("lazy");
  const place = await item(page, "Modules", /^src\/even\.js/).getAttribute("transform");

  await slider.fill("0");
  const empty = {
    "Import records": "No import records yet",
    "Chunk graph": "No chunks yet",
    Output: "Nothing generated yet",
    "Module graph": "No modules yet",
  };
  for (const [name, words] of Object.entries(empty)) {
    await showPanel(page, name);
    await expect(panelOf(page, name)).toContainText(words);
  }

  await stepUntil(item(page, "Modules", 'import "./even.js"'));
  await expect(graphOf(page, "Modules").getByRole("option")).toHaveCount(3);
  await expect(item(page, "Modules", "src/even.js, queued")).toHaveAttribute("transform", place!);

  await showPanel(page, "Import records");
  const record = page.locator(".records-record", { hasText: 'local: "odd"' });
  await stepUntil(record);
  await expect(record).toContainText("not resolved yet");
  await expect(record).toHaveClass(/is-current/);

  await showPanel(page, "Chunk graph");
  await stepUntil(item(page, "Chunks", "Chunk main: entry, 1 module"));
  await expect(panelOf(page, "Chunk graph")).toContainText("Still to place");

  await showPanel(page, "Output");
  const output = panelOf(page, "Output");
  await stepUntil(output.getByRole("group", { name: "Generated so far" }));
  await expect(output.getByRole("group", { name: "Generated so far" })).toContainText("import { even }");
  await stepUntil(output.locator(".band-runtime.band-current").first());
  await expect(output.getByRole("link", { name: "main, being assembled" })).toBeVisible();
  await expect(output.getByRole("note")).toContainText(/Needed by|Every bundle has it/);
  await stepUntil(output.getByRole("link", { name: "written" }));
  await expect(output.getByRole("link", { name: "in memory" })).toHaveCount(1);
});

test("the graph keeps its viewport through an edit, marks what is wrong, and saves as SVG", async ({
  page,
}) => {
  const name = "<b>&'.js";
  const index = `import "./${name}";\nconsole.log("ran");\n`;
  await openProject(page, { "index.js": index, [name]: "" });
  await expect(consoleOf(page)).toContainText("ran");
  const fitted = await transformOf(page);
  await graphOf(page, "Modules").hover({ position: { x: 10, y: 10 } });
  await page.mouse.down();
  await page.mouse.move(700, 200);
  await page.mouse.up();
  await page.getByRole("button", { name: "Zoom out" }).click();
  const moved = await transformOf(page);
  expect(moved).not.toBe(fitted);

  await replaceText(page, `${index}import "./gone.js";\n`);
  await expect(item(page, "Modules", "./gone.js, not found")).toBeAttached();
  await expect(item(page, "Modules", `${name}, ES module, reused`)).toBeAttached();
  expect(await transformOf(page)).toBe(moved);

  const picture = await page.evaluate(
    (text) => {
      const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
      const all = [...root.querySelectorAll("*")];
      return {
        tags: [...new Set(all.map(({ tagName }) => tagName))].sort(),
        texts: all.filter(({ tagName }) => tagName === "text").map(({ textContent }) => textContent),
        unpainted: root.querySelectorAll(':is(rect, path, text):not([fill^="rgb"], [fill="none"])').length,
      };
    },
    await downloaded(page, "Save as SVG"),
  );
  expect(picture).toEqual({
    tags: ["g", "path", "rect", "text", "title"],
    texts: expect.arrayContaining([name, "./gone.js"]),
    unpainted: 0,
  });
});

test("a hot update is seen bubbling to the module that accepts it", async ({ page }) => {
  const files = {
    "index.js": `import "./a.js";\nimport.meta.webpackHot.accept("./a.js");`,
    "a.js": `import "./b.js";`,
    "b.js": `console.log("one");`,
  };
  await openProject(page, files, { options: { hot: true }, view: { file: "b.js" } });
  await expect(consoleOf(page)).toContainText("one");
  await replaceText(page, `console.log("two");`);
  await expect(panelOf(page, "Module graph")).toContainText("b.js changed, and index.js accepted it");
  await expect(graphOf(page, "Modules").locator(".graph-edge.is-bubbled")).toHaveCount(2);
});

test("a minified file can be read, explained, mapped, weighed and downloaded", async ({ page }) => {
  await holdMonaco(page);
  const files = {
    "index.js": `import { greet } from "./greet.js";\ngreet();`,
    "greet.js": `export function greet() {\n  console.log("marker");\n}`,
  };
  await openProject(page, files, {
    options: { mode: "production", devtool: "source-map", optimization: { concatenateModules: false } },
    view: { panel: "output" },
  });
  await expect(consoleOf(page)).toContainText("marker");
  const output = panelOf(page, "Output");
  const text = await downloaded(page, "Download this file");
  expect(text).toContain('console.log("marker")');
  await expect(output.getByRole("group", { name: "Text of main.js" })).toContainText(text.slice(0, 200));

  await output.getByRole("radio", { name: "Before minifying" }).check();
  await output.getByRole("group", { name: "Text of main.js" }).press("ArrowRight");
  await expect(output.getByRole("note")).toContainText(/Needed by|Every bundle has it/);

  await output.getByRole("radio", { name: "Source map" }).check();
  await output.getByRole("group", { name: "Generated" }).getByText('"marker"').click();
  await expect(
    output.getByRole("group", { name: "Original: greet.js" }).locator(".mark-selected").first(),
  ).toHaveText('"marker"');
  await expect(output.getByRole("note")).toContainText("comes from greet.js:2:15");

  await showPanel(page, "Chunk graph");
  await page.getByRole("radio", { name: "Sizes" }).check();
  await page.getByRole("radio", { name: "Gzipped" }).check();
  const label = await item(page, "Sizes", /^main\.js, \d+ bytes gzipped/).getAttribute("aria-label");
  expect(Number(/\d+/.exec(label!)![0]) / gzipSync(text).length).toBeCloseTo(1, 1);
  expect(await downloaded(page, "Save as SVG")).toContain("greet.js");
});

test("an emitted image is shown, and a file can be copied", async ({ page, context }) => {
  await holdMonaco(page);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>`;
  await openProject(
    page,
    { "index.js": `new URL("./dot.svg", import.meta.url);`, "dot.svg": svg },
    { view: { panel: "output" } },
  );
  const output = panelOf(page, "Output");
  await output.getByRole("link", { name: ".svg" }).click();
  await expect(output.getByRole("img", { name: ".svg" })).toHaveJSProperty("naturalWidth", 7);
  await output.getByRole("link", { name: "main.js" }).click();
  await output.getByRole("button", { name: "Copy this file" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(await downloaded(page, "Download this file"));
});

test("lodash-es stays legible, and only what is in view is drawn @slow", async ({ page }) => {
  await holdMonaco(page);
  const folder = new URL("../node_modules/lodash-es/", import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder), "utf8")]));
  await openProject(page, files, { options: { entry: "./lodash.js" } });
  await expect(panelOf(page, "Module graph")).toContainText("640 modules");
  await expect(graphOf(page, "Modules")).toContainText("102 modules");
  expect(await graphOf(page, "Modules").getByRole("option").count()).toBeLessThan(320);
  const saved = await downloaded(page, "Save as SVG");
  expect(saved.match(/<text[^>]*>[^<]+\.js</g)!.length).toBeGreaterThan(600);

  const find = async (text: string) => {
    await page.getByRole("combobox", { name: "Find a module" }).fill(text);
    await page.keyboard.press("Enter");
  };
  await page.getByRole("radio", { name: "Neighbours" }).check();
  await item(page, "Modules", "more imports").click();
  await expect(graphOf(page, "Modules")).toContainText("page 2 of");
  await find("debounce");
  await expect(item(page, "Modules", /^throttle\.js/)).toBeInViewport();

  await page.getByRole("radio", { name: "All", exact: true }).check();
  await find("_baseClone");
  const found = item(page, "Modules", /^_baseClone\.js/);
  await expect(found).toBeInViewport();
  await expect(found.locator("text").first()).toHaveText(/^_baseClone/);
  await expect(page.getByRole("navigation", { name: "Folders" })).toHaveText("All modules_*_base*");

  await showPanel(page, "Import records");
  await expect(page.locator(".records-heading.is-selected")).toBeInViewport();
  expect(await page.locator(".records-row").count()).toBeLessThan(30);
  await showPanel(page, "Output");
  await expect(page.locator(".code-row.band-selected").first()).toBeInViewport();
  expect(await page.locator(".code-row").count()).toBeLessThan(80);
});
