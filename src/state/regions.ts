import { create } from "zustand";

export type RegionName = "lesson" | "source" | "panels" | "run" | "inspector";

/** The region that a phone shows. The others stay mounted beneath it. */
export const useShownRegion = create<{ readonly region: RegionName }>(() => ({ region: "source" }));

export function showRegion(region: RegionName): void {
  useShownRegion.setState({ region });
}

/** Moves the focus to the next region that can be seen, or the one before. */
export function focusNextRegion(direction: 1 | -1): void {
  const regions = [...document.querySelectorAll<HTMLElement>("[data-region]:not([inert])")];
  const current = regions.findIndex((region) => region.contains(document.activeElement));
  regions.at((Math.max(current, direction === 1 ? -1 : 0) + direction) % regions.length)?.focus();
}
