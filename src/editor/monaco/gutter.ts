import { setLineBreakpoints, toggleBreakpoint, useBreakpoints } from "../../state/timeline/breakpoints.ts";
import { type CodeEditor, monaco } from "./api.ts";
import type { ShownFiles } from "./shown-files.ts";

/** Line breakpoints: drawn in the gutter, set there or with F9, and moved along with the text. */
export function showBreakpoints(editor: CodeEditor, files: ShownFiles): () => void {
  const dots = editor.createDecorationsCollection();

  function draw(): void {
    const lines = useBreakpoints
      .getState()
      .breakpoints.flatMap((point) =>
        point.kind === "line" && point.file === files.current?.path ? [point.line] : [],
      );
    dots.set(
      lines.map((line) => ({
        range: new monaco.Range(line, 1, line, 2),
        options: {
          glyphMarginClassName: "editor-breakpoint",
          stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
        },
      })),
    );
  }

  function toggle(line: number | undefined): void {
    if (files.current && line) toggleBreakpoint({ kind: "line", file: files.current.path, line });
  }

  editor.onMouseDown(({ target }) => {
    if (target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN)
      toggle(target.position?.lineNumber);
  });
  editor.addAction({
    id: "glasspack.breakpoint",
    label: "Set or clear a breakpoint",
    keybindings: [monaco.KeyCode.F9],
    contextMenuGroupId: "navigation",
    run: () => toggle(editor.getPosition()?.lineNumber),
  });
  editor.onDidChangeModelContent(() => {
    const lines = dots.getRanges().map((range) => range.startLineNumber);
    if (files.current && lines.length > 0) setLineBreakpoints(files.current.path, lines);
  });
  editor.onDidChangeModel(draw);
  draw();
  return useBreakpoints.subscribe(draw);
}
