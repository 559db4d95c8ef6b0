import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { Origin } from "../model/origin.ts";
import { parseJavaScript } from "../syntax/parse.ts";
import { assetsOf, buildCleanly } from "../testing/project.ts";
import { JSX_LIBRARY, randomTypeScript } from "../testing/random-typescript.ts";
import { inTemporaryFolder, runMany, writeFiles } from "../testing/run.ts";
import { languagesOf } from "../make/transform.ts";
import { translate } from "./translate.ts";

const SEEDS = Number(process.env.GLASSPACK_SEEDS ?? 12);
const TSC = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));
const SETTINGS = [
  { target: "es2022", jsx: "react-jsx" },
  { target: "es2020", jsx: "react", experimentalDecorators: true },
  { target: "es2022", jsx: "react-jsx", experimentalDecorators: true, useDefineForClassFields: false },
];

const programsFor = (settings: (typeof SETTINGS)[number]) =>
  Array.from({ length: SEEDS }, (_, index) =>
    randomTypeScript(
      index * SETTINGS.length + SETTINGS.indexOf(settings),
      "experimentalDecorators" in settings,
    ),
  );

/** What one run of tsc makes of each program. */
function compile(programs: Record<string, string>[], settings: object) {
  return inTemporaryFolder(async (directory) => {
    programs.forEach((files, index) => writeFiles(join(directory, String(index)), files));
    const compilerOptions = { ...settings, module: "commonjs", noCheck: true, noLib: true, types: [] };
    writeFiles(directory, { "tsconfig.json": JSON.stringify({ compilerOptions }) });
    await promisify(execFile)(process.execPath, [TSC, "-p", directory]).catch(({ stdout }) => {
      // With no library it misses Array and the like, and emits all the same.
      expect(stdout.replaceAll(/^.*TS2318.*\n/gm, "")).toBe("");
    });
    return programs.map((_, index) => {
      const folder = join(directory, String(index));
      const names = readdirSync(folder).filter((name) => name.endsWith(".js"));
      return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
    });
  });
}

test.each(SETTINGS)("generated TypeScript logs the same bundled as after tsc: %j", async (settings) => {
  const programs = programsFor(settings);
  const compiling = compile(programs, settings);
  const runs = [];
  for (const [index, files] of programs.entries()) {
    const project = {
      ...files,
      ...JSX_LIBRARY,
      "tsconfig.json": JSON.stringify({ compilerOptions: settings }),
    };
    const built = await buildCleanly(project, {
      mode: index % 2 ? "production" : "development",
      optimization: { keepNames: true },
    });
    runs.push({ files: assetsOf(built), entry: "main.js" });
  }
  for (const files of await compiling) runs.push({ files: { ...files, ...JSX_LIBRARY }, entry: "index.js" });
  const logs = await runMany(runs);

  expect(
    logs
      .slice(SEEDS)
      .flat()
      .filter((line) => line.startsWith("uncaught")),
  ).toEqual([]);
  expect(logs.flat().length).toBeGreaterThan(SEEDS * 40);
  programs.forEach((_, index) => expect.soft(logs[index], `program ${index}`).toEqual(logs[SEEDS + index]));
});

/** What later passes read of a tree. The parser says "no" in several ways, and TypeScript's flags do no harm. */
function essenceOf(tree: object): unknown {
  const unread =
    /^(?:loc|errors|\w+portKind|accessibility|readonly|override|definite|abstract|trailingComma)$/;
  return JSON.parse(
    JSON.stringify(tree, function (key, value) {
      const isFlag = key === "optional" && !this.type.startsWith("Optional");
      if (key === "comments") return value.filter((comment) => !/^ N\d+\.A0 $/.test(comment.value));
      return unread.test(key) || isFlag || value === false || value?.length === 0
        ? undefined
        : (value ?? undefined);
    }),
  );
}

test("the tree that is carried over is the one that parsing the new text gives", async () => {
  let carried = 0;
  for (const settings of SETTINGS) {
    for (const [name, text] of programsFor(settings)
      .slice(0, SEEDS / 2)
      .flatMap(Object.entries)) {
      const target = { type: "javascript/auto" };
      const draft = {
        target,
        diagnostics: [],
        origin: new Origin(name, text),
        tsconfig: { options: settings },
      };
      const tree = await translate(draft, languagesOf(name), { options: {} });
      if (tree && ++carried)
        expect(essenceOf(tree), text).toEqual(essenceOf(parseJavaScript(draft.origin.code, target.type)));
    }
  }
  expect(carried).toBeGreaterThan(SEEDS * 4);
});
