import { create } from "zustand";
import type { Selection } from "../project/view.ts";
import { useView } from "../state/view.ts";
import { type ShownMoment, useShownMoment } from "./last-good/use-last-good.ts";
import { touchedBy } from "./subject.ts";

/** A moment, and what a panel should mark and show in it. */
export interface Attention extends ShownMoment {
  /** What the current step touches. Null while the page rests at the end. */
  readonly touched: Selection | null;
  readonly selection: Selection | null;
  /** The two of them, the one that changed last first. A panel shows the first that it has a view of. */
  readonly subjects: readonly Selection[];
}

const useStepLeads = create<boolean>(() => useView.getState().selection === null);

useView.subscribe((view, last) => {
  if (view.selection !== last.selection) useStepLeads.setState(view.selection === null, true);
  else if (view.step !== last.step) useStepLeads.setState(true, true);
});

export function useAttention(): Attention {
  const moment = useShownMoment();
  const selection = useView((view) => view.selection);
  const stepLeads = useStepLeads();
  const step = moment.stepping ? moment.step : null;
  const touched = step && touchedBy(step, moment.state);
  const subjects = (stepLeads ? [touched, selection] : [selection, touched]).filter(
    (subject) => subject !== null,
  );
  return { ...moment, step, touched, selection, subjects };
}
