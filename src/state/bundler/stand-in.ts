import { create } from "zustand";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { type BundlerChoice, GLASSPACK, isPublished } from "../../project/bundler-choice.ts";
import type { Project } from "../../project/project.ts";
import { useProject } from "../project/store.ts";

export interface StandInState {
  /** Set while the project's own bundler is not downloaded, or cannot run in this page. */
  readonly missing: Diagnostic | null;
  /** Those that could build it meanwhile, and the one that does. */
  readonly atHand: readonly BundlerChoice[];
  readonly shown: BundlerChoice;
  /** The one that the person would rather see. */
  readonly preferred: BundlerChoice["name"] | null;
}

export const NOTHING_MISSING: StandInState = { missing: null, atHand: [], shown: GLASSPACK, preferred: null };

export const useStandIn = create<StandInState>(() => NOTHING_MISSING);

/** The bundler to build the open project with now: its own, or else one that is at hand. */
export async function bundlerFor(project: Project, signal: AbortSignal): Promise<BundlerChoice> {
  const { bundler } = project;
  if (!isPublished(bundler)) return bundler ?? GLASSPACK;
  // If this cannot be fetched, neither can the bundler's page side, and the build says so.
  const loaded = await import("./at-hand.ts").catch(() => null);
  return loaded ? loaded.bundlerAtHand(bundler, project, signal) : bundler;
}

/** Gives the open project's bundler an exact version. If the registry does not answer, its download will say why. */
export async function settleOpenVersion(): Promise<void> {
  const { bundler } = useProject.getState();
  if (!isPublished(bundler) || bundler.version !== undefined) return;
  await import("./at-hand.ts").then(({ settleVersion }) => settleVersion(bundler)).catch(() => {});
}
