import { create } from "zustand";
import type { ProjectFiles } from "../../project/project.ts";
import { dismiss } from "../../state/notices.ts";
import { foldersAbove } from "./rows.ts";

export interface Deletion {
  readonly files: ProjectFiles;
  readonly folders: readonly string[];
  /** The notice that offers to undo it. */
  readonly notice: number;
}

export interface TreeState {
  /** Folders that were opened or shut by hand. */
  readonly toggled: ReadonlyMap<string, boolean>;
  /** A project is only its files, so a folder made by hand lives here until it holds one. */
  readonly folders: readonly string[];
  /** What can be undone, the latest last. */
  readonly deletions: readonly Deletion[];
}

const FRESH: TreeState = { toggled: new Map(), folders: [], deletions: [] };

export const useTree = create<TreeState>(() => FRESH);

export function resetTree(): void {
  for (const { notice } of useTree.getState().deletions) dismiss(notice);
  useTree.setState(FRESH);
}

export function setFolderOpen(path: string, open: boolean): void {
  useTree.setState(({ toggled }) => ({ toggled: new Map(toggled).set(path, open) }));
}

export function openFoldersAbove(path: string): void {
  for (const folder of foldersAbove(path))
    if (!useTree.getState().toggled.get(folder)) setFolderOpen(folder, true);
}
