// What can be undone beyond the text of one file: deletions, moves, fixes and renames.

import { create } from "zustand";
import { dismiss, notify } from "../../state/notices.ts";

export interface Undoable {
  /** Returns why it cannot be undone now, or null once it is. */
  readonly undo: () => string | null;
  readonly notice?: number;
}

/** The latest last. */
export const useHistory = create<{ readonly done: readonly Undoable[] }>(() => ({ done: [] }));

/** With a message, a notice says what was done and offers to undo it. */
export function remember(takeBack: Undoable["undo"], message?: string): Undoable {
  const action = { label: "Undo", run: () => void undo(entry) };
  const notice =
    message === undefined ? undefined : notify({ tone: "info", message, action }, { again: true });
  const entry: Undoable = { undo: takeBack, notice };
  useHistory.setState(({ done }) => ({ done: [...done, entry] }));
  return entry;
}

/** The latest by default. */
export function undo(entry: Undoable | undefined = useHistory.getState().done.at(-1)): void {
  if (!entry || !useHistory.getState().done.includes(entry)) return;
  const problem = entry.undo();
  if (problem === null) return forget(entry);
  const action = { label: "Try again", run: () => undo(entry) };
  notify({ tone: "error", message: `That cannot be undone yet. ${problem}`, action });
}

export function forget(entry: Undoable): void {
  if (entry.notice !== undefined) dismiss(entry.notice);
  useHistory.setState(({ done }) => ({ done: done.filter((other) => other !== entry) }));
}

export function clearHistory(): void {
  useHistory.getState().done.forEach(forget);
}
