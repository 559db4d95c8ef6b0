import { expect, test } from "vitest";
import type { RawOptions } from "../../index.ts";
import { assetsOf, buildCleanly, textOf, type Files } from "../../testing/project.ts";
import { runBundled } from "../../testing/run.ts";

const PNG = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 255]);
const cssOf = async (files: Files, options: RawOptions = {}) =>
  textOf(await buildCleanly(files, { mode: "production", ...options }), "main.css");

test("a sheet reached twice: through JavaScript the first counts, through @import the last", async () => {
  const sheets = { "a.css": "a{x:1}", "b.css": "b{x:1}", "c.css": "c{x:1}", "d.css": "d{x:1}" };
  const scripts = {
    "b.js": 'import "./d.css"; import "./b.css";',
    "c.js": 'import "./d.css"; import "./c.css";',
  };
  expect(
    await cssOf({ ...sheets, ...scripts, "index.js": 'import "./b.js"; import "./c.js"; import "./a.css";' }),
  ).toBe("d{x:1}b{x:1}c{x:1}a{x:1}");

  const imports = {
    "a.css": '@import "b.css"; @import url(./c.css); a{x:1}',
    "b.css": '@import "d.css"; b{x:1}',
    "c.css": '@import "d.css"; @import "a.css"; c{x:1}',
  };
  expect(await cssOf({ ...sheets, ...imports, "index.js": 'import "./a.css";' })).toBe(
    "b{x:1}d{x:1}c{x:1}a{x:1}",
  );
});

test("conditions wrap an imported sheet, and remote imports move to the top", async () => {
  const files = {
    "index.js": 'import "./a.css";',
    "a.css":
      '@charset "utf-8";\n@import "b.css" layer(base) supports(display: grid) print;\n@import url(https://example.test/font.css);\na { --gap:  1px; content: "é" }',
    "b.css": "/* gone */ b, i { x: 1; }",
  };
  expect(await cssOf(files)).toBe(
    '@charset "UTF-8";@import url(https://example.test/font.css);@media print{@supports (display: grid){@layer base{b,i{x:1}}}}a{--gap:  1px;content:"é"}',
  );
});

test("url() points from the emitted sheet to the emitted file", async () => {
  const files = {
    "index.js": 'import "./styles/a.css";',
    "styles/a.css": `a { x: url(../my\\ logo.png) url("../my logo.png?v=1#id") url(#local) url(data:,a) url(/server.png) image-set("../my logo.png" 2x) }`,
    "my logo.png": PNG,
  };
  const compilation = await buildCleanly(files, {
    output: { cssFilename: "css/[name].css", assetModuleFilename: "img/[name][ext]" },
  });
  expect(textOf(compilation, "css/main.css")).toContain(
    'url("../img/my%20logo.png") url("../img/my%20logo.png#id") url(#local) url(data:,a) url(/server.png) image-set("../img/my%20logo.png" 2x)',
  );
  expect(assetsOf(compilation)["img/my logo.png"]).toEqual(Buffer.from(PNG));
});

test("each chunk has a stylesheet of its own, and the program still runs in Node", async () => {
  const files = {
    "index.js":
      'import "./a.css"; import("./lazy.js").then(() => import("./c.css")).then(() => console.log("done"));',
    "lazy.js": 'import "./a.css"; require("./b.css");',
    "a.css": "a {}",
    "b.css": "b {}",
    "c.css": "c {}",
  };
  const compilation = await buildCleanly(files);
  expect(textOf(compilation, "lazy_js.css")).toBe("/* ./b.css */\nb {}\n\n");
  expect(compilation.entrypoints).toEqual([{ name: "main", scripts: ["main.js"], styles: ["main.css"] }]);
  expect(await runBundled(files)).toBe("done\n");
});

test.each([false, true])(
  "the three types of asset, and new URL (under type: module: %s)",
  async (asModules) => {
    const files = {
      "index.js": `import file from "./a.png"; import inline from "./b.svg"; import text from "./c.txt";
      const { readFileSync } = process.getBuiltinModule("fs");
      console.log(readFileSync(new URL(file)).length, inline, text, readFileSync(new URL("./d.js", import.meta.url), "utf8"));`,
      "a.png": PNG,
      "b.svg": "<svg/>",
      "c.txt": '\uFEFF</script>"é',
      "d.js": "not ( code",
    };
    const rules = [
      { test: /\.svg$/, type: "asset/inline" as const },
      { test: /\.txt$/, type: "asset/source" as const },
    ];
    expect(await runBundled(files, { module: { rules } }, { asModules })).toBe(
      '6 data:image/svg+xml;base64,PHN2Zy8+ </script>"é not ( code\n',
    );
  },
);

test("the project's page gets the tags, in place of those that load its sources", async () => {
  const page = `<head>\n<!-- </head> -->\n</head>\n<body>\n<script>"</body>"</script>\n<script type="module" src="/src/index.js"></script>\n<script src='dist/main.js'></script>\n</body>`;
  const files = { "index.html": page, "src/index.js": 'import "./a.css";', "src/a.css": "a {}" };
  expect(textOf(await buildCleanly(files), "index.html")).toBe(
    `<head>\n<!-- </head> -->\n    <link rel="stylesheet" href="main.css">\n</head>\n<body>\n<script>"</body>"</script>\n    <script src="main.js"></script>\n</body>`,
  );
  expect(textOf(await buildCleanly({ "index.html": "<p>$&</p>", "index.js": "" }), "index.html")).toBe(
    '<p>$&</p>    <script src="main.js"></script>\n',
  );
  expect(Object.keys(assetsOf(await buildCleanly({ "index.js": "" })))).toEqual(["main.js"]);
});

test("the files that the page names go with it, and its scripts are read as UTF-8", async () => {
  const page =
    '<link rel="stylesheet" href="css/page.css?v=1"><img src="my%20logo.png"><img src="gone.png"><img src=".env">';
  const files = {
    "index.html": page,
    "index.js": 'console.log("é");',
    "css/page.css": "a {}",
    "my logo.png": PNG,
    ".env": "secret",
  };
  const compilation = await buildCleanly(files);
  expect(Object.keys(assetsOf(compilation))).toEqual([
    "main.js",
    "css/page.css",
    "my logo.png",
    "index.html",
  ]);
  expect(textOf(compilation, "index.html")).toBe(
    `${page}    <script src="main.js" charset="utf-8"></script>\n`,
  );

  const legacy = await buildCleanly({
    ...files,
    "index.html": Buffer.from('<meta charset="windows-1252">é', "latin1"),
  });
  expect(textOf(legacy, "index.html")).toContain('<meta charset="utf-8">é');
});
