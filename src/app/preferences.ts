import { create } from "zustand";

export type Theme = "system" | "light" | "dark";

const THEME_KEY = "glasspack:theme";

/** localStorage for what is only a convenience: where it is denied or full, the choice lasts until the page closes. */
export const lenientStorage = {
  getItem(key: string): string | null {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  },
  setItem(key: string, value: string): void {
    try {
      localStorage.setItem(key, value);
    } catch {}
  },
};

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
