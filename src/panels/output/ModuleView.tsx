import { useState, type ReactElement } from "react";
import type { ModuleState } from "../../../core/trace/state.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import type { Selection } from "../../project/view.ts";
import { select } from "../../state/view.ts";
import { Sentence } from "../../ui/Sentence.tsx";
import { count } from "../../state/timeline/phrases.ts";
import { type Verdict, verdictWords } from "../../state/timeline/shaking-words.ts";
import type { Attention } from "../attention.ts";
import { CodePair } from "../../ui/code/CodePair.tsx";
import { contains, type CodeMark, type MarkTone } from "../../ui/code/marks.ts";
import { moduleIn, recordIn } from "../subject.ts";
import { Footnote } from "./Footnote.tsx";
import {
  applyRewrites,
  placeRewrites,
  REWRITE_REASONS,
  rewriteAt,
  type PlacedRewrite,
  type Side,
} from "./rewrites.ts";

/** A module's code beside what is generated from it, with the rewrites so far marked on both. */
export function ModuleView({
  module,
  attention,
}: {
  readonly module: ModuleState;
  readonly attention: Attention;
}): ReactElement {
  const { state, step, touched, selection, subjects } = attention;
  const { id, parsed, rewrites, generated, verdict, statements, stages } = module;
  const [pointed, setPointed] = useState<{ side: Side; index: number } | null>(null);
  if (!parsed)
    return (
      <Empty title="This module has no code yet">
        Code is generated in the seal phase, from modules that have been parsed.
      </Empty>
    );

  const placed = placeRewrites(module, state);
  const rewritten = applyRewrites(parsed.code, rewrites);
  const dropped = verdict?.kind === "drop";
  const code = dropped ? "" : (generated?.code ?? rewritten);
  const current = placed.find(({ rewrite }) => rewrite === step);
  const hovered = placed[pointed?.index ?? -1];
  const record = recordIn(selection, id);
  const isSelected = ({ records }: PlacedRewrite): boolean => records.includes(record ?? -1);
  const toneOf = (each: PlacedRewrite, otherwise: MarkTone): MarkTone =>
    each.rewrite === step
      ? "current"
      : each === hovered
        ? "pointed"
        : isSelected(each)
          ? "selected"
          : otherwise;
  const statementOf = (subject: Selection | null | undefined): Verdict | undefined =>
    statements.find(
      ({ range }) => subject?.kind === "statement" && subject.module === id && subject.start === range?.start,
    );

  const sourceMarks: CodeMark[] = placed.map((each) => ({
    ...each.source,
    tone: toneOf(each, "removed"),
  }));
  for (const { kind, range } of statements)
    if (kind === "drop") sourceMarks.push({ ...range!, tone: "dropped" });
  if (dropped) sourceMarks.push({ start: 0, end: parsed.code.length, tone: "dropped" });
  for (const [subject, tone] of [
    [selection, "selected"],
    [touched, "current"],
  ] as const) {
    const range = statementOf(subject)?.range;
    if (range) sourceMarks.push({ ...range, tone });
  }
  // Some runtime styles transform the whole text, and then no rewrite can be pointed to in it.
  const generatedMarks =
    code === rewritten
      ? placed.map((each): CodeMark => ({ ...each.generated, tone: toneOf(each, "changed") }))
      : [];

  const leader = subjects.find((subject) => moduleIn(subject) === id);
  const statement = statementOf(leader) ?? (dropped ? verdict : undefined);
  const followed =
    leader === touched
      ? current
      : (placed.find((each) => isSelected(each) && each.rewrite.text.trim() !== "") ??
        placed.find(isSelected));
  const explained = hovered ?? followed;
  const focusOf = (side: Side): PlacedRewrite | undefined =>
    pointed && pointed.side !== side ? hovered : pointed ? undefined : followed;

  const handlers = (
    side: Side,
  ): { onPoint: (offset: number | null) => void; onChoose: (offset: number) => void } => ({
    onPoint(offset) {
      const index = offset === null ? -1 : placed.indexOf(rewriteAt(placed, side, offset)!);
      if (index !== (pointed?.index ?? -1) || side !== pointed?.side)
        setPointed(offset === null ? null : { side, index });
    },
    onChoose(offset) {
      const index = rewriteAt(placed, side, offset)?.records[0];
      const start =
        side === "source"
          ? statements.find(({ range }) => contains(range!, offset))?.range?.start
          : undefined;
      if (index !== undefined) select({ kind: "record", module: id, index });
      else
        select(
          start === undefined ? { kind: "module", module: id } : { kind: "statement", module: id, start },
        );
    },
  });
  const language = parsed.format === "css" ? "css" : "javascript";
  const progress = dropped
    ? "Nothing is generated"
    : generated
      ? generated.reused
        ? "Generated (reused from the last build)"
        : "Generated"
      : "Generated so far";

  return (
    <>
      <CodePair
        left={{
          label: stages.length > 0 ? "Source, after loaders and transforms" : "Source",
          code: parsed.code,
          language,
          marks: sourceMarks,
          focus: focusOf("source")?.source ?? (pointed ? null : statement?.range),
          ...handlers("source"),
        }}
        right={{
          label: progress,
          code,
          language,
          marks: generatedMarks,
          focus: focusOf("generated")?.generated,
          ...handlers("generated"),
        }}
      />
      <Footnote>
        {explained ? (
          REWRITE_REASONS[explained.rewrite.why]
        ) : statement ? (
          <Sentence text={verdictWords(statement)} />
        ) : rewrites.length > 0 ? (
          `${count(rewrites.length, "rewrite")}. Point at one to see its other side, and why it was made.`
        ) : generated ? (
          "No range of it had to be rewritten."
        ) : (
          "Nothing in it has been rewritten yet."
        )}
      </Footnote>
    </>
  );
}
