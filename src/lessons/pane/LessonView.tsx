import { ArrowRight } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Tabs } from "../../ui/controls/Tabs.tsx";
import { OWN } from "../../project/bundler-choice.ts";
import { setBundler, useProject } from "../../state/project/store.ts";
import { useSaving } from "../../state/project/visit.ts";
import { MessageLog } from "./MessageLog.tsx";
import { COURSE, courseLesson, type CourseLesson } from "../../project/lesson/course.ts";
import { continueLesson } from "../course/open-lesson.ts";
import { recordProgress } from "../course/progress.ts";
import type { Block, Lesson, Page } from "../../project/lesson/read-lesson.ts";
import { showMoment } from "../show-moment.ts";
import { useLessonView } from "../../state/lesson.ts";
import { useIsSolution } from "../task/solution.ts";
import { TaskView } from "../task/TaskView.tsx";
import { useOutcome } from "../task/use-outcome.ts";
import { LessonMenu } from "./LessonMenu.tsx";
import { ProseView } from "./ProseView.tsx";
import { QuestionView } from "./QuestionView.tsx";

const THE_END = {};

function holdsTask({ blocks }: Page): boolean {
  return blocks.some(({ kind }) => kind === "task");
}

export function LessonView({ lesson }: { readonly lesson: Lesson }): ReactElement {
  const { id, title, pages, task, bundler } = lesson;
  const isSolution = useIsSolution();
  const work = useSaving((saving) => saving.id);
  const [chosen, setChosen] = useState(() =>
    isSolution || work !== null ? Math.max(0, pages.findIndex(holdsTask)) : 0,
  );
  const index = Math.min(chosen, pages.length - 1);
  const page = pages[index]!;
  const outcome = useOutcome(task, holdsTask(page));
  const passed = outcome?.passed ?? false;
  const scroller = useRef<HTMLDivElement>(null);

  useEffect(() => {
    // A teacher's folder may come with no word of its bundler but this.
    if (bundler && !useProject.getState().bundler) setBundler(OWN);
  }, [bundler]);
  useEffect(() => {
    if (passed && !isSolution) recordProgress(id, { done: true });
  }, [id, passed, isSolution]);
  useEffect(() => {
    if (work !== null && !isSolution) recordProgress(id, { work });
  }, [id, work, isSolution]);

  function turnTo(next: number): void {
    setChosen(next);
    scroller.current?.scrollTo({ top: 0 });
    // While they work, the console and the panels should show the whole result of each edit.
    if (holdsTask(pages[next]!)) void showMoment(THE_END);
  }

  function draw(block: Block, key: number): ReactElement {
    switch (block.kind) {
      case "prose":
        return <ProseView key={key} prose={block.prose} lesson={lesson} />;
      case "question":
        return <QuestionView key={`question ${block.index}`} lesson={lesson} question={block} />;
      case "task":
        return <TaskView key={key} lesson={lesson} task={block} outcome={outcome} />;
      case "messages":
        return <MessageLog key={key} />;
    }
  }

  const tabs = pages.map((each, at) => ({
    id: String(at),
    label: each.title,
    badge: passed && holdsTask(each) ? "✓" : undefined,
  }));
  const inCourse = courseLesson(id);
  const following = pages[index + 1];
  return (
    <Tabs
      className="lesson"
      label="Pages of the lesson"
      tabs={tabs}
      value={String(index)}
      onChange={(next) => turnTo(Number(next))}
      actions={
        <>
          {inCourse && <span className="muted lesson-count">{`${inCourse.number} of ${inCourse.of}`}</span>}
          <LessonMenu id={id} />
        </>
      }
    >
      <div ref={scroller} className="lesson-page" tabIndex={0} role="group" aria-label={title}>
        <h2 className={index === 0 ? undefined : "visually-hidden"}>{title}</h2>
        {page.blocks.map(draw)}
        <div className="lesson-next">
          {following ? (
            <Button
              icon={ArrowRight}
              onClick={() => {
                turnTo(index + 1);
                scroller.current?.focus();
              }}
            >
              Next: {following.title}
            </Button>
          ) : (
            inCourse && <NextLesson after={inCourse} urged={passed} />
          )}
        </div>
      </div>
    </Tabs>
  );
}

function NextLesson({
  after,
  urged,
}: {
  readonly after: CourseLesson;
  readonly urged: boolean;
}): ReactElement {
  const next = COURSE[COURSE.indexOf(after) + 1];
  return (
    <Button
      icon={ArrowRight}
      variant={urged ? "primary" : "plain"}
      title={next?.title}
      onClick={() => (next ? void continueLesson(next) : useLessonView.setState({ courseOpen: true }))}
    >
      {next ? "Next lesson" : "Back to the course"}
    </Button>
  );
}
