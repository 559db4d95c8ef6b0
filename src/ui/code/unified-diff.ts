import { structuredPatch, type StructuredPatch } from "diff";
import type { CodeMark } from "./marks.ts";

/** By file name. */
export type Texts = ReadonlyMap<string, string>;

export interface UnifiedDiff {
  readonly text: string;
  readonly marks: readonly CodeMark[];
}

const LONG_LINE = 400;
/** The work grows with the square of these. The second is for a stretch that cannot be cut. */
const FEW_EDITS = 200;
const MOST_EDITS = 1500;

/** Two sets of files as one text to read. Files are paired by name, and those left over in the order given. */
export function unifiedDiff(before: Texts, after: Texts): UnifiedDiff {
  const [gone, come] = [onlyIn(before, after), onlyIn(after, before)];
  const pairs = [
    ...[...before.keys()].filter((name) => after.has(name)).map((name) => [name, name]),
    ...Array.from({ length: Math.max(gone.length, come.length) }, (_, index) => [gone[index], come[index]]),
  ];

  let text = "";
  const marks: CodeMark[] = [];
  for (const [from = "", to = ""] of pairs) {
    const title = from === to ? from : `${from || "(no file)"} → ${to || "(no file)"}`;
    text += `${text && "\n"}// ${title}\n`;
    for (const line of changesOf(before.get(from) ?? "", after.get(to) ?? "")) {
      const tone = line[0] === "+" ? "changed" : line[0] === "-" ? "removed" : null;
      if (tone) marks.push({ start: text.length, end: text.length + line.length, tone });
      text += `${line}\n`;
    }
  }
  return { text, marks };
}

function onlyIn(texts: Texts, others: Texts): string[] {
  return [...texts.keys()].filter((name) => !others.has(name));
}

function changesOf(before: string, after: string): string[] {
  if (before === after) return ["// The same."];
  const [from, to] = [before, after].map((text) => broken(text).match(/[^\n]*\n|[^\n]+/g) ?? []);
  return hunksOf(from!, to!, 0, 0);
}

/** Texts that differ too much to compare whole are cut at a line that they share, and compared in halves. */
function hunksOf(
  from: readonly string[],
  to: readonly string[],
  fromStart: number,
  toStart: number,
): string[] {
  const patchWithin = (maxEditLength: number): StructuredPatch | undefined =>
    Math.abs(from.length - to.length) > maxEditLength
      ? undefined
      : structuredPatch("", "", from.join(""), to.join(""), "", "", { context: 3, maxEditLength });

  let patch = patchWithin(FEW_EDITS);
  const [inFrom, inTo] = (!patch && sharedLine(from, to)) || [];
  if (inFrom !== undefined && inTo !== undefined)
    return hunksOf(from.slice(0, inFrom), to.slice(0, inTo), fromStart, toStart).concat(
      hunksOf(from.slice(inFrom + 1), to.slice(inTo + 1), fromStart + inFrom + 1, toStart + inTo + 1),
    );

  patch ??= patchWithin(MOST_EDITS);
  const signed = (sign: string, lines: readonly string[]): string[] =>
    lines.map((line) => sign + line.replace(/\n$/, ""));
  const hunks = patch?.hunks ?? [
    { oldStart: 1, newStart: 1, lines: signed("-", from).concat(signed("+", to)) },
  ];
  return hunks.flatMap(({ oldStart, newStart, lines }) => [
    `@@ -${fromStart + oldStart} +${toStart + newStart} @@`,
    ...lines,
  ]);
}

/** Of the lines that stand once in each text, the one nearest to the middle of both, so not one that has moved far. */
function sharedLine(from: readonly string[], to: readonly string[]): [number, number] | undefined {
  const [inFrom, inTo] = [from, to].map((lines) => {
    const places = new Map<string, number>();
    lines.forEach((line, index) => places.set(line, places.has(line) ? -1 : index));
    return places;
  });
  const shared = [...inFrom!].flatMap(([line, index]): [number, number][] => {
    const other = inTo!.get(line) ?? -1;
    return index >= 0 && other >= 0 ? [[index, other]] : [];
  });
  const middle = shared.length / 2;
  const offCentre = new Map(shared.map((pair, order) => [pair, Math.abs(order - middle)]));
  const distances = shared
    .toSorted((a, b) => a[1] - b[1])
    .map((pair, order) => ({ pair, distance: Math.max(offCentre.get(pair)!, Math.abs(order - middle)) }));
  return distances.sort((a, b) => a.distance - b.distance)[0]?.pair;
}

/** Minified code is one line, which would differ as a whole. */
function broken(text: string): string {
  return text.replaceAll(/.+/g, (line) =>
    line.length > LONG_LINE ? line.replaceAll(/[;{}]+/g, "$&\n") : line,
  );
}
