import { expect, test } from "@playwright/test";
import { consoleOf, holdMonaco, openProject } from "./support/page.ts";
import { expectLines, linesOf } from "./support/sandbox.ts";

test("the console shows values as devtools does, and opens them", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, {
    "src/index.js": `
      class Point { x = 1; get twice() { console.log("getter ran"); return this.x * 2; } }
      const ring = { name: "ring", inner: { deep: [1, 2] } };
      ring.self = ring;
      console.log(ring);
      console.log(new Map([["a", new Set([1n])]]), null, undefined, -0);
      console.log(new Point());
      console.log("%s is %d%c years", "Ada", 36.6, "color: red; background: url(x)", "<b>old</b>");
      console.log(Object.assign(document.createElement("p"), { id: "note", textContent: "hi" }));
      console.log(String((n) => n + 1));
      console.groupCollapsed("group");
      console.warn("inside");
      console.groupEnd();
      console.table([{ a: 1 }, { b: "x" }]);
      Promise.reject(new RangeError("nobody caught this"));`,
  });
  await expectLines(page, [
    "{name: 'ring', inner: {deep: [1, 2]}, self: [Circular]}",
    "Map(1) {'a' => Set(1) {1n}} null undefined -0",
    "Point {x: 1}",
    "Ada is 36 years <b>old</b>",
    '<p id="note">hi</p>',
    "(n) => n + 1",
    "group",
    /^\(index\)ab011'x'/,
    /^Uncaught \(in promise\) RangeError: nobody caught this/,
  ]);
  const lines = linesOf(consoleOf(page));
  await expect(lines.getByText("years")).toHaveCSS("color", "rgb(255, 0, 0)");

  await lines.getByRole("button", { name: "Group" }).click();
  await expect(lines.nth(7)).toHaveText("inside");

  const point = lines.nth(2);
  await point.getByText("Point").click();
  await point.getByText("[[Prototype]]").click();
  await expect(consoleOf(page)).not.toContainText("getter ran");
  await point.getByText("twice").click();
  await expect(point).toContainText("value: 2");

  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(page.getByTitle("Preview")).toHaveCount(0);
  await lines.first().getByText("'ring'").click();
  await expect(lines.first()).toContainText("has stopped");
});

test("a flood of lines keeps the last 10,000, and draws few of them", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, {
    "src/index.js": `
      for (let i = 1; i <= 50000; i++) {
        console.log("line", i);
        if (i % 5000 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
      export {};`,
  });
  await expect(linesOf(consoleOf(page)).last()).toHaveText("line 50000");
  expect(await linesOf(consoleOf(page)).count()).toBeLessThan(100);
  await consoleOf(page).evaluate((element) => element.scrollTo(0, 0));
  await expect(linesOf(consoleOf(page)).first()).toHaveText("line 40001");
});

test("an error links to its line in the author's file, however it was built @slow", async ({ page }) => {
  const project = (extension: string, type: string) => ({
    "src/index.js": `import { fail } from "./fail.${extension}";\nfor (const n of [1]) fail(n);`,
    [`src/fail.${extension}`]: `// Two lines\n// before it.\nexport function fail(n${type}) {\n  while (n) throw new Error("in ${extension}");\n}`,
  });
  for (const [extension, type, options] of [
    ["js", "", {}],
    ["ts", ": number", {}],
    ["js", "", { mode: "production", devtool: "source-map" }],
    ["ts", ": number", { mode: "production" }],
    ["js", "", { output: { runtime: "webpack4" } }],
  ] as const) {
    await openProject(page, project(extension, type), { options });
    await expect(consoleOf(page)).toContainText(`Uncaught Error: in ${extension}`);
    await expect(consoleOf(page).getByRole("link")).toHaveText([
      new RegExp(`^src/fail.${extension}:4:`),
      /^src\/index.js:2:/,
    ]);
  }
  await consoleOf(page).getByRole("link").first().click();
  await expect(page.locator(".monaco-editor .view-lines")).toContainText("before it");
});
