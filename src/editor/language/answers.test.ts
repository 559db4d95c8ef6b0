import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFolder } from "../../../tooling/read-folder.ts";
import { withEdits } from "../changes/change.ts";
import { Answers } from "./answers.ts";
import { completePath } from "./complete-path.ts";

const answers = new Answers();
let files = new Map();

/** Returns a way to name a place: just after the last `text` in a file. */
async function open(project, defined = []) {
  const next = new Map(
    [...(project instanceof Map ? project : Object.entries(project))].filter(
      ([, data]) => typeof data === "string",
    ),
  );
  answers.write([
    ...[...files.keys()].filter((path) => !next.has(path)).map((path) => [path, null]),
    ...next,
  ]);
  files = next;
  await answers.settle(defined);
  return (path, text) => [path, files.get(path).lastIndexOf(text) + text.length];
}

const typeErrors = () =>
  answers
    .checkedFiles()
    .flatMap((path) => answers.typeErrors(path).map(({ code, message }) => `${path} ${code} ${message}`));
const names = (place) => answers.complete(...place).map(({ name }) => name);
const renamed = (place, name) =>
  Object.fromEntries(
    [...answers.rename(...place, name)].map(([path, edits]) => [path, withEdits(files, path, edits)]),
  );
const REACT = ["node_modules/react/package.json", readFileSync("node_modules/react/package.json", "utf8")];

test("it completes and describes across files, packages, their types and @types", async () => {
  const after = await open({
    "src/index.js": `import * as own from "./own"; import * as typed from "typed"; import * as plain from "plain"; import * as apart from "apart";
      /** @param {import("glasspack/bundler").Given} given */ function bundle(given) { given.x }
      console.x; own.x; typed.x; plain.x; apart.x; import.meta.hot.x; own.add(1, `,
    "src/own.ts": "/** Adds. */ export function add(left: number, right: number) { return left + right }",
    "node_modules/typed/package.json": '{ "exports": { "types": "./types.d.ts", "default": "./main.js" } }',
    "node_modules/typed/types.d.ts": "export const declared: 1",
    "node_modules/plain/index.js": 'export { default as inferred } from "./inferred.js"',
    "node_modules/plain/inferred.js": "export default 1",
    "node_modules/apart/index.js": "module.exports = {}",
    "node_modules/@types/apart/index.d.ts": "export const elsewhere: 1",
  });
  const offered = {
    console: "log",
    own: "add",
    typed: "declared",
    plain: "inferred",
    apart: "elsewhere",
    hot: "accept",
    given: "report",
  };
  for (const [object, member] of Object.entries(offered))
    expect(
      names(["src/index.js", files.get("src/index.js").indexOf(`${object}.x`) + object.length + 1]),
      object,
    ).toContain(member);
  expect(answers.hover(...after("src/index.js", "own.ad"))).toMatchObject({
    code: "function add(left: number, right: number): number",
    prose: "Adds.",
  });
  expect(answers.signatures(...after("src/index.js", "add(1, "))).toMatchObject({
    parameter: 1,
    all: [{ code: "add(left: number, right: number): number" }],
  });
  expect(answers.definitions(...after("src/index.js", "own.ad"))[0].file).toBe("src/own.ts");
});

test("a rename goes through imports and re-exports, keeps keys, and leaves packages alone", async () => {
  const after = await open({
    "a.js": 'import { greet } from "./all.js"; import { pad } from "pad"; pad({ greet }); greet();',
    "all.js": 'export { greet } from "./b.js";',
    "b.js": "function greet() {}\r\nexport { greet };",
    "c.js": 'import { greet as g } from "./b.js"; const { greet } = await import("./b.js"); greet(g);',
    "node_modules/pad/index.d.ts": "export function pad(value: unknown): void",
  });
  expect(renamed(after("a.js", "; gre"), "hail")).toEqual({
    "a.js": 'import { hail } from "./all.js"; import { pad } from "pad"; pad({ greet: hail }); hail();',
    "all.js": 'export { hail } from "./b.js";',
    "b.js": "function hail() {}\r\nexport { hail };",
    "c.js": 'import { hail as g } from "./b.js"; const { hail } = await import("./b.js"); hail(g);',
  });
  expect(renamed(after("a.js", "; pa"), "fill")).toEqual({
    "a.js": 'import { greet } from "./all.js"; import { pad as fill } from "pad"; fill({ greet }); greet();',
  });
  expect(renamed(after("c.js", "greet(g"), "h")).toEqual({
    "c.js": 'import { greet as h } from "./b.js"; const { greet } = await import("./b.js"); greet(h);',
  });
});

test("type errors follow tsconfig.json, and none comes of what only the bundler knows", async () => {
  const source = {
    "src/index.ts": `import "./a.css"; import data from "./a.yaml"; import text from "./a.js?raw"; import { each } from "untyped";
      each(data, (item) => item + text + VERSION + process.env.NODE_ENV + import.meta.env.MODE);`,
    "src/loose.ts":
      'import { one } from "@/one"; import type { Gone } from "./gone"; export const same = (value) => value; one.toFixed(); one.trim();',
    "src/one.ts": "export const one = 1;",
    "other.ts": 'export const wrong: number = "";',
  };
  const codes = () => typeErrors().map((error) => error.split(" ", 2).join(" "));
  await open(source, ["VERSION"]);
  expect(codes()).toEqual(["src/loose.ts TS2307", "other.ts TS2322"]);
  const config =
    '{ // with a comment\n "compilerOptions": { "strict": true, "lib": ["es2099"], "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }';
  await open({ ...source, "tsconfig.json": config }, ["VERSION"]);
  expect(codes()).toEqual(["src/loose.ts TS2307", "src/loose.ts TS7006", "src/loose.ts TS2339"]);
});

test("the examples and create-vite's templates have no type errors, and React has types @slow", async () => {
  const folders = [
    ...["examples", "lessons"].flatMap((kind) =>
      readdirSync(`public/${kind}`, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => `public/${kind}/${name}`),
    ),
    ...["vanilla", "lit", "preact", "solid", "react"].map(
      (name) => `node_modules/create-vite/template-${name}-ts`,
    ),
  ];
  for (const folder of folders) {
    const project = new Map([...readFolder(folder)].filter(([path]) => !path.startsWith("solution/")));
    if (![...project.keys()].some((path) => /\.tsx?$/.test(path))) continue;
    await open(folder.endsWith("-react-ts") ? project.set(...REACT) : project);
    expect(answers.checkedFiles().length, folder).toBeGreaterThan(0);
    expect(typeErrors(), folder).toEqual([]);
  }
  await open(new Map(files).set("src/wrong.tsx", "export default <div className={1} />"));
  expect(typeErrors()).toEqual([expect.stringContaining("src/wrong.tsx TS2322")]);
});

test("paths complete from any file, to any file", () => {
  const paths = ["index.html", "src/a.js", "src/a.css", "src/lib/b.js", "src/lib/c.png"];
  expect(completePath("src/a.js", 'import x from "./', paths)).toEqual({
    typed: "",
    names: ["a.css", "lib/"],
  });
  expect(completePath("src/a.js", "await import('../in", paths)).toEqual({
    typed: "in",
    names: ["index.html", "src/"],
  });
  expect(completePath("src/a.css", "background: url(lib/", paths).names).toEqual(["b.js", "c.png"]);
  expect(completePath("index.html", '<script src="/src/lib/', paths).names).toEqual(["b.js", "c.png"]);
  expect(completePath("src/a.js", 'const text = "./', paths)).toBeNull();
});
