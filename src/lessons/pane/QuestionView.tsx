import { Check, X } from "lucide-react";
import { type ReactElement, useEffect, useId, useRef, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { recordProgress, useProgress } from "../course/progress.ts";
import type { Lesson, Question } from "../../project/lesson/read-lesson.ts";
import { showMomentOf } from "../show-moment.ts";
import { LessonLink, ProseView } from "./ProseView.tsx";

export interface QuestionViewProps {
  readonly lesson: Lesson;
  readonly question: Question;
}

/** Predict, then step: the answer comes from the timeline, and only after a choice. */
export function QuestionView({ lesson, question }: QuestionViewProps): ReactElement {
  const { index, ask, choices, answer, moment, because } = question;
  const answers = useProgress((progress) => progress.get(lesson.id)?.answers);
  const given = answers?.[index];
  const answered = given !== undefined;
  const [picked, setPicked] = useState<number | null>(null);
  const name = useId();

  const verdict = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The button that had the focus is gone.
    if (answered && picked !== null) verdict.current?.focus();
  }, [answered, picked]);

  function step(): void {
    recordProgress(lesson.id, { answers: { ...answers, [index]: picked! } });
    void showMomentOf(lesson, moment);
  }

  return (
    <div className="lesson-question">
      <fieldset>
        <legend>
          <ProseView prose={ask} lesson={lesson} />
        </legend>
        <div className="lesson-choices">
          {choices.map((choice, at) => (
            <label key={at} data-verdict={answered && (at === answer ? "right" : at === given && "wrong")}>
              <input
                type="radio"
                name={name}
                disabled={answered}
                checked={at === (given ?? picked)}
                onChange={() => setPicked(at)}
              />
              <span>
                <ProseView prose={choice} lesson={lesson} />
              </span>
              {answered && at === answer && <Check role="img" aria-hidden={false} aria-label="The answer" />}
              {at === given && at !== answer && <X aria-hidden />}
            </label>
          ))}
        </div>
      </fieldset>
      {answered ? (
        <div ref={verdict} tabIndex={-1} className={`lesson-note ${given === answer ? "lesson-right" : ""}`}>
          <strong>{given === answer ? "You were right." : "Not quite."}</strong>{" "}
          <LessonLink target={{ to: "moment", name: moment }} lesson={lesson}>
            See it happen
          </LessonLink>
          <ProseView prose={because} lesson={lesson} />
        </div>
      ) : (
        <Button variant="primary" disabled={picked === null} onClick={step}>
          Step to the answer
        </Button>
      )}
    </div>
  );
}
