import { expect, test } from "vitest";
import { findStep } from "./find-step.ts";
import { indexAt, moduleJump, phaseJump, phaseSpans, positionOf } from "./navigation.ts";
import { kindOf } from "./step-kinds.ts";
import { filterSteps } from "./step-subject.ts";
import { stopsOf } from "./stops.ts";
import { DIAMOND_AND_CYCLE } from "./testing/record-timeline.ts";
import { sample, SAMPLES } from "./testing/samples.ts";

const stepsOf = (counts: object) =>
  Object.entries(counts).flatMap(([phase, length]) => Array.from({ length }, () => ({ phase })));

test("no phase is squeezed out, and every step has a place of its own on the slider", () => {
  const steps = stepsOf({ options: 1, make: 12_000, seal: 13_000, emit: 1, run: 40 });
  const spans = phaseSpans(steps);
  expect(Math.min(...spans.map(({ width }) => width))).toBeGreaterThan(0.1);
  expect(spans.at(-1)!.left + spans.at(-1)!.width).toBeCloseTo(1);
  expect(steps.every((_, index) => indexAt(spans, positionOf(spans, index)) === index)).toBe(true);
  expect([indexAt(spans, -3), indexAt(spans, 3)]).toEqual([0, steps.length - 1]);
});

test("a real timeline has its phases in order", async () => {
  for (const { steps } of await Promise.all(SAMPLES.map(sample))) {
    expect(phaseSpans(steps).flatMap(({ phase, count }) => Array(count).fill(phase))).toEqual(
      steps.map(({ phase }) => phase),
    );
  }
});

test("the slider of a failed build ends at its failure", () => {
  expect(indexAt(phaseSpans(stepsOf({ options: 1, make: 9 })), 0.95)).toBe(9);
  expect(indexAt(phaseSpans([]), 0.5)).toBe(0);
});

test("jumps land on the first step of a phase or of the work on a module", async () => {
  const { steps } = await sample("plain");
  const at = (description) => findStep(steps, description)!;
  expect(phaseJump(steps, at({ kind: "parse" }), 1)).toBe(at({ phase: "seal" }));
  expect(phaseJump(steps, at({ kind: "parse" }), -1)).toBe(at({ phase: "make" }));
  expect(phaseJump(steps, at({ phase: "make" }), -1)).toBe(0);
  expect(phaseJump(steps, at({ phase: "run" }), 1)).toBe(steps.length - 1);
  expect(moduleJump(steps, at({ kind: "parse" }), 1)).toBe(at({ kind: "dequeue", module: "src/left.js" }));
  expect(moduleJump(steps, at({ kind: "dequeue", module: "src/right.js" }), -1)).toBe(
    at({ kind: "dequeue", module: "src/left.js" }),
  );
});

test("breakpoints stop once for each visit", async () => {
  const { steps } = await sample("plain");
  const stops = (breakpoint) =>
    stopsOf(steps, [breakpoint], (file) => DIAMOND_AND_CYCLE[file]).map((index) => kindOf(steps[index]));
  expect(stops({ kind: "step", step: "skip-module" })).toEqual(["skip-module", "skip-module"]);
  expect(stops({ kind: "step", step: "cycle" })).toEqual(["cycle"]);
  expect(stops({ kind: "module", module: "./src/right.js" })).toEqual([
    "add-module",
    "dequeue",
    "link",
    "place-module",
    "rewrite",
    "ask",
  ]);
  expect(stops({ kind: "line", file: "src/index.js", line: 2 })).toEqual([
    "find-import",
    "resolve",
    "link",
    "rewrite",
    "ask",
  ]);
  expect(stops({ kind: "line", file: "src/gone.js", line: 1 })).toEqual([]);
});

test("a description finds its step, counting from either end", async () => {
  const { steps } = await sample("plain");
  const found = (description) => steps[findStep(steps, description) ?? -1];
  expect(found({ kind: "resolve", request: "./shared.js", nth: 2 })).toMatchObject({
    module: "./src/right.js",
  });
  expect(found({ kind: "resolve", request: "./shared.js", nth: -1 })).toMatchObject({
    module: "./src/tally.js",
  });
  expect(found({ event: "ask", module: "./src/shared.js", importer: "src/right.js" })).toMatchObject({
    at: { file: "src/right.js" },
  });
  expect(findStep(steps, { kind: "resolve", request: "./shared.js", nth: 4 })).toBeNull();
  expect(filterSteps(steps, "SKIP shared").map((index) => steps[index].kind)).toEqual([
    "skip-module",
    "skip-module",
  ]);
});
