import { applyPatch, structuredPatch } from "diff";
import { checkPath } from "../../project/paths.ts";
import type { FileData, Project } from "../../project/project.ts";
import { quoted } from "../../project/refusal.ts";
import { notify } from "../../state/notices.ts";
import { useProject, withChanges } from "../../state/project/store.ts";
import { encodeTextFile, readTextFile, withLineFeeds } from "../text-file.ts";
import { type Change, textAt } from "./change.ts";
import { forget, remember, type Undoable } from "./history.ts";

interface Made {
  readonly before: Change;
  readonly after: Change;
  entry: Undoable;
}

let made: { readonly opened: number; readonly changes: Made[] } = { opened: 0, changes: [] };

function changesMade(): Made[] {
  const { opened } = useProject.getState();
  if (made.opened !== opened) made = { opened, changes: [] };
  return made.changes;
}

/** Makes a change as one edit, and offers to undo it. `onUndone` takes back whatever went with it. */
export function makeChange(message: string, change: Change, onUndone?: () => void): void {
  const before = partOf(useProject.getState(), change);
  shift(before, change);
  rememberChange(message, before, onUndone);
}

/** Offers to undo a change that has been made. `before` holds the files and options that it replaced. */
export function rememberChange(message: string, before: Change, onUndone?: () => void): void {
  const after = partOf(useProject.getState(), before);
  const entry = remember(() => {
    const problem = shift(after, before);
    if (problem === null) onUndone?.();
    return problem;
  }, message);
  changesMade().push({ before, after, entry });
}

/** The files and options of a project that `change` names. */
export function partOf({ files, options }: Project, change: Change): Change {
  const paths = [...change.files.keys()];
  return {
    files: new Map(paths.map((path) => [path, files.get(path) ?? null])),
    options: change.options && options,
  };
}

/** When the editor's own undo or redo takes one file across a change, either way, the change's other files go with it. */
export function followEditor(path: string, from: string, to: string): void {
  const holds = ({ files }: Change, text: string): boolean =>
    files.has(path) && withLineFeeds(textAt(files, path) ?? "") === withLineFeeds(text);
  const crosses = (start: Change, end: Change): boolean => holds(start, from) && holds(end, to);
  const change = changesMade().findLast(
    ({ before, after }) => crosses(after, before) || crosses(before, after),
  );
  if (!change) return;
  const { before, after } = change;
  const isBack = crosses(after, before);
  const problem = isBack ? shift(after, before) : shift(before, after);
  if (problem !== null)
    return void notify({ tone: "error", message: `Only this file was changed. ${problem}` });
  forget(change.entry);
  if (!isBack) change.entry = remember(() => shift(after, before));
}

/** Takes the project from one side of a change to the other, and keeps what has been edited since. Or it says why not. */
function shift(from: Change, to: Change): string | null {
  const { files, options } = useProject.getState();
  if (from.options && JSON.stringify(from.options) !== JSON.stringify(options))
    return "The options have been changed since.";

  const changes = new Map<string, FileData | null>();
  for (const [path, wanted] of to.files) {
    const now = files.get(path) ?? null;
    const data = now === from.files.get(path) || now === wanted ? wanted : merge(path, from, to, now);
    if (data === undefined) return `${quoted(path)} has been changed since.`;
    const problem = data !== null && now === null ? checkPath(path, files.keys()) : null;
    if (problem !== null) return problem;
    changes.set(path, data);
  }
  useProject.setState({ files: withChanges(files, changes), options: to.options ?? options });
  return null;
}

/** Undefined when the lines that would change are no longer there. */
function merge(path: string, from: Change, to: Change, now: FileData | null): FileData | undefined {
  const [start, end] = [textAt(from.files, path), textAt(to.files, path)];
  const file = now === null ? null : readTextFile(path, now);
  if (start === null || end === null || !file) return undefined;
  const patch = structuredPatch(path, path, start, end, "", "", { context: 0 });
  const text = file.text === end ? end : applyPatch(file.text, patch);
  return text === false ? undefined : encodeTextFile(file, text);
}
