import { useEffect, useState } from "react";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { finishTrial } from "../../bundlers/run/trial.ts";
import { hasErrors } from "../../project/build.ts";
import type { Task } from "../../project/lesson/read-lesson.ts";
import type { ProjectFiles } from "../../project/project.ts";
import { useBuild } from "../../state/build.ts";
import { useProject } from "../../state/project/store.ts";
import { currentWorkshop } from "../../state/workshop.ts";
import { currentBuild } from "../current-build.ts";
import { type Bench, type Bundles, Examiner } from "./examiner.ts";
import type { Evidence, Verdict } from "./judge.ts";

/** Someone who is still typing has no use for a verdict. */
const PAUSE = 400;

function benchFor(signal: AbortSignal): Bench {
  const workshop = currentWorkshop();
  return {
    buildOwn: (project, file) => workshop.buildOwn(project, signal, file),
    buildForNative: (project) => workshop.bundler("task").build(project, signal),
    run: (build, native) => finishTrial(workshop, build, { title: "A task's trial", signal, native }),
  };
}

export interface Examined {
  /** The last that came. They stay in sight until there are new ones. */
  readonly verdicts: Evidence["examined"];
  /** Whether they are not yet of the files as they are. */
  readonly isStale: boolean;
  readonly retry: () => void;
}

/** Tries the project's own bundler on the projects that the task names, after each edit that builds. */
export function useExamined(task: Task | null, isInSight: boolean): Examined {
  const [examiner] = useState(() => new Examiner());
  const [last, setLast] = useState<{ task: Task; files: ProjectFiles; verdicts: Evidence["examined"] }>();
  const [retry] = useState(() => () => setLast(undefined));
  const files = useProject((project) => project.files);
  const builds = useBuild(({ build }) => build !== null && build === currentBuild() && !hasErrors(build));
  const isNeeded = task?.checks.some(({ bundles }) => bundles) ?? false;
  const isStale = isNeeded && (last?.task !== task || last.files !== files);

  useEffect(() => {
    if (!task || !isStale || !builds || !isInSight) return;
    const stop = new AbortController();
    const bench = benchFor(stop.signal);
    const examine = (wanted: Bundles): Promise<Verdict> =>
      examiner
        .examine(wanted, { ...useProject.getState(), files }, bench)
        .catch((error: unknown) => ({ holds: false, found: `It could not be tried. ${messageOf(error)}` }));
    const timer = setTimeout(async () => {
      const verdicts = new Map<Bundles, Verdict>();
      // In turn: all frames share one process with the Preview.
      for (const { bundles } of task.checks) if (bundles) verdicts.set(bundles, await examine(bundles));
      if (!stop.signal.aborted) setLast({ task, files, verdicts });
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [examiner, task, files, isStale, builds, isInSight]);

  return { verdicts: last?.task === task ? last?.verdicts : undefined, isStale, retry };
}
