import { create } from "zustand";
import { useView } from "../state/view.ts";
import type { FileData } from "../project/project.ts";
import { type ProjectState, useProject } from "../state/project/store.ts";

export interface OpenFiles {
  readonly paths: readonly string[];
  /** A tab that a step or a selection opened. The next such file takes its place, so tabs do not pile up. */
  readonly passing: string | null;
}

export const useOpenFiles = create<OpenFiles>(() => ({ paths: [], passing: null }));

/** A file of the project's own, or of an installed package. */
export function dataOf({ files, packages }: ProjectState, path: string): FileData | undefined {
  return files.get(path) ?? packages.get(path);
}

/** Shows a file in a tab that stays. */
export function openFile(path: string): void {
  useOpenFiles.setState(({ paths, passing }) => ({
    paths: paths.includes(path) ? paths : [...paths, path],
    passing: passing === path ? null : passing,
  }));
  if (useView.getState().file !== path) useView.setState({ file: path });
}

export function closeFiles(closes: (path: string) => boolean): void {
  const { paths, passing } = useOpenFiles.getState();
  const left = paths.filter((path) => !closes(path));
  if (left.length === paths.length) return;
  const { file } = useView.getState();
  if (file !== null && closes(file)) {
    useView.setState({ file: left[Math.min(paths.indexOf(file), left.length - 1)] ?? null });
  }
  useOpenFiles.setState({ paths: left, passing: passing !== null && closes(passing) ? null : passing });
}

/** Gives a tab to the file that the view names, whoever named it. */
export function showViewedFile(): void {
  const { file } = useView.getState();
  const { paths, passing } = useOpenFiles.getState();
  if (file === null || paths.includes(file) || dataOf(useProject.getState(), file) === undefined) return;
  if (paths.length === 0) return useOpenFiles.setState({ paths: [file], passing: null });
  useOpenFiles.setState({ paths: [...paths.filter((path) => path !== passing), file], passing: file });
}

const LIKELY_ENTRIES = [
  /^src\/index\.[cm]?[jt]sx?$/,
  /^index\.[cm]?[jt]sx?$/,
  /^src\/main\.[cm]?[jt]sx?$/,
  /^(?:src\/)?index\.html$/,
  /^(?!node_modules\/).*\.[cm]?[jt]sx?$/,
  /./,
];

/** The file to show when a project comes without saying. */
export function firstFileOf({ files, options }: ProjectState): string | null {
  const entry = typeof options.entry === "string" ? options.entry.replace(/^\.\//, "") : "";
  if (files.has(entry)) return entry;
  const paths = [...files.keys()];
  return LIKELY_ENTRIES.map((pattern) => paths.find((path) => pattern.test(path))).find(Boolean) ?? null;
}
