import { ArrowLeft, Circle, CircleCheck, Eye, Lightbulb, RotateCw } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { useProject } from "../../state/project/store.ts";
import { solutionOf } from "../../project/lesson/lesson-files.ts";
import type { Lesson, Task } from "../../project/lesson/read-lesson.ts";
import { ProseView } from "../pane/ProseView.tsx";
import { FailureView } from "./FailureView.tsx";
import { OwnBundlerActions } from "./OwnBundlerActions.tsx";
import { useIsSolution, useOpenedSolution } from "./solution.ts";
import { SolutionDialog } from "./SolutionDialog.tsx";
import type { Standing } from "./use-outcome.ts";

export interface TaskViewProps {
  readonly lesson: Lesson;
  readonly task: Task;
  readonly outcome: Standing | null;
}

export function TaskView({ lesson, task, outcome }: TaskViewProps): ReactElement {
  const [shown, setShown] = useState<"hint" | "solution" | null>(null);
  const isSolution = useIsSolution();
  const hasSolution = useProject(({ files }) => solutionOf(files).size > 0);
  const opened = useProject((project) => project.opened);
  const cameFromWork = useOpenedSolution((solution) => solution.opened === opened);
  const passed = outcome?.passed ?? false;

  // One failure at a time: the later ones often have the same cause.
  const firstFailing = outcome?.verdicts.findIndex(({ failure }) => failure);

  const news = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (passed || shown === "hint") news.current?.scrollIntoView({ block: "nearest" });
  }, [passed, shown]);

  return (
    <div className="lesson-task">
      <ul className="lesson-checks" aria-label="Checks" aria-busy={outcome?.busy ?? true}>
        {task.checks.map(({ label, advice }, index) => {
          const { holds = false, found, failure } = outcome?.verdicts[index] ?? {};
          const Icon = holds ? CircleCheck : Circle;
          return (
            <li key={index} data-holds={holds}>
              <Icon role="img" aria-hidden={false} aria-label={holds ? "Holds:" : "Not yet:"} />
              <div>
                <ProseView prose={label} lesson={lesson} />{" "}
                {found && <small className="muted">{found}</small>}
                {failure &&
                  (index === firstFailing ? (
                    <FailureView failure={failure}>
                      <ProseView prose={advice} lesson={lesson} />
                    </FailureView>
                  ) : (
                    <small className="muted">It fails on {failure.sample.folder}.</small>
                  ))}
              </div>
            </li>
          );
        })}
      </ul>
      {outcome?.busy && <p className="muted">Trying your bundler…</p>}
      {outcome?.broken && <p className="lesson-broken">The build has an error. Read it below the editor.</p>}
      <div className="lesson-actions">
        {!passed && task.hint.length > 0 && (
          <Button
            icon={Lightbulb}
            aria-expanded={shown === "hint"}
            onClick={() => setShown(shown === "hint" ? null : "hint")}
          >
            Hint
          </Button>
        )}
        {hasSolution && !isSolution && (
          <Button icon={Eye} onClick={() => setShown("solution")}>
            Solution
          </Button>
        )}
        {!passed &&
          outcome &&
          !outcome.busy &&
          !outcome.broken &&
          task.checks.some(({ bundles }) => bundles) && (
            <Button icon={RotateCw} onClick={outcome.retry}>
              Try again
            </Button>
          )}
        {lesson.bundler && <OwnBundlerActions />}
        {cameFromWork && (
          <Button icon={ArrowLeft} onClick={() => history.back()}>
            Back to my work
          </Button>
        )}
      </div>
      <div ref={news} aria-live="polite">
        {passed && (
          <div className="lesson-note lesson-right">
            <strong>{isSolution ? "The solution passes." : "Task complete."}</strong>
            <ProseView prose={task.done} lesson={lesson} />
          </div>
        )}
        {!passed && shown === "hint" && (
          <div className="lesson-note">
            <ProseView prose={task.hint} lesson={lesson} />
          </div>
        )}
      </div>
      {shown === "solution" && <SolutionDialog title={lesson.title} onClose={() => setShown(null)} />}
    </div>
  );
}
