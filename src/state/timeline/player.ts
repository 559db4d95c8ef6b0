// Everything that moves the timeline for a person: buttons, keys, the slider and play.

import { create } from "zustand";
import type { Pace } from "../../project/view.ts";
import { showRegion } from "../regions.ts";
import { useView } from "../view.ts";
import { currentStops } from "./current-stops.ts";
import { follow, useFollow } from "./follow.ts";
import { getMoment } from "./moment.ts";
import { moduleJump, phaseJump, type Direction } from "./navigation.ts";
import { overviewOf } from "./overview.ts";

/** In steps a second. */
export const SPEEDS = [0.25, 0.5, 1, 2, 5, 20, 200, 2000] as const;

const FASTEST_TO_READ = 2;
const MOST_TICKS_A_SECOND = 20;

interface Player {
  readonly playing: boolean;
  readonly speed: number;
  /** The pace of a walk that begins at the first step. The pace of the walk that is under way is the view's. */
  readonly startsAt: Pace;
}

export const usePlayer = create<Player>(() => ({ playing: false, speed: 1, startsAt: "overview" }));

let timer: ReturnType<typeof setTimeout> | undefined;

function move(index: number, hurried: boolean, pace: Pace): void {
  const { steps } = getMoment();
  if (steps.length === 0) return;
  useView.setState({ step: Math.max(0, Math.min(index, steps.length - 1)), pace });
  follow(getMoment(), hurried);
}

function stopAt(index: number, pace: Pace = useView.getState().pace): void {
  pause();
  move(index, false, pace);
}

/** Stops playing and shows a step. Whoever asks for one exact step goes on from it one step at a time. */
export function goToStep(index: number, hurried: boolean = false): void {
  pause();
  move(index, hurried, "steps");
}

/** The pace at which Step forward would go. */
export function currentPace(): Pace {
  const { step, pace } = useView.getState();
  return step === null ? usePlayer.getState().startsAt : pace;
}

/** The timeline stays where it is, so going down to every step and back loses no place. */
export function togglePace(): void {
  const pace = currentPace() === "overview" ? "steps" : "overview";
  usePlayer.setState({ startsAt: pace });
  useView.setState({ pace });
}

/** The index that is `amount` steps on at the walk's pace; past the last, if there is none. */
function indexAhead(amount: number): number {
  const moment = getMoment();
  if (useView.getState().pace === "steps") return moment.index + amount;
  return overviewOf(moment).filter((stop) => stop > moment.index)[amount - 1] ?? moment.steps.length;
}

/** Like a debugger's "step over", a stride does not pass a breakpoint. */
function breakpointUpTo(next: number): number | undefined {
  const { index } = getMoment();
  return currentStops().find((stop) => stop > index && stop <= next);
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
  stopAt(0, currentPace());
}

/** The guided way in: it turns following on, and on a phone brings up the panels. */
export function watchFromStart(): void {
  useFollow.setState({ enabled: true, pinnedBy: null });
  showRegion("panels");
  stopAt(0, currentPace());
}

/** Past the last step is the rest at the end; forward from there starts again. */
export function stepForward(): void {
  const { steps, stepping } = getMoment();
  if (!stepping) return goToStart();
  const next = indexAhead(1);
  const breakpoint = breakpointUpTo(next);
  if (breakpoint !== undefined) goToStep(breakpoint);
  else if (next >= steps.length) goToEnd();
  else stopAt(next);
}

/** From the rest at the end, it goes back at the pace of the walk that ended there. */
export function stepBack(): void {
  const moment = getMoment();
  const { index } = moment;
  if (useView.getState().pace === "steps") stopAt(index - 1);
  else stopAt(overviewOf(moment).findLast((stop) => stop < index) ?? 0);
}

export function jumpPhase(direction: Direction): void {
  const { steps, index } = getMoment();
  stopAt(phaseJump(steps, index, direction));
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
  if (usePlayer.getState().playing) return stopAt(index);
  if (steps.length === 0) return;
  if (!stepping || index === steps.length - 1) {
    goToStart();
    if (currentStops()[0] === 0) return goToStep(0);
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
  const { speed } = usePlayer.getState();
  const next = indexAhead(Math.ceil(speed / MOST_TICKS_A_SECOND));
  const breakpoint = breakpointUpTo(next);
  if (breakpoint !== undefined) return goToStep(breakpoint);
  if (next >= getMoment().steps.length) return goToEnd();
  move(next, speed > FASTEST_TO_READ, useView.getState().pace);
  schedule();
}
