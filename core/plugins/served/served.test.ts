import CopyPlugin from "copy-webpack-plugin";
import HtmlWebpackPlugin from "html-webpack-plugin";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { expect, test } from "vitest";
import { buildWithBoth } from "../../testing/beside-webpack.ts";
import { assetsOf, build, buildCleanly, createProject, textOf } from "../../testing/project.ts";
import { MINIFY_SETTINGS, minifyHtml } from "./minify-html.ts";

const configOf = (body: string) => `
  const webpack = require("webpack");
  const Html = require("html-webpack-plugin");
  const Css = require("mini-css-extract-plugin");
  const Copy = require("copy-webpack-plugin");
  module.exports = { ${body} };`;
const withConfig = (body: string, files = {}) => ({
  "webpack.config.js": configOf(body),
  "src/index.js": "",
  ...files,
});

test("pages, stylesheets, class names and copies are as under webpack", async () => {
  const config = `
    entry: { main: "./src/index.js", admin: "./src/admin.js" },
    output: { assetModuleFilename: "img/[name][ext]" },
    module: { rules: [
      { test: /png$/, type: "asset/resource" },
      { test: /css$/, use: [Css.loader, { loader: "css-loader", options: {
        modules: { auto: /card/, localIdentName: "[path][name]__[local]", namedExport: false, exportLocalsConvention: "camel-case" },
      } }] },
    ] },
    plugins: [
      new Css({ filename: "css/[name].css" }),
      new Html({ template: "src/page.html", title: "Mine", mine: "<b>", favicon: "src/icon.ico", excludeChunks: ["admin"],
        meta: { robots: "none", og: { property: "og:type", content: "a" }, no: false }, templateParameters: { list: [1, 2] } }),
      new Html({ filename: "admin/index.html", chunks: ["admin"], scriptLoading: "blocking", base: "/b", xhtml: true }),
      new Html({ filename: "[name]-bare.html", publicPath: "../p", inject: false, chunks: ["admin", "main"], chunksSortMode: "manual",
        templateContent: ({ htmlWebpackPlugin: { tags, files } }) => tags.headTags.filter((tag) => tag.tagName === "script") + files.css }),
      new Html({ filename: "headless.html", templateContent: "<p>", inject: "body", scriptLoading: "module" }),
      (compiler) => compiler.hooks.compilation.tap("Nonce", (compilation) =>
        Html.getHooks(compilation).alterAssetTags.tap("Nonce", (data) => {
          for (const tag of data.assetTags.scripts) tag.attributes.nonce = data.outputName;
          return data;
        })),
      new Copy({ patterns: [
        "static",
        { from: "docs/**/*.txt", to: "globbed" },
        { from: "*.txt", context: "docs", to: "[name].loud[ext]", transform: (content) => content.toString().toUpperCase() },
        { from: "docs", to: "some", globOptions: { ignore: ["**/deep/**"] }, filter: (path) => !path.includes("hidden") },
        { from: "docs/a.txt", to: "renamed.txt" },
        { from: "docs/deep/b.txt", to: "renamed.txt", force: true },
        { from: "docs/a.txt", to: ({ absoluteFilename }) => "by/" + absoluteFilename.slice(-5) },
        { from: "none", noErrorOnMissing: true },
      ] }),
    ]`;
  const { webpack, ours } = await buildWithBoth({
    "webpack.config.js": configOf(config),
    "src/index.js": 'import card from "./card.css"; import "./plain.css"; console.log(card);',
    "src/admin.js": "",
    "src/card.css": ".main-title { color: red } .big { composes: main-title; top: 0 }",
    "src/plain.css": ".plain { background: url(./a.png) }",
    "src/page.html": `<html><head><title><%= htmlWebpackPlugin.options.title %></title></head><body>
      <% for (const n of list) { %><%= n %><%- htmlWebpackPlugin.options.mine %><% } %><img src="<%= require("./a.png") %>"></body></html>`,
    "src/a.png": "png",
    "src/icon.ico": "ico",
    "static/.htaccess": "h",
    "docs/a.txt": "a",
    "docs/.hidden.txt": "hidden",
    "docs/deep/b.txt": "b",
  });
  const withoutBundles = ({ written }) =>
    Object.entries<string>(written).map(([name, text]) => [
      name,
      /\.(?:js|css)$/.test(name) ? "" : text.trim(),
    ]);
  const rulesOf = ({ written }) => written["css/main.css"].replace(/\/\*[^]*?\*\/|["\s]/g, "");
  expect([webpack.problems, ours.problems]).toEqual([[], []]);
  expect(withoutBundles(ours)).toEqual(withoutBundles(webpack));
  expect(rulesOf(ours)).toBe(rulesOf(webpack));
  expect(ours.logged).toEqual(webpack.logged);
  expect(ours.logged).toMatchObject([{ mainTitle: "src-card__main-title" }]);
});

test("objects made from the published packages are served, and a namesake of the user's own is not", async () => {
  const namesake = new (class CopyPlugin {
    patterns = ["nothing"];
    apply = (compiler) => (compiler.options.output.filename = "own.[contenthash:4].js");
  })();
  const compilation = await buildCleanly(
    {
      "src/index.js": 'import "./a.css";',
      "src/a.css": "a { background: url(none.png) }",
      "public/a.txt": "a",
    },
    {
      mode: "production",
      module: {
        rules: [
          {
            test: /css$/,
            use: [MiniCssExtractPlugin.loader, { loader: "css-loader", options: { url: false } }],
          },
        ],
      },
      optimization: { minimizer: ["..."] },
      plugins: [
        new HtmlWebpackPlugin(),
        new MiniCssExtractPlugin(),
        new CopyPlugin({ patterns: ["public"] }),
        namesake,
      ],
    },
  );
  const [script] = compilation.entrypoints[0]!.scripts;
  expect(script).toMatch(/^own\.\w{4}\.js$/);
  expect(Object.keys(assetsOf(compilation)).sort()).toEqual(["a.txt", "index.html", "main.css", script]);
  expect(textOf(compilation, "main.css")).toBe("a{background:url(none.png)}");
  expect(textOf(compilation, "index.html")).toContain(
    `<script defer src="${script}"></script><link href="main.css" rel="stylesheet"></head><body></body>`,
  );
  expect(compilation.warnings).toEqual([]);
});

test("a rebuild follows the template, what it requires, and the files to copy", async () => {
  const { compiler, write } = createProject(
    withConfig('hot: true, plugins: [new Html({ template: "a.ejs" }), new Copy({ patterns: ["static"] })]', {
      "a.ejs": '<%= require("./a.json").word %>',
      "a.json": '{ "word": "one" }',
      "static/a.txt": "a",
    }),
  );
  await compiler.run();
  write({ "a.json": '{ "word": "two" }', "static/a.txt": null, "static/b.txt": "b" });
  const second = await compiler.run();
  expect(Object.keys(assetsOf(second))).toEqual(["main.js", "b.txt", "index.html"]);
  expect(textOf(second, "index.html")).toMatch(/two$/);
  expect(second.hotUpdate?.reload).toBe("The page has changed.");
});

test("minifying keeps the white space that is drawn", () => {
  const page = `<!DOCTYPE html PUBLIC "x">\n<title> A </title> <!-- b --> <!--! c -->
    <p class='d'\n id=e> one  <b>two</b> <my-tag></my-tag> <script type="text/javascript"> "<p>  " </script> 1 < 2 </p>
    <pre> a\n  b</pre> <svg><path d="M0 >"/></svg>`;
  expect(minifyHtml(page, Object.fromEntries(MINIFY_SETTINGS.map((key) => [key, true])))).toBe(
    `<!doctype html><title>A</title><!--! c --><p class='d' id="e">one <b>two</b> <my-tag></my-tag> <script>"<p>  "</script>1 < 2</p><pre> a\n  b</pre><svg><path d="M0 >"/></svg>`,
  );
});

test.each([
  ["plugins: [new Html({ minify: { minifyJS: true } })]", "warning", /"HtmlWebpackPlugin.minify.minifyJS"/],
  ['plugins: [new Html({ tempalte: "a" })]', "warning", /"template" was meant/],
  ['plugins: [new Html({ chunks: ["app"] })]', "warning", /The entries are: main/],
  ['plugins: [new Html({ inject: "top" })]', "error", /"HtmlWebpackPlugin.inject" should be/],
  ['plugins: [new Html({ template: "none.html" })]', "error", /none\.html/],
  [
    'plugins: [new Html({ template: "bad.html" })]',
    "error",
    /"bad.html" has a fault at or after line 2: nope/,
  ],
  ['plugins: [new Css({ insert: "#a" })]', "warning", /"MiniCssExtractPlugin.insert"/],
  ['plugins: [new Copy({ patterns: ["none"] })]', "error", /no file to copy from "none"/],
  [
    'plugins: [new Copy({ patterns: [{ from: "src/a.css", transformAll() {} }] })]',
    "warning",
    /transformAll/,
  ],
  ['plugins: [new Copy({ patterns: [{ from: "bad.html", to: "../out.html" }] })]', "error", /out\.html/],
  [
    'entry: "./src/a.css", module: { rules: [{ use: [Css.loader, { loader: "css-loader", options: { import: false } }] }] }',
    "warning",
    /use\[1\].options.import/,
  ],
  [
    'optimization: { minimizer: [new (require("terser-webpack-plugin"))({ terserOptions: { mangle: false } })] }',
    "warning",
    /without the settings of TerserPlugin/,
  ],
])("%s gives a diagnostic", async (body, severity, message) => {
  const { errors, warnings } = await build(
    withConfig(body, { "bad.html": "\n<%= nope %>", "src/a.css": "" }),
  );
  expect([...errors, ...warnings]).toMatchObject([{ severity, message: expect.stringMatching(message) }]);
});

test.each([
  ["webpack.NormalModule.getCompilationHooks", "webpack.NormalModule.getCompilationHooks(compilation)"],
  ["compilation.moduleGraph", "compilation.moduleGraph.getIssuer()"],
  ["compilation.createChildCompiler", "compilation.createChildCompiler()"],
  ["webpack/lib/rules/RuleSetCompiler", 'new (require("webpack/lib/rules/RuleSetCompiler"))()'],
])("a plugin that needs %s is told so, and its loader is not run", async (part, code) => {
  const { errors } = await build(
    withConfig(
      `module: { rules: [{ loader: "./loader.js" }] },
      plugins: [(compiler) => compiler.hooks.compilation.tap("Deep", (compilation) => ${code})]`,
      { "loader.js": 'throw new Error("Add my plugin.");' },
    ),
  );
  expect(errors).toMatchObject([{ code: "NEEDS_WEBPACK", message: expect.stringContaining(`(${part})`) }]);
  expect(errors[0]!.message).toContain('"Deep"');
});

test("a plugin may test for a part of webpack and do without, and its own faults stay its own", async () => {
  const tapping = (code: string) =>
    build(
      withConfig(`plugins: [(compiler) => compiler.hooks.compilation.tap("A", (compilation) => ${code})]`),
    );
  expect((await tapping("compilation.moduleGraph?.x")).errors).toEqual([]);
  expect((await tapping("compilation.asets.x")).errors).toMatchObject([{ code: "PLUGIN_ERROR" }]);
});

test("the patterns alone say what is copied from public/", async () => {
  const compilation = await buildCleanly(
    withConfig(
      'plugins: [new Copy({ patterns: [{ from: "public", globOptions: { ignore: ["**/*.psd"] } }] })]',
      {
        "public/index.html": "<p>",
        "public/a.psd": "",
      },
    ),
  );
  expect(Object.keys(assetsOf(compilation))).toEqual(["main.js", "index.html"]);
  expect(compilation.assets[1]!.source).toHaveLength(3);
});

test("a template in a declared encoding gives a page in UTF-8 that says so", async () => {
  const template = Buffer.from('<head><meta charset="windows-1252"></head>caf\u00e9', "latin1");
  const files = withConfig('plugins: [new Html({ template: "a.html", inject: false })]', {
    "a.html": template,
  });
  expect(textOf(await buildCleanly(files), "index.html")).toBe(
    '<head><meta charset="utf-8"></head>caf\u00e9',
  );
});
