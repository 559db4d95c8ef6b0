import { create } from "zustand";
import type { Place } from "../../core/files/place.ts";
import type { Selection } from "./selection.ts";

export const PANELS = ["records", "modules", "chunks", "output", "compare", "options"] as const;
export type Panel = (typeof PANELS)[number];

/** Where the person is looking. A link keeps it. */
export interface View {
  /** The path of the file in the editor. */
  readonly file: string | null;
  readonly panel: Panel;
  /** The index of the current step, or null to stay on the last one as the timeline grows. */
  readonly step: number | null;
  readonly selection: Selection | null;
}

export type SavedView = Partial<View>;

const FIRST_VIEW: View = { file: null, panel: "modules", step: null, selection: null };

export const useView = create<View>(() => FIRST_VIEW);

export function restoreView(view: SavedView): void {
  useView.setState({ ...FIRST_VIEW, ...view });
}

export function select(selection: Selection | null): void {
  useView.setState({ selection });
}

/** The last place that something asked the editor to show. */
export const useRevealed = create<{ readonly place: Place | null }>(() => ({ place: null }));

export function reveal(place: Place): void {
  useView.setState({ file: place.file });
  useRevealed.setState({ place });
}
