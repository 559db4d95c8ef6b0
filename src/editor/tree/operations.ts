// What the tree does to the project. An operation that can be refused returns the reason, or null once it is done.

import { useBuild } from "../../state/build.ts";
import { useView } from "../../state/view.ts";
import { checkPath } from "../../project/paths.ts";
import { quoted } from "../../project/refusal.ts";
import { changeFiles, useProject } from "../../state/project/store.ts";
import { useBreakpoints } from "../../state/timeline/breakpoints.ts";
import { remember } from "../changes/history.ts";
import type { MadeMove } from "../moving/offer-rewrite.ts";
import { openFile, useOpenFiles } from "../open-files.ts";
import { isWithin } from "./rows.ts";
import { openFoldersAbove, useTree } from "./store.ts";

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

/** Renames or moves a file or a folder, and offers to rewrite the imports that this breaks. */
export function move(from: string, to: string): string | null {
  if (from === to) return null;
  const problem = relocate(from, to);
  if (problem !== null) return problem;
  const entry = remember(() => {
    const refusal = relocate(to, from);
    if (refusal === null) offerRewrite(null);
    return refusal;
  });
  offerRewrite({ from, to, entry });
  return null;
}

function offerRewrite(made: MadeMove | null): void {
  const { build, lastGood } = useBuild.getState();
  // If this cannot be fetched, the list of problems still shows what broke.
  import("../moving/offer-rewrite.ts").then(
    (loaded) => loaded.offerRewrite(made, lastGood ?? build),
    () => {},
  );
}

/** Tabs and breakpoints go with their files. */
function relocate(from: string, to: string): string | null {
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
  const files = new Map([...useProject.getState().files].filter(([other]) => isWithin(other, path)));
  const folders = useTree.getState().folders.filter((folder) => isWithin(folder, path));
  changeFiles([...files.keys()].map((other) => [other, null]));
  useTree.setState((tree) => ({ folders: tree.folders.filter((folder) => !folders.includes(folder)) }));

  // It never writes over a file that has been made since.
  remember(
    () => {
      const present = [...useProject.getState().files.keys()];
      const problem = [...files.keys()].map((other) => checkPath(other, present)).find(Boolean);
      if (problem) return problem;
      changeFiles(files);
      useTree.setState((tree) => ({ folders: [...tree.folders, ...folders] }));
      if (files.size === 1) openFile([...files.keys()][0]!);
      return null;
    },
    `Deleted ${quoted(path)}.`,
  );
}
