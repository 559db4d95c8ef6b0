// While a person steps, the editor and the panels turn to where the step shows.

import { create } from "zustand";
import { reveal, revealFile, useView } from "../view.ts";
import { builtText } from "./current-stops.ts";
import { getMoment } from "./moment.ts";
import { workingModule } from "./navigation.ts";
import { kindOf, KINDS, panelFor } from "./step-kinds.ts";
import type { Moment } from "./timeline.ts";

interface Follow {
  readonly enabled: boolean;
  /** Who chose the panel that is showing. While someone has, it stays. */
  readonly pinnedBy: "person" | "link" | null;
}

export const useFollow = create<Follow>(() => ({ enabled: true, pinnedBy: null }));

let turning = false;

export function isFollowing({ enabled, pinnedBy }: Follow): boolean {
  return enabled && pinnedBy === null;
}

/** Any change of panel that did not come from here is someone's choice. */
export function notePanelChange(): void {
  if (!turning) useFollow.setState({ pinnedBy: "person" });
}

/** `hurried`: steps are flying past, so opening each one's file would only be noise. */
export function follow({ step, state }: Moment, hurried: boolean): void {
  if (step === null) return;
  if (isFollowing(useFollow.getState())) {
    turning = true;
    useView.setState(({ panel, pace }) => ({
      // Staying on a panel that will do spares a flicker between neighbouring steps. The overview's lie far apart.
      panel: (pace === "overview" && KINDS[kindOf(step)].panels[0]) || panelFor(step, panel, hurried),
    }));
    turning = false;
  }

  const file = step.at?.file ?? state.modules.get(workingModule(step) ?? "")?.file ?? null;
  if (file === null || builtText(file) === undefined || (hurried && file !== useView.getState().file)) return;
  if (step.at) reveal(step.at);
  else revealFile(file);
}

export function setFollowing(enabled: boolean): void {
  useFollow.setState({ enabled, pinnedBy: null });
  if (enabled && getMoment().stepping) follow(getMoment(), false);
}
