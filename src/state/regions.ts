import { create } from "zustand";
import type { RegionName } from "../project/view.ts";

interface ShownRegion {
  readonly region: RegionName;
  /** Counts the times that the person asked for one. */
  readonly asked: number;
}

/** The region that a phone shows. The others stay mounted beneath it. */
export const useShownRegion = create<ShownRegion>(() => ({ region: "source", asked: 0 }));

/** Takes the person to a region, because they asked to go there. If another fills the window, it takes over. */
export function showRegion(region: RegionName): void {
  useShownRegion.setState(({ asked }) => ({ region, asked: asked + 1 }));
}
