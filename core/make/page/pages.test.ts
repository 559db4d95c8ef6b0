import { expect, test } from "vitest";
import type { Compilation, RawOptions } from "../../index.ts";
import { assetsOf, build, buildCleanly, createProject, textOf, type Files } from "../../testing/project.ts";

const MODES = ["development", "production"] as const;
const script = (source: string) => `<script type="module" src="${source}"></script>`;
const namesOf = (compilation: Compilation) => Object.keys(assetsOf(compilation)).sort();
const codesOf = ({ warnings, errors }: Compilation) => [...errors, ...warnings].map(({ code }) => code);

function printed(compilation: Compilation, filename = "main.js"): unknown[] {
  const lines: unknown[] = [];
  const log = (...values: unknown[]) => lines.push(...values);
  const document = { baseURI: "https://site.test/" };
  new Function("console", "document", "process", textOf(compilation, filename))({ log }, document);
  return lines;
}

const THREE_SCRIPTS: Files = {
  "index.html": `<head>${script("first.js")}</head>\n<body>\n<script type="module">import { next } from "./count.js"; console.log("inline", next());</script>\n${script("/main.js")}\n<p></body>`,
  "count.js": "let count = 0; export const next = () => ++count;",
  "first.js": 'import { next } from "./count.js"; console.log("first", next());',
  "main.js": 'import { next } from "./count.js"; console.log("main", next());',
};

test.each<RawOptions>([
  {},
  { mode: "production", trace: true, devtool: "source-map" },
  { entry: "index.html", hot: true },
  { entry: "./main.js" },
  { entry: "./main.js", mode: "production", module: { rules: [{ test: /\.html$/, type: "asset/source" }] } },
  { output: { runtime: "webpack4" } },
])("a page's module scripts run in its order, and share modules: %j", async (options) => {
  const compilation = await buildCleanly(THREE_SCRIPTS, options);
  expect(compilation.warnings).toEqual([]);
  expect(printed(compilation)).toEqual(["first", 1, "inline", 2, "main", 3]);
  expect(textOf(compilation, "index.html")).toBe(
    '<head></head>\n<body>\n<script defer src="main.js"></script>\n<p></body>',
  );
});

test.each(MODES)("a script that awaits does not hold up the next: %s", async (mode) => {
  const page =
    '<script type="module">await 0; console.log("late");</script><script type="module" nonce="n">console.log("next");</script>';
  const compilation = await buildCleanly({ "index.html": page }, { mode });
  const lines = printed(compilation);
  await expect.poll(() => lines).toEqual(["next", "late"]);
  expect(textOf(compilation, "index.html")).toBe('<script nonce="n" defer src="main.js"></script>');
});

test("a fault in an inline script is shown at its place in the page", async () => {
  const { errors } = await build({
    "index.html": '<p>\n<script type="module">\n  import "./gone.js";</script>',
  });
  expect(errors).toMatchObject([{ code: "MODULE_NOT_FOUND", file: "index.html", line: 3, column: 10 }]);
  expect(codesOf(await build({ "index.html": script("/src/gone.js") }))).toEqual(["MODULE_NOT_FOUND"]);
});

test.each(MODES)("sheets stay in their places, and every address leads to an asset: %s", async (mode) => {
  const compilation = await buildCleanly(
    {
      "index.html": `<link rel=icon href=/icon.svg><link rel="stylesheet" media="print" href="css/a.css?v=1">
<style>@import "css/b.css"; p { background: url(/img/a.png) }</style><script src="old.js"></script>
<img srcset="img/a.png 1x,img/b%26c.png 2x" src='img/b&amp;c.png#x' style="mask: url(&quot;img/a.png&quot;)">
<!-- <img src="gone.png"> --><svg><use xlink:href="/icon.svg#a"/></svg><a href="/route">%MODE%</a>`,
      "css/a.css": '@import "b.css"; a { x: url(../img/a.png) url(/icon.svg) url(/api/x.png) }',
      "css/b.css": "b { x: 1 }",
      "old.js": "var global = 1;",
      "img/a.png": "a",
      "img/b&c.png": "b",
      "public/icon.svg": "<svg/>",
      "public/.well-known/a.txt": "",
    },
    { mode, output: { assetModuleFilename: "i/[name][ext]", cssChunkFilename: "s/all.css" } },
  );
  expect(compilation.warnings).toEqual([]);
  expect(namesOf(compilation)).toEqual([
    ".well-known/a.txt",
    "i/a.png",
    "i/b&c.png",
    "icon.svg",
    "index.html",
    "old.js",
    "s/all.css",
  ]);
  expect(textOf(compilation, "s/all.css")).toMatch(
    /b ?\{[^]*url\("..\/i\/a.png"\) url\("..\/icon.svg"\) url\(\/api\/x.png\)/,
  );
  expect(textOf(compilation, "index.html").replace(/\s*\/\*.*\*\/\s*|\n/g, "")).toBe(
    `<link rel=icon href=icon.svg><link rel="stylesheet" media="print" href="s/all.css?v=1">` +
      `<style>b { x: 1 }p { background: url("./i/a.png") }</style><script src="old.js"></script>` +
      `<img srcset="i/a.png 1x,i/b%26c.png 2x" src='i/b%26c.png#x' style="mask: url(&quot;i/a.png&quot;)">` +
      `<!-- <img src="gone.png"> --><svg><use xlink:href="icon.svg#a"/></svg><a href="/route">${mode}</a>`,
  );
});

test("each page of several loads its own entry, from its own folder", async () => {
  const files = {
    "index.html": `${script("a.js")}<a href="docs/index.html"></a>`,
    "docs/index.html": `${script("../a.js")}<img src="/logo.png">`,
    "a.js": 'import "./a.css";',
    "a.css": "a {}",
    "public/logo.png": "",
  };
  const both = await buildCleanly(files, { entry: { main: "./index.html", docs: "./docs/index.html" } });
  expect(both.warnings).toEqual([]);
  expect(textOf(both, "docs/index.html")).toBe(
    '<script defer src="../docs.js"></script><img src="../logo.png">    <link rel="stylesheet" href="../docs.css">\n',
  );
  expect(codesOf(await build(files))).toEqual(["PAGE_NOT_BUILT"]);
  expect(codesOf(await build(files, { entry: ["./index.html", "./docs/index.html"] }))).toEqual([
    "INVALID_OPTION",
  ]);
});

test.each<[string, string, string[], RawOptions?]>([
  ["a script with a fault", script("broken.js"), ["MODULE_NOT_FOUND", "SCRIPT_NOT_BUNDLED"]],
  ["a sheet with a fault", '<link rel="stylesheet" href="broken.css">', ["SYNTAX_ERROR"]],
  ["a missing file", '<img src="gone.png">', ["PAGE_FILE_MISSING"]],
  ["a classic script that imports", '<script>import("./extra.js")</script>', ["SCRIPT_NOT_BUNDLED"]],
  ["a library's page", script("extra.js"), ["SCRIPT_NOT_BUNDLED"], { output: { library: "Mine" } }],
  ["a user of the output", '<script type="module">import "./dist/main.js"</script>', []],
  ["a link to the entry's source", '<a href="index.js">source</a>', []],
  ["a server's blanks", '<img src="{{ logo }}"><img src="<%= logo %>">', []],
])("no template fails the build: %s", async (_, page, codes, options) => {
  const files = {
    "index.html": page,
    "index.js": "console.log(1);",
    "broken.js": 'import "from-an-import-map";',
    "broken.css": "a {",
    "extra.js": 'import "./index.js";',
    "dist/main.js": "",
  };
  for (const mode of MODES) {
    const compilation = await buildCleanly(files, { mode, ...options });
    expect(codesOf(compilation).sort()).toEqual(codes);
    expect(textOf(compilation, "index.html")).toContain(page);
    for (const name of page.match(/broken\.\w+/) ?? []) expect(namesOf(compilation)).toContain(name);
  }
});

test.each(MODES)("?raw, ?url, ?inline, and a file of public/: %s", async (mode) => {
  const compilation = await buildCleanly(
    {
      "index.html": script("src/main.js"),
      "src/main.js": `import raw from "./a.ts?raw"; import url from "./a.ts?url"; import inline from "./a.svg?inline";
        import logo from "/logo.svg"; import css from "./a.css?inline"; console.log(raw, url, inline, logo, css);`,
      "src/a.ts": "let a: 1;",
      "src/a.svg": "<a/>",
      "src/a.css": '@import "b.css" print;a { x: url(a.svg#i) }',
      "src/b.css": "b {}",
      "public/logo.svg": "",
    },
    { mode, output: { assetModuleFilename: "[name][ext]" } },
  );
  expect(printed(compilation)).toEqual([
    "let a: 1;",
    "https://site.test/a.ts",
    "data:image/svg+xml;base64,PGEvPg==",
    "https://site.test/logo.svg",
    '@media print {\nb {}\n}a { x: url("https://site.test/a.svg#i") }',
  ]);
  expect(namesOf(compilation)).toEqual(["a.svg", "a.ts", "index.html", "logo.svg", "main.js"]);
});

test("import.meta.env has the mode and the public names of the .env files, and follows them", async () => {
  const { compiler, write } = createProject(
    {
      "index.js": `const { MODE, VITE_B } = import.meta.env; if (import.meta.env.DEV) import("./gone.js");
        console.log(MODE, VITE_B, import.meta.env.SECRET, import.meta.env);`,
      ".env": 'SECRET=hush\r\nexport VITE_A = "a\\nb" # note\r\nVITE_B=old\r\nHOST=h',
      ".env.production": "VITE_B=${HOST}/api # note",
    },
    { mode: "production", define: { "import.meta.env.OWN": "1" } },
  );
  const first = await compiler.run();
  const known = { MODE: "production", DEV: false, PROD: true, SSR: false, BASE_URL: "/", OWN: 1 };
  expect(printed(first)).toEqual([
    "production",
    "h/api",
    undefined,
    { ...known, VITE_A: "a\nb", VITE_B: "h/api" },
  ]);
  expect(codesOf(first)).toEqual(["UNKNOWN_ENV_KEY"]);
  write({ ".env.production.local": "VITE_B=new" });
  expect(printed(await compiler.run())[1]).toBe("new");
  write({ ".env.production.local": "VITE_B=newer" });
  expect(printed(await compiler.run())[1]).toBe("newer");
});

test.each(MODES)("a defined name can be destructured: %s", async (mode) => {
  const code = `const { A, "B": b = 0 } = process.env, { env: { A: deep } } = process;
    let c; ({ A: c } = process.env); const f = ({ B } = process.env) => B;
    const { x, ...rest } = app; console.log(A, b, deep, c, f(), x, rest);`;
  const define = { "process.env.A": '"a"', "process.env.B": "2", app: { x: 1, y: 2 } };
  expect(printed(await buildCleanly({ "index.js": code }, { mode, define }))).toEqual([
    "a",
    2,
    "a",
    "a",
    2,
    1,
    { y: 2 },
  ]);
});

test("a rebuild sees each change to a page and its files", async () => {
  const files: Files = { ...THREE_SCRIPTS };
  const { compiler, write } = createProject(files, { trace: true });
  await compiler.run();
  for (const change of [
    {
      "index.html":
        '<script type="module">console.log(2)</script><img src="/a.png"><link rel="stylesheet" href="a.css">',
      "a.css": "a {}",
    },
    { "public/a.png": "1" },
    { "public/a.png": "2", "a.css": "a { x: url(/b.png) }" },
    { "public/b.png": "3" },
  ]) {
    write(change);
    expect(assetsOf(await compiler.run())).toEqual(
      assetsOf(await buildCleanly(Object.assign(files, change))),
    );
  }
});

test("each thing in Vite's config that has no effect is named", async () => {
  const config = `import react from "@vitejs/plugin-react"; import tailwind from "@tailwindcss/vite";
    export default defineConfig({ plugins: [react(), tailwind()], server: { port: 1 }, resolve: { alias: {} } });`;
  const { warnings } = await buildCleanly({ "index.html": "", "vite.config.ts": config });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("the plugin @tailwindcss/vite has no effect"),
    expect.stringContaining('Set the option "resolve.alias"'),
  ]);
});

test("a declared encoding is honoured, and a stray byte costs no other letter", async () => {
  const bytes = (text: string) => Buffer.from(text, "latin1");
  const declared = await buildCleanly({
    "index.html": bytes(
      `<meta http-equiv="Content-Type" content="text/html; charset=koi8-r">\xd1<script src="old.js"></script>${script("a.js")}`,
    ),
    "old.js": bytes('"\xd1"'),
    "a.js": 'import "./a.css";',
    "a.css": bytes('@charset "shift_jis"; a { content: "\x95\x5c" }'),
  });
  expect(declared.warnings).toEqual([]);
  expect(textOf(declared, "index.html")).toContain('charset=utf-8">я<script src="old.js" charset="koi8-r">');
  expect(textOf(declared, "main.css")).toMatch(/^@charset "UTF-8";[^]*"表"/);

  const stray = await buildCleanly({
    "index.html": Buffer.concat([Buffer.from("<p>é\n"), bytes("\x92")]),
    "index.js": "",
  });
  expect(textOf(stray, "index.html")).toContain('<meta charset="utf-8"><p>é\n’');
  expect(stray.warnings).toMatchObject([{ code: "LEGACY_ENCODING", file: "index.html", line: 2, column: 1 }]);
});
