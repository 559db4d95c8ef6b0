import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { recordTimeline } from "../../state/timeline/testing/record-timeline.ts";
import { readLesson } from "../../project/lesson/read-lesson.ts";
import { judge } from "./judge.ts";

const { checks } = readLesson(
  readFileSync(new URL("../../project/fixtures/lesson-v1.md", import.meta.url), "utf8"),
).task;

const timeline = await recordTimeline({
  "src/index.js": 'import { a as b } from "./a.js";\nconsole.log(b);',
  "src/a.js": "export const a = 1;",
});
const evidence = { timeline, lines: ["1"], hot: { acceptedBy: ["./src/index.js"], reloaded: null } };

test("every kind of check in format 1 holds of a project that meets it", () => {
  expect(judge(checks, evidence)).toEqual({
    verdicts: checks.map(() => ({ holds: true })),
    broken: false,
    passed: true,
  });
});

test("printing the line meets only the check on what is printed", async () => {
  const cheat = await recordTimeline(
    { "src/index.js": "console.log(1);" },
    { output: { runtime: "id-map" } },
  );
  const { verdicts, passed } = judge(checks, { timeline: cheat, lines: ["1"], hot: null });
  expect(checks.filter((_, index) => verdicts[index].holds).map(({ says }) => says)).toEqual(["prints"]);
  expect(passed).toBe(false);
});

test.each([
  [{ step: { kind: "parse", count: 1 } }, undefined],
  [{ step: { kind: "parse", count: 3 } }, undefined],
  [{ step: { kind: "parse", count: 0 } }, undefined],
  [{ step: { event: "log", text: ".*" } }, undefined],
  [{ record: { module: "src/index.js", imported: "a", local: "a" } }, undefined],
  [{ record: { module: "src/index.js", target: "a.js" } }, undefined],
  [{ module: { id: "src/b.js" } }, "src/b.js is not in the module graph."],
  [{ module: { id: "src/a.js", format: "commonjs" } }, "The format of src/a.js is esm."],
  [{ module: { id: "src/a.js", chunks: [] } }, "src/a.js is in main."],
  [{ module: { id: "src/a.js", lacks: ["const"] } }, "src/a.js still contains const"],
  [{ asset: { filename: "a.txt" } }, "The build has no a.txt."],
  [{ asset: { filename: "main.js", by: "Mine" } }, "Mine has neither made nor changed main.js."],
  [{ asset: { filename: "main.js", contains: ["(a+)+$"] } }, "main.js does not contain (a+)+$"],
  [{ option: { name: "mode", oneOf: ["production"] } }, 'It is "development".'],
  [{ option: { name: "constructor.name", oneOf: ["Object"] } }, undefined],
  [{ prints: [] }, 'It prints "1".'],
  [{ prints: ["1", "2"] }, 'It does not print "2".'],
  [{ prints: ["1"], hot: { acceptedBy: "src/a.js" } }, undefined],
])("%j does not hold", (check, found) => {
  expect(judge([check], evidence).verdicts).toEqual([{ holds: false, found }]);
});

test("an asset that should list the others is held against their real names", async () => {
  const listing = async (names) => {
    const files = {
      "src/index.js": "",
      "glasspack.config.js": `export default { output: { filename: "[name].[contenthash].js" }, plugins: [({ hooks, webpack }) =>
        hooks.compilation.tap("List", (build) => build.hooks.processAssets.tap("List", (assets) =>
          build.emitAsset("list.txt", new webpack.sources.RawSource(${names}))))] };`,
    };
    const checks = [{ asset: { filename: "list.txt", listsAssets: true } }];
    return judge(checks, { ...evidence, timeline: await recordTimeline(files, { configFile: true }) })
      .verdicts[0];
  };
  expect(await listing("Object.keys(assets).join()")).toEqual({ holds: true });
  expect((await listing('"main.js"')).found).toMatch(/^list.txt does not contain main\.\w+\.js$/);
});

test("nothing holds of a run that has not happened", () => {
  const never = [{ step: { event: "throw", count: 0 } }, { prints: [] }];
  expect(judge(never, { ...evidence, lines: [] }).passed).toBe(true);
  expect(judge(never, { ...evidence, lines: null }).verdicts.map(({ holds }) => holds)).toEqual([
    false,
    false,
  ]);
});

test("a build with an error passes no task", async () => {
  const broken = await recordTimeline({ "src/index.js": 'import "./gone.js";' });
  expect(judge([{ step: { kind: "parse" } }], { timeline: broken, lines: null, hot: null })).toEqual({
    verdicts: [{ holds: true }],
    broken: true,
    passed: false,
  });
});
