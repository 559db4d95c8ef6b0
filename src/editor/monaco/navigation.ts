import { notify } from "../../state/notices.ts";
import { useProject } from "../../state/project/store.ts";
import { goTo, select, useView } from "../../state/view.ts";
import { getMoment } from "../../state/timeline/moment.ts";
import { verdictWords } from "../../state/timeline/shaking-words.ts";
import { type Definition, definitionAt } from "../definitions.ts";
import { ask } from "../language/service.ts";
import { modulesOf, selectionAt, verdictAt } from "../marks.ts";
import { dataOf } from "../open-files.ts";
import { type CodeEditor, monaco } from "./api.ts";
import type { ShownFiles } from "./shown-files.ts";

/** The file and offset of a position, if the last build was made from the text that is shown. */
function locate(
  files: ShownFiles,
  position: monaco.IPosition | null,
): { path: string; offset: number } | null {
  const document = files.current;
  if (!position || !document?.isAsBuilt(getMoment().build)) return null;
  return { path: document.path, offset: document.offsetOf(position) };
}

/**
 * F12, and a click with Ctrl or Cmd. Monaco's own version needs a model of the file that it leads to, and only
 * open files have one.
 */
export function goToDefinitions(editor: CodeEditor, files: ShownFiles): void {
  const underline = editor.createDecorationsCollection();

  function find(position: monaco.IPosition | null): Definition | null {
    const at = locate(files, position);
    return at && definitionAt(getMoment().finalState, at.path, files.current!.text, at.offset);
  }

  function under({ event, target }: monaco.editor.IEditorMouseEvent): Definition | null {
    const onText = target.type === monaco.editor.MouseTargetType.CONTENT_TEXT;
    return onText && (event.ctrlKey || event.metaKey) ? find(target.position) : null;
  }

  editor.addAction({
    id: "glasspack.definition",
    label: "Go to definition",
    keybindings: [monaco.KeyCode.F12, monaco.KeyMod.CtrlCmd | monaco.KeyCode.F12],
    contextMenuGroupId: "navigation",
    async run() {
      const [document, position] = [files.current, editor.getPosition()];
      const linked = find(position);
      if (linked) return goTo(linked.to);
      // What the build did not link, TypeScript may know.
      const places =
        document && position && (await ask("definitions", document.path, document.offsetOf(position)));
      const place = places?.find(({ file }) => dataOf(useProject.getState(), file) !== undefined);
      if (place) goTo(place);
      else notify({ tone: "info", message: "Nothing here is defined in the project or its packages." });
    },
  });
  editor.onMouseMove((event) => {
    const from = under(event)?.from;
    if (from)
      underline.set([{ range: files.current!.rangeOf(from), options: { inlineClassName: "editor-link" } }]);
    else underline.clear();
  });
  editor.onKeyUp(() => underline.clear());
  editor.onMouseUp((event) => {
    const definition = event.event.leftButton && editor.getSelection()?.isEmpty() && under(event);
    if (definition) goTo(definition.to);
  });
}

/** Moving the cursor into an import, or a statement that shaking judged, selects it everywhere. */
export function selectWithCursor(editor: CodeEditor, files: ShownFiles): void {
  editor.onDidChangeCursorPosition(({ position, reason, source }) => {
    const byHand =
      reason === monaco.editor.CursorChangeReason.Explicit && (source === "mouse" || source === "keyboard");
    const at = byHand ? locate(files, position) : null;
    const selection = at && selectionAt(modulesOf(getMoment().finalState, at.path), at.offset);
    if (selection && JSON.stringify(selection) !== JSON.stringify(useView.getState().selection))
      select(selection);
  });
}

/** A hover says why tree shaking kept or dropped a statement. */
export function explainOnHover(files: ShownFiles): () => void {
  const provider = monaco.languages.registerHoverProvider("*", {
    provideHover(_model, position) {
      const at = locate(files, position);
      const verdict = at && verdictAt(modulesOf(getMoment().state, at.path), at.offset);
      // The author's names are all between backticks, where Markdown leaves them as text.
      return verdict && { contents: [{ value: verdictWords(verdict) }] };
    },
  });
  return () => provider.dispose();
}
