import { structuredPatch } from "diff";
import type { CodeMark } from "./marks.ts";

/** By file name. */
export type Texts = ReadonlyMap<string, string>;

export interface UnifiedDiff {
  readonly text: string;
  readonly marks: readonly CodeMark[];
}

const LONG_LINE = 400;
/** The work grows with the square of this. Beyond it, a diff would be no help to a reader anyway. */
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
  const [from, to] = [broken(before), broken(after)];
  const patch = structuredPatch("", "", from, to, "", "", { context: 3, maxEditLength: MOST_EDITS });
  if (!patch)
    return [
      "// They have little in common.",
      ...`-${from.replaceAll("\n", "\n-")}\n+${to.replaceAll("\n", "\n+")}`.split("\n"),
    ];
  return patch.hunks.flatMap(({ oldStart, newStart, lines }) => [
    `@@ -${oldStart} +${newStart} @@`,
    ...lines,
  ]);
}

/** Minified code is one line, which would differ as a whole. */
function broken(text: string): string {
  return text.replaceAll(/.+/g, (line) =>
    line.length > LONG_LINE ? line.replaceAll(/[;{}]+/g, "$&\n") : line,
  );
}
