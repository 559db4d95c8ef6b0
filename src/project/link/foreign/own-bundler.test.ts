// A link's zip is built by its own script on the real bundler, with this repository's packages for an install.
import { execSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { ENVIRONMENT } from "../../../../core/testing/run.ts";
import { readFolder } from "../../../../tooling/read-folder.ts";
import { temporaryFolder } from "../../../../tooling/temporary-folder.ts";
import { withBuildScript } from "../../archive/runnable.ts";
import { decodeLink } from "../link.ts";

const NODE_MODULES = join(import.meta.dirname, "../../../../node_modules");

function build(payload: string): Record<string, string> {
  const files = withBuildScript(decodeLink(`#${Buffer.from(payload).toString("base64")}`));
  const around = temporaryFolder();
  const cwd = join(around, "project");
  symlinkSync(NODE_MODULES, join(around, "node_modules"));
  for (const [path, data] of files) {
    if (path.startsWith("node_modules/")) continue;
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), data);
  }
  const env = { ...ENVIRONMENT, PATH: join(NODE_MODULES, ".bin") + delimiter + process.env.PATH };
  execSync(JSON.parse(String(files.get("package.json"))).scripts.build, { cwd, env, stdio: "pipe" });
  return Object.fromEntries(readFolder(join(cwd, "dist"))) as Record<string, string>;
}

test("Rollup: every option, and bare imports left external", () => {
  const modules = [
    {
      name: "main.js",
      code: 'import a from "lodash-es"; import { b } from "./lib/b"; export default [a, b];',
    },
    { name: "lib/b.js", code: "export const b = 1, unused = 2;" },
  ];
  const options = { treeshake: false, output: { format: "cjs", preserveModules: true, banner: "// top" } };
  const built = build(JSON.stringify({ modules, options }));
  expect(built["main.js"]).toMatch(/^\/\/ top\n[^]*require\('lodash-es'\)/);
  expect(built["lib/b.js"]).toContain("unused");
});

const PLUGIN = 'plugins: [{ name: "mark", banner: "// marked" }]';

test.each([
  `import { defineConfig } from "rolldown";\nexport default defineConfig({ input: import.meta.input, ${PLUGIN} })`,
  `export default { input: { a: "/a.ts" }, ${PLUGIN} }`,
  `export default ({ ${PLUGIN} } as object) // no input`,
  `export default ({ entries }) => ({ input: entries, ${PLUGIN} })`,
])("Rolldown: %s", (config) => {
  const f = {
    a: { n: "a.ts", c: "export const a: number = 1;", e: true },
    c: { n: "rolldown.config.ts", c: config },
  };
  expect(build(JSON.stringify({ f }))).toEqual({ "a.js": expect.stringMatching(/marked[^]*const a = 1/) });
});

test("esbuild: flags of every kind, and a node_modules of the link's own", () => {
  const flags =
    "--bundle --format=esm --outdir=/ --external:gone --mangle-props=_$ --supported:arrow=false --drop:console";
  const code = 'import "gone"; import held from "held"; console.log(1); export default () => held.secret_;';
  const built = build(
    ["b", "0.28.0", flags, "e", "a.js", code, "", "node_modules/held/index.js", "export default 7"].join(
      "\0",
    ),
  );
  expect(built["a.js"]).toMatch(/import "gone"[^]*= 7[^]*function/);
  expect(built["a.js"]).not.toMatch(/secret_|console|=>/);
});

test("esbuild: an object with a plugin, and the standard input", () => {
  const options = `// mine
    { bundle: true, outfile: "out.js", plugins: [{ name: "p", setup(build) {
      build.onLoad({ filter: /b\\.js$/ }, () => ({ contents: "console.log('loaded')" }))
    } }] }`;
  const built = build(["b", "0.28.0", options, "", "", 'import "./b.js"', "", "b.js", ""].join("\0"));
  expect(built["out.js"]).toContain('console.log("loaded")');
});

test.each([
  [
    "--loader=ts --minify --banner=//top --target=es2015,node10",
    { loader: "ts", minify: true, banner: "//top", target: ["es2015", "node10"] },
    'import a from "./a"; let b: number = a ?? 1',
  ],
  [
    "{ loader: 'css', sourcemap: true, footer: '/* end */' }",
    { loader: "css", sourcemap: true, footer: "/* end */" },
    "a { color: #ff0000 }",
  ],
])("esbuild: the transform %s gives what `transform` does", (written, options, code) => {
  const [first] = Object.values(build(["t", "0.28.0", written, code].join("\0")));
  expect(first).toBe(transformSync(code, options as object).code);
});
