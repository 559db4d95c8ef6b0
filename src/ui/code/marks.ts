import type { Range } from "../../../core/files/place.ts";
import type { Token } from "./highlight.ts";

export type MarkTone =
  | "current"
  | "selected"
  | "pointed"
  | "changed"
  | "mapped"
  | "removed"
  | "dropped"
  | "error";

/** A stretch of text to mark. An empty one is drawn as a caret. */
export interface CodeMark extends Range {
  readonly tone: MarkTone;
}

/** Whole rows to tint, with a label at the first. */
export interface CodeBand extends Range {
  readonly tone: "runtime" | "module" | "plain";
  readonly emphasis?: "current" | "selected";
  readonly label?: string;
}

export interface Span extends Range {
  readonly className: string;
}

export function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && a.end >= b.start;
}

export function contains(range: Range, offset: number): boolean {
  return range.start <= offset && offset < range.end;
}

/** Cuts a row wherever a token or a mark starts or ends. */
export function spansOf(row: Range, tokens: readonly Token[], marks: readonly CodeMark[]): Span[] {
  const near = marks.filter((mark) => touches(mark, row));
  const edges = [row, ...tokens, ...near].flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set(edges)].filter((cut) => cut >= row.start && cut <= row.end).sort((a, b) => a - b);
  const classesOf = (found: readonly CodeMark[]): string[] => found.map(({ tone }) => `mark-${tone}`);
  return cuts.flatMap((start, index) => {
    const spans: Span[] = [];
    const carets = near.filter((mark) => mark.start === start && mark.end === start);
    if (carets.length > 0)
      spans.push({ start, end: start, className: ["mark-caret", ...classesOf(carets)].join(" ") });
    const end = cuts[index + 1];
    if (end === undefined) return spans;
    const classes = classesOf(near.filter((mark) => contains(mark, start)));
    const token = tokens.find((candidate) => contains(candidate, start));
    if (token) classes.push(`token-${token.kind}`);
    return [...spans, { start, end, className: classes.join(" ") }];
  });
}
