import { create } from "zustand";
import { select, useView } from "../state/view.ts";
import { useCompare } from "../state/compare.ts";
import { notifyAboutProject } from "../state/project/notices.ts";
import { changeFiles, useProject } from "../state/project/store.ts";
import { findStep } from "../state/timeline/find-step.ts";
import { DESCRIPTION_FIELDS } from "../project/lesson/step-description.ts";
import { useFollow } from "../state/timeline/follow.ts";
import { showInspectorTab } from "../state/timeline/inspector-tab.ts";
import { getMoment } from "../state/timeline/moment.ts";
import { goToEnd, goToStep } from "../state/timeline/player.ts";
import { panelFor } from "../state/timeline/step-kinds.ts";
import { selectionOf } from "../state/timeline/step-subject.ts";
import { useBuild } from "../state/build.ts";
import { currentBuild } from "./current-build.ts";
import { leaveSample } from "./task/open-sample.ts";
import type { Lesson } from "../project/lesson/read-lesson.ts";
import type { LessonMoment } from "../project/lesson/schema.ts";

const LOOK_EVERY = 50;
/** How long a step of the run may take to arrive once the build has. */
const RUN_PATIENCE = 2500;

let lastAsked = 0;

const useArrival = create<{ readonly moment: LessonMoment | null; readonly step: number | null }>(() => ({
  moment: null,
  step: null,
}));

/** Whether the timeline is still where this moment took it. */
export function useIsShown(moment: LessonMoment | null): boolean {
  const arrival = useArrival();
  return useView(({ step }) => moment !== null && arrival.moment === moment && arrival.step === step);
}

/** Takes the timeline, the panel and the selection to a moment. Resolves to whether it got there. */
export async function showMoment(moment: LessonMoment): Promise<boolean> {
  const asked = ++lastAsked;
  const { opened } = useProject.getState();
  if (moment.touch !== undefined && !touch(moment.touch))
    return miss(`This moment edits ${moment.touch}, which is not in the project.`);
  if (DESCRIPTION_FIELDS.every((field) => moment[field] === undefined)) {
    arrive(moment, null);
    return true;
  }

  for (let waited = 0; waited < RUN_PATIENCE; waited += useBuild.getState().building ? 0 : LOOK_EVERY) {
    const index = currentBuild() && findStep(getMoment().steps, moment);
    if (index !== null) {
      arrive(moment, index);
      return true;
    }
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY));
    if (asked !== lastAsked || opened !== useProject.getState().opened) return false;
  }
  return miss("That step is not on the timeline now: the files have changed, or the program has not run.");
}

/** The same for a moment that a lesson names. */
export function showMomentOf({ moments, bundler }: Lesson, name: string): Promise<boolean> {
  if (bundler) leaveSample();
  return showMoment(moments[name]!);
}

function miss(message: string): false {
  notifyAboutProject({ tone: "warning", message });
  return false;
}

/** The smallest edit that makes a module build again. */
function touch(path: string): boolean {
  const text = useProject.getState().files.get(path);
  if (typeof text !== "string") return false;
  changeFiles([[path, `${text.trimEnd()}\n/* edited */\n`]]);
  return true;
}

/** A null index is the end of the timeline. */
function arrive(moment: LessonMoment, index: number | null): void {
  const { panel, compare, inspector = "state" } = moment;
  const step = index === null ? undefined : getMoment().steps[index];
  const shown = useView.getState().panel;
  // The panels turn to whichever changed last, and that must be the step, even if it is the same one again.
  goToEnd();
  select(step ? selectionOf(step) : null);
  if (index !== null) goToStep(index);
  showInspectorTab(inspector);

  if (compare === "native") useCompare.setState({ mode: "native" });
  else if (compare) useCompare.setState({ mode: "styles", left: compare[0], right: compare[1] });
  useView.setState({ panel: compare ? "compare" : (panel ?? (step ? panelFor(step, shown, false) : shown)) });
  // The lesson chose this panel, not the person, so the panels go on following their steps.
  useFollow.setState({ pinnedBy: null });
  useArrival.setState({ moment, step: index });
}
