import { flushSync } from "react-dom";
import { REGIONS, type RegionName } from "../../project/view.ts";
import { fillWindow, useView } from "../../state/view.ts";

function regionAround(element: Element | null): RegionName | undefined {
  const name = element?.closest<HTMLElement>("[data-region]")?.dataset.region;
  return REGIONS.find((region) => region === name);
}

/** Fills the window with the region that has the focus, or else the pointer; or brings the others back. */
export function toggleFill(): void {
  const pointed = document.querySelector("[data-region]:hover");
  const wanted = regionAround(document.activeElement) ?? regionAround(pointed) ?? "panels";
  fillWindow(useView.getState().filled === null ? wanted : null);
}

/** Moves the focus to the next region that can be seen, or the one before. A filled window goes through them all. */
export function focusNextRegion(direction: 1 | -1): void {
  const isFilled = useView.getState().filled !== null;
  const regions = [
    ...document.querySelectorAll<HTMLElement>(isFilled ? "[data-region]" : "[data-region]:not([inert])"),
  ];
  const focused = regions.findIndex((region) => region.contains(document.activeElement));
  const current = focused >= 0 ? focused : regions.findIndex((region) => "filled" in region.dataset);
  const next = regions.at((Math.max(current, direction === 1 ? -1 : 0) + direction) % regions.length);
  const name = regionAround(next ?? null);
  // It cannot take the focus until it is drawn.
  if (isFilled && name) flushSync(() => fillWindow(name));
  next?.focus();
}
