import { Check } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { Glossary } from "../glossary/Glossary.tsx";
import { useHasLesson, useLessonShown, useLessonView } from "../../state/lesson.ts";
import { COURSE, type CourseLesson, HALVES } from "../../project/lesson/course.ts";
import { continueLesson } from "./open-lesson.ts";
import { refreshProgress, useProgress } from "./progress.ts";
import "./course.css";

const PARTS = [
  { value: "course", label: "Course" },
  { value: "glossary", label: "Glossary" },
] as const;

function close(): void {
  useLessonView.setState({ courseOpen: false });
}

function open(lesson: CourseLesson): void {
  close();
  void continueLesson(lesson);
}

export function CourseDialog(): ReactElement {
  const [part, setPart] = useState<(typeof PARTS)[number]["value"]>("course");
  const progress = useProgress();
  const hasLesson = useHasLesson();
  const shown = useLessonShown();
  useEffect(refreshProgress, []);
  const left = COURSE.filter(({ id }) => !progress.get(id)?.done);

  return (
    <Dialog title="Lessons" wide onClose={close}>
      <div className="course-bar">
        <Segmented label="What to show" choices={PARTS} value={part} onChange={setPart} />
        {hasLesson && !shown && (
          <Button onClick={() => useLessonView.setState({ hiddenIn: null, courseOpen: false })}>
            Show this project's lesson
          </Button>
        )}
        <span className="spacer" />
        <span className="muted">{`${COURSE.length - left.length} of ${COURSE.length} done`}</span>
      </div>
      {part === "glossary" ? (
        <Glossary marked={null} />
      ) : (
        HALVES.map(({ title, lessons }) => (
          <section key={title} aria-label={title} className="course-half">
            <h3>{title}</h3>
            <ol className="course">
              {lessons.map((lesson) => {
                const { done = false, work } = progress.get(lesson.id) ?? {};
                const isNext = lesson === left[0];
                return (
                  <li key={lesson.id}>
                    <button type="button" data-autofocus={isNext || undefined} onClick={() => open(lesson)}>
                      <span className="course-number" data-done={done} data-next={isNext}>
                        {done ? <Check role="img" aria-hidden={false} aria-label="Done:" /> : lesson.number}
                      </span>
                      <span>
                        <strong>{lesson.title}</strong>{" "}
                        {work !== undefined && !done && <span className="badge badge-accent">started</span>}
                        <small className="muted">{lesson.summary}</small>
                      </span>
                    </button>
                  </li>
                );
              })}
            </ol>
          </section>
        ))
      )}
    </Dialog>
  );
}
