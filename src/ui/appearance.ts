import { create } from "zustand";
import { usePreferences } from "./preferences.ts";

export type Width = "phone" | "medium" | "wide";

/** What the preferences and the window come to. */
export interface Appearance {
  readonly dark: boolean;
  /** In pixels. */
  readonly rem: number;
  readonly width: Width;
  readonly tall: boolean;
}

export const useAppearance = create<Appearance>(() => ({ dark: false, rem: 16, width: "wide", tall: true }));

export function startAppearance(): void {
  const root = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)");

  function update(): void {
    const { theme, presenting } = usePreferences.getState();
    const dark = theme === "system" ? systemDark.matches : theme === "dark";
    root.dataset.theme = dark ? "dark" : "light";
    root.toggleAttribute("data-presenting", presenting);
    // A media query would not do: its rem ignores the large type of presentation mode.
    const rem = parseFloat(getComputedStyle(root).fontSize);
    const width = widthOf(innerWidth / rem);
    root.dataset.width = width;
    useAppearance.setState({ dark, rem, width, tall: innerHeight / rem >= 40 });
  }

  update();
  usePreferences.subscribe(update);
  systemDark.addEventListener("change", update);
  addEventListener("resize", update);
}

function widthOf(rems: number): Width {
  if (rems < 54) return "phone";
  return rems < 85 ? "medium" : "wide";
}
