import { expect, test } from "vitest";
import { ROLLUP_REPORT } from "../../bundlers/published/testing/reports.ts";
import { toResults } from "../../bundlers/published/to-results.ts";
import { overviewOf, topicOf } from "../../state/timeline/overview.ts";
import { kindOf } from "../../state/timeline/step-kinds.ts";
import { recordTimeline } from "../../state/timeline/testing/record-timeline.ts";
import { sample, SAMPLES } from "../../state/timeline/testing/samples.ts";
import { timelineOf } from "../../state/timeline/timeline.ts";
import { summaryAt } from "./overview-words.ts";

const topicsOf = (timeline) => overviewOf(timeline).map((index) => topicOf(timeline.steps[index]));
const ofTrace = (trace) => timelineOf({ trace }, []);

function saidAtLast(timeline, topic) {
  const stops = overviewOf(timeline);
  const index = stops.findLast((stop) => topicOf(timeline.steps[stop]) === topic);
  return summaryAt(timeline.steps, stops, index);
}

test("any build is told in 10 to 20 of its steps, from the first to the last, with every phase", async () => {
  const hooks = ofTrace(toResults(ROLLUP_REPORT).trace);
  const unlisted = ofTrace(Array.from({ length: 500 }, () => ({ kind: "skip-loaded", phase: "seal" })));
  for (const timeline of [...(await Promise.all(SAMPLES.map(sample))), hooks, unlisted]) {
    const { steps } = timeline;
    const stops = overviewOf(timeline);
    expect(stops.length).toBeGreaterThanOrEqual(10);
    expect(stops.length).toBeLessThanOrEqual(20);
    expect([stops[0], stops.at(-1)]).toEqual([0, steps.length - 1]);
    expect(new Set(stops.map((stop) => steps[stop].phase))).toEqual(new Set(steps.map(({ phase }) => phase)));
  }
  expect(saidAtLast(hooks, "hook moduleParsed").more).toBe("And 2 more calls the same way.");
  expect(saidAtLast(unlisted, "skip-loaded").more).toMatch(/^And \d+ more “Leave out” steps/);
  expect(overviewOf(ofTrace([]))).toEqual([]);
});

test("it tells of shaking, hoisting and minifying where there is any, and of the first error", async () => {
  expect(topicsOf(await sample("shaken"))).toEqual(
    expect.arrayContaining(["drop module", "hoist", "update-asset minify", "write", "chunk-loaded"]),
  );
  expect(topicsOf(await sample("broken")).join()).toContain("resolve failed,error");
});

test("its counts add up to the build's", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `m${index}`);
  const timeline = await recordTimeline({
    "src/index.js": names.map((name) => `import { ${name} } from "./${name}.js";\n`).join(""),
    ...Object.fromEntries(names.map((name) => [`src/${name}.js`, `export const ${name} = 1;`])),
  });
  // The entry's own parse is a stop too.
  expect(saidAtLast(timeline, "parse").more).toBe("And 39 more modules the same way.");
  expect(saidAtLast(timeline, "parse")).toMatchObject({
    passed: 237,
    work: "40 edges added, 39 requests resolved and 40 files read",
  });
  expect(saidAtLast(timeline, "link").more).toBe("And 39 more names the same way.");
  expect(saidAtLast(timeline, "generate").more).toBe("And 40 more modules the same way.");
});

test("a module that two chunks hold counts once", async () => {
  const timeline = await sample("shaken");
  const placed = timeline.steps.filter((step) => kindOf(step) === "place-module");
  const modules = new Set(placed.map(({ module }) => module));
  expect(modules.size).toBeLessThan(placed.length);
  expect(saidAtLast(timeline, "place-module").more).toBe(
    `And ${modules.size - 1} more modules the same way.`,
  );
});
