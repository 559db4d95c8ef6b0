// Showing another file costs more than all the rest of a step. So the step is drawn first, and the editor and
// the file tree follow in the next frame.

import { create } from "zustand";
import { useView } from "../state/view.ts";

interface Trailing {
  /** True from a move of the timeline until the frame after it. */
  readonly behind: boolean;
  /** The view's file; while `behind`, the one from before the move. */
  readonly file: string | null;
}

export const useTrailing = create<Trailing>(() => ({ behind: false, file: null }));

export function trailTimeline(): void {
  catchUp();
  useView.subscribe((view, before) => {
    if (useTrailing.getState().behind) return;
    if (view.step === before.step) return catchUp();
    useTrailing.setState({ behind: true });
    requestAnimationFrame(() => requestAnimationFrame(catchUp));
  });
}

function catchUp(): void {
  useTrailing.setState({ behind: false, file: useView.getState().file });
}
