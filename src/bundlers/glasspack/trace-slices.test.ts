import fc from "fast-check";
import { expect, test } from "vitest";
import type { Step } from "../../../core/model/steps.ts";
import { appendSlice, sliceTrace } from "./trace-slices.ts";

const generate = (module: string, code: string): Step => ({
  kind: "generate",
  phase: "seal",
  module,
  code,
  reused: false,
});

test("any trace is rebuilt exactly, from any trace before it", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), fc.constantFrom("1", "2")), {
    maxLength: 40,
  });
  const trace = steps.map((pairs) => pairs.map(([module, code]) => generate(module, code)));
  fc.assert(
    fc.property(trace, trace, (before, after) => {
      const rebuilt: Step[] = [];
      for (const slice of sliceTrace(after, before)) appendSlice(rebuilt, structuredClone(slice), before);
      expect(rebuilt).toEqual(after);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a first trace goes in slices, and after an edit only the new steps go", () => {
  const trace = () => Array.from({ length: 5000 }, (_, index) => generate(`./${index}.js`, ""));
  expect(sliceTrace(trace(), []).map((slice) => slice.length)).toEqual([2000, 2000, 1000]);
  const added = generate("./new.js", "");
  expect(sliceTrace(trace().toSpliced(100, 7, added), trace())).toEqual([[[0, 100], added, [107, 4893]]]);
});
