import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { restoreView, select, useView } from "../view.ts";
import { useProject } from "../project/store.ts";
import { useRun } from "../run.ts";
import { useBuild } from "../build.ts";
import { toggleBreakpoint } from "./breakpoints.ts";
import { findStep } from "./find-step.ts";
import { useInspectorTab } from "./inspector-tab.ts";
import { stateLists } from "../../timeline/inspector/rows.ts";
import { viewToKeep } from "./keep-place.ts";
import { overviewOf } from "./overview.ts";
import { getMoment } from "./moment.ts";
import {
  goToEnd,
  goToStep,
  setSpeed,
  stepBack,
  stepForward,
  togglePace,
  togglePlay,
  usePlayer,
  watchFromStart,
} from "./player.ts";
import { tieToStores } from "../../timeline/start.ts";
import { DIAMOND_AND_CYCLE, recordBuild } from "./testing/record-timeline.ts";

const BEFORE = await recordBuild(DIAMOND_AND_CYCLE);
const withIndex = (text: string) =>
  recordBuild({ ...DIAMOND_AND_CYCLE, "src/index.js": text, "src/new.js": 'console.log("new");' });
const LONGER = await withIndex(`import "./new.js";\n${DIAMOND_AND_CYCLE["src/index.js"]}`);
const BROKEN = await withIndex("import {");
const SHORTER = await withIndex('import "./left.js";');

const built = ({ build }) => useBuild.setState({ build: { ...build, opened: useProject.getState().opened } });
const ran = ({ build, events }) => useRun.setState({ buildId: build.id, events });
const arrive = (recorded) => [built(recorded), ran(recorded)];
const goTo = (description) => goToStep(findStep(getMoment().steps, description)!);

function open(view = {}) {
  useProject.setState(({ opened }) => ({ opened: opened + 1 }));
  restoreView(view);
}

let untie: () => void;
beforeEach(() => {
  vi.useFakeTimers();
  untie = tieToStores(() => null);
  usePlayer.setState(usePlayer.getInitialState());
  open();
  arrive(BEFORE);
});
afterEach(() => {
  goToEnd();
  untie();
  vi.useRealTimers();
});

test("forward from the end starts again; forward from the last step rests at the end", () => {
  const { steps, finalState } = getMoment();
  stepBack();
  stepForward();
  expect(getMoment()).toMatchObject({ index: steps.length - 1, stepping: true });
  stepForward();
  expect(useView.getState().step).toBeNull();
  stepForward();
  stepBack();
  expect(getMoment().index).toBe(0);
  expect(getMoment().finalState).toBe(finalState);
});

test("play goes at the chosen speed, never passes a breakpoint, and ends at rest", () => {
  setSpeed(2);
  togglePace();
  togglePlay();
  vi.advanceTimersByTime(3000);
  expect(getMoment().index).toBe(6);
  toggleBreakpoint({ kind: "step", step: "cycle" });
  setSpeed(2000);
  vi.advanceTimersByTime(3000);
  expect([getMoment().step, usePlayer.getState().playing]).toMatchObject([{ event: "cycle" }, false]);
  togglePlay();
  vi.advanceTimersByTime(3000);
  expect([useView.getState().step, usePlayer.getState().playing]).toEqual([null, false]);
});

test("the stack, the cache and the console are those of the moment", () => {
  goTo({ event: "cycle" });
  const [stack, cache] = stateLists(getMoment());
  expect(stack.rows.map(({ text }) => text)).toEqual([
    "src/tally.js",
    "src/shared.js",
    "src/left.js",
    "src/index.js",
  ]);
  expect(cache.rows[cache.current]).toMatchObject({ text: "src/shared.js", note: "running" });
  expect(useRun.getState().shownUpTo).toBe(-1);
  goTo({ event: "hit" });
  expect(useRun.getState().shownUpTo).toBe(1);
  goToEnd();
  expect(useRun.getState().shownUpTo).toBeNull();
});

test("the panel follows the step until someone chooses one", () => {
  goTo({ kind: "find-import", module: "src/tally.js" });
  expect(useView.getState()).toMatchObject({ panel: "records", file: "src/tally.js" });
  useView.setState({ panel: "chunks" });
  goTo({ kind: "render" });
  expect(useView.getState().panel).toBe("chunks");
  goToEnd();
  stepForward();
  expect(useView.getState().panel).toBe("options");
});

test("a panel that a link names stays, until the guided walk is asked for", () => {
  open({ panel: "modules", step: 3 });
  arrive(BEFORE);
  goToEnd();
  stepForward();
  expect(useView.getState().panel).toBe("modules");
  watchFromStart();
  expect(useView.getState().panel).toBe("options");
});

test("the panel of a reopened project holds for a step back, but not for a new walk", () => {
  open({ panel: "chunks" });
  arrive(BEFORE);
  goTo({ kind: "write" });
  expect(useView.getState().panel).toBe("chunks");
  goToEnd();
  stepForward();
  expect(useView.getState().panel).toBe("options");
});

test("a selection borrows the Inspector for its answer until the next step", () => {
  goToStep(5);
  select({ kind: "module", module: "./src/index.js" });
  expect(useInspectorTab.getState().tab).toBe("why");
  stepForward();
  expect(useInspectorTab.getState().tab).toBe("state");
});

test.each([
  [{ kind: "skip-module", importer: "src/right.js" }],
  [{ kind: "rewrite", why: "call", module: "src/index.js" }],
  [{ event: "log", text: "shared runs" }],
])("after edits, even through a broken one, it is back at %o", (description) => {
  goTo(description);
  const before = getMoment().index;
  arrive(BROKEN);
  expect(getMoment().step).not.toBeNull();
  arrive(LONGER);
  expect(getMoment().index).toBe(findStep(getMoment().steps, description));
  expect(getMoment().index).toBeGreaterThan(before);
});

test("when its step is gone it takes the nearest, and a move by hand sets a new place to keep", () => {
  goTo({ kind: "resolve", request: "./right" });
  arrive(SHORTER);
  expect(getMoment().step).toMatchObject({ kind: "resolve", module: "./src/index.js" });
  goTo({ kind: "write" });
  arrive(LONGER);
  expect(getMoment().step).toMatchObject({ kind: "write" });
});

test("a linked step of the run is reached once the run arrives, whatever was open before", () => {
  goToStep(7);
  const step = LONGER.build.trace.length + 5;
  open({ step });
  built(LONGER);
  ran({ ...LONGER, events: LONGER.events.slice(0, 2) });
  ran(LONGER);
  expect([useView.getState().step, getMoment().index]).toEqual([step, step]);
});

test("a first walk takes the overview, there and back, and one toggle goes down to every step", () => {
  const stops = overviewOf(getMoment());
  const walk = (move) => stops.map(() => (move(), getMoment().index));
  expect(walk(stepForward)).toEqual(stops);
  stepForward();
  expect(getMoment().stepping).toBe(false);
  expect(walk(stepBack)).toEqual([...stops.toReversed().slice(1), 0]);

  for (const _ of [1, 2, 3]) stepForward();
  togglePace();
  stepForward();
  expect(getMoment().index).toBe(stops[3] + 1);
  togglePace();
  stepForward();
  expect(getMoment().index).toBe(stops.find((stop) => stop > stops[3] + 1));
});

test("a link's step, a chosen step and a breakpoint are each left one step at a time", () => {
  const goesOnByOne = () => {
    const { index } = getMoment();
    stepForward();
    expect(getMoment().index).toBe(index + 1);
    goToEnd();
  };
  open({ step: 0 });
  arrive(BEFORE);
  stepForward();
  goesOnByOne();

  stepForward();
  goTo({ kind: "read", module: "src/left.js" });
  goesOnByOne();

  toggleBreakpoint({ kind: "module", module: "./src/tally.js" });
  togglePlay();
  vi.advanceTimersByTime(30_000);
  expect(getMoment().step).toMatchObject({ kind: "add-module", module: "./src/tally.js" });
  goesOnByOne();
});

test.each([
  [{ kind: "skip-module", importer: "src/right.js" }],
  [{ kind: "rewrite", why: "call", module: "src/index.js" }],
  [{ event: "hit" }],
])("a link to %o opens there, though its index has drifted", (description) => {
  goTo(description);
  const view = JSON.parse(JSON.stringify(viewToKeep()));
  expect(view.step).toBe(getMoment().index);
  open(view);
  expect(viewToKeep()).toMatchObject(view);
  arrive(LONGER);
  expect(getMoment().index).toBe(findStep(getMoment().steps, description));
  expect(viewToKeep().step).toBe(getMoment().index);
});

test("a described step that is gone gives way to the nearest of its like", () => {
  const step = findStep(getMoment().steps, { event: "log", nth: 2 });
  open({ step, stepDescription: { phase: "run", kind: "run", event: "log", text: "12:30", nth: 1 } });
  arrive(BEFORE);
  expect(getMoment().index).toBe(step);
  open({ step: 9, stepDescription: { kind: "of another release" } });
  arrive(BEFORE);
  expect(getMoment().index).toBe(9);
});

test("an index alone waits through a build that fails short of it, and skips newer kinds of step", async () => {
  const step = findStep(getMoment().steps, { kind: "write" });
  open({ step });
  arrive(BROKEN);
  await vi.dynamicImportSettled();
  const { trace } = BEFORE.build;
  const newer = { kind: "minify", phase: "seal", module: null };
  built({ build: { ...BEFORE.build, trace: trace.toSpliced(step, 0, newer, newer) } });
  await vi.dynamicImportSettled();
  expect(getMoment()).toMatchObject({ index: step + 2, step: { kind: "write" } });
});
