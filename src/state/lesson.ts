// All that the first screen knows of lessons. The rest loads when one is opened.

import { create } from "zustand";
import { isEmbedded } from "./embed.ts";
import { useProject } from "./project/store.ts";
import { LESSON_FILE } from "../project/lesson/lesson-files.ts";

interface LessonView {
  /** The `opened` of the project whose lesson was put away. */
  readonly hiddenIn: number | null;
  readonly courseOpen: boolean;
}

export const useLessonView = create<LessonView>(() => ({ hiddenIn: null, courseOpen: false }));

export function useHasLesson(): boolean {
  return useProject(({ files }) => !isEmbedded && files.has(LESSON_FILE));
}

export function useLessonShown(): boolean {
  const hiddenIn = useLessonView((view) => view.hiddenIn);
  const opened = useProject((project) => project.opened);
  return useHasLesson() && hiddenIn !== opened;
}
