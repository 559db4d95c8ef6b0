import { expect, test } from "vitest";
import { build, buildCleanly, createProject, textOf, type Files } from "../testing/project.ts";

const json = JSON.stringify;
/** The bundle shows which settings held: a field is assigned, or left as it is. */
const FIELD = "class A { a = 1 } console.log(new A());";
const ASSIGNS = json({ compilerOptions: { target: "ES2020" } });

async function assigns(files: Files, entry = "./index.ts") {
  const built = await buildCleanly({ "index.ts": FIELD, ...files }, { entry });
  expect(built.warnings).toEqual([]);
  return textOf(built).includes("this.a = 1");
}

test.each([
  ["none", {}, false],
  ["an empty one", { "tsconfig.json": "// Nothing.\n" }, false],
  [
    "comments, commas and a mark",
    { "tsconfig.json": '\uFEFF/* a */ { "compilerOptions": { "target": "es6", }, } // b' },
    true,
  ],
  [
    "the option over the target",
    { "tsconfig.json": json({ compilerOptions: { target: "es5", useDefineForClassFields: true } }) },
    false,
  ],
  [
    "a base without its extension",
    { "tsconfig.json": json({ extends: "./base" }), "base.json": ASSIGNS },
    true,
  ],
  [
    "null over a base",
    { "tsconfig.json": json({ extends: "./b", compilerOptions: { target: null } }), "b.json": ASSIGNS },
    false,
  ],
  [
    "the last of several bases",
    {
      "tsconfig.json": json({ extends: ["./a", "./b", "./c"] }),
      "a.json": json({ compilerOptions: { target: "esnext" } }),
      "b.json": ASSIGNS,
      "c.json": "{}",
    },
    true,
  ],
  [
    "a package",
    { "tsconfig.json": json({ extends: "@a/b" }), "node_modules/@a/b/tsconfig.json": ASSIGNS },
    true,
  ],
  [
    "a package's exports",
    {
      "tsconfig.json": json({ extends: "b/web" }),
      "node_modules/b/package.json": json({ exports: { "./web": "./x.json" } }),
      "node_modules/b/x.json": ASSIGNS,
    },
    true,
  ],
  [
    "not one in node_modules",
    {
      "index.ts": 'import "a"',
      "node_modules/a/index.ts": FIELD,
      "node_modules/a/tsconfig.json": "{",
      "tsconfig.json": ASSIGNS,
    },
    false,
  ],
])("settings come from %s", async (_, files, expected) => {
  expect(await assigns(files)).toBe(expected);
});

test.each([
  [{ include: ["src"] }, true],
  [{ include: ["src/**/*.ts"] }, true],
  [{ include: ["src/*.ts", "vite.config.ts"] }, false],
  [{ include: ["src"], exclude: ["**/d?ep"] }, false],
  [{ files: ["src/deep/a.ts"], exclude: ["src"] }, true],
  [{ files: [] }, false],
  [{}, true],
])("a referenced project with %j holds src/deep/a.ts: %s", async (lists, expected) => {
  const files = {
    "src/deep/a.ts": FIELD,
    "tsconfig.json": json({ files: [], references: [{ path: "./tools" }, { path: "./tsconfig.app.json" }] }),
    "tools/tsconfig.json": "{}",
    "tsconfig.app.json": json({ ...JSON.parse(ASSIGNS), ...lists }),
  };
  expect(await assigns(files, "./src/deep/a.ts")).toBe(expected);
});

test("paths and baseUrl come after aliases and before packages, for JavaScript too", async () => {
  const paths = {
    "@/*": ["gone/*", "a/*"],
    "@/deep/*": ["b/*"],
    exact: ["${configDir}/c.ts"],
    typed: ["typed.d.ts"],
    "own/*": ["a/*"],
  };
  const requests = ["@/x", "@/deep/x", "exact", "typed", "plain", "own/x", "@/x?raw"];
  const files = {
    "index.js": requests.map((request) => `import ${json(request)};`).join("\n"),
    "tsconfig.json": json({ extends: "./config/base.json" }),
    "config/base.json": json({ compilerOptions: { baseUrl: "../src", paths } }),
    ...Object.fromEntries(
      "src/a/x.ts src/b/x.ts c.ts src/typed.d.ts node_modules/typed/index.js src/plain.ts node_modules/plain/index.js mine/x.js"
        .split(" ")
        .map((name) => [name, ""]),
    ),
  };
  const { trace } = await buildCleanly(files, { trace: true, resolve: { alias: { own: "/app/mine" } } });
  const steps = trace.filter((step) => step.kind === "resolve" && step.module);
  expect(steps.map(({ target }) => target).join(" ")).toBe(
    "./src/a/x.ts ./src/b/x.ts ./c.ts ./node_modules/typed/index.js ./src/plain.ts ./mine/x.js ./src/a/x.ts?raw",
  );
  expect(steps[0].attempts[0]).toEqual({
    path: "src/gone/x",
    rule: '"@/*" in the "paths" of tsconfig.json',
    outcome: "redirected",
  });
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', "3:3", 'expected ","'],
  ['{ "a": yes }', "1:8", "not JSON"],
  ["[]", "1:1", "object"],
  ['{ "extends": "@tsconfig/absent" }', "1:14", "Install the package"],
  ['{ "extends": ["./tsconfig.json"] }', "1:15", "leads back"],
  ['{ "references": [{ "path": "./absent" }] }', "1:18", "Cannot find"],
  ['{ "compilerOptions": { "jsx": "vue" } }', "1:31", '"react-jsx"'],
  ['{ "compilerOptions": { "paths": { "a": "b" } } }', "1:33", '"paths" must be'],
])("%j gets one warning, with its place", async (text, place, words) => {
  const { warnings } = await buildCleanly({ "index.ts": 'import "./a"', "a.ts": "", "tsconfig.json": text });
  expect(warnings.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`)).toEqual([
    `INVALID_TSCONFIG tsconfig.json:${place}`,
  ]);
  expect(warnings[0].message).toContain(words);
});

test.each(["development", "production"] as const)(
  "a rebuild follows every change of settings: %s",
  async (mode) => {
    let files: Files = {
      "index.ts": `import { n } from "n"; import * as all from "./barrel"; console.log(n, all); ${FIELD}`,
      "barrel.ts": 'export { Either } from "./either";',
      "either.ts": "export type Either = 1;",
      "one.ts": "export const n = 1;",
      "node_modules/n/index.js": "export const n = 2;",
    };
    const { compiler, write } = createProject(files, { mode });
    const seen = new Set<string>();
    for (const changes of [
      {},
      { "tsconfig.json": json({ extends: "./base.json" }) },
      { "base.json": ASSIGNS },
      { "base.json": json({ compilerOptions: { paths: { n: ["./one.ts"] } } }) },
      { "either.ts": "export const Either = 1;" },
      { "tsconfig.json": null },
    ]) {
      write(changes);
      files = Object.fromEntries(
        Object.entries({ ...files, ...changes }).filter(([, text]) => text !== null),
      );
      const [again, fresh] = [await compiler.run(), await build(files, { mode })];
      expect([textOf(again), again.warnings]).toEqual([textOf(fresh), fresh.warnings]);
      seen.add(textOf(again) + again.warnings.length);
    }
    expect(seen.size).toBe(6);
  },
);
