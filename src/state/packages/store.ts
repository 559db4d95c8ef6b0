import { create } from "zustand";

export interface Progress {
  readonly label: string;
  /** From 0 to 1; absent while the amount of work is not known. */
  readonly fraction?: number;
}

export interface InstalledPackage {
  /** Such as "node_modules/a/node_modules/b". */
  readonly path: string;
  readonly version: string;
}

export interface PackagesState {
  /**
   * "loading": a project has just opened, and what the site or the cache holds for it is on its way.
   * "missing": package.json asks for something that only the registry has.
   */
  readonly status: "ready" | "loading" | "missing" | "installing";
  readonly progress: Progress | null;
  readonly problem: string | null;
  readonly installed: readonly InstalledPackage[];
  readonly dialogOpen: boolean;
}

export const usePackages = create<PackagesState>(() => ({
  status: "ready",
  progress: null,
  problem: null,
  installed: [],
  dialogOpen: false,
}));
