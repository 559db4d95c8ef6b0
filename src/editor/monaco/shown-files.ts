import { useRevealed, useView } from "../../state/view.ts";
import { useProject } from "../../state/project/store.ts";
import { dataOf, useOpenFiles } from "../open-files.ts";
import { readTextFile } from "../text-file.ts";
import { isBehind, useTrailing } from "../trailing.ts";
import { type CodeEditor, monaco } from "./api.ts";
import { OpenDocument } from "./open-document.ts";

/** Has the editor show the view's file. There is a model for each open file that has been seen, and no other. */
export class ShownFiles {
  current: OpenDocument | null = null;
  readonly #editor: CodeEditor;
  readonly #documents = new Map<string, OpenDocument>();
  readonly #stops: readonly (() => void)[];
  #opened = useProject.getState().opened;

  constructor(editor: CodeEditor) {
    this.#editor = editor;
    const follow = (): void => {
      if (!isBehind()) this.#update();
    };
    this.#stops = [
      useProject.subscribe(() => this.#update()),
      ...[useTrailing, useOpenFiles, useRevealed].map((store) => store.subscribe(follow)),
    ];
    this.#update();
  }

  dispose(): void {
    this.#stops.forEach((stop) => stop());
    this.#documents.forEach(({ model }) => model.dispose());
  }

  #update(): void {
    const project = useProject.getState();
    const { paths } = useOpenFiles.getState();
    for (const [path, document] of this.#documents) {
      const data = dataOf(project, path);
      const stays = project.opened === this.#opened && paths.includes(path);
      const selections = document === this.current ? this.#editor.getSelections() : null;
      if (!stays || data === undefined) this.#close(document);
      else if (document.update(data) && selections) this.#editor.setSelections(selections);
    }
    this.#opened = project.opened;
    if (this.current === null && isBehind()) return;

    const { file } = useView.getState();
    this.#show(file !== null && paths.includes(file) ? this.#open(file) : null);
    this.#reveal();
  }

  #open(path: string): OpenDocument | null {
    if (!this.#documents.has(path)) {
      const data = dataOf(useProject.getState(), path);
      const file = data === undefined ? null : readTextFile(path, data);
      if (file) this.#documents.set(path, new OpenDocument(path, data!, file.text));
    }
    return this.#documents.get(path) ?? null;
  }

  #close(document: OpenDocument): void {
    if (document === this.current) this.#show(null);
    this.#documents.delete(document.path);
    document.model.dispose();
  }

  #show(document: OpenDocument | null): void {
    if (document === this.current) return;
    const editor = this.#editor;
    const focused = editor.hasTextFocus();
    if (this.current) this.current.viewState = editor.saveViewState();
    this.current = document;
    editor.setModel(document?.model ?? null);
    if (!document) return;
    editor.updateOptions({
      readOnly: !useProject.getState().files.has(document.path),
      ariaLabel: `Text of ${document.path}`,
    });
    editor.restoreViewState(document.viewState);
    if (focused) editor.focus();
  }

  #reveal(): void {
    const { place, focus } = useRevealed.getState();
    if (!place || place.file !== this.current?.path) return;
    useRevealed.setState({ place: null });
    const start = this.current.rangeOf(place).collapseToStart();
    this.#editor.revealRangeInCenterIfOutsideViewport(start, monaco.editor.ScrollType.Immediate);
    if (!focus) return;
    this.#editor.setSelection(start);
    // By then React has shown the editor, if a binary file or another region was in its place.
    requestAnimationFrame(() => this.#editor.focus());
  }
}
