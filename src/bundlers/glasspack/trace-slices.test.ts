import fc from "fast-check";
import { expect, test } from "vitest";
import type { Step } from "../../../core/model/steps.ts";
import { createProject } from "../../../core/testing/project.ts";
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

test("of a bundle, only the modules that an edit has changed go", async () => {
  const files = {
    "index.js": 'import "./a.js"; import "./b.js"; "first";',
    "a.js": '"one";',
    "b.js": '"last";',
  };
  const { compiler, write } = createProject(files, { trace: true });
  let before = (await compiler.run()).trace;
  for (const text of ['"twö";', "", '"three"; import("./b.js");', '"three";']) {
    write({ "a.js": text });
    const { trace } = await compiler.run();
    const parts = structuredClone(sliceTrace(trace, before).flat());
    const rebuilt: Step[] = [];
    appendSlice(rebuilt, parts, before);
    expect(rebuilt).toEqual(trace);
    const patch = parts.find((part) => "like" in part && part.step.asset.filename === "main.js");
    expect(patch.step.asset.source).not.toContain('"last"');
    before = trace;
  }
});
