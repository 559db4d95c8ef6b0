import { LineIndex, type Range } from "../../../core/files/place.ts";
import type { FileData } from "../../project/project.ts";
import { useProject } from "../../state/project/store.ts";
import { followEditor } from "../changes/make-change.ts";
import { editFile } from "../edit-file.ts";
import { readTextFile, withLineFeeds } from "../text-file.ts";
import { languageOf, monaco } from "./api.ts";

/** An open text file: Monaco's model of it, kept equal to the project's copy. */
export class OpenDocument {
  readonly path: string;
  readonly model: monaco.editor.ITextModel;
  viewState: monaco.editor.ICodeEditorViewState | null = null;
  #data: FileData;
  #text: string;
  #lines: LineIndex | null = null;
  #changing: "model" | "project" | null = null;

  constructor(path: string, data: FileData, text: string) {
    this.path = path;
    this.#data = data;
    this.#text = text;
    this.model = monaco.editor.createModel(withLineFeeds(text), languageOf(path));
    this.model.onDidChangeContent(({ isUndoing, isRedoing }) => {
      if (this.#changing) return;
      this.#changing = "project";
      try {
        const edited = this.model.getValue(monaco.editor.EndOfLinePreference.LF);
        if (isUndoing || isRedoing) followEditor(path, this.#text, edited);
        editFile(path, edited);
      } finally {
        this.#changing = null;
      }
    });
  }

  get text(): string {
    return this.#text;
  }

  /** Takes the project's copy. A change from elsewhere, such as a dropped file, can be undone like any other. Returns whether it was one. */
  update(data: FileData): boolean {
    if (data === this.#data) return false;
    this.#data = data;
    this.#text = readTextFile(this.path, data)?.text ?? "";
    this.#lines = null;
    if (this.#changing) return false;
    this.#changing = "model";
    this.model.pushStackElement();
    this.model.pushEditOperations(
      null,
      [{ range: this.model.getFullModelRange(), text: this.#text }],
      () => null,
    );
    this.model.pushStackElement();
    this.#changing = null;
    return true;
  }

  /** Whether a build's places point into this very text. */
  isAsBuilt(
    build: { readonly opened: number; readonly files: ReadonlyMap<string, FileData> } | null,
  ): boolean {
    const { opened, files } = useProject.getState();
    return build?.opened === opened && (!files.has(this.path) || build.files.get(this.path) === this.#data);
  }

  // Monaco's own offsets count its evened-out line endings, so places go by way of line and column.
  rangeOf({ start, end }: Range): monaco.Range {
    const lines = (this.#lines ??= new LineIndex(this.#text));
    const [from, to] = [lines.positionOf(start), lines.positionOf(end)];
    return new monaco.Range(from.line, from.column, to.line, to.column);
  }

  offsetOf({ lineNumber, column }: monaco.IPosition): number {
    return (this.#lines ??= new LineIndex(this.#text)).offsetOf({ line: lineNumber, column });
  }
}
