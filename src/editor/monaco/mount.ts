import type { Position } from "../../../core/files/place.ts";
import { setTyping } from "../../state/view.ts";
import { useTrailing } from "../trailing.ts";
import { type CodeEditor, monaco } from "./api.ts";
import { decorate } from "./decorations.ts";
import { showBreakpoints } from "./gutter.ts";
import { offerLanguageFeatures } from "./language.ts";
import { followAppearance } from "./look.ts";
import { explainOnHover, goToDefinitions, selectWithCursor } from "./navigation.ts";
import { offerQuickFixes } from "./quick-fixes.ts";
import { ShownFiles } from "./shown-files.ts";

/** Where the person was in the plain text area that Monaco replaces. */
export interface Handover {
  readonly from: Position;
  readonly to: Position;
  readonly focused: boolean;
  readonly scrollTop: number;
}

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  minimap: { enabled: false },
  // With the gutter taken by breakpoints, the bulb would lie over the text. Fixes are in the hover, and on Ctrl+period.
  lightbulb: { enabled: monaco.editor.ShowLightbulbIconMode.Off },
  wordWrap: "on",
  wrappingIndent: "indent",
  glyphMargin: true,
  folding: false,
  lineNumbersMinChars: 2,
  lineDecorationsWidth: 10,
  renderLineHighlight: "none",
  scrollBeyondLastLine: false,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollbar: { verticalScrollbarSize: 8, useShadows: false, alwaysConsumeMouseWheel: false },
  renderFinalNewline: "on",
  fixedOverflowWidgets: true,
  tabSize: 2,
  wordBasedSuggestions: "off",
  // At the end of a finished word, Enter is a new line.
  acceptSuggestionOnEnter: "smart",
  readOnlyMessage: { value: "This file belongs to an installed package." },
};

/** Puts Monaco in `host`, showing whichever file the view names. Returns a way to take it out. */
export function mountEditor(host: HTMLElement, handover: Handover | null): () => void {
  const editor = monaco.editor.create(host, OPTIONS);
  const stopLook = followAppearance(editor);
  const files = new ShownFiles(editor);
  const stops = [
    stopLook,
    decorate(editor, files),
    showBreakpoints(editor, files),
    explainOnHover(files),
    offerLanguageFeatures(editor, files),
    offerQuickFixes(files),
    drawOnCatchingUp(editor),
  ];
  goToDefinitions(editor, files);
  selectWithCursor(editor, files);
  letTabLeaveAfterEscape(editor);
  keepCursorInSight(editor);
  editor.onDidBlurEditorText(() => setTyping(false));
  if (handover) takeOver(editor, handover);

  // The page keeps role "alert" for refusals and errors. Monaco's announcements are still read out.
  for (const region of document.querySelectorAll(".monaco-alert")) {
    region.removeAttribute("role");
    region.setAttribute("aria-live", "assertive");
  }

  return () => {
    stops.forEach((stop) => stop());
    editor.dispose();
    files.dispose();
  };
}

/** Catching up happens inside a frame, which would show a new file blank if Monaco waited for the next. */
function drawOnCatchingUp(editor: CodeEditor): () => void {
  return useTrailing.subscribe((now, before) => before.waiting && !now.waiting && editor.render());
}

/** The list of problems takes its room from the editor, and must not cover the line that is being typed. */
function keepCursorInSight(editor: CodeEditor): void {
  let { height } = editor.getLayoutInfo();
  editor.onDidLayoutChange((layout) => {
    const position = editor.hasTextFocus() && layout.height < height && editor.getPosition();
    const top = position && editor.getScrolledVisiblePosition(position)?.top;
    if (position && top && top > 0 && top < height)
      editor.revealPosition(position, monaco.editor.ScrollType.Immediate);
    ({ height } = layout);
  });
}

function takeOver(editor: CodeEditor, { from, to, focused, scrollTop }: Handover): void {
  if (scrollTop > 0) editor.setScrollTop(scrollTop);
  if (!focused) return;
  editor.setSelection(new monaco.Range(from.line, from.column, to.line, to.column));
  editor.focus();
}

/** Tab indents, so the keyboard needs another way out. */
function letTabLeaveAfterEscape(editor: CodeEditor): void {
  editor.onKeyDown(({ keyCode }) => {
    if (keyCode === monaco.KeyCode.Tab || keyCode === monaco.KeyCode.Shift) return;
    const tabFocusMode = keyCode === monaco.KeyCode.Escape;
    if (tabFocusMode !== (editor.getRawOptions().tabFocusMode ?? false))
      editor.updateOptions({ tabFocusMode });
  });
  editor.onDidBlurEditorText(() => editor.updateOptions({ tabFocusMode: false }));
}
