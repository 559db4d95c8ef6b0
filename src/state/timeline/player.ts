// Everything that moves the timeline for a person: buttons, keys, the slider and play.

import { create } from "zustand";
import { showRegion } from "../regions.ts";
import { useView } from "../view.ts";
import { currentStops } from "./current-stops.ts";
import { follow, useFollow } from "./follow.ts";
import { getMoment } from "./moment.ts";
import { moduleJump, phaseJump, type Direction } from "./navigation.ts";

/** In steps a second. */
export const SPEEDS = [0.25, 0.5, 1, 2, 5, 20, 200, 2000] as const;

const FASTEST_TO_READ = 2;
const MOST_TICKS_A_SECOND = 20;

export const usePlayer = create<{ readonly playing: boolean; readonly speed: number }>(() => ({
  playing: false,
  speed: 1,
}));

let timer: ReturnType<typeof setTimeout> | undefined;

function move(index: number, hurried: boolean): void {
  const { steps } = getMoment();
  if (steps.length === 0) return;
  useView.setState({ step: Math.max(0, Math.min(index, steps.length - 1)) });
  follow(getMoment(), hurried);
}

/** Stops playing and shows a step. */
export function goToStep(index: number, hurried: boolean = false): void {
  pause();
  move(index, hurried);
}

/** Rests at the end, which moves on as the timeline grows. */
export function goToEnd(): void {
  pause();
  useView.setState({ step: null });
}

/** A new walk from the first step. A panel that the person chose before it no longer holds. */
export function goToStart(): void {
  if (!getMoment().stepping && useFollow.getState().pinnedBy === "person")
    useFollow.setState({ pinnedBy: null });
  goToStep(0);
}

/** The guided way in: it turns following on, and on a phone brings up the panels. */
export function watchFromStart(): void {
  useFollow.setState({ enabled: true, pinnedBy: null });
  showRegion("panels");
  goToStep(0);
}

/** Past the last step is the rest at the end; forward from there starts again. */
export function stepForward(): void {
  const { index, steps, stepping } = getMoment();
  if (!stepping) goToStart();
  else if (index === steps.length - 1) goToEnd();
  else goToStep(index + 1);
}

export function stepBack(): void {
  goToStep(getMoment().index - 1);
}

export function jumpPhase(direction: Direction): void {
  const { steps, index } = getMoment();
  goToStep(phaseJump(steps, index, direction));
}

export function jumpModule(direction: Direction): void {
  const { steps, index } = getMoment();
  goToStep(moduleJump(steps, index, direction));
}

/** From the rest at the end, the next breakpoint is the first. */
export function jumpToBreakpoint(direction: Direction): void {
  const { index, stepping } = getMoment();
  const stops = currentStops();
  if (direction < 0) return goToStep(stops.findLast((stop) => stop < index) ?? 0);
  const next = stops.find((stop) => !stepping || stop > index);
  if (next === undefined) goToEnd();
  else goToStep(next);
}

export function togglePlay(): void {
  const { index, steps, stepping } = getMoment();
  if (usePlayer.getState().playing) return goToStep(index);
  if (steps.length === 0) return;
  if (!stepping || index === steps.length - 1) {
    goToStart();
    if (currentStops()[0] === 0) return;
  }
  usePlayer.setState({ playing: true });
  schedule();
}

export function pause(): void {
  clearTimeout(timer);
  if (usePlayer.getState().playing) usePlayer.setState({ playing: false });
}

export function setSpeed(speed: number): void {
  usePlayer.setState({ speed });
  if (usePlayer.getState().playing) schedule();
}

export function changeSpeed(direction: Direction): void {
  const { speed } = usePlayer.getState();
  setSpeed(
    (direction > 0 ? SPEEDS.find((other) => other > speed) : SPEEDS.findLast((other) => other < speed)) ??
      speed,
  );
}

function schedule(): void {
  clearTimeout(timer);
  timer = setTimeout(tick, 1000 / Math.min(usePlayer.getState().speed, MOST_TICKS_A_SECOND));
}

/** At high speeds a tick takes many steps, but never passes a breakpoint. */
function tick(): void {
  const { index, steps } = getMoment();
  const { speed } = usePlayer.getState();
  const next = index + Math.ceil(speed / MOST_TICKS_A_SECOND);
  const stop = currentStops().find((other) => other > index);
  if (stop !== undefined && stop <= next) return goToStep(stop);
  if (next >= steps.length) return goToEnd();
  move(next, speed > FASTEST_TO_READ);
  schedule();
}
