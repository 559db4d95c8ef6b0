import { expect, test } from "vitest";
import { toBuild } from "../../state/timeline/testing/record-timeline.ts";
import { build } from "../../../core/testing/project.ts";
import { firstDifference } from "./difference.ts";
import { canBeShrunk, examine, isSameSymptom } from "./symptom.ts";

const printing = (...texts: string[]) => ({
  build: null,
  status: "settled",
  lines: texts.map((text, id) => ({ id, text, level: text.startsWith("Uncaught") ? "error" : "log" })),
});

async function find(condition, code: string, own = printing(), other = printing()) {
  const files = { "index.js": code, "a.js": "export const a = 1;" };
  const built = toBuild(await build(files, { trace: true, optimization: { usedExports: true } }), files);
  return examine(condition, { build: built, run: async () => own, other: async () => other });
}
const same = (first, next) => next.verdict === "met" && isSameSymptom(first.sign, next.sign);

test("an error must stay the same error, and no other may join it", async () => {
  const condition = { kind: "error", text: "a.js" };
  const first = await find(condition, 'import { b } from "./a.js"; b();');
  expect(same(first, await find(condition, 'import { b } from "./a.js";'))).toBe(true);
  expect(same(first, await find(condition, 'import "./lib/a.js";'))).toBe(false);
  expect(same(first, await find(condition, 'import { b } from "./a.js"; import "./gone.js";'))).toBe(false);
  expect((await find(condition, 'import "./gone";')).verdict).toBe("unknown");
  expect((await find(condition, "", printing("a.js"))).verdict).toBe("not-met");
  expect((await find(condition, "", printing("Uncaught Error: a.js"))).verdict).toBe("met");
});

test("a text that the output lacks must stay in the sources", async () => {
  const condition = { kind: "lacks", text: "unused" };
  const first = await find(condition, "const unused = 1; console.log(2);");
  const empty = await find(condition, "console.log(2);");
  expect([canBeShrunk(first.sign), canBeShrunk(empty.sign), same(first, empty)]).toEqual([
    true,
    false,
    false,
  ]);
  expect((await find(condition, 'console.log("unused");')).verdict).toBe("not-met");
  expect((await find({ kind: "holds", text: "unused" }, 'console.log("unused");')).verdict).toBe("met");
});

test("lines out of order may not turn into a crash, a lost line or another pair", async () => {
  const differs = (own: string[], other: string[]) =>
    find({ kind: "differs", from: "native" }, "", printing(...own), printing(...other));
  const first = await differs(["start", "slow", "quick"], ["start", "quick", "slow"]);
  expect(first.found).toBe('Line 2 is "slow", where the other has "quick".');
  expect(same(first, await differs(["slow", "quick"], ["quick", "slow"]))).toBe(true);
  expect(same(first, await differs(["slow"], ["quick", "slow"]))).toBe(false);
  expect(same(first, await differs(["Uncaught Error"], ["quick"]))).toBe(false);
  expect(same(first, await differs(["a", "b"], ["b", "a"]))).toBe(false);
  expect((await differs(["a"], ["a"])).verdict).toBe("not-met");
});

test("a clock that started first is no difference, unless the other has stopped or disagrees", () => {
  const ticking = (...texts) => ({ ...printing(...texts), goesOn: true });
  expect(firstDifference(ticking("1", "2", "3"), ticking("1", "2"))).toBeNull();
  expect(firstDifference(ticking("1", "2", "3"), printing("1"))).toBe(1);
  expect(firstDifference(ticking("1", "2", "3"), ticking("1", "4"))).toBe(1);
});
