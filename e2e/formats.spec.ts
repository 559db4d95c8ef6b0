import { expect, test, type Page } from "@playwright/test";
import { consoleOf, type Files, holdMonaco, openProject, showPanel } from "./support/page.ts";
import { expectLines, previewOf } from "./support/sandbox.ts";

function withRollup(page: Page, files: Files, output: object): Promise<void> {
  const config = {
    input: "src/index.js",
    external: ["react"],
    output: { dir: "dist", chunkFileNames: "parts/[name].js", ...output },
  };
  return openProject(
    page,
    { ...files, "rollup.config.js": `export default ${JSON.stringify(config)};` },
    { bundler: { name: "rollup" } },
  );
}

test.beforeEach(({ page }) => holdMonaco(page));

test("ES modules run with their cycles, addresses and lazy chunks, under the guards", async ({ page }) => {
  await withRollup(
    page,
    {
      "index.html": '<h1>Own page</h1><script type="module" src="/src/index.js"></script>',
      "src/index.js": `import { early } from "./deep/cycle.js";
        export function address() { return import.meta.url; }
        const name = "./deep/lazy";
        console.log(early, (await import(name + ".js")).beside);
        await import("./deep/lazy.js");
        await import("./needy.js").catch((error) => console.log(error.message));
        (await import("./deep/lazy.js")).spin();`,
      "src/deep/cycle.js": 'import { address } from "../index.js"; export const early = address();',
      "src/deep/lazy.js":
        'export const beside = new URL("a.png", import.meta.url).pathname;\nexport function spin() {\n  for (;;) globalThis.turns++;\n}',
      "src/needy.js": 'import "react";',
    },
    { preserveModules: true },
  );
  await expectLines(page, [
    "https://preview.invalid/index.js /deep/a.png",
    /^needy.js imports "react", which is external/,
    /^Stopped: .*src\/deep\/lazy.js:3:/,
  ]);
});

test("CommonJS and UMD run, and a library's exports are shown live, apart from the Console @slow", async ({
  page,
}) => {
  const library = "export let count = 0;\nsetTimeout(() => count++, 300);\n";
  const exported = page.getByRole("group", { name: "Exports of index" });
  await withRollup(
    page,
    {
      "index.html": "<h1>Own page</h1>",
      "src/index.js": `${library}import("./lazy.js").then(({ fail }) => fail());`,
      "src/lazy.js": 'export function fail() {\n  throw new Error("lazy");\n}',
    },
    { format: "cjs", sourcemap: true },
  );
  await expectLines(page, [/Error: lazy.*src\/lazy.js:2:9/]);
  await expect(exported).toHaveText("count: 1");
  await expect(previewOf(page).locator("h1")).toHaveText("Own page");

  await withRollup(
    page,
    { "src/index.js": `${library}export default "umd";` },
    { format: "umd", name: "My.Library" },
  );
  await expect(exported).toHaveText("count: 1default: 'umd'");
  await expectLines(page, []);

  await withRollup(page, { "src/index.js": 'import "react";' }, { format: "cjs" });
  await expect(consoleOf(page)).toContainText('index.js requires "react", which is external');
  await withRollup(page, { "src/index.js": 'import { use } from "react"; use();' }, { format: "iife" });
  await expect(page.getByText("The build leaves react to its host")).toBeVisible();
  await withRollup(page, { "src/index.js": library }, { format: "amd" });
  await expect(consoleOf(page)).toContainText("index.js was not run: it is AMD");
});

test("the timeline walks another bundler's hooks, and nothing of Glasspack's is shown for them", async ({
  page,
}) => {
  await withRollup(page, { "src/index.js": 'import "./a.js";', "src/a.js": 'console.log("a");' }, {});
  await expectLines(page, ["a"]);
  await page.getByRole("button", { name: "Jump to seal" }).click();
  await expect(page.getByRole("status", { name: "Current step" })).toContainText(
    "Rollup calls outputOptions",
  );
  await expect(page.getByRole("button", { name: "Open the function that took this step" })).toBeHidden();
  await showPanel(page, "Import records");
  await expect(page.getByText("Rollup does not report import records")).toBeVisible();
  await expect(page.getByRole("group", { name: "Reported edges" })).toContainText('import "./a.js"');
});

test("webpack's chunks load as ES modules, and as they would in Node @slow", async ({ page }) => {
  const outputs = {
    module: { experiments: { outputModule: true }, output: { module: true, library: { type: "module" } } },
    node: { target: "node", output: { library: { type: "commonjs2" } } },
  };
  for (const [name, output] of Object.entries(outputs)) {
    const files = {
      "src/index.js": `export let word;\nimport("./lazy.js").then((lazy) => console.log((word = lazy.default)));`,
      "src/lazy.js": `export default "${name}";`,
      "webpack.config.js": `module.exports = ${JSON.stringify({ mode: "development", ...output })};`,
    };
    await openProject(page, files, { bundler: { name: "webpack" } });
    await expect(consoleOf(page)).toHaveText(name, { timeout: 60_000 });
    await expect(page.getByRole("group", { name: "Exports of main" })).toHaveText(`word: '${name}'`);
  }
});

test("a run is judged only once it has gone quiet, in a background tab too", async ({ page }) => {
  const program = `Object.defineProperty(document, "hidden", { value: true });
    setTimeout(() => console.log("third"), 400);
    setTimeout(() => requestAnimationFrame(() => console.log("second")), 50);
    clearTimeout(setTimeout(() => console.log("never"), 60));
    const ticks = setInterval(() => clearInterval(ticks, console.log("fourth")), 600);
    setTimeout(() => import("./last.js"), 1000);
    setTimeout(() => console.log("too late"), 60_000);
    console.log("first");`;
  await openProject(
    page,
    { "src/index.js": program, "src/last.js": 'console.log("last");' },
    { view: { panel: "compare" } },
  );
  const verdict = await page.waitForFunction(
    () => /(?:Same as|Differs from) the native run.*?\./.exec(document.body.textContent)?.[0],
  );
  expect(await verdict.jsonValue()).toBe("Same as the native run: 5 lines.");
  await expectLines(page, ["first", "second", "third", "fourth", "last"]);
});
