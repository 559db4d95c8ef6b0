import folders from "virtual:folders/lessons/lesson.md";
import type { DecodedLink } from "../link/read-link.ts";
import type { ProjectFiles } from "../project.ts";
import { quoted, Refusal } from "../refusal.ts";
import { LESSON_FILE } from "./lesson-files.ts";
import { readHead } from "./read-lesson.ts";

/** The folders of public/lessons, in the order of their names. */
export const COURSE = folders.map(({ manifest, load }, index) => ({
  ...readHead(manifest).head,
  number: index + 1,
  text: manifest,
  load,
}));

export type CourseLesson = (typeof COURSE)[number];

export function courseLesson(id: string): CourseLesson | undefined {
  return COURSE.find((lesson) => lesson.id === id);
}

/** What a short link stands for. It opens at the first step, where no answer shows yet. */
export async function readLessonLink(id: string): Promise<DecodedLink & { readonly name: string }> {
  const lesson = courseLesson(id);
  if (!lesson) {
    const message = `This link names a lesson, ${quoted(id)}, that is not in the course. Lessons lists them all.`;
    throw new Refusal("unsupported", message);
  }
  return {
    name: lesson.title,
    files: await lesson.load(),
    options: {},
    view: { file: lesson.open, step: 0 },
    source: "Glasspack",
    dropped: [],
  };
}

/** The files as they were before the learner's edits. Only the course's own lessons know them. */
export async function startingFiles(files: ProjectFiles): Promise<ProjectFiles | null> {
  const lesson = COURSE.find(({ text }) => text === files.get(LESSON_FILE));
  return (await lesson?.load().catch(() => null)) ?? null;
}
