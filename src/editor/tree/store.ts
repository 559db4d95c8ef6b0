import { create } from "zustand";
import { foldersAbove } from "./rows.ts";

export interface TreeState {
  /** Folders that were opened or shut by hand. */
  readonly toggled: ReadonlyMap<string, boolean>;
  /** A project is only its files, so a folder made by hand lives here until it holds one. */
  readonly folders: readonly string[];
}

const FRESH: TreeState = { toggled: new Map(), folders: [] };

export const useTree = create<TreeState>(() => FRESH);

export function resetTree(): void {
  useTree.setState(FRESH);
}

export function setFolderOpen(path: string, open: boolean): void {
  useTree.setState(({ toggled }) => ({ toggled: new Map(toggled).set(path, open) }));
}

export function openFoldersAbove(path: string): void {
  for (const folder of foldersAbove(path))
    if (!useTree.getState().toggled.get(folder)) setFolderOpen(folder, true);
}
