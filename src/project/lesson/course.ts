import folders from "virtual:folders/lessons/lesson.md";
import { OWN } from "../bundler-choice.ts";
import type { DecodedLink } from "../link/read-link.ts";
import type { ProjectFiles } from "../project.ts";
import { quoted, Refusal } from "../refusal.ts";
import { LESSON_FILE } from "./lesson-files.ts";
import { readHead } from "./read-lesson.ts";

const LESSONS = folders.map(({ manifest, load }) => ({ ...readHead(manifest).head, text: manifest, load }));

/** The folders of public/lessons, in the order of their names. Each half counts its own from 1. */
export const HALVES = [
  { title: "Watch a bundler work", lessons: LESSONS.filter(({ bundler }) => !bundler) },
  { title: "Write your own", lessons: LESSONS.filter(({ bundler }) => bundler) },
].map(({ title, lessons }) => ({
  title,
  lessons: lessons.map((lesson, index) => ({ ...lesson, number: index + 1, of: lessons.length })),
}));

export const COURSE = HALVES.flatMap(({ lessons }) => lessons);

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
    bundler: lesson.bundler && OWN,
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
