import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { useBuild } from "./build.ts";
import { startChanges, useChanges } from "./changes.ts";
import { changeFiles, setBundler, setOptions, useProject } from "./project/store.ts";

function arrive(name: string, isGood = true) {
  const build = { name };
  useBuild.setState({ build, ...(isGood && { lastGood: build }) });
}

function edit(text: string, { after = 200, isGood = true, path = "a.js" } = {}) {
  vi.advanceTimersByTime(after);
  changeFiles([[path, text]]);
  arrive(text, isGood);
}

const compared = () => [useChanges.getState().before?.name, useChanges.getState().now?.name];
const open = () =>
  useProject.setState(({ opened }) => ({ opened: opened + 1, files: new Map([["a.js", "1"]]) }));

let stop: () => void;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ["performance"] });
  stop = startChanges();
  open();
  arrive("first");
});
afterEach(() => {
  stop();
  setBundler({ name: "glasspack" });
  useBuild.setState(useBuild.getInitialState());
  vi.useRealTimers();
});

test("a run of keys is one change, however long it stays broken", () => {
  edit("1+", { isGood: false });
  edit("1+2");
  edit("1+2*", { isGood: false });
  expect(compared()).toEqual(["first", "1+2"]);
  edit("1+2*3", { after: 60_000 });
  expect(compared()).toEqual(["first", "1+2*3"]);
});

test("a pause, another file, a second paste, an option and a bundler each begin a change", () => {
  edit("12");
  edit("123", { after: 5000 });
  expect(compared()).toEqual(["12", "123"]);
  edit("pasted", { path: "b.js" });
  expect(compared()).toEqual(["123", "pasted"]);
  edit("pushing", { path: "b.js" });
  expect(compared()).toEqual(["pasted", "pushing"]);
  setOptions({ mode: "production" });
  arrive("production");
  expect(compared()).toEqual(["pushing", "production"]);

  setBundler({ name: "rollup" });
  useBuild.setState({ build: null, lastGood: null });
  arrive("a stand-in");
  setBundler({ name: "rollup", version: "4.0.0" });
  changeFiles([["glasspack-lock.json", "{}"]]);
  arrive("rollup");
  expect(compared()).toEqual(["production", "rollup"]);
});

test("nothing is kept of the project before", () => {
  edit("12");
  useChanges.setState(({ now }) => ({ pinned: now }));
  open();
  arrive("other");
  expect(useChanges.getState()).toMatchObject({ before: null, pinned: null, now: { name: "other" } });
});
