import { expect, test } from "@playwright/test";
import { holdMonaco, openProject } from "./support/page.ts";
import { linesOf } from "./support/sandbox.ts";

test.beforeEach(({ page }) => holdMonaco(page));

test("Compare with native runs the sources in the browser's loader, or says why it cannot", async ({
  page,
}) => {
  const native = linesOf(page.getByRole("group", { name: "Printed by the native run" }));
  await openProject(page, {
    "src/index.js": `import * as a from "./a b.js";
      import data from "./data.json" with { type: "json" };
      console.log(a, data);
      const name = "en";
      console.log((await import(\`./words/\${name}.js\`)).default, (await import("./c.js")).c);`,
    "src/a b.js":
      'import { c } from "./c.js"; export function early() { return "early"; } export const a = c;',
    "src/c.js": 'import { early } from "./a b.js"; console.log(early()); export const c = 3;',
    "src/words/en.js": 'export default "hello";',
    "src/data.json": "[1]",
  });
  await page.getByRole("button", { name: "Compare with native" }).click();
  await expect(page.getByText("Same as the native run: 3 lines.")).toBeVisible();
  await expect(native).toHaveText(["early", "Module {a: 3, early: ƒ early()} [1]", "hello 3"]);

  // Only a classic script, as the bundle is, has a `currentScript`.
  const view = { panel: "compare" };
  const differing = "console.log(1); console.log(document.currentScript === null); console.log(3);";
  await openProject(page, { "src/index.js": differing }, { view });
  await expect(page.getByText("Differs from the native run at line 2.")).toBeVisible();
  await expect(page.locator(".console-line[data-marked]")).toHaveText(["false", "true"]);

  await openProject(
    page,
    {
      "src/index.js": 'import "./typed.ts"; import "./old.cjs";',
      "src/typed.ts": "export const n: number = 1;",
      "src/old.cjs": "module.exports = 1;",
    },
    { view },
  );
  await expect(
    page.getByRole("group", { name: "cannot run this project natively" }).getByRole("listitem"),
  ).toHaveText([/typed.ts is TypeScript/, /old.cjs is CommonJS/]);
});

test("two styles stand side by side, and the native run judges them", async ({ page }) => {
  await openProject(
    page,
    {
      "src/index.js": 'import "./left.js"; import "./right.js";',
      "src/left.js": 'import "./shared.js"; console.log("left");',
      "src/right.js": 'import "./shared.js"; console.log("right");',
      "src/shared.js": 'console.log("shared"); export {};',
    },
    { view: { panel: "compare" } },
  );
  await page.getByText("Two styles").click();
  const [left, right] = ["left", "right"].map((side) =>
    page.getByRole("group", { name: `The ${side} side` }),
  );
  await expect(left).toContainText("Differs from the native run at line 3.");
  await expect(left.getByRole("list", { name: "Warnings" })).toContainText("shared.js");
  await expect(right).toContainText("Same as the native run: 3 lines.");

  await left.getByRole("combobox").selectOption("webpack4");
  await expect(left).toContainText("__webpack_require__");
  await expect(left).toContainText("Same as the native run: 3 lines.");
});
