import { expect, type Page } from "@playwright/test";
import { test } from "./support/bundlers.ts";
import { violationsOf } from "./support/accessibility.ts";
import { consoleOf, holdMonaco, openProject, type Files } from "./support/page.ts";

test.beforeEach(({ page }) => holdMonaco(page));

const SIBLINGS = {
  "slow.js": "console.log('slow starts');\nawait null;\nconsole.log('slow ends');\n",
  "quick.js": "console.log('quick');\n",
};
const IN_COMPARE = { view: { panel: "compare" } };

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const searchOf = (page: Page) => page.getByRole("status", { name: "Search" });

/** Thirty modules that import, compute and print, with the two siblings five levels down. */
function buried(): Files {
  const files: Files = { ...SIBLINGS, "package.json": '{ "type": "module" }' };
  for (let index = 1; index <= 30; index++) {
    const children = [2 * index, 2 * index + 1].filter((child) => child <= 30);
    files[`part${index}.js`] = [
      ...(index === 21 ? ['import "./slow.js";', 'import "./quick.js";'] : []),
      ...children.map((child) => `import { total${child} } from "./part${child}.js";`),
      `const weights = { own: ${index}, bonus: 2 };`,
      `export function total${index}(scale) {`,
      `  const sum = [${children.map((child) => `total${child}(scale)`)}].reduce((a, b) => a + b, 0);`,
      "  return sum + weights.own * scale;",
      "}",
      ...(index % 3 === 0 ? [`console.log("part ${index}", total${index}(weights.bonus));`] : []),
    ].join("\n");
  }
  return { ...files, "index.js": 'import { total1 } from "./part1.js";\nconsole.log("index", total1(1));\n' };
}

test("Compare bundlers marks the rows that differ from native, and diffs two outputs", async ({
  page,
  registry,
}) => {
  await registry.publish("rollup@3.29.4");
  const index = "import './slow.js';\nimport './quick.js';\nconsole.log('index');\n";
  const broken = "throw new Error('a broken config');";
  await openProject(page, { ...SIBLINGS, "index.js": index, "esbuild.config.js": broken }, IN_COMPARE);
  await press(page, "Compare bundlers");
  const row = (name: string | RegExp) =>
    page.getByRole("table", { name: "Bundlers" }).getByRole("row", { name });

  await expect(row(/^Native/)).toContainText(/slow starts\s*quick\s*slow ends\s*index/);
  await expect(row(/^Rollup/)).toContainText(/Differs from native.*slow starts\s*slow ends\s*quick\s*index/s);
  await expect(row(/^Rollup/)).toContainText(/\d+ (B|bytes).*\d+ (B|bytes).*1.*\d+ ms/s);
  await expect(row(/^esbuild/)).toContainText(/Not built.*a broken config/s, { timeout: 60_000 });
  for (const name of [/^Glasspack/, /^webpack/])
    await expect(row(name)).toContainText(/Same as native.*quick\s*slow ends/s, { timeout: 60_000 });
  await expect(row(/^Rspack/).getByRole("button", { name: /^Download/ })).toBeVisible();
  expect(registry.requests).toEqual([]);
  expect(await violationsOf(page, ".compare")).toEqual([]);

  await page.getByLabel("Release to add").fill("3.29.4");
  await press(page, "Add");
  await row(/^Rollup 3/)
    .getByRole("button", { name: /^Download/ })
    .click();
  await expect(row(/^Rollup 3/)).toContainText("Differs from native");

  for (const name of [/^Glasspack/, /^Rollup 3/]) await row(name).getByRole("checkbox").check();
  await press(page, "Diff the two");
  await expect(page.getByRole("dialog", { name: /Glasspack.*Rollup 3.29.4/ })).toContainText("@@");
});

test("Shrink digs a difference out of thirty modules, and refuses a condition that is not met @slow", async ({
  page,
}) => {
  await openProject(page, buried(), { ...IN_COMPARE, bundler: { name: "rollup" } });
  await expect(consoleOf(page)).toContainText("index 465");
  await press(page, "Shrink");
  await page.getByLabel("What must stay true").selectOption("error");
  await page.getByLabel("Text", { exact: true }).fill("no such words");
  await press(page, "Start");
  await expect(page.getByRole("alert")).toContainText("No error holds that text.");

  await page.getByLabel("What must stay true").selectOption("differs");
  await press(page, "Start");
  await expect(searchOf(page)).toContainText(/^Shrank 34 files/, { timeout: 110_000 });
  const [files, lines] = /to (\d+) files? and (\d+) lines/.exec(await searchOf(page).innerText())!.slice(1);
  expect(Number(files)).toBeLessThanOrEqual(4);
  expect(Number(lines)).toBeLessThanOrEqual(15);

  await expect(page.getByRole("combobox", { name: "Bundler" })).toHaveValue("rollup");
  await page.getByRole("radio", { name: "With native" }).check({ force: true });
  await expect(page.locator(".compare-verdict")).toContainText("Differs from the native run");
  await page.goBack();
  await expect(consoleOf(page)).toContainText("index 465");
});

test("Shrink can be stopped, and opens its best so far", async ({ page }) => {
  await openProject(page, buried(), IN_COMPARE);
  await press(page, "Shrink");
  await page.getByLabel("What must stay true").selectOption("holds");
  await page.getByLabel("Text", { exact: true }).fill("part 27");
  await press(page, "Start");
  // From inside the page, as the whole search may take less than one look from outside.
  await searchOf(page).evaluate(
    (status) =>
      new Promise<void>((resolve) => {
        const look = () =>
          /: (?!34)\d+ files/.test(status.textContent) && resolve(status.closest("form")!.requestSubmit());
        new MutationObserver((_, observer) => look() === undefined && observer.disconnect()).observe(status, {
          subtree: true,
          characterData: true,
          childList: true,
        });
      }),
  );
  await expect(searchOf(page)).toContainText(/^Stopped after shrinking 34 files/);
  await expect(consoleOf(page)).toContainText("part 27");
});

test("Bisect finds the Rollup that began to drop unused properties, and skips one that does not load @slow", async ({
  page,
  registry,
}) => {
  for (const version of ["4.28.0", "4.32.1", "4.34.0", "4.36.0"])
    await registry.publish(`@rollup/wasm-node@${version}`);
  registry.packages.splice(2, 0, { name: "@rollup/wasm-node", version: "4.33.0" });
  await page.goto("./");
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: "Bisect a change" }).click();
  await page.getByLabel("Bad", { exact: true }).fill("4.36.0");
  await press(page, "See what it will download");
  await expect(page.getByText(/There are 5 versions from 4.28.0 to 4.36.0.*about [\d.]+ MB/)).toBeVisible();
  expect(registry.requests.filter((path) => path.endsWith(".tgz"))).toEqual([]);

  await press(page, "Start");
  await expect(searchOf(page)).toHaveText(
    "The first bad version is Rollup 4.34.0, or one that was skipped: 4.33.0. The last good one is 4.32.1.",
    { timeout: 90_000 },
  );
  await expect(page.getByRole("list", { name: "Tried" })).toContainText(/4.33.0 skipped.*cannot be loaded/);
});
