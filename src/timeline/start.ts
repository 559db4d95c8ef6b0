import type { Workshop } from "../bundlers/workshop.ts";
import { isEmbedded } from "../state/embed.ts";
import { useRestoredView, useView } from "../state/view.ts";
import { useRun } from "../state/run.ts";
import { useBreakpoints } from "../state/timeline/breakpoints.ts";
import { notePanelChange, useFollow } from "../state/timeline/follow.ts";
import { followView } from "../state/timeline/inspector-tab.ts";
import { keepPlace } from "../state/timeline/keep-place.ts";
import { onTimelineKey } from "./keys.ts";
import { getMoment, subscribeToMoment } from "../state/timeline/moment.ts";
import { pause } from "../state/timeline/player.ts";

export function startTimeline(currentWorkshop: () => Workshop): void {
  tieToStores(currentWorkshop);
  addEventListener("keydown", onTimelineKey);
}

/** Ties the timeline to the rest of the page's state, and gives a function that unties it. */
export function tieToStores(currentWorkshop: () => Workshop): () => void {
  beginProject();
  showConsoleUpToMoment();
  const stops = [
    keepPlace(currentWorkshop),
    subscribeToMoment(showConsoleUpToMoment),
    useView.subscribe(({ panel }, before) => panel !== before.panel && notePanelChange()),
    useView.subscribe(followView),
    useRestoredView.subscribe(beginProject),
  ];
  return () => stops.forEach((stop) => stop());
}

function showConsoleUpToMoment(): void {
  const { stepping, run } = getMoment();
  const shownUpTo = stepping ? run.lastLine : null;
  if (shownUpTo !== useRun.getState().shownUpTo) useRun.setState({ shownUpTo });
}

function beginProject(): void {
  pause();
  useBreakpoints.setState({ breakpoints: [] });
  // Every saved view names a panel. Only one that points at a moment, or is embedded, means it to outlast a new walk.
  const { panel, step = null } = useRestoredView.getState().view;
  const chooser = step !== null || isEmbedded ? "link" : "person";
  useFollow.setState({ pinnedBy: panel ? chooser : null });
}
