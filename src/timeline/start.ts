import { useRun } from "../sandbox/store.ts";
import { getMoment, subscribeToMoment } from "./moment.ts";

export function startTimeline(): void {
  subscribeToMoment(() => {
    const { stepping, run } = getMoment();
    const shownUpTo = stepping ? run.lastLine : null;
    if (shownUpTo !== useRun.getState().shownUpTo) useRun.setState({ shownUpTo });
  });
}
