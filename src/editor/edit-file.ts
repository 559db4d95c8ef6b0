import { setTyping } from "../state/view.ts";
import { changeFiles, useProject } from "../state/project/store.ts";
import { openFile } from "./open-files.ts";
import { editTextFile, readTextFile } from "./text-file.ts";

/** Saves what an editor now shows as the text of one of the project's own files. */
export function editFile(path: string, text: string): void {
  const data = useProject.getState().files.get(path);
  const file = data === undefined ? null : readTextFile(path, data);
  if (!file) return;
  setTyping(true);
  openFile(path);
  changeFiles([[path, editTextFile(file, text)]]);
}
