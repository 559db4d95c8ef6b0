// A step for each edit would be most of the trace. So each module gets one for each kind of edit, with a few examples.

import type { Range } from "../../files/place.ts";
import type { GeneratedAsset } from "../../model/asset.ts";
import { countEdits, type EditCounts, type EditKind } from "../../model/minified.ts";
import type { RecordStep, StepOf } from "../../model/steps.ts";
import type { Minified } from "./minify-script.ts";
import type { Blank, FindGenerated } from "./outline.ts";
import { countUpTo, Shifts } from "./shifts.ts";

/** A "minify" step, and where its first example is in the module's generated code. */
export type Summary = Omit<StepOf<"minify">, "kind" | "phase" | "filename" | "at"> & {
  readonly range?: Range;
};

const KINDS: readonly EditKind[] = ["dead-code", "statements", "spelling", "names"];
const LONGEST_EXAMPLE = 80;

/** What is known of one module, or of all that is in none. */
interface Tally {
  readonly module: string | null;
  readonly start: number;
  readonly before: number;
  after: number;
  sample: string;
  readonly edits: EditCounts;
}

export function summarise(
  { source, segments = [] }: GeneratedAsset,
  blanks: readonly Blank[],
  minified: Minified,
): Summary[] {
  const modules = segments.filter(({ kind }) => kind === "module");
  const tallies = modules.map(({ name, start, end }) => newTally(name, start, end - start));
  const rest = newTally(
    null,
    0,
    tallies.reduce((left, { before }) => left - before, source.length),
  );
  const starts = modules.map(({ start }) => start);
  const tallyAt = (offset: number): Tally => {
    const index = countUpTo(offset, starts) - 1;
    return index >= 0 && offset < modules[index]!.end ? tallies[index]! : rest;
  };

  for (const { start, part, place } of blanks) {
    const tally = tallyAt(start);
    for (const { count, first } of Object.values(part.edits)) {
      const placed = first.map((edit) => ({ ...edit, start: place(edit.start), end: place(edit.end) }));
      countEdits(tally.edits, placed, count);
    }
  }
  for (const edit of minified.edits) countEdits(tallyAt(edit.start).edits, [edit]);
  const { text, marks } = minified;
  for (let index = 0; index < marks.length; index += 2) {
    const tally = tallyAt(marks[index + 1]!);
    const [from, to = text.length] = [marks[index]!, marks[index + 2]];
    tally.after += to - from;
    if (tally.sample.length < LONGEST_EXAMPLE)
      tally.sample += text.slice(from, Math.min(to, from + LONGEST_EXAMPLE));
  }
  return [...tallies, rest].flatMap((tally) =>
    tally.before > 0 ? summariesOf(tally, source as string) : [],
  );
}

function newTally(module: string | null, start: number, before: number): Tally {
  return { module, start, before, after: 0, sample: "", edits: {} };
}

function summariesOf(
  { module, start: base, before, after, sample, edits }: Tally,
  source: string,
): Summary[] {
  const summaries = KINDS.flatMap((what): Summary | [] => {
    if (!edits[what]) return [];
    const { count, first } = edits[what];
    const examples = first.map(({ start, end, text }) => ({
      before: source.slice(start, Math.min(end, start + LONGEST_EXAMPLE)),
      after: text,
    }));
    return {
      module,
      what,
      count,
      examples,
      range: { start: first[0]!.start - base, end: first[0]!.end - base },
    };
  });
  return [
    ...summaries,
    { module, what: "space", count: before, examples: [], result: { length: after, sample } },
  ];
}

/** A summary outlives its build, and the same text can come from another place in the file, so that is found anew. */
export function recordSummaries(
  summaries: readonly Summary[],
  filename: string,
  generatedOf: FindGenerated,
  record: RecordStep,
): void {
  let known: { module: string; shifts: Shifts } | undefined;
  for (const { range, ...summary } of record ? summaries : []) {
    const { module } = summary;
    const generated = range && module !== null ? generatedOf(module) : undefined;
    if (generated && known?.module !== module)
      known = { module: module!, shifts: new Shifts(generated.rewrites) };
    const at = generated?.module.origin.placeOf({
      start: known!.shifts.before(range!.start),
      end: known!.shifts.before(range!.end),
    });
    record!({ kind: "minify", filename, ...summary, at });
  }
}
