import { create } from "zustand";
import type { Build } from "../project/build.ts";

export interface ShownBuild extends Build {
  /** The `opened` of the project that it was made from. */
  readonly opened: number;
}

export interface BuildState {
  readonly build: ShownBuild | null;
  /** `build`, a moment sooner: the program starts in its own process while the panels get ready. */
  readonly arrived: ShownBuild | null;
  /** The newest build without errors, of this project and bundler. It is `build` itself unless that is broken. */
  readonly lastGood: ShownBuild | null;
  /** Whether a newer build is on its way. */
  readonly building: boolean;
  /** Counts the times that a build was asked for with nothing changed. */
  readonly asked: number;
}

export const useBuild = create<BuildState>(() => ({
  build: null,
  arrived: null,
  lastGood: null,
  building: false,
  asked: 0,
}));

export function rebuild(): void {
  useBuild.setState(({ asked }) => ({ asked: asked + 1 }));
}
