import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { consoleOf, type Files, holdMonaco, openProject, replaceText } from "./support/page.ts";
import { expectLines, previewOf } from "./support/sandbox.ts";

const square = (size: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;

test("the Preview serves the project's page, chunks, styles and images", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, {
    "index.html": `<h1>Title</h1><img id="plain" alt="" src="public/plain.svg"><div id="later"></div>
      <script>console.log("inline")</script>`,
    "public/plain.svg": square(11),
    "src/index.js": `import "./main.css";
      const url = new URL("./picture.svg", import.meta.url);
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      console.log("image", image.width);
      console.log("fetched", (await (await fetch(url)).text()).slice(0, 4), (await fetch("nothing")).status);
      document.querySelector("#later").innerHTML = \`<img alt="" src="\${url}"><p style="background: url(\${url})">p</p>\`;
      console.log((await import("./lazy.js")).word);`,
    "src/lazy.js": 'import "./lazy.css"; export const word = "lazy é";',
    "src/main.css": "h1 { color: rgb(1, 2, 3); background: url(./picture.svg); }",
    "src/lazy.css": "h1 { font-size: 50px; }",
    "src/picture.svg": square(22),
  });
  await expectLines(page, ["inline", "image 22", "fetched <svg 404", "lazy é"]);
  const preview = previewOf(page);
  await expect(preview.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(preview.locator("h1")).toHaveCSS("font-size", "50px");
  await expect(preview.locator("h1")).toHaveCSS("background-image", /^url\("blob:/);
  await expect(preview.locator("p")).toHaveCSS("background-image", /^url\("blob:/);
  await expect(preview.locator("#plain")).toHaveJSProperty("naturalWidth", 11);
  await expect(preview.locator("#later img")).toHaveJSProperty("naturalWidth", 22);
});

test("Run, Stop and auto-run; edits leave no frame or worker behind", async ({ page }) => {
  await openProject(page, { "src/index.js": 'console.log("first");' });
  await expectLines(page, ["first"]);
  const count = () => [page.frames().length, page.workers().length];
  await replaceText(page, "console.log(0);");
  await expectLines(page, ["0"]);
  const before = count();
  for (let edit = 1; edit <= 5; edit++) {
    await replaceText(page, `console.log(${edit});`);
    await expectLines(page, [String(edit)]);
  }
  await expect.poll(count).toEqual(before);

  await replaceText(page, "console.log(");
  await expect(page.getByText("This is the last one that worked")).toBeVisible();
  await page.getByRole("checkbox", { name: "Auto-run" }).uncheck();
  await replaceText(page, 'console.log("by hand");');
  await expect(page.getByText("There is a newer build")).toBeVisible();
  await expectLines(page, ["5"]);
  await page.getByRole("button", { name: "Run", exact: true }).first().click();
  await expectLines(page, ["by hand"]);
});

test("a loader that loops for ever is named, and the next build works @slow", async ({ page }) => {
  await openProject(
    page,
    {
      "src/index.js": 'import "../loader.js!./a.js";',
      "src/a.js": "",
      "loader.js": "module.exports = () => { for (;;); };",
    },
    { view: { file: "loader.js" } },
  );
  await expect(page.getByText(/The loader ".*loader.js" did not finish/).first()).toBeVisible();
  await replaceText(page, "module.exports = () => 'console.log(\"mended\")';");
  await expectLines(page, ["mended"]);
});

function filesOf(folder: string): Files {
  const root = join(import.meta.dirname, "../node_modules", folder);
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".js"),
  );
  return Object.fromEntries(paths.map((path) => [`lib/${path}`, readFileSync(join(root, path), "utf8")]));
}

test("lodash-es and three build and run in the page @slow", async ({ page }) => {
  await holdMonaco(page);
  const lodash =
    'import _ from "./lib/lodash.js"; console.log(_.chunk([1, 2, 3], 2), _.template("<%= a %>!")({ a: 1 }));';
  await openProject(page, { ...filesOf("lodash-es"), "index.js": lodash });
  await expect(consoleOf(page)).toHaveText("[[1, 2], [3]] 1!", { timeout: 60_000 });

  const three = 'import { Vector3 } from "./lib/Three.js"; console.log(new Vector3(3, 4, 0).length());';
  await openProject(page, { ...filesOf("three/src"), "index.js": three });
  await expect(consoleOf(page)).toHaveText("5", { timeout: 60_000 });
});
