import { describe, expect, test } from "vitest";
import samples from "../../fixtures/foreign-links.json";
import { refusalOf } from "../../testing/refusal-of.ts";
import { decodeLink } from "../link.ts";

const base64 = (text) => Buffer.from(text).toString("base64");
const inHash = (text) => decodeLink(`https://example.com/#${base64(text)}`);
const rollup = (json) =>
  decodeLink(
    `https://example.com/?shareable=${Buffer.from(JSON.stringify(json), "latin1").toString("base64url")}`,
  );
const parcel = (json) => inHash(encodeURIComponent(JSON.stringify(json)));
const esbuild = (options, ...files) => inHash(["b", "0.28.0", options, ...files].join("\0"));
const rolldown = (config) =>
  inHash(
    JSON.stringify({
      f: {
        a: { n: "a.ts", c: "", e: true },
        b: { n: "b.ts", c: "" },
        c: { n: "rolldown.config.ts", c: config },
      },
    }),
  );

const SHAKES = { optimization: { usedExports: true } };
const AS_ROLLUP = { ...SHAKES, output: { module: true, library: { type: "module" }, filename: "[name].js" } };

describe.each(samples)("$repl, $variant", ({ repl, url, expected }) => {
  test("gives its files and entry", () => {
    const { files, options, source, bundler } = decodeLink(url);
    const unrooted = (path) => path.replace(/^\//, "");
    expect(source.toLowerCase()).toBe(repl);
    expect(bundler?.name).toBe(repl === "parcel" ? undefined : repl);
    const own = Object.entries(expected.files).map(([path, text]) => [unrooted(path), text]);
    const config = bundler && { [`${repl}.config.js`]: expect.any(String) };
    expect(Object.fromEntries(files)).toEqual({ ...config, ...Object.fromEntries(own) });
    expect(options.entry).toBe(expected.entries ? `./${unrooted(expected.entries[0])}` : undefined);
  });

  test("opens from chat, and after our own hash", () => {
    const payload = url.split(/#|shareable=/)[1];
    for (const text of [
      `See (${url}).`,
      `${url} is the bug`,
      `#${url}`,
      `#${url.replace("#", "%23")}`,
      `#${encodeURIComponent(url)}`,
    ]) {
      expect(decodeLink(text), text).toEqual(decodeLink(url));
    }
    expect(decodeLink(`https://example.com/#${payload}`).files).toEqual(decodeLink(url).files);
  });
});

// An esbuild link has no end mark, so one that is cut inside its last file reads as a shorter file.
test.each(samples.filter(({ repl }) => repl !== "esbuild"))(
  "$repl, $variant is known when cut",
  ({ url }) => {
    for (const lost of [12, 13, 14, 15, 100])
      expect(refusalOf(() => decodeLink(url.slice(0, -lost)))?.reason).toBe("cut");
  },
);

test("Rollup: several entries, Latin-1, options and externals", () => {
  const { files, options, onlyInConfig } = rollup({
    modules: [
      { name: "main.js", code: "import x from 'lodash'; 'Ã©'" },
      { name: "lib/main.js", code: "", isEntry: true },
    ],
    options: {
      treeshake: false,
      output: { format: "cjs", sourcemap: "inline", entryFileNames: "[name]-[hash].js", compact: true },
    },
  });
  expect(files.get("main.js")).toContain("Ã©");
  expect(options).toEqual({
    entry: { main: "./main.js", main2: "./lib/main.js" },
    optimization: { usedExports: false },
    devtool: "inline-source-map",
    output: { filename: "[name]-[contenthash].js", library: { type: "commonjs2" } },
    externals: ["lodash"],
  });
  expect(onlyInConfig).toEqual(['Option "output.compact": true']);
});

test("Rolldown: the config's input wins, and is read without running it", () => {
  const { options, onlyInConfig } = rolldown(`
    import { defineConfig } from "rolldown";
    globalThis.ranForeignConfig = true;
    const input = { app: "/b.ts" } as const;
    export default defineConfig({ input, plugins: [thing()], transform: { define: { A: JSON.stringify("a") } } });`);
  expect(options).toEqual({ ...AS_ROLLUP, entry: { app: "./b.ts" }, define: { A: '"a"' } });
  expect(onlyInConfig).toEqual(['Option "plugins": ["(code)"]']);
  expect(globalThis).not.toHaveProperty("ranForeignConfig");
});

test("Rolldown: flagged entries stand in for what cannot be read", () => {
  expect(rolldown("export default { input: import.meta.input }")).toMatchObject({
    options: { entry: "./a.ts" },
    onlyInConfig: [],
  });
  expect(rolldown("export default { input: find() }")).toMatchObject({
    options: { entry: "./a.ts" },
    onlyInConfig: ['Option "input": (code)'],
  });
  for (const config of ["export default make()", "export default {", "const a = [a, a]; export default a"]) {
    expect(rolldown(config).onlyInConfig).toEqual([expect.stringContaining("without running it")]);
  }
});

test("esbuild: flags", () => {
  const flags = `--bundle --minify --define:A='"a b"' --target=es5 --loader:.png=file --resolve-extensions=.ts,.js out=b.js`;
  const { options, onlyInConfig } = esbuild(flags, "e", "a.js", "", "", "b.js", "");
  expect(options).toEqual({
    entry: { a: "./a.js", out: "./b.js" },
    optimization: { minimize: true, usedExports: true },
    define: { A: '"a b"' },
    target: "es5",
    resolve: { extensions: [".ts", ".js"] },
  });
  expect(onlyInConfig).toEqual(['Option "loader": {".png":"file"}']);
});

test("esbuild: loose JSON, stdin and transforms", () => {
  const { options, onlyInConfig } = esbuild(
    "// mine\n{ entryPoints: ['b.js'], mangleProps: /_$/, sourcemap: true, }",
    "",
    "",
    "1",
    "",
    "b.js",
    "",
  );
  expect(options).toEqual({ entry: { stdin: "./stdin.js", b: "./b.js" }, devtool: "source-map" });
  expect(onlyInConfig).toEqual(['Option "mangleProps": (code)']);
  expect(inHash("t\x000.28.0\0--loader=ts\0let a: 1")).toMatchObject({
    files: new Map([
      ["stdin.ts", "let a: 1"],
      ["esbuild.config.js", expect.any(String)],
    ]),
    options: { entry: "./stdin.ts" },
  });
});

test("Parcel: an HTML entry, and dependencies", () => {
  const { files, options, dropped } = parcel({
    files: [
      ["/index.html", { value: '<script type="module" src="src/app.js"></script>', isEntry: true }],
      ["/src/app.js", { value: "" }],
    ],
    options: { mode: "production", minify: false, scopeHoist: true, dependencies: [["react", "^19"]] },
  });
  expect(options).toEqual({
    entry: "./src/app.js",
    mode: "production",
    optimization: { minimize: false, concatenateModules: true },
  });
  expect(JSON.parse(files.get("package.json") as string)).toEqual({ dependencies: { react: "^19" } });
  expect(dropped).toEqual([]);
});

test("paths and options are held to the same rules as our own", () => {
  expect(refusalOf(() => rollup({ modules: [{ name: "../a.js", code: "" }] }))?.message).toContain(
    '"../a.js"',
  );
  expect(esbuild("--entry-names=../../x", "e", "a.js", "").options).toEqual({ entry: "./a.js", output: {} });
});

test("the link's version is the project's, and one that was never published is named", () => {
  const modules = base64(JSON.stringify({ modules: [{ name: "main.js", code: "" }] }));
  const withQuery = (query) => decodeLink(`https://example.com/?${query}&shareable=${modules}`);
  expect(withQuery("version=3.29.4")).toMatchObject({
    bundler: { name: "rollup", version: "3.29.4" },
    dropped: [],
  });
  expect(withQuery("pr=51")).toMatchObject({
    bundler: { name: "rollup" },
    dropped: [expect.stringContaining("pull request 51")],
  });
  expect(esbuild("", "e", "a.js", "").bundler).toEqual({ name: "esbuild", version: "0.28.0" });
  expect(inHash('{"f":{},"v":"latest"}')).toMatchObject({ bundler: { name: "rolldown" }, dropped: [] });
  expect(inHash('{"f":{},"v":"git@abc"}').dropped).toEqual([expect.stringContaining('"git@abc"')]);
  expect(inHash('{"rspackVersion":"1.7.11","inputFiles":[]}').bundler).toEqual({
    name: "rspack",
    version: "1.7.11",
  });
});

test("Glasspack gets the externals that each playground leaves", () => {
  const code = 'import "node:fs"; import "held"; import "listed/a"; import("gone"); require("./b.js");';
  const files = {
    "a.js": code,
    "node_modules/held/index.js": "",
    "package.json": '{"dependencies":{"listed":"1"}}',
  };
  const f = Object.fromEntries(Object.entries(files).map(([n, c]) => [n, { n, c, e: n === "a.js" }]));
  expect(inHash(JSON.stringify({ f })).options.externals).toEqual(["node:fs", "gone"]);
  const flags = "--bundle --external:listed --external:*.js";
  expect(esbuild(flags, "e", "a.js", code).options.externals).toEqual(["node:fs", "listed/a", "./b.js"]);
  const output = { format: "iife", name: "My.Lib", globals: { held: "Held" } };
  expect(rollup({ modules: [{ name: "a.js", code }], options: { output } }).options).toMatchObject({
    externals: ["node:fs", { held: "Held" }, "listed/a", "gone"],
    output: { library: { type: "var", name: ["My", "Lib"] } },
  });
});

test("Rspack: the config names the package that runs outside the playground too", () => {
  const text = 'import * as rspack from "@rspack/browser"; new rspack.BrowserHttpImportEsmPlugin();';
  const { files, dropped } = inHash(JSON.stringify({ inputFiles: [{ filename: "rspack.config.js", text }] }));
  expect(files.get("rspack.config.js")).toContain('from "@rspack/core"');
  expect(dropped).toEqual([expect.stringContaining("BrowserHttpImportEsmPlugin")]);
});
