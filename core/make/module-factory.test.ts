import { memfs } from "memfs";
import { expect, test } from "vitest";
import { InputFiles } from "../files/input-files.ts";
import { normaliseOptions } from "../options/normalise-options.ts";
import { ModuleFactory } from "./module-factory.ts";

function factoryFor(names: string, raw: object = {}, contents: Record<string, string> = {}) {
  const project = {
    ...Object.fromEntries(names.split(" ").map((name) => [name, ""])),
    "index.js": "",
    ...contents,
  };
  const files = new InputFiles(memfs(project, "/app").fs);
  const { options, diagnostics } = normaliseOptions({ context: "/app", ...raw }, files);
  expect(diagnostics).toEqual([]);
  const factory = new ModuleFactory(options, files);
  return (request: string, more: object = {}) =>
    factory.create({ request, kind: "import", importer: null, ...more });
}

test("two spellings of a path are one target, and a query makes another", () => {
  const create = factoryFor("a.js wow!.js");
  expect(create("./a").target).toBe(create("/app/x/../a.js", { kind: "require" }).target);
  expect(create("./a?v=1").target.id).toBe("./a.js?v=1");
  expect(create("./wow!.js").target.id).toBe("./wow!.js");
});

test("the type follows the extension and package.json", () => {
  const create = factoryFor(
    "a.json a.css a.PNG m/a.js m/a.ts m/a.cjs c/a.js c/a.ts c/a.mjs m/node_modules/a.js",
    {},
    {
      "m/package.json": '{ "type": "module" }',
      "c/package.json": '{ "type": "commonjs" }',
    },
  );
  const types = {
    "a.json": "json",
    "a.css": "css",
    "a.PNG": "asset/resource",
    "m/a.js": "javascript/esm",
    "m/a.ts": "javascript/esm",
    "m/a.cjs": "javascript/dynamic",
    "m/node_modules/a.js": "javascript/auto",
    "c/a.js": "javascript/dynamic",
    "c/a.ts": "javascript/auto",
    "c/a.mjs": "javascript/esm",
  };
  for (const [name, type] of Object.entries(types)) expect(create(`./${name}`).target.type, name).toBe(type);
});

test("a URL or an attribute changes the type, under an id of its own", () => {
  const create = factoryFor("a.js a.png a.json");
  expect(create("./a.js", { kind: "url" }).target).toMatchObject({
    id: "./a.js|asset/resource",
    type: "asset/resource",
  });
  expect(create("./a.png", { kind: "url" }).target).toBe(create("./a.png").target);
  expect(create("./a.json", { attributes: { type: "json" } }).target).toBe(create("./a.json").target);
  expect(create("./a.json", { attributes: { type: "yaml" } }).problem.code).toBe(
    "UNSUPPORTED_IMPORT_ATTRIBUTE",
  );
});

test("rules match by path, query and issuer", () => {
  const rules = [
    {
      test: /\.svg$/,
      oneOf: [
        { resourceQuery: /raw/, type: "asset/source" },
        { issuer: /\.css$/, type: "asset/inline" },
      ],
    },
    { test: /\.bin$/, type: "asset", parser: { dataUrlCondition: { maxSize: 2 } } },
    { include: "lib", exclude: [/skip/], use: "./l.js", sideEffects: false },
  ];
  const create = factoryFor(
    "a.svg a.css l.js lib/a.json lib/skip.json",
    { module: { rules } },
    { "small.bin": "12", "big.bin": "123" },
  );
  const fromCss = create("./a.svg", { importer: create("./a.css").target }).target;
  expect([create("./a.svg").target.type, create("./a.svg?raw").target.type, fromCss.type]).toEqual([
    "asset/resource",
    "asset/source",
    "asset/inline",
  ]);
  expect(fromCss.id).not.toBe("./a.svg");
  expect([create("./small.bin").target.type, create("./big.bin").target.type]).toEqual([
    "asset/inline",
    "asset/resource",
  ]);
  expect(create("./lib/a.json").target).toMatchObject({
    id: "./l.js!./lib/a.json",
    type: "javascript/auto",
    sideEffects: false,
  });
  expect(create("./lib/skip.json").target.type).toBe("json");
});

test("a missing loader is an error, unless Glasspack does its work", () => {
  const rules = [
    { test: /\.s?css$/, use: ["style-loader", "css-loader"] },
    { test: /\.scss$/, use: "./sass.js" },
    { test: /\.ts$/, loader: "ts-loader" },
    { test: /\.md$/, loader: "./sas.js" },
  ];
  const create = factoryFor("a.scss a.ts a.md sass.js", { module: { rules } });
  expect(create("./a.scss")).toMatchObject({
    target: { type: "css", id: "./sass.js!./a.scss" },
    warnings: { length: 2 },
  });
  expect(create("./a.ts")).toMatchObject({
    target: { id: "./a.ts" },
    warnings: [{ code: "LOADER_BUILT_IN" }],
  });
  expect(create("./a.md").problem).toMatchObject({
    code: "LOADER_NOT_FOUND",
    help: 'Did you mean "./sass.js"?',
  });
});

test("sideEffects in package.json takes globs, and a broken package.json is a warning", () => {
  const create = factoryFor(
    "p/a.js p/x/a.css p/x/setup.js p/y/z/b.mjs q/a.js r/a.js",
    {},
    {
      "p/package.json": JSON.stringify({ sideEffects: ["*.css", "./x/setup.js", "y/**/*.{js,mjs}"] }),
      "q/package.json": '{ "sideEffects": false }',
      "r/package.json": "{",
    },
  );
  const flags = "p/a.js p/x/a.css p/x/setup.js p/y/z/b.mjs q/a.js r/a.js"
    .split(" ")
    .map((name) => create(`./${name}`).target.sideEffects);
  expect(flags).toEqual([false, true, true, true, false, true]);
  expect(create("./r/a.js").warnings).toMatchObject([{ code: "INVALID_PACKAGE_JSON" }]);
});

test("externals in each of their forms", async () => {
  const externals = [
    {
      react: "React",
      fs: "commonjs fs",
      sub: ["lib", "sub"],
      "./a.js": false,
      umd: { root: "U", commonjs: "u" },
    },
    "left-pad",
    /^\.\/a/,
    ({ request }, callback) =>
      setTimeout(() => callback(null, request === "late" ? "module late" : undefined)),
    async ({ request }) => (request === "boom" ? Promise.reject(new Error("no")) : undefined),
  ];
  const create = factoryFor("a.js", { externals });
  const results = await Promise.all(
    ["react", "fs", "sub", "umd", "left-pad", "late", "./a.js"].map((request) => create(request)),
  );
  expect(results.map(({ target }) => target.id)).toEqual([
    "external global React",
    "external commonjs fs",
    'external global lib["sub"]',
    "external global U",
    'external global globalThis["left-pad"]',
    "external module late",
    "./a.js",
  ]);
  expect((await create("boom")).problem.message).toBe('A function in the option "externals" failed: no');
});
