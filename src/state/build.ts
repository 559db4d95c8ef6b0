import { create } from "zustand";
import type { Build } from "../project/build.ts";

export interface BuildState {
  readonly build: Build | null;
  /** Whether a newer build is on its way. */
  readonly building: boolean;
}

export const useBuild = create<BuildState>(() => ({ build: null, building: false }));
