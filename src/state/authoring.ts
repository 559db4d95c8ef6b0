// A lesson's solution is listed only for its author. It stays among the files, so links, saves and zips keep it.

import { create } from "zustand";
import { LESSON_FILE, SOLUTION_FOLDER } from "../project/lesson/lesson-files.ts";
import type { FileData, ProjectFiles } from "../project/project.ts";
import { lenientStorage } from "../project/saving/lenient-storage.ts";
import { useProject } from "./project/store.ts";
import { useSaving } from "./project/visit.ts";

const useAuthoring = create<{ readonly isAuthor: boolean }>(() => ({ isAuthor: false }));

/** A lesson starts with a head that gives its format. Any other lesson.md is an ordinary file. */
function isLesson(file: FileData | undefined): boolean {
  return typeof file === "string" && file.trimStart().startsWith("---") && /^format:/m.test(file);
}

function isOfSolution(path: string): boolean {
  return path.startsWith(`${SOLUTION_FOLDER}/`);
}

export function useIsAuthor(): boolean {
  return useAuthoring(({ isAuthor }) => isAuthor);
}

/** The paths to offer in a list of the open project's files. */
export function listedPaths(
  files: ProjectFiles,
  isAuthor: boolean = useAuthoring.getState().isAuthor,
): string[] {
  const hides = !isAuthor && isLesson(files.get(LESSON_FILE));
  return [...files.keys()].filter((path) => !hides || !isOfSolution(path));
}

export function setAuthoring(isAuthor: boolean): void {
  useAuthoring.setState({ isAuthor });
  remember();
}

function storageKey(): string | null {
  const { id } = useSaving.getState();
  return id && `glasspack:author:${id}`;
}

/** The browser remembers this of a saved lesson. A link never says who wrote it. */
function remember(): void {
  const key = storageKey();
  if (key === null || !useProject.getState().files.has(LESSON_FILE)) return;
  if (useAuthoring.getState().isAuthor) lenientStorage.setItem(key, "yes");
  else lenientStorage.removeItem(key);
}

/** Whoever writes in the lesson file, or adds to the solution, is the author from then on. */
export function startAuthoring(): void {
  useProject.subscribe(({ opened, files }, before) => {
    if (opened !== before.opened) {
      useAuthoring.setState({ isAuthor: false });
      // Which saved project this is, if any, is known once all have heard that it was opened.
      return queueMicrotask(recall);
    }
    if (files === before.files || !files.has(LESSON_FILE)) return;
    const adds = [...files.keys()].some((path) => isOfSolution(path) && !before.files.has(path));
    if (adds || files.get(LESSON_FILE) !== before.files.get(LESSON_FILE)) setAuthoring(true);
  });
  useSaving.subscribe(({ id }, before) => {
    if (id !== before.id && useAuthoring.getState().isAuthor) remember();
  });
}

function recall(): void {
  const key = storageKey();
  if (key !== null && lenientStorage.getItem(key) !== null) useAuthoring.setState({ isAuthor: true });
}
