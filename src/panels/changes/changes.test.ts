import { expect, test } from "vitest";
import { build } from "../../../core/testing/project.ts";
import { ROLLUP_REPORT } from "../../bundlers/published/testing/reports.ts";
import { toResults } from "../../bundlers/published/to-results.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { causeOf, headline, signedSize } from "./change-words.ts";
import { compareBuilds } from "./compare-builds.ts";
import { moduleRows, restRow } from "./module-rows.ts";

const FILES = {
  "src/index.js":
    'import { used } from "./all.js";\nconsole.log(used);\nimport("./a.js");\nimport("./b.js");',
  "src/all.js": 'export * from "./used.js";\nexport * from "./idle.js";',
  "src/used.js": "export const used = [1];",
  "src/idle.js": "export const idle = 2;",
  "src/a.js": 'import "./both.js";\n"";',
  "src/b.js": 'import "./both.js";',
  "src/both.js": 'console.log("both");',
};

function compare(...results) {
  const [before, after] = results.map(({ trace }) => finalStateFor(trace));
  const comparison = compareBuilds(before, after);
  const weigh = ({ assets }) => assets.reduce((sum, { source }) => sum + Buffer.byteLength(source), 0);
  expect(comparison.gained).toBe(weigh(results[1]) - weigh(results[0]));
  const rows = moduleRows(comparison.modules, after);
  return {
    ...comparison,
    line: headline(comparison),
    rows,
    said: rows.map(({ name, what }) => `${name} ${what}`),
  };
}

const built = (options = {}, edits = {}) => build({ ...FILES, ...edits }, { ...options, trace: true });

test("an edit changes its own file and module, though hashes rename others", async () => {
  const options = { output: { filename: "[contenthash].js", chunkFilename: "[name].[contenthash].js" } };
  const before = await built(options);
  expect(compare(before, await built(options)).line).toBe("the output is the same");
  const { line, rows } = compare(before, await built(options, { "src/a.js": 'import "./both.js";\n"é";' }));
  expect(line).toBe("+2 bytes, 2 files changed");
  expect(rows).toEqual([{ id: "./src/a.js", name: "src/a.js", what: "grew", gained: 2 }]);
});

test("modules come, go and move between chunks", async () => {
  const plain = await built();
  const split = compare(plain, await built({ optimization: { splitChunks: { minSize: 0 } } }));
  expect(split.line).toMatch(/, 1 module moved, 1 file added, 3 files changed$/);
  expect(split.said[0]).toBe("src/both.js moved from src_a_js and src_b_js to shared-src_both_js");

  const production = await built({ mode: "production" });
  const shaken = compare(plain, production);
  expect(shaken.line).toBe(`${signedSize(shaken.gained)}, 2 modules went, 3 files changed`);
  expect(restRow(shaken, shaken.rows)[0].gained).toBeLessThan(-1000);
  expect(shaken.said).toContain("src/idle.js went: tree shaking dropped it");
  expect(compare(production, plain).said).toContain("src/idle.js came, in main");
});

test("another bundler's chunks and files are known again under new hashes", () => {
  const hashed = (hash) =>
    toResults(
      JSON.parse(JSON.stringify(ROLLUP_REPORT).replaceAll(/"lazy(\.js)?"(?!:)/g, `"lazy-${hash}.js"`)),
    );
  expect(compare(hashed("Bx_4-9aQ"), hashed("CgH1zzzz")).line).toBe("same size, 1 file changed");
});

test("the cause names each option, file and bundler that differs", () => {
  const project = (files, options, bundler) => ({ files: new Map(Object.entries(files)), options, bundler });
  expect(
    causeOf(
      project({ "a.js": "1", "b.js": "" }, { mode: "development", hot: true }),
      project({ "a.js": "2" }, { mode: "production", output: { module: true } }),
    ),
  ).toBe(
    'You set `mode` from `"development"` to `"production"`, unset `hot`, set `output.module` to `true`, edited `a.js` and removed `b.js`.',
  );
  expect(causeOf(project({}, {}), project({}, {}, { name: "rollup", version: "4.0.0" }))).toBe(
    "You went from Glasspack to Rollup 4.0.0.",
  );
});
