import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Range } from "../../../core/files/place.ts";
import { useView } from "../../state/view.ts";
import { getMoment, subscribeToMoment } from "../../state/timeline/moment.ts";
import { beyondBuild, useTypeErrors } from "../language/type-errors.ts";
import { droppedRanges, importRanges, modulesOf, placeOfSelection } from "../marks.ts";
import { isBehind, useTrailing } from "../trailing.ts";
import { type CodeEditor, monaco } from "./api.ts";
import type { OpenDocument } from "./open-document.ts";
import type { ShownFiles } from "./shown-files.ts";

type Decoration = monaco.editor.IModelDeltaDecoration;

const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;

/** Draws what the build knows on the text: problems, the current step, the selection and what was dropped. */
export function decorate(editor: CodeEditor, files: ShownFiles): () => void {
  const decorations = editor.createDecorationsCollection();
  let drawn: readonly unknown[] = [];

  function draw(): void {
    if (isBehind()) return;
    const document = files.current;
    const { build, state, step, stepping } = getMoment();
    // Until the build has caught up with the typing, Monaco moves the old marks along with the text.
    if (!document?.isAsBuilt(build)) return;
    const now = [document, build, state, stepping && step, useView.getState().selection];
    if (now.every((value, index) => value === drawn[index])) return;
    if (document !== drawn[0] || build !== drawn[1]) markProblems(document, "build", build!.diagnostics);
    drawn = now;
    decorations.set(decorationsOf(document));
  }

  function drawTypeErrors(): void {
    const checked = useTypeErrors.getState();
    if (files.current?.isAsBuilt(checked))
      markProblems(
        files.current,
        "TypeScript",
        beyondBuild(checked.errors, getMoment().build?.diagnostics ?? []),
      );
  }

  editor.onDidChangeModel(() => {
    drawn = [];
    draw();
    drawTypeErrors();
  });
  draw();
  drawTypeErrors();
  const stops = [
    subscribeToMoment(draw),
    useTrailing.subscribe(draw),
    useTypeErrors.subscribe(drawTypeErrors),
  ];
  return () => stops.forEach((stop) => stop());
}

function decorationsOf(document: OpenDocument): Decoration[] {
  const { state, finalState, step, stepping } = getMoment();
  const { path } = document;
  const selected = placeOfSelection(useView.getState().selection, finalState);
  const mark = (ranges: readonly Range[], options: Decoration["options"]): Decoration[] =>
    ranges.map((range) => ({ range: document.rangeOf(range), options: { stickiness, ...options } }));

  return [
    ...mark(droppedRanges(modulesOf(state, path), document.text.length), {
      inlineClassName: "editor-dropped",
    }),
    ...mark(selected?.file === path ? [selected] : [], { className: "editor-selected" }),
    ...mark(stepping && step?.at?.file === path ? [step.at] : [], {
      className: "editor-current",
      linesDecorationsClassName: "editor-current-line",
      zIndex: 1,
    }),
    ...mark(
      importRanges(modulesOf(finalState, path)).map(({ start }) => ({ start, end: start })),
      { glyphMarginClassName: "editor-breakable" },
    ),
  ];
}

function markProblems(document: OpenDocument, source: string, diagnostics: readonly Diagnostic[]): void {
  const markers = diagnostics
    .filter(({ file }) => file === document.path)
    .map(({ severity, code, message, start = 0, end = start }) => ({
      ...document.rangeOf({ start, end }),
      severity: severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
      source,
      code,
      message,
    }));
  monaco.editor.setModelMarkers(document.model, source, markers);
}
