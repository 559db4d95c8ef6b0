import type { Range } from "../../../core/files/place.ts";
import type { FileData, ProjectFiles, ProjectOptions } from "../../project/project.ts";
import { encodeTextFile, readTextFile } from "../text-file.ts";

/** What a fix, a rename or a rewrite of imports makes of a project. Null is a file that is not there. */
export interface Change {
  readonly files: ReadonlyMap<string, FileData | null>;
  readonly options?: ProjectOptions;
}

export interface TextEdit extends Range {
  readonly text: string;
}

/** Null for a binary file, or one that is not there. */
export function textAt(files: Change["files"], path: string): string | null {
  return readTextFile(path, files.get(path) ?? Uint8Array.of(0))?.text ?? null;
}

/** The edits must not overlap. The file keeps its encoding and its line endings. */
export function withEdits(files: ProjectFiles, path: string, edits: readonly TextEdit[]): FileData {
  const file = readTextFile(path, files.get(path)!)!;
  const text = edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), file.text);
  return encodeTextFile(file, text);
}
