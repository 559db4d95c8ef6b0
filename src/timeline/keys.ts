import {
  changeSpeed,
  goToEnd,
  goToStart,
  jumpModule,
  jumpPhase,
  jumpToBreakpoint,
  stepBack,
  stepForward,
  togglePace,
  togglePlay,
} from "../state/timeline/player.ts";
import { getMoment } from "../state/timeline/moment.ts";

/** Keys that type something, so they work anywhere but in a text field. */
const TYPING_KEYS: Readonly<Record<string, () => void>> = {
  ".": stepForward,
  ",": stepBack,
  ">": () => jumpModule(1),
  "<": () => jumpModule(-1),
  "]": () => jumpPhase(1),
  "[": () => jumpPhase(-1),
  b: () => jumpToBreakpoint(1),
  B: () => jumpToBreakpoint(-1),
  k: togglePlay,
  o: togglePace,
  "0": goToStart,
  $: goToEnd,
  "+": () => changeSpeed(1),
  "-": () => changeSpeed(-1),
};

// Monaco takes its input through a textarea or an EditContext, by browser.
const TAKES_TYPING =
  "textarea, select, [contenteditable], .monaco-editor, input:not([type=range], [type=checkbox], [type=radio])";

export function onTimelineKey(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  // A key that is held down stops at the end instead of going round again.
  if (!event.repeat || action !== stepForward || getMoment().stepping) action();
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  if (event.defaultPrevented || event.metaKey) return undefined;
  // Some layouts need AltGr or Option to type a bracket; Windows reports AltGr as Ctrl with Alt.
  if (event.ctrlKey && !event.altKey) return undefined;
  if (event.key === "F10") return event.altKey ? stepBack : event.shiftKey ? undefined : stepForward;
  const typing = event.target instanceof Element && event.target.closest(TAKES_TYPING) !== null;
  return !typing && Object.hasOwn(TYPING_KEYS, event.key) ? TYPING_KEYS[event.key] : undefined;
}
