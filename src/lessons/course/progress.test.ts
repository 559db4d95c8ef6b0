import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { readProgress, recordProgress, useProgress } from "./progress.ts";

const FIXTURE = readFileSync(new URL("../fixtures/progress-v1.json", import.meta.url), "utf8");

afterEach(() => {
  vi.unstubAllGlobals();
  useProgress.setState(new Map(), true);
});

test("reads version 1", () => {
  expect([...readProgress(FIXTURE)]).toEqual([["cache", { done: true, answers: { 0: 1 }, work: "k3x9" }]]);
});

test.each([null, "", "{", "[]", '{"version":1,"lessons":[["a",3]]}'])("%j is no progress", (text) => {
  expect(readProgress(text).size).toBe(0);
});

test("keeps what another tab has stored", () => {
  let stored = FIXTURE;
  vi.stubGlobal("localStorage", { getItem: () => stored, setItem: (_, text) => (stored = text) });
  recordProgress("chunks", { done: true });
  expect([...readProgress(stored).keys()]).toEqual(["cache", "chunks"]);
});

const refuse = () => {
  throw new Error("Refused");
};

test.each([
  ["denied", refuse],
  ["full", () => '{"version":1,"lessons":[["cache",{}]]}'],
])("lasts in memory when storage is %s", (_, getItem) => {
  vi.stubGlobal("localStorage", { getItem, setItem: refuse });
  recordProgress("cache", { done: true });
  recordProgress("cache", { answers: { 0: 2 } });
  expect(useProgress.getState().get("cache")).toEqual({ done: true, answers: { 0: 2 } });
});
