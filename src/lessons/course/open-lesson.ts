import { announceFailure } from "../../state/project/notices.ts";
import { openLink } from "../../state/project/open-link.ts";
import { loadProject } from "../../project/saving/database.ts";
import { openSaved } from "../../state/project/open-saved.ts";
import { useSaving } from "../../state/project/visit.ts";
import { LESSON_FILE } from "../../project/lesson/lesson-files.ts";
import { useLessonView } from "../../state/lesson.ts";
import { type CourseLesson, readLessonLink } from "../../project/lesson/course.ts";
import { useProgress } from "./progress.ts";

let lastAsked = "";

/** Opens a lesson with fresh files. */
export async function openLesson({ id, title }: CourseLesson): Promise<void> {
  lastAsked = id;
  try {
    const link = await readLessonLink(id);
    if (id === lastAsked) openLink(link);
  } catch (error) {
    announceFailure(`"${title}" could not be fetched.`, error);
  }
}

/** Opens the learner's own copy of a lesson, if they have one and it still holds the same lesson. */
export async function continueLesson(lesson: CourseLesson): Promise<void> {
  lastAsked = lesson.id;
  const work = useProgress.getState().get(lesson.id)?.work;
  const saved = work === undefined ? undefined : await loadProject(work).catch(() => undefined);
  if (lesson.id !== lastAsked) return;
  if (!saved || saved.files.get(LESSON_FILE) !== lesson.text) await openLesson(lesson);
  else if (work === useSaving.getState().id) useLessonView.setState({ hiddenIn: null });
  else openSaved(saved);
}
