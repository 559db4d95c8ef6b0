import { useSyncExternalStore } from "react";
import { useView } from "../view.ts";
import { useRun } from "../run.ts";
import type { RunEvent } from "../../sandbox/run-log.ts";
import { useBuild } from "../build.ts";
import { momentAt, timelineOf, type Moment } from "./timeline.ts";

export type { Moment, TimelineStep } from "./timeline.ts";

const NO_EVENTS: readonly RunEvent[] = [];

let source = { events: NO_EVENTS, wanted: null as number | null };
let timeline = timelineOf(null, NO_EVENTS);
let moment = momentAt(timeline, null);

/** The current moment. It is worked out once for all its readers, and only when something has changed. */
export function getMoment(): Moment {
  const { build } = useBuild.getState();
  const run = useRun.getState();
  const events = build && run.buildId === build.id && run.events.length > 0 ? run.events : NO_EVENTS;
  const wanted = useView.getState().step;

  const grew = build !== timeline.build || events !== source.events;
  if (grew) timeline = timelineOf(build, events);
  if (grew || wanted !== source.wanted) moment = momentAt(timeline, wanted, moment);
  source = { events, wanted };
  return moment;
}

/** Calls `listener` whenever the moment may have changed. */
export function subscribeToMoment(listener: () => void): () => void {
  const stops = [useBuild.subscribe(listener), useRun.subscribe(listener), useView.subscribe(listener)];
  return () => stops.forEach((stop) => stop());
}

export function useMoment(): Moment {
  return useSyncExternalStore(subscribeToMoment, getMoment);
}
