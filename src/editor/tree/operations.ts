// What the tree does to the project. An operation that can be refused returns the reason, or null once it is done.

import { dismiss, notify } from "../../state/notices.ts";
import { useView } from "../../state/view.ts";
import { checkPath } from "../../project/paths.ts";
import { quoted } from "../../project/refusal.ts";
import { changeFiles, useProject } from "../../state/project/store.ts";
import { useBreakpoints } from "../../state/timeline/breakpoints.ts";
import { openFile, useOpenFiles } from "../open-files.ts";
import { isWithin } from "./rows.ts";
import { type Deletion, openFoldersAbove, useTree } from "./store.ts";

/** Why nothing new can be at `path`, once what is within `leaving` has gone. */
function whyTaken(path: string, leaving?: string): string | null {
  const { files, packages } = useProject.getState();
  const others = [...files.keys(), ...packages.keys()].filter(
    (other) => leaving === undefined || !isWithin(other, leaving),
  );
  const taken = [...others, ...useTree.getState().folders].some((other) => isWithin(other, path));
  return taken ? `${quoted(path)} already exists.` : checkPath(path, others);
}

export function createFile(path: string): string | null {
  const problem = whyTaken(path);
  if (problem !== null) return problem;
  changeFiles([[path, ""]]);
  openFile(path);
  return null;
}

export function createFolder(path: string): string | null {
  const problem = whyTaken(path);
  if (problem !== null) return problem;
  useTree.setState(({ folders }) => ({ folders: [...folders, path] }));
  openFoldersAbove(path);
  return null;
}

/** Renames or moves a file or a folder. Its tabs and breakpoints go with it. */
export function move(from: string, to: string): string | null {
  if (from === to) return null;
  const { files } = useProject.getState();
  if (!files.has(from) && isWithin(to, from)) return `${quoted(from)} cannot be moved into itself.`;
  const moved = (path: string): string => (isWithin(path, from) ? to + path.slice(from.length) : path);
  const moving = [...files].filter(([path]) => isWithin(path, from));
  const problem = whyTaken(to, from) ?? moving.map(([path]) => checkPath(moved(path))).find(Boolean);
  if (problem) return problem;

  const { paths, passing } = useOpenFiles.getState();
  const { file } = useView.getState();
  changeFiles([
    ...moving.map(([path]) => [path, null] as const),
    ...moving.map(([path, data]) => [moved(path), data] as const),
  ]);
  useOpenFiles.setState({ paths: paths.map(moved), passing: passing && moved(passing) });
  useView.setState({ file: file && moved(file) });
  useBreakpoints.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.map((point) =>
      point.kind === "line" ? { ...point, file: moved(point.file) } : point,
    ),
  }));
  useTree.setState(({ folders, toggled }) => ({
    folders: folders.map(moved),
    toggled: new Map([...toggled].map(([path, open]) => [moved(path), open])),
  }));
  openFoldersAbove(to);
  return null;
}

export function remove(path: string): void {
  const { folders, deletions } = useTree.getState();
  const action = { label: "Undo", run: () => undoDeletion(deletion) };
  const deletion: Deletion = {
    files: new Map([...useProject.getState().files].filter(([other]) => isWithin(other, path))),
    folders: folders.filter((folder) => isWithin(folder, path)),
    notice: notify({ tone: "info", message: `Deleted ${quoted(path)}.`, action }),
  };
  changeFiles([...deletion.files.keys()].map((other) => [other, null]));
  useTree.setState({
    folders: folders.filter((folder) => !isWithin(folder, path)),
    deletions: [...deletions, deletion],
  });
}

/** Puts back what was deleted, the latest by default. It never writes over a file that has been made since. */
export function undoDeletion(deletion = useTree.getState().deletions.at(-1)): void {
  const { folders, deletions } = useTree.getState();
  if (!deletion || !deletions.includes(deletion)) return;
  const present = [...useProject.getState().files.keys()];
  const problem = [...deletion.files.keys()].map((path) => checkPath(path, present)).find(Boolean);
  if (problem) {
    const action = { label: "Try again", run: () => undoDeletion(deletion) };
    return void notify({ tone: "error", message: `The deletion cannot be undone yet. ${problem}`, action });
  }
  changeFiles(deletion.files);
  dismiss(deletion.notice);
  useTree.setState({
    folders: [...folders, ...deletion.folders],
    deletions: deletions.filter((other) => other !== deletion),
  });
  if (deletion.files.size === 1) openFile([...deletion.files.keys()][0]!);
}
