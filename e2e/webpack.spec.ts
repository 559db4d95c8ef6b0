import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { downloadBundler, test } from "./support/bundlers.ts";
import { consoleOf, openFile, openProject, replaceText, showPanel } from "./support/page.ts";
import { installedFolder } from "./support/published-packages.ts";
import { webpackInNode } from "./support/webpack-in-node.ts";

const SLOW = { timeout: 90_000 };

const LAZY = {
  "src/index.js": 'import("./lazy.js").then(({ greet }) => console.log(greet("Zoë")));',
  "src/lazy.js": "export const greet = (name) => `Hello, ${name}`;",
};

/** Each name holds a hash of the file's bytes. */
async function expectOutput(page: Page, inNode: Record<string, string>): Promise<void> {
  await showPanel(page, "Output");
  const names = Object.keys(inNode).filter((name) => /\.\w{20}\./.test(name));
  expect(names.length).toBeGreaterThan(1);
  for (const name of names) await expect(page.getByRole("tabpanel", { name: "Output" })).toContainText(name);
}

test.describe.configure({ timeout: 240_000 });

test("the first webpack 5 is downloaded, and builds a lazy chunk as it does in Node @slow", async ({
  page,
  registry,
}) => {
  const files = {
    ...LAZY,
    "webpack.config.js":
      'module.exports = { mode: "production", output: { filename: "[name].[contenthash].js" } };',
  };
  await registry.publish("webpack@5.0.0");
  await openProject(page, files, { bundler: { name: "webpack", version: "5.0.0" } });
  await downloadBundler(page);
  await expect(consoleOf(page)).toContainText("Hello, Zoë", SLOW);
  await expectOutput(page, await webpackInNode(await installedFolder(["webpack@5.0.0"]), files));
});

test("the webpack that the site ships runs html-webpack-plugin and mini-css-extract-plugin @slow", async ({
  page,
}) => {
  const plugins = ["html-webpack-plugin", "mini-css-extract-plugin", "css-loader"];
  const files = {
    ...LAZY,
    "src/style.css": "h1 { color: rgb(1, 2, 3) }",
    "page.html": "<body><h1><%= htmlWebpackPlugin.options.title %></h1></body>",
    "package.json": JSON.stringify({
      devDependencies: Object.fromEntries(plugins.map((name) => [name, "*"])),
    }),
    "webpack.config.mjs": `import Html from "html-webpack-plugin";
      import Css from "mini-css-extract-plugin";
      export default {
        mode: "production",
        entry: ["./src/style.css", "./src/index.js"],
        output: { filename: "[name].[contenthash].js" },
        module: { rules: [{ test: /\\.css$/, use: [Css.loader, "css-loader"] }] },
        plugins: [new Html({ template: "page.html", title: "From a template" }), new Css({ filename: "[name].[contenthash].css" })],
      };`,
  };
  await openProject(page, files, { bundler: { name: "webpack" } });
  await expect(consoleOf(page)).toContainText("Hello, Zoë", SLOW);
  const heading = page
    .frameLocator('iframe[title="Preview"]')
    .getByRole("heading", { name: "From a template" });
  await expect(heading).toHaveCSS("color", "rgb(1, 2, 3)");
  await expectOutput(page, await webpackInNode(join(import.meta.dirname, ".."), files, plugins));
});

test("a config that hangs is stopped, what it printed is kept, and the next build works @slow", async ({
  page,
}) => {
  const files = { ...LAZY, "webpack.config.js": 'console.log("Before the loop");\nfor (;;);' };
  await openProject(page, files, { bundler: { name: "webpack" } });
  await expect(page.getByText(/webpack [\d.]+ made no progress/).first()).toBeVisible(SLOW);
  await expect(page.getByText("Before the loop").first()).toBeVisible();
  await openFile(page, "webpack.config.js");
  await replaceText(page, 'exports.mode = "none";');
  await expect(consoleOf(page)).toContainText("Hello, Zoë", SLOW);
});
