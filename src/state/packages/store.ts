import { create } from "zustand";
import type { InstalledPackage, Progress } from "../../project/packages/install.ts";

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
