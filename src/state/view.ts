import { create } from "zustand";
import type { Place } from "../../core/files/place.ts";
import { showRegion, useShownRegion } from "./regions.ts";
import type { Panel, RegionName, SavedView, Selection, View } from "../project/view.ts";

export const PANEL_LABELS: Readonly<Record<Panel, string>> = {
  records: "Import records",
  modules: "Module graph",
  chunks: "Chunk graph",
  output: "Output",
  compare: "Compare",
  options: "Options",
};

const FIRST_VIEW: View = {
  file: null,
  panel: "modules",
  step: null,
  pace: "steps",
  selection: null,
  filled: null,
};

export const useView = create<View>(() => FIRST_VIEW);

/** The view as the last link or example gave it, without the defaults. */
export const useRestoredView = create<{ readonly view: SavedView }>(() => ({ view: {} }));

export function restoreView(view: SavedView): void {
  const { stepDescription: _description, ...shown } = view;
  useView.setState({ ...FIRST_VIEW, ...shown });
  useRestoredView.setState({ view });
}

export function showPanel(panel: Panel): void {
  useView.setState({ panel });
  showRegion("panels");
}

/** Null brings the other regions back. */
export function fillWindow(filled: RegionName | null): void {
  const region = filled ?? useView.getState().filled;
  if (region) useShownRegion.setState({ region });
  useView.setState({ filled });
}

useShownRegion.subscribe(({ region, asked }, last) => {
  if (asked !== last.asked && useView.getState().filled !== null) useView.setState({ filled: region });
});

export function select(selection: Selection | null): void {
  useView.setState({ selection });
}

/** A place that something asked the editor to show, until the editor has shown it. `focus` puts the cursor there. */
export const useRevealed = create<{ readonly place: Place | null; readonly focus: boolean }>(() => ({
  place: null,
  focus: false,
}));

const TYPING_PAUSE = 2000;
let typingUntil = 0;

/** The editor calls this with true on each edit, and with false when it loses the focus. */
export function setTyping(typing: boolean): void {
  typingUntil = typing ? performance.now() + TYPING_PAUSE : 0;
}

function isTyping(): boolean {
  return performance.now() < typingUntil;
}

/** Shows a file, unless someone is typing in another. */
export function revealFile(file: string): void {
  if (!isTyping()) useView.setState({ file });
}

/** Scrolls the editor to a place and leaves the focus where it is. Someone who is typing keeps their file. */
export function reveal(place: Place): void {
  if (isTyping()) return;
  useView.setState({ file: place.file });
  useRevealed.setState({ place, focus: false });
}

/** Takes the person to a place, because they asked to go there. */
export function goTo(place: Place): void {
  showRegion("source");
  useView.setState({ file: place.file });
  useRevealed.setState({ place, focus: true });
}
