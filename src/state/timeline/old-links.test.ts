import { expect, test } from "vitest";
import { findLinked } from "./find-step.ts";
import { stepMeant } from "./old-links.ts";
import { DIAMOND_AND_CYCLE, recordBuild } from "./testing/record-timeline.ts";
import { timelineOf } from "./timeline.ts";

const HOISTED = await recordBuild(DIAMOND_AND_CYCLE, { mode: "production" });
const WRAPPED = await recordBuild(DIAMOND_AND_CYCLE, {
  mode: "production",
  optimization: { concatenateModules: false },
});

const workshop = {
  bundler: () => ({ build: async () => WRAPPED.build }),
  run: async (_build, { onChange }) => onChange({ settled: true, events: WRAPPED.events }),
};

// The indexes are those of the first release's timeline for this project in production.
test.each([
  [65, { kind: "place-module", module: "./src/right.js" }],
  [76, { kind: "rewrite", module: "./src/left.js", why: "call" }],
  [86, { kind: "generate", module: "./src/tally.js" }],
  [100, { kind: "write" }],
  [114, { event: "log", text: "shared runs" }],
  [122, { event: "body", module: "./src/right.js" }],
])("an old link to step %i opens at %o", async (index, meant) => {
  for (const { build, events } of [HOISTED, WRAPPED]) {
    const { steps } = timelineOf(build, events);
    expect(steps[findLinked(steps, await stepMeant(index, build, workshop))]).toMatchObject(meant);
  }
});
