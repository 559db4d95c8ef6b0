import { expect, test } from "vitest";
import { ROLLUP_REPORT } from "../../bundlers/published/testing/reports.ts";
import { toResults } from "../../bundlers/published/to-results.ts";
import { planChunks } from "../../panels/chunks/chunk-plan.ts";
import { rawWeights, reportedParts } from "../../panels/chunks/sizes.ts";
import { importGraphOf } from "../../panels/modules/import-graph.ts";
import { filesWith, outputFiles } from "../../panels/output/output-files.ts";
import type { Selection } from "../../project/view.ts";
import { watchedIn } from "../../project/watched.ts";
import { momentAt, timelineOf } from "../../state/timeline/timeline.ts";
import { stateLists } from "../inspector/rows.ts";
import { watchedWhy, watchedWords } from "./watched.ts";

const bundler = { name: "rollup", version: "4.0.0" } as const;
const build = {
  ...toResults(ROLLUP_REPORT),
  id: 1,
  opened: 1,
  files: new Map(),
  packages: new Map(),
  options: {},
  bundler,
};
const timeline = timelineOf(build, [{ event: "log", line: 1, text: "hi" }]);
const { finalState } = timeline;
const by = watchedIn(build)!;

function answer(selection: Selection): Record<string, string[]> {
  const { sections } = watchedWhy(selection, finalState, build.trace, by)!;
  for (const { step } of sections.flatMap(({ facts }) => facts))
    if (step) expect(build.trace).toContain(step);
  return Object.fromEntries(
    sections.map(({ heading, facts }) => [
      heading,
      facts.map(({ text, note = "" }) => `${text} ${note}`.trim()),
    ]),
  );
}

test("a step names the bundler and its hook, and teaches what that is for", () => {
  const said = timeline.steps.map((step) => Object.values(watchedWords(step, by) ?? {}).join(" "));
  expect(said[3]).toMatch(
    /^Rollup calls `resolveId` for `.\/a.js` in `src\/index.js`. A request must become an id/,
  );
  expect(said[13]).toMatch(/`generateBundle`.*Now shown: 2 files in memory\.$/);
  expect(said.at(-1)).toContain("Rollup's output does not report which module is running");
  const webpack = watchedIn({ bundler: { name: "rspack" } })!;
  const whyOf = (hook: string) =>
    watchedWords({ kind: "hook", phase: "seal", hook, shows: [] }, webpack)!.why;
  expect(whyOf("compilation.processAssets OPTIMIZE_SIZE")).toContain("minifier");
  expect(whyOf("constructor")).toBe("A hook is a point where the bundler hands over to plugins.");
});

test("Why? answers from the reported edges and chunks, and says what is not reported", () => {
  expect(answer({ kind: "module", module: "./src/a.js" })).toMatchObject({
    "Shortest chain from an entry": ["`src/index.js` the entry `index`", "`src/a.js` imported as `./a.js`"],
    "In chunks": ["`index` 12 bytes before minifying"],
    Exports: ["`a`", "`spare` is unused, Rollup reports"],
    "Not reported": [expect.stringMatching(/^Rollup does not report/)],
  });
  expect(answer({ kind: "chunk", chunk: "lazy" })["Why it exists"]).toContain(
    "`src/index.js` has an `import()` of `src/lazy.js`",
  );
  expect(answer({ kind: "asset", filename: "lazy.js" })["From the chunk"]).toEqual(["`lazy`"]);
});

test("the panels fill from the report, and the Inspector lists no queue, stack or cache", () => {
  expect(new Set(importGraphOf(finalState).imports.map(({ key }) => key)).size).toBe(4);
  expect(planChunks(build.trace, finalState)).toMatchObject({
    chunks: [{ room: 2 }, { room: 1 }],
    links: [{}, {}],
  });
  expect(rawWeights(reportedParts(build.assets[0]!, finalState, false))).toEqual({
    whole: 64,
    parts: [12, 20, 32],
  });
  const holders = filesWith({ kind: "module", module: "./src/lazy.js" }, outputFiles(finalState));
  expect(holders.map(({ name }) => name)).toEqual(["lazy.js"]);
  expect(stateLists(momentAt(timeline, 3)).map(({ label }) => label)).toEqual([
    "Modules",
    "Assets",
    "Output",
  ]);
});
