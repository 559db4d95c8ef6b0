// What a step of the overview stands for. Every number is counted from the steps that were passed.

import { stepModule } from "../../state/timeline/find-step.ts";
import { topicOf } from "../../state/timeline/overview.ts";
import { code, count, list } from "../../state/timeline/phrases.ts";
import { kindOf, KINDS } from "../../state/timeline/step-kinds.ts";
import type { TimelineStep } from "../../state/timeline/timeline.ts";

export interface Summary {
  /** "And 384 more modules the same way." */
  readonly more: string;
  /** What all of that work was for, to be said in place of the one step's reason. */
  readonly why: string | null;
  /** How many steps lie between the stop before and this one, and the chief of their other work. */
  readonly passed: number;
  readonly work: string;
}

/** By topic, or else by kind: what one step is about, and what it did to that. */
const WORK: Readonly<Record<string, readonly [noun: string, done: string]>> = {
  resolve: ["request", "resolved"],
  "resolve failed": ["request", "not found"],
  "add-module": ["module", "queued"],
  read: ["file", "read"],
  loader: ["loader call", "made"],
  transform: ["module", "transformed"],
  parse: ["module", "parsed"],
  "find-import": ["import record", "found"],
  "add-edge": ["edge", "added"],
  link: ["name", "linked"],
  "link failed": ["name", "not found"],
  "keep module": ["module", "kept"],
  "keep statement": ["statement", "kept"],
  "drop module": ["module", "dropped"],
  "drop statement": ["statement", "dropped"],
  "add-chunk": ["chunk", "started"],
  "place-module": ["module", "placed"],
  "move-module": ["module", "moved"],
  "assign-ids": ["id table", "made"],
  "keep-wrapped": ["module", "kept wrapped"],
  hoist: ["module", "hoisted"],
  rename: ["variable", "renamed"],
  rewrite: ["range", "rewritten"],
  generate: ["module", "generated"],
  "add-helper": ["runtime helper", "added"],
  render: ["asset", "rendered"],
  minify: ["module", "minified"],
  "update-asset": ["asset", "changed"],
  write: ["file", "emitted"],
  tap: ["plugin call", "made"],
  error: ["error", "found"],
  warning: ["warning", "given"],
  start: ["module", "started"],
  finish: ["module", "finished"],
  hit: ["request", "met from the cache"],
  "chunk-loaded": ["chunk", "loaded"],
  log: ["line", "printed"],
};

const PURPOSES: Readonly<Record<string, string>> = {
  parse: "Each was read and parsed, and its imports were queued in turn. That is make.",
  link: "Seal starts by following each imported name to where it is declared.",
  "place-module": "A chunk is a group of modules that load together. Each will become a file.",
  generate: "Each is still the author's text, with its imports and exports rewritten.",
};

const MOST_NAMED = 3;

interface Tally {
  readonly noun: string;
  readonly done: string;
  /** Whether the table has words for it. If not, it goes by its label. */
  readonly isNamed: boolean;
  readonly subjects: Set<unknown>;
}

function workOf(step: TimelineStep): Omit<Tally, "subjects"> {
  if (step.kind === "hook")
    return { noun: "call", done: `of ${code(step.hook?.split(" ")[0] ?? "its report")}`, isNamed: true };
  const [noun, done] = WORK[topicOf(step)] ?? WORK[kindOf(step)] ?? [];
  if (noun && done) return { noun, done, isNamed: true };
  return { noun: `“${KINDS[kindOf(step)].label}” step`, done: "", isNamed: false };
}

/** A module that two steps are about, as when two chunks hold it, counts once. */
function subjectOf(step: TimelineStep, noun: string): unknown {
  return noun === "module" ? stepModule(step) : step;
}

/** `stops` are the overview's, and `index` is one of them. */
export function summaryAt(steps: readonly TimelineStep[], stops: readonly number[], index: number): Summary {
  const step = steps[index]!;
  const topic = topicOf(step);
  const { noun } = workOf(step);
  const earlier = stops.filter((stop) => stop < index);

  // Its like are counted back to the last one that was shown, past any stops in between.
  const shown = earlier.findLast((stop) => topicOf(steps[stop]!) === topic) ?? -1;
  const alike = steps.slice(shown + 1, index).filter((other) => topicOf(other) === topic);
  const others = new Set(alike.map((other) => subjectOf(other, noun)));
  others.delete(subjectOf(step, noun));

  const passed = steps.slice((earlier.at(-1) ?? -1) + 1, index);
  return {
    more: others.size > 0 ? `And ${count(others.size, `more ${noun}`)} the same way.` : "",
    why: (others.size > 0 && PURPOSES[topic]) || null,
    passed: passed.length,
    work: mainWork(passed.filter((other) => topicOf(other) !== topic)),
  };
}

/** The few largest kinds of work, in the order in which they began. */
function mainWork(steps: readonly TimelineStep[]): string {
  const tallies = new Map<string, Tally>();
  for (const step of steps) {
    const work = workOf(step);
    const subject = subjectOf(step, work.noun);
    if (subject === null) continue;
    const key = `${work.noun} ${work.done}`;
    if (!tallies.has(key)) tallies.set(key, { ...work, subjects: new Set() });
    tallies.get(key)!.subjects.add(subject);
  }
  const all = [...tallies.values()];
  const named = all.filter(({ isNamed }) => isNamed);
  const largest = (named.length > 0 ? named : all)
    .toSorted((a, b) => b.subjects.size - a.subjects.size)
    .slice(0, MOST_NAMED);
  return list(
    all
      .filter((tally) => largest.includes(tally))
      .map(({ noun, done, subjects }) => `${count(subjects.size, noun)} ${done}`.trim()),
  );
}
