// Glasspack's own builds are traced from inside. Another bundler is only watched, through its hooks and its report.

import type { Step } from "../../core/model/steps.ts";
import { BUNDLER_FILE, BUNDLER_TITLES, isOwn, isPublished } from "./bundler-choice.ts";
import type { Project } from "./project.ts";

export interface Watched {
  /** "Rollup". */
  readonly title: string;
  /** Whose hooks it has. The project's own bundler has none, and reports as it goes. */
  readonly family: "webpack" | "rollup" | "esbuild" | "project";
  /** What the size that it gives for a module in a chunk is of. */
  readonly sizes: string;
}

const FAMILIES = {
  webpack: "webpack",
  rspack: "webpack",
  rollup: "rollup",
  rolldown: "rollup",
  esbuild: "esbuild",
} as const;

const SIZES = { webpack: "of source", rollup: "before minifying", esbuild: "in the output" } as const;

/** The bundler that made a build, unless that was Glasspack. */
export function watchedIn(build: Pick<Project, "bundler"> | null | undefined): Watched | null {
  const bundler = build?.bundler;
  if (isOwn(bundler)) return { title: BUNDLER_FILE, family: "project", sizes: "of source" };
  if (!isPublished(bundler)) return null;
  const family = FAMILIES[bundler.name];
  return { title: BUNDLER_TITLES[bundler.name], family, sizes: SIZES[family] };
}

/** The steps themselves, with what a hook shows in the place of that hook. */
export function stepsShownBy(trace: readonly Step[]): readonly Step[] {
  return trace[0]?.kind === "hook"
    ? trace.flatMap((step) => (step.kind === "hook" ? step.shows : step))
    : trace;
}
