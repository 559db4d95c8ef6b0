import { isEmbedded } from "../app/embed.ts";
import { useRestoredView, useView } from "../app/view.ts";
import { useRun } from "../sandbox/store.ts";
import { useBreakpoints } from "./breakpoints.ts";
import { notePanelChange, useFollow } from "./follow.ts";
import { followView } from "./inspector/inspector-tab.ts";
import { keepPlace } from "./keep-place.ts";
import { onTimelineKey } from "./keys.ts";
import { getMoment, subscribeToMoment } from "./moment.ts";
import { pause } from "./player.ts";

export function startTimeline(): void {
  tieToStores();
  addEventListener("keydown", onTimelineKey);
}

/** Ties the timeline to the rest of the page's state, and gives a function that unties it. */
export function tieToStores(): () => void {
  beginProject();
  const stops = [
    keepPlace(),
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
