import { useEffect, useMemo, useState } from "react";
import { useRun } from "../../state/run.ts";
import { getMoment } from "../../state/timeline/moment.ts";
import { useBuild } from "../../state/build.ts";
import { currentBuild } from "../current-build.ts";
import type { Task } from "../../project/lesson/read-lesson.ts";
import { judge, type Evidence, type Outcome } from "./judge.ts";
import { useExamined } from "./use-examined.ts";

/** Long enough for a small program to run after its build, so that the ticks do not flicker between the two. */
const PAUSE = 250;

export interface Standing extends Outcome {
  /** Whether newer verdicts on the learner's bundler are on their way. */
  readonly busy: boolean;
  readonly retry: () => void;
}

/** How the task stands. It judges the whole build and run, wherever the timeline is. */
export function useOutcome(task: Task | null, isInSight: boolean): Standing | null {
  const [evidence, setEvidence] = useState<Evidence | null>(null);
  const { verdicts: examined, isStale, retry } = useExamined(task, isInSight);

  useEffect(() => {
    if (task === null) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const update = (): void => {
      timer = undefined;
      const build = currentBuild();
      if (build === null) return;
      const run = useRun.getState();
      const hasRun = run.buildId === build.id && run.events.length > 0;
      const lines = hasRun ? run.lines.map(({ text }) => text) : null;
      const hot = run.hot?.buildId === build.id ? run.hot : null;
      setEvidence({ timeline: getMoment(), lines, hot });
    };
    const schedule = (): void => void (timer ??= setTimeout(update, PAUSE));
    const stops = [useBuild.subscribe(schedule), useRun.subscribe(schedule)];
    schedule();
    return () => {
      clearTimeout(timer);
      stops.forEach((stop) => stop());
    };
  }, [task]);

  return useMemo(() => {
    const outcome = task && evidence && judge(task.checks, { ...evidence, examined });
    return outcome && { ...outcome, busy: isStale && !outcome.broken, retry };
  }, [task, evidence, examined, isStale, retry]);
}
