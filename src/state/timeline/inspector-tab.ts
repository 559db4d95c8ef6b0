import { create } from "zustand";
import { select } from "../view.ts";
import type { View, Selection } from "../../project/view.ts";

export type InspectorTab = "state" | "why" | "steps" | "breakpoints" | "timing";

/** `borrowed`: "Why?" took the place of "State" by itself, and gives it back at the next step. */
export const useInspectorTab = create<{ readonly tab: InspectorTab; readonly borrowed: boolean }>(() => ({
  tab: "state",
  borrowed: false,
}));

export function showInspectorTab(tab: InspectorTab): void {
  useInspectorTab.setState({ tab, borrowed: false });
}

export function askWhy(selection: Selection): void {
  select(selection);
  if (useInspectorTab.getState().tab !== "why") useInspectorTab.setState({ tab: "why", borrowed: true });
}

/** For the Inspector's own lists, which should not vanish under the pointer or the keyboard. */
export function selectInPlace(selection: Selection): void {
  const shown = useInspectorTab.getState();
  select(selection);
  useInspectorTab.setState(shown);
}

export function followView(view: View, before: View): void {
  const { tab, borrowed } = useInspectorTab.getState();
  if (view.selection !== before.selection && view.selection !== null) {
    if (tab === "state") useInspectorTab.setState({ tab: "why", borrowed: true });
  } else if (borrowed && (view.selection === null || view.step !== before.step)) showInspectorTab("state");
}
