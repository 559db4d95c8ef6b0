import { expect, test } from "@playwright/test";
import { holdMonaco, openProject } from "./support/page.ts";
import { expectLines, previewOf } from "./support/sandbox.ts";

test("the three usual plugins work in the page, with no package installed", async ({ page }) => {
  await holdMonaco(page);
  await openProject(page, {
    "webpack.config.js": `
      const Html = require("html-webpack-plugin");
      const Css = require("mini-css-extract-plugin");
      const Copy = require("copy-webpack-plugin");
      module.exports = () => ({
        output: { filename: "js/[name].[contenthash].js", publicPath: "/", clean: true },
        module: { rules: [{ test: /css$/, use: [Css.loader, { loader: "css-loader", options: { modules: true } }] }] },
        plugins: [
          new Html({ template: "public/index.html", title: "Hello" }),
          new Css({ filename: "css/[name].css" }),
          new Copy({ patterns: [{ from: "public/*.txt", to: "[name][ext]", transform: (bytes) => bytes.toString() + "!" }] }),
        ],
      });`,
    "public/index.html": `<html><head></head><body>
      <h1><%= htmlWebpackPlugin.options.title %> <%= require("../src/who.json") %></h1></body></html>`,
    "public/note.txt": "copied",
    "src/who.json": '"Ada"',
    "src/look.css": ".title { color: rgb(1, 2, 3) }",
    "src/index.js": `import { title } from "./look.css";
      document.querySelector("h1").className = title;
      fetch("note.txt").then((response) => response.text()).then(console.log);`,
  });
  await expect(previewOf(page).getByRole("heading", { name: "Hello Ada" })).toHaveCSS(
    "color",
    "rgb(1, 2, 3)",
  );
  await expectLines(page, ["copied!"]);
});
