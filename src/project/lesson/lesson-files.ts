import type { ProjectFiles } from "../project.ts";

export const LESSON_FILE = "lesson.md";
export const SOLUTION_FOLDER = "solution";

/** The files of the solution, by the paths of the files that they replace or add. */
export function solutionOf(files: ProjectFiles): ProjectFiles {
  const prefix = `${SOLUTION_FOLDER}/`;
  return new Map(
    [...files]
      .filter(([path]) => path.startsWith(prefix))
      .map(([path, data]) => [path.slice(prefix.length), data]),
  );
}

/** The learner's own work: no text of the lesson, and no answer. */
export function withoutLesson(files: ProjectFiles): ProjectFiles {
  return new Map(
    [...files].filter(([path]) => path !== LESSON_FILE && !path.startsWith(`${SOLUTION_FOLDER}/`)),
  );
}
