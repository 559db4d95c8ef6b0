import { expect, test } from "@playwright/test";
import { holdMonaco, openProject, showPanel } from "./support/page.ts";
import { expectLines } from "./support/sandbox.ts";

test.beforeEach(({ page }) => holdMonaco(page));

test("a hoisted, minified run steps module by module, and its stack leads to the source", async ({
  page,
}) => {
  await openProject(
    page,
    {
      "src/index.js":
        'import { fail } from "./fail.js";\nconst label = String(1);\nconsole.log(label);\nfail();',
      "src/fail.js": "const label = String(2);\nexport function fail() {\n  throw new Error(label);\n}",
    },
    { options: { mode: "production" } },
  );
  await expectLines(page, ["1", /Error: 2.*src\/fail.js:3:/]);
  const step = page.getByRole("status", { name: "Current step" });
  for (const words of [
    "src/index.js throws",
    "prints 1",
    "The code of src/index.js runs",
    "src/fail.js finishes",
  ]) {
    await page.getByRole("button", { name: "Step back" }).click();
    await expect(step).toContainText(words);
  }

  await showPanel(page, "Compare");
  await page.getByText("Two styles").click();
  const left = page.getByRole("group", { name: "The left side" });
  await left.getByRole("combobox").selectOption("hoisted");
  await expect(left).toContainText("Same as the native run");
  await expect(page.getByRole("group", { name: "The right side" })).toContainText("imports:[]");
  await expect(left).not.toContainText("imports:[]");
});

test("each type of library runs, loads its chunk, and shows live exports", async ({ page }) => {
  for (const type of ["module", "commonjs2", "umd", "var"]) {
    const library = { type, ...(type !== "module" && type !== "commonjs2" && { name: "Counter" }) };
    await openProject(
      page,
      {
        "src/index.js": `export { count } from "./count.js"; import("./lazy.js").then(({ go }) => go("${type}"));`,
        "src/count.js": "export let count = 0; export const add = (n) => (count += n);",
        "src/lazy.js":
          'import { add } from "./count.js"; export const go = (type) => console.log(type, add(type.length));',
      },
      { options: { mode: "production", output: { library } } },
    );
    await expectLines(page, [`${type} ${type.length}`]);
    await expect(page.getByRole("group", { name: "Exports of main" })).toHaveText(`count: ${type.length}`);
  }
});
