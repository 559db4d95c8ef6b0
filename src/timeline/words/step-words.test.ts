import { expect, test } from "vitest";
import { MOST_EVENTS } from "../../sandbox/limits.ts";
import { findStep } from "../../state/timeline/find-step.ts";
import type { StepDescription } from "../../project/lesson/step-description.ts";
import { kindOf, KINDS } from "../../state/timeline/step-kinds.ts";
import { recordTimeline } from "../../state/timeline/testing/record-timeline.ts";
import { sample, SAMPLES } from "../../state/timeline/testing/samples.ts";
import { momentAt, timelineOf } from "../../state/timeline/timeline.ts";
import { code, list, rowName } from "../../state/timeline/phrases.ts";
import { momentWords } from "./step-words.ts";

const CASES: [(typeof SAMPLES)[number], StepDescription, ...string[]][] = [
  [
    "plain",
    { kind: "resolve", request: "./right" },
    "Resolve `./right` from `src/index.js` to `src/right.js`.",
    '".js" added',
  ],
  ["plain", { kind: "add-module", module: "src/right.js" }, "behind 1 other module"],
  [
    "plain",
    { kind: "skip-module", importer: "src/right.js" },
    "Skip `src/shared.js`",
    "`src/left.js` asked for it first",
  ],
  ["plain", { kind: "skip-module", importer: "src/tally.js" }, "cycle"],
  [
    "plain",
    { kind: "add-edge", module: "src/tally.js" },
    "closes a cycle, as `src/shared.js` imports it back",
  ],
  ["plain", { kind: "add-edge", module: "src/shared.js" }, "must run before its importer"],
  ["plain", { kind: "rewrite", why: "call" }, "rewrite `left()` as `(0, _left.left)()`", "as `this`"],
  ["plain", { kind: "rewrite", why: "reference" }, "reads the export of `src/right.js` afresh"],
  ["plain", { kind: "write" }, "Write `dist/main.js`"],
  ["plain", { event: "ask" }, "asks for its entry, `src/index.js`"],
  [
    "plain",
    { event: "ask", module: "src/shared.js" },
    "`src/left.js` asks the runtime for `src/shared.js`",
    "hoisted",
  ],
  ["plain", { event: "cycle" }, "`src/shared.js` has started and not finished", "`src/tally.js` goes on"],
  ["plain", { event: "body", module: "src/tally.js" }, "`src/shared.js`, whose own code has not run yet"],
  ["plain", { event: "hit" }, "`src/right.js` gets the very same exports"],
  ["plain", { event: "log" }, "prints `shared runs`", "`src/shared.js`"],
  ["extended", { kind: "loader", why: "normal" }, "`upper.cjs` on `src/note.txt`", "changed the text"],
  ["extended", { kind: "tap", hook: "processAssets" }, "`Stamp`", "stamp.txt"],
  ["extended", { kind: "link", module: "src/index.js", name: "*" }, "namespace of `src/typed.ts`"],
  ["extended", { kind: "move-module" }, "`src/both.js`", "one copy now serves 2 chunks"],
  ["extended", { event: "wait" }, "`src/one.js` waits", "It has a top-level `await`"],
  ["extended", { event: "throw" }, "`src/throws.js` throws", "not run again"],
  [
    "shaken",
    { kind: "link", name: "square" },
    "declaration in `src/maths.js`",
    "passed on by `src/library.js`",
  ],
  [
    "shaken",
    { kind: "keep", name: "square" },
    "Keep `square` in `src/maths.js`.",
    "`src/index.js` imports `square`",
  ],
  ["shaken", { kind: "keep", module: "src/maths.js", name: "power" }, "`square` stays, and refers to it"],
  ["shaken", { kind: "drop", name: "cube" }, "Drop `cube` in `src/maths.js`."],
  ["shaken", { kind: "place-module", module: "src/small.js", nth: 2 }, "cannot count on that being loaded"],
  [
    "shaken",
    { kind: "hoist", module: "src/maths.js" },
    "in the entry's scope, as 1 of 2",
    "before `src/index.js`",
  ],
  ["shaken", { kind: "rename" }, "rename `power` to `power2`", "`src/maths.js` has a top-level `power` too"],
  ["shaken", { kind: "keep-wrapped", module: "src/small.js" }, "different scopes"],
  ["shaken", { event: "ask", module: "src/maths.js" }, "cut out the modules in between"],
  [
    "plain",
    { kind: "rewrite", why: "header", module: "src/left.js" },
    "a getter for `left` and asks for `./shared.js`",
    "`yield`",
  ],
  ["extended", { kind: "rewrite", why: "import" }, "one CSS file for each chunk"],
  ["id-map", { kind: "rewrite", why: "import" }, "Babel turns the import into a `require()` call"],
  ["id-map", { kind: "rewrite", why: "commonjs" }, "exports are copies"],
  ["id-map", { event: "start", module: "src/shared.js", nth: 2 }, "starts again: run number 2", "No cache"],
  ["webpack4", { event: "cycle" }, "with values missing"],
  ["broken", { kind: "resolve", request: "./gret.js" }, "leads nowhere"],
  ["broken", { kind: "diagnostic", nth: -1 }, "Error in `src/index.js`, line 2", 'Did you mean "hello"?'],
];

test.each(CASES)("%s: %o", async (name, description, ...phrases) => {
  const timeline = await sample(name);
  const index = findStep(timeline.steps, description);
  expect(index).not.toBeNull();
  const { what, why } = momentWords(momentAt(timeline, index));
  for (const phrase of phrases) expect(`${what} ${why}`).toContain(phrase);
});

test("every step says what and why, briefly, with its code marks closed", async () => {
  const untaken = new Set(Object.keys(KINDS));
  for (const timeline of await Promise.all(SAMPLES.map(sample))) {
    timeline.steps.forEach((step, index) => {
      untaken.delete(kindOf(step));
      const { what, why } = momentWords(momentAt(timeline, index));
      for (const sentence of [what, why]) {
        expect(sentence).toMatch(/^(?:[^`]|`[^`]+`)+$/);
        expect(sentence.replaceAll(/`[^`]+`/g, "code")).not.toMatch(/undefined|null|NaN|\[object| {2}/);
        expect(sentence.length, sentence).toBeLessThan(280);
      }
    });
  }
  expect([...untaken]).toEqual(["remove", "hook", "chunk-failed"]);
});

test("a run that outgrew the timeline says so at its last step", async () => {
  const { build } = await sample("plain");
  const events = Array.from(
    { length: MOST_EVENTS },
    (_, line) => ({ event: "log", line, text: "tick" }) as const,
  );
  expect(momentWords(momentAt(timelineOf(build, events), null)).why).toContain(
    "only the first 20,000 events",
  );
});

test("in a list, a module's file comes before its loaders", () => {
  expect(rowName("./a.js!./b.js!./src/note.txt")).toBe("src/note.txt via a.js, b.js");
});

test("an author's text cannot break out of its mark, or run on", () => {
  expect(code("tag`a\n   b`")).toBe("`tagˋa bˋ`");
  expect(code("x".repeat(100), 5)).toBe("`xxxx…`");
  expect([list(["a"]), list(["a", "b", "c", "d"]), list(["a", "b", "c", "d", "e"])]).toEqual([
    "a",
    "a, b, c and d",
    "a, b, c and 2 more",
  ]);
});

test("a hoisted module that throws is seen to, with those that wait for it", async () => {
  const files = { "src/index.js": 'import "./bad.js";', "src/bad.js": 'throw "Uncaught no";' };
  const { steps } = await recordTimeline(files, { mode: "production" });
  const run = steps.flatMap((step) => (step.kind === "run" ? `${step.event} ${step.module ?? ""}` : []));
  expect(run.slice(-4)).toEqual(["body ./src/bad.js", "throw ./src/bad.js", "throw ./src/index.js", "log "]);
});
