import { create } from "zustand";
import { lenientStorage } from "../project/saving/lenient-storage.ts";

export type Theme = "system" | "light" | "dark";

const THEME_KEY = "glasspack:theme";

export interface Preferences {
  readonly theme: Theme;
  readonly presenting: boolean;
  /** Null leaves it to the room that there is. */
  readonly treeShown: boolean | null;
}

export const usePreferences = create<Preferences>(() => {
  const saved = lenientStorage.getItem(THEME_KEY);
  return {
    theme: saved === "light" || saved === "dark" ? saved : "system",
    presenting: false,
    treeShown: null,
  };
});

export function setTheme(theme: Theme): void {
  lenientStorage.setItem(THEME_KEY, theme);
  usePreferences.setState({ theme });
}

export function togglePresenting(): void {
  usePreferences.setState(({ presenting }) => ({ presenting: !presenting, treeShown: null }));
}
