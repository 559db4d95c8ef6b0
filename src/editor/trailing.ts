// Showing another file costs more than all the rest of a step. So the step is drawn first, and the editor and
// the file tree follow in the next frame.

import { create } from "zustand";
import { useView } from "../state/view.ts";

interface Trailing {
  /** Whether it is waiting for the frame after a move. */
  readonly waiting: boolean;
  /** The view's step and file; while it is behind, those from before the move. */
  readonly step: number | null;
  readonly file: string | null;
}

export const useTrailing = create<Trailing>(() => ({ waiting: false, step: null, file: null }));

/** True from a move of the timeline until the frame after it, whoever hears of the move first. */
export function isBehind(): boolean {
  const { waiting, step } = useTrailing.getState();
  return waiting || step !== useView.getState().step;
}

export function trailTimeline(): () => void {
  catchUp();
  return useView.subscribe(() => {
    if (useTrailing.getState().waiting) return;
    if (!isBehind()) return catchUp();
    useTrailing.setState({ waiting: true });
    requestAnimationFrame(() => requestAnimationFrame(catchUp));
  });
}

function catchUp(): void {
  const { step, file } = useView.getState();
  useTrailing.setState({ waiting: false, step, file });
}
