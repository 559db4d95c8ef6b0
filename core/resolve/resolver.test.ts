import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { memfs } from "memfs";
import { afterAll, describe, expect, test } from "vitest";
import { InputFiles } from "../files/input-files.ts";
import { normaliseOptions } from "../options/normalise-options.ts";
import { NODE_RESOLVE } from "../options/resolve-options.ts";
import { Resolver } from "./resolver.ts";

const json = JSON.stringify;
const empty = (names: string) => Object.fromEntries(names.split(/\s+/).map((name) => [name, ""]));

describe("against Node", () => {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "glasspack-resolve-")));
  afterAll(() => fs.rmSync(root, { recursive: true }));

  const project = {
    "package.json": json({
      name: "self",
      exports: { ".": "./src/a.js", "./data": "./src/data.json" },
      imports: {
        "#a": "./src/a.js",
        "#dep": "plain",
        "#dir/*": "./src/dir/*.js",
        "#which": { require: "./src/a.js", default: "./src/both.js" },
        "#out": "../a.js",
      },
    }),
    ...empty(`src/a.js src/data.json src/both.js src/both/index.js src/dir/index.js src/dir/x.js src/__proto__.js
      src/c#.js src/100%.js src/node_modules/near/index.js node_modules/near/index.js node_modules/near/far.js
      node_modules/plain/lib/index.js node_modules/plain/extra.js node_modules/stale/index.js linked/index.js
      node_modules/@s/p/i.js node_modules/@s/p/r.js node_modules/@s/p/d.js node_modules/@s/p/f/a.js
      node_modules/@s/p/f/$&.js node_modules/@s/p/f/hidden/a.js node_modules/@s/p/g/a.js node_modules/sugar/s.js
      node_modules/mixed/a.js node_modules/broken/index.js node_modules/bom/b.js node_modules/constructor/index.js`),
    "src/a b.js": "",
    "node_modules/plain/package.json": json({ main: "lib" }),
    "node_modules/stale/package.json": json({ main: "gone.js" }),
    "node_modules/sugar/package.json": json({ exports: { node: { default: "./s.js" } } }),
    "node_modules/mixed/package.json": json({ exports: { ".": "./a.js", import: "./a.js" } }),
    "node_modules/broken/package.json": "{",
    "node_modules/bom/package.json": `\uFEFF${json({ main: "b.js" })}`,
    "node_modules/@s/p/package.json": json({
      main: "d.js",
      exports: {
        ".": { other: "./d.js", node: { nothing: "./d.js" }, import: "./i.js", require: "./r.js" },
        "./*.js": "./g/*.js",
        "./f/*": "./f/*.js",
        "./f/hidden/*": null,
        "./list": ["bad", { other: "./i.js" }, "./d.js"],
        "./null": { node: null, default: "./d.js" },
        "./escape": "./../../plain/extra.js",
        "./gone": "./gone.js",
      },
    }),
  };
  for (const [name, text] of Object.entries(project)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), text);
  }
  fs.symlinkSync("../linked", join(root, "node_modules/link"), "dir");

  const shared =
    `./a.js ../src/./dir/../a.js ./missing.js ./__proto__.js ${root}/src/a.js self self/data self/src/a.js
    #a #dep #dir/x #which #out #none near plain plain/extra.js stale sugar sugar/s.js mixed broken bom link constructor
    toString @s/p @s/p/d.js @s/p/a.js @s/p/f/a @s/p/f/$& @s/p/f/hidden/a @s/p/f/../d @s/p/list @s/p/null @s/p/escape
    @s/p/gone @s/p/package.json`.split(/\s+/);
  const settings = {
    context: root,
    target: "node",
    trace: false,
    resolve: { ...NODE_RESOLVE, extensions: [".js", ".json"] },
  };
  const resolver = new Resolver(settings, new InputFiles(fs));
  const ours = (requests, kind) =>
    requests.map((request) => [
      request,
      resolver.resolve(request, kind, `${root}/src`).resolved.path ?? null,
    ]);

  test("require", () => {
    const requests = [
      ...shared,
      "./a",
      "./data",
      "./both",
      "./both/",
      "./dir",
      "./dir/.",
      "./a.js/",
      "./a b",
      "./c#.js",
      "./100%.js",
      "plain/extra",
      "near/far",
    ];
    const require = createRequire(`${root}/src/a.js`);
    const native = (request) => {
      try {
        return require.resolve(request);
      } catch {
        return null;
      }
    };
    expect(ours(requests, "require")).toEqual(requests.map((request) => [request, native(request)]));
  });

  test("import", () => {
    const requests = [
      ...shared,
      "./a%20b.js",
      "./c%23.js",
      "./100%25.js",
      "./a.js?x#y",
      `file://${root}/src/a.js`,
    ];
    const script = `
      import fs from "node:fs";
      const find = (request) => { try { return fs.realpathSync(new URL(import.meta.resolve(request))); } catch { return null; } };
      console.log(JSON.stringify(${json(requests)}.map((request) => [request, find(request)])));`;
    const native = execFileSync(process.execPath, ["--no-warnings", "--input-type=module", "-e", script], {
      cwd: `${root}/src`,
    });
    expect(ours(requests, "import")).toEqual(JSON.parse(String(native)));
  });
});

function resolverFor(project: Record<string, string>, raw: object = {}) {
  const files = new InputFiles(memfs(project, "/app").fs);
  const resolver = new Resolver(
    normaliseOptions({ context: "/app", trace: true, ...raw }, files).options,
    files,
  );
  const resolve = (request: string, kind = "import", fromTypeScript = false) =>
    resolver.resolve(request, kind, "/app/src", fromTypeScript);
  const find = (...ask) => {
    const { resolved } = resolve(...ask);
    return resolved.path?.replace("/app/", "") ?? resolved.problem ?? resolved.kind;
  };
  return { resolve, find, resolver };
}

describe("beyond Node", () => {
  test("the attempts say what was tried, in order", () => {
    const { resolve } = resolverFor(empty("src/a.mjs"));
    expect(resolve("./a?x#y")).toEqual({
      resolved: { kind: "file", path: "/app/src/a.mjs", query: "?x", fragment: "#y" },
      attempts: expect.arrayContaining([
        { path: "src/a", rule: "as written", outcome: "missing" },
        { path: "src/a.mjs", rule: 'with ".mjs" added', outcome: "found" },
      ]),
    });
    expect(resolve("./a").attempts.map(({ path }) => path)).toEqual(["src/a", "src/a.js", "src/a.mjs"]);
    expect(resolve("./a")).toBe(resolve("./a"));
  });

  test("the target picks the main field and the conditions", () => {
    const project = {
      ...empty("node_modules/a/b.js node_modules/a/m.js node_modules/e/b.js node_modules/e/n.js"),
      "node_modules/a/package.json": json({ browser: "b.js", module: "m.js", main: "c.js" }),
      "node_modules/e/package.json": json({ exports: { browser: "./b.js", node: "./n.js" } }),
    };
    const [web, node] = [resolverFor(project), resolverFor(project, { target: "node" })];
    expect([web.find("a"), web.find("e")]).toEqual(["node_modules/a/b.js", "node_modules/e/b.js"]);
    expect([node.find("a"), node.find("e")]).toEqual(["node_modules/a/m.js", "node_modules/e/n.js"]);
    expect(node.resolve("node:fs").resolved).toEqual({ kind: "external", type: "commonjs", name: "node:fs" });
  });

  test("a browser field swaps files and packages", () => {
    const browser = {
      "./src/node.js": "./src/web.js",
      "src/off.js": false,
      "./src/gone.js": "./src/web.js",
      fs: false,
      http: "fetcher",
    };
    const { find } = resolverFor({
      "package.json": json({ browser }),
      ...empty("src/node.js src/web.js src/off.js node_modules/fetcher/index.js"),
    });
    expect(["./node", "./off.js", "./gone.js", "fs", "http"].map((request) => find(request))).toEqual([
      "src/web.js",
      "ignored",
      "src/web.js",
      "ignored",
      "node_modules/fetcher/index.js",
    ]);
  });

  test("aliases and fallbacks", () => {
    const alias = {
      "@": "/app/src",
      lib: "./lib",
      x$: "x/full.js",
      "~/*": "/app/lib/*",
      off: false,
      a: "b",
      b: "a",
      "/app/src/old.js": "/app/lib/l.js",
    };
    const { find } = resolverFor(
      empty("src/s.js src/old.js lib/l.js node_modules/x/full.js node_modules/x/part.js"),
      {
        resolve: { alias, fallback: { path: "/app/lib/l.js", "x/part": false } },
      },
    );
    expect(
      ["@/s", "lib/l", "x", "x/part", "~/l", "off/deep", "path", "./old"].map((request) => find(request)),
    ).toEqual([
      "src/s.js",
      "lib/l.js",
      "node_modules/x/full.js",
      "node_modules/x/part.js",
      "lib/l.js",
      "ignored",
      "lib/l.js",
      "lib/l.js",
    ]);
    expect(find("a").code).toBe("RESOLVE_LOOP");
    expect(find("@/nothing-like-it").message).toMatch(/an alias leads to "src\/nothing-like-it"/);
  });

  test("TypeScript's names, root-absolute requests, odd names and CSS", () => {
    const { find } = resolverFor({
      ...empty("src/t.ts src/a.png src/a.css src/c#.js src/what?.js node_modules/kit/kit.css"),
      "node_modules/kit/package.json": json({ style: "kit.css" }),
    });
    expect(find("./t.js", "import", true)).toBe("src/t.ts");
    expect(find("./t.js").help).toBe('Did you mean "./t.ts"?');
    expect([find("/src/t"), find("./c#.js"), find("./c#.js?raw"), find("./what?.js")]).toEqual([
      "src/t.ts",
      "src/c#.js",
      "src/c#.js",
      "src/what?.js",
    ]);
    expect([find("a.png", "url"), find("a", "css-import")]).toEqual(["src/a.png", "src/a.css"]);
    expect([find("kit", "css-import"), find("~kit/kit.css", "css-import")]).toEqual(
      Array(2).fill("node_modules/kit/kit.css"),
    );
  });

  test("a slip is found in a large folder, at either end of the name", () => {
    const names = Array.from({ length: 500 }, (_, index) => `src/page${index}-view.js`);
    const { find } = resolverFor(empty(names.join(" ")));
    expect(["./page317-veiw.js", "./zage317-view"].map((request) => find(request).help)).toEqual([
      'Did you mean "./page317-view.js"?',
      'Did you mean "./page317-view"?',
    ]);
  });

  test.each([
    ["./gret.js", "MODULE_NOT_FOUND", 'Did you mean "./greet.js"?'],
    ["./gret", "MODULE_NOT_FOUND", 'Did you mean "./greet"?'],
    ["./utlis/deep.js", "MODULE_NOT_FOUND", 'Did you mean "./utils/deep.js"?'],
    ["./deep.js", "MODULE_NOT_FOUND", 'Did you mean "./utils/deep.js"?'],
    ["./zzz.js", "MODULE_NOT_FOUND", undefined],
    ["greet.js", "MODULE_NOT_FOUND", 'Did you mean "./greet.js"?'],
    [".\\greet.js", "MODULE_NOT_FOUND", 'Did you mean "./greet.js"?'],
    ["./Greet.js", "WRONG_CASE", 'Did you mean "./greet.js"?'],
    ["./Utils/DEEP", "WRONG_CASE", 'Did you mean "./utils/deep"?'],
    ["raect", "MODULE_NOT_FOUND", 'Did you mean "react"?'],
    ["react/clinet", "PACKAGE_PATH_NOT_EXPORTED", 'Did you mean "./client"?'],
    ["left-pad", "MODULE_NOT_FOUND", expect.stringContaining("install")],
    ["fs", "NODE_BUILTIN", expect.stringContaining("resolve.fallback")],
    ["node:test", "NODE_BUILTIN", expect.stringContaining('target: "node"')],
    ["broken", "INVALID_PACKAGE_JSON", undefined],
    ["", "MODULE_NOT_FOUND", undefined],
  ])("%j fails with %s", (request, code, help) => {
    const problem = resolverFor({
      ...empty("src/greet.js src/utils/deep.js node_modules/react/c.js"),
      "node_modules/react/package.json": json({ exports: { ".": "./c.js", "./client": "./c.js" } }),
      "node_modules/broken/package.json": "[]",
    }).find(request);
    expect([problem.code, problem.help]).toEqual([code, help]);
  });
});
