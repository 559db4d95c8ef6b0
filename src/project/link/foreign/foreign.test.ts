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

describe.each(samples)("$repl, $variant", ({ repl, url, expected }) => {
  test("gives its files and entry", () => {
    const { files, options, source } = decodeLink(url);
    const unrooted = (path) => path.replace(/^\//, "");
    expect(source.toLowerCase()).toBe(repl);
    expect(files).toEqual(
      new Map(Object.entries(expected.files).map(([path, text]) => [unrooted(path), text])),
    );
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
      `https://example.com/#${payload}`,
    ]) {
      expect(decodeLink(text), text).toEqual(decodeLink(url));
    }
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
  const { files, options, dropped } = rollup({
    modules: [
      { name: "main.js", code: "import x from 'lodash'; 'Ã©'" },
      { name: "lib/main.js", code: "", isEntry: true },
    ],
    options: {
      treeshake: false,
      output: { format: "cjs", sourcemap: "inline", entryFileNames: "[name]-[hash].js", globals: {} },
    },
  });
  expect(files.get("main.js")).toContain("Ã©");
  expect(options).toEqual({
    entry: { main: "./main.js", main2: "./lib/main.js" },
    optimization: { usedExports: false },
    devtool: "inline-source-map",
    output: { filename: "[name]-[contenthash].js" },
  });
  expect(dropped).toEqual(['Option "output.format": "cjs"', expect.stringContaining('"lodash"')]);
});

test("Rolldown: the config's input wins, and is read without running it", () => {
  const { options, dropped } = rolldown(`
    import { defineConfig } from "rolldown";
    globalThis.ranForeignConfig = true;
    const input = { app: "/b.ts" } as const;
    export default defineConfig({ input, plugins: [thing()], transform: { define: { A: JSON.stringify("a") } } });`);
  expect(options).toEqual({ entry: { app: "./b.ts" }, define: { A: '"a"' } });
  expect(dropped).toEqual(['Option "plugins": ["(code)"]']);
  expect(globalThis).not.toHaveProperty("ranForeignConfig");
});

test("Rolldown: flagged entries stand in for what cannot be read", () => {
  expect(rolldown("export default { input: import.meta.input }")).toMatchObject({
    options: { entry: "./a.ts" },
    dropped: [],
  });
  expect(rolldown("export default { input: find() }")).toMatchObject({
    options: { entry: "./a.ts" },
    dropped: ['Option "input": (code)'],
  });
  for (const config of ["export default make()", "export default {", "const a = [a, a]; export default a"]) {
    expect(rolldown(config).dropped).toEqual([expect.stringContaining("without running it")]);
  }
});

test("esbuild: flags", () => {
  const flags = `--bundle --minify --define:A='"a b"' --target=es5 --loader:.png=file --resolve-extensions=.ts,.js out=b.js`;
  const { options, dropped } = esbuild(flags, "e", "a.js", "", "", "b.js", "");
  expect(options).toEqual({
    entry: { a: "./a.js", out: "./b.js" },
    optimization: { minimize: true },
    define: { A: '"a b"' },
    target: "es5",
    resolve: { extensions: [".ts", ".js"] },
  });
  expect(dropped).toEqual(['Option "loader": {".png":"file"}']);
});

test("esbuild: loose JSON, stdin and transforms", () => {
  const { options, dropped } = esbuild(
    "// mine\n{ entryPoints: ['b.js'], mangleProps: /_$/, sourcemap: true, }",
    "",
    "",
    "1",
    "",
    "b.js",
    "",
  );
  expect(options).toEqual({ entry: { stdin: "./stdin.js", b: "./b.js" }, devtool: "source-map" });
  expect(dropped).toEqual(['Option "mangleProps": (code)']);
  expect(inHash("t\x000.28.0\0--loader=ts\0let a: 1")).toMatchObject({
    files: new Map([["stdin.ts", "let a: 1"]]),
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
  expect(options).toEqual({ entry: "./src/app.js", mode: "production", optimization: { minimize: false } });
  expect(JSON.parse(files.get("package.json") as string)).toEqual({ dependencies: { react: "^19" } });
  expect(dropped).toEqual(['Option "scopeHoist": true']);
});

test("paths and options are held to the same rules as our own", () => {
  expect(refusalOf(() => rollup({ modules: [{ name: "../a.js", code: "" }] }))?.message).toContain(
    '"../a.js"',
  );
  expect(esbuild("--entry-names=../../x", "e", "a.js", "").options).toEqual({ entry: "./a.js", output: {} });
});
