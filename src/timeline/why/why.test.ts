import { expect, test } from "vitest";
import type { Selection } from "../../project/view.ts";
import { selectionOf } from "../../state/timeline/step-subject.ts";
import { recordTimeline } from "../../state/timeline/testing/record-timeline.ts";
import { sample, SAMPLES } from "../../state/timeline/testing/samples.ts";
import { why } from "./why.ts";

async function ask(name: (typeof SAMPLES)[number], selection: Selection) {
  const { finalState, build } = await sample(name);
  const { sections } = why(selection, finalState, build!.trace)!;
  return Object.fromEntries(sections.map(({ heading, facts }) => [heading, facts]));
}

const texts = (facts) => facts.map(({ text }) => text);

test("a request: every path tried, and which won", async () => {
  const answer = await ask("plain", { kind: "record", module: "./src/index.js", index: 1 });
  expect(answer["Paths tried, in order"]).toMatchObject([
    { text: "`src/right`", tone: "no" },
    { text: "`src/right.js`", tone: "yes" },
  ]);
  expect(answer["Leads to"]).toMatchObject([{ selection: { module: "./src/right.js" } }]);
});

test("a request that leads nowhere gives its diagnostic", async () => {
  const answer = await ask("broken", { kind: "record", module: "./src/index.js", index: 0 });
  expect(answer["Paths tried, in order"].every(({ tone }) => tone === "no")).toBe(true);
  expect(answer["Leads to"][0].note).toContain('Did you mean "./greet.js"?');
});

test("a module: its shortest chain through a diamond and a cycle, and its chunk", async () => {
  const answer = await ask("plain", { kind: "module", module: "./src/tally.js" });
  expect(texts(answer["Shortest chain from an entry"])).toEqual([
    "`src/index.js`",
    "`src/left.js`",
    "`src/shared.js`",
    "`src/tally.js`",
  ]);
  expect(answer["Why it is in its chunk"][0].note).toContain("`src/shared.js` is in this chunk");
});

test("a module: its loaders, and the chunk that it was left out of", async () => {
  const answer = await ask("extended", {
    kind: "module",
    module: [...(await sample("extended")).finalState.modules.keys()].find((id) => id.endsWith("note.txt"))!,
  });
  expect(texts(answer["Loaders and transforms"])).toEqual([
    expect.stringContaining("`pitch`"),
    expect.stringContaining("Run the loader `upper.cjs`"),
  ]);
  expect(texts(answer["Why it is in its chunk"])).toEqual([
    expect.stringContaining("in chunk `main`"),
    expect.stringContaining("Leave"),
  ]);
});

test("kept code leads back, one why at a time, to the import that keeps it", async () => {
  const { Statements: statements } = await ask("shaken", { kind: "module", module: "./src/maths.js" });
  expect(Object.fromEntries(statements.map(({ text, tone }) => [text, tone]))).toEqual({
    "`square`": "yes",
    "`power`": "yes",
    "`cube`": "no",
  });
  const keeperOf = async (selection) => (await ask("shaken", selection))["Kept or dropped"][0].selection;
  const named = (text: string) => statements.find((fact) => fact.text === text)!.selection;
  expect(await keeperOf(named("`power`"))).toEqual(named("`square`"));
  expect(await keeperOf(named("`square`"))).toEqual({ kind: "record", module: "./src/index.js", index: 0 });
});

test("a shared chunk: why it exists and what needs it", async () => {
  const chunk = [...(await sample("extended")).finalState.chunks.values()].find(
    ({ kind }) => kind === "shared",
  )!.key;
  const answer = await ask("extended", { kind: "chunk", chunk });
  expect(answer["Why it exists"][0].note).toContain("cache group `default`");
  expect(answer["What loads what"]).toHaveLength(2);
  expect(answer.Modules).toMatchObject([{ text: "`src/both.js`" }]);
});

test("a helper: who needs it", async () => {
  expect(texts((await ask("extended", { kind: "helper", helper: "importLazy" }))["Who needs it"])).toEqual([
    "`src/index.js`",
  ]);
  expect(texts((await ask("plain", { kind: "helper", helper: "link" }))["Who needs it"])).toEqual([
    "`runModule`",
  ]);
});

test("an asset: the taps and passes that changed it", async () => {
  expect(
    texts((await ask("extended", { kind: "asset", filename: "stamp.txt" }))["What made and changed it"]),
  ).toEqual([
    "`Stamp` adds the asset `stamp.txt`.",
    "`Stamp` changes `stamp.txt`.",
    "Write `dist/stamp.txt`: 3 bytes.",
  ]);
  expect(
    texts((await ask("shaken", { kind: "asset", filename: "main.js" }))["What made and changed it"]),
  ).toContain("Minify `main.js`.");
});

test("a module: its part in a hot update", async () => {
  const { finalState, build } = await sample("plain");
  const [index, left] = ["./src/index.js", "./src/left.js"];
  const hot = {
    buildId: 1,
    changed: [left],
    bubbled: [{ module: left, importer: index }],
    acceptedBy: [index],
    blockedAt: null,
    reloaded: null,
  };
  const partOf = (module: string) =>
    texts(why({ kind: "module", module }, finalState, build!.trace, hot)!.sections[0].facts);
  expect(partOf(left)).toEqual([
    "Its code changed, so an update started here.",
    "The update went up to its importer `src/index.js`.",
  ]);
  expect(partOf(index)).toEqual([
    "The update came up from `src/left.js`.",
    "It accepted the update, which went no further.",
  ]);
});

test("whatever a step or an answer points to has an answer, whose moments are on the timeline", async () => {
  for (const { steps, finalState, build } of await Promise.all(SAMPLES.map(sample))) {
    const asked = new Set(
      steps.flatMap((step) => selectionOf(step) ?? []).map((selection) => JSON.stringify(selection)),
    );
    for (const selection of asked) {
      const answer = why(JSON.parse(selection), finalState, build!.trace);
      expect(answer?.sections.length, selection).toBeGreaterThan(0);
      for (const fact of answer!.sections.flatMap(({ facts }) => facts)) {
        if (fact.selection) asked.add(JSON.stringify(fact.selection));
        if (fact.step) expect(steps.includes(fact.step)).toBe(true);
      }
    }
  }
});

test("a link may select something that the build lacks", async () => {
  const { finalState, build } = await sample("plain");
  expect(why({ kind: "module", module: "__proto__" }, finalState, build!.trace)).toBeNull();
  expect(why({ kind: "record", module: "./src/index.js", index: 99 }, finalState, build!.trace)).toBeNull();
});

test("shaking by member: a key, a call that keeps a namespace, and a property that stays with its owner", async () => {
  const files = {
    "src/index.js":
      'import { a } from "./data.json"; import * as ns from "./lib.js"; console.log(a, ns.f());',
    "src/data.json": '{ "a": 1, "b": 2 }',
    "src/lib.js": "export function f() { return this.g; } f.x = 1; export const g = 2;",
  };
  const { finalState, build } = await recordTimeline(files, { optimization: { usedExports: true } });
  const factsOf = (selection: Selection, heading: string) =>
    why(selection, finalState, build!.trace)!.sections.find((each) => each.heading === heading)!.facts;

  expect(factsOf({ kind: "module", module: "./src/data.json" }, "Keys")).toMatchObject([
    { text: "`a`", note: "Kept: `src/index.js` reads this key." },
    { text: "`b`", tone: "no" },
  ]);
  const verdictAt = (text: string) =>
    factsOf(
      { kind: "statement", module: "./src/lib.js", start: files["src/lib.js"].indexOf(text) },
      "Kept or dropped",
    )[0];
  expect(verdictAt("export const g").text).toContain("calls `f` on a namespace");
  expect(verdictAt("f.x")).toMatchObject({
    text: expect.stringContaining("adds to `f`"),
    selection: { start: 0 },
  });
});
