// Showing another file costs more than all the rest of a step. So the step is drawn first, and the editor and
// the file tree follow in the next frame. So they do when a project opens, and when its first build lands.

import { create } from "zustand";
import { useBuild } from "../state/build.ts";
import { useProject } from "../state/project/store.ts";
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
  const stops = [
    useView.subscribe(() => (isBehind() ? wait() : catchUp())),
    useProject.subscribe((now, before) => now.opened !== before.opened && wait()),
    useBuild.subscribe((now, before) => now.build && !before.build && wait()),
  ];
  return () => stops.forEach((stop) => stop());
}

function wait(): void {
  if (useTrailing.getState().waiting) return;
  useTrailing.setState({ waiting: true });
  requestAnimationFrame(() => requestAnimationFrame(catchUp));
}

function catchUp(): void {
  const { step, file } = useView.getState();
  useTrailing.setState({ waiting: false, step, file });
}
