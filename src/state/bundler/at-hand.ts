import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { whyNotIsolated } from "../../bundlers/isolation/needs-isolation.ts";
import { toolchains } from "../../bundlers/toolchain/browser-toolchains.ts";
import { newestOf } from "../../bundlers/toolchain/recipes.ts";
import { isMissing } from "../../bundlers/toolchain/toolchain-problems.ts";
import {
  type BundlerChoice,
  GLASSPACK,
  PUBLISHED,
  type PublishedChoice,
} from "../../project/bundler-choice.ts";
import type { Project } from "../../project/project.ts";
import { setBundler, useProject } from "../project/store.ts";
import { lookUpVersions } from "./downloads.ts";
import { NOTHING_MISSING, useStandIn } from "./stand-in.ts";

/** It asks no registry. */
export async function bundlerAtHand(
  bundler: PublishedChoice,
  project: Project,
  signal: AbortSignal,
): Promise<BundlerChoice> {
  if (bundler.version === undefined) fillInVersion(bundler, await toolchains.defaultVersion(bundler.name));
  signal.throwIfAborted();
  const missing = await obstacleFor(bundler, project);
  signal.throwIfAborted();
  if (missing === null) {
    useStandIn.setState(NOTHING_MISSING);
    return bundler;
  }

  const shipped = PUBLISHED.map((name) => ({ name, version: toolchains.shipped(name) })).filter(
    ({ name, version }) => version && (name !== bundler.name || version !== bundler.version),
  );
  const { preferred } = useStandIn.getState();
  // Another version of the same bundler is the nearest thing to it, if the config's plugins are here.
  const nearest = shipped.find(({ name }) => name === (preferred ?? bundler.name));
  const canBuild = nearest && (preferred !== null || !isMissing(await toolchains.find(nearest, project)));
  signal.throwIfAborted();
  const shown = canBuild ? nearest : GLASSPACK;
  useStandIn.setState({ missing, atHand: [GLASSPACK, ...shipped], shown });
  return shown;
}

/** What keeps a bundler from this page. Any other failure is its build's to report. */
async function obstacleFor(bundler: PublishedChoice, project: Project): Promise<Diagnostic | null> {
  const found = (await whyNotIsolated(bundler)) ?? (await toolchains.find(bundler, project));
  return "files" in found || found.code === "BUNDLER_UNAVAILABLE" ? null : found;
}

/** Gives the open project's bundler the version that it would get. It may ask the registry, so it must follow a click. */
export async function settleVersion(bundler: PublishedChoice): Promise<void> {
  const known = await toolchains.defaultVersion(bundler.name);
  fillInVersion(bundler, known ?? newestOf(await lookUpVersions(bundler.name)));
}

function fillInVersion(bundler: PublishedChoice, version: string | undefined): void {
  if (version !== undefined && useProject.getState().bundler === bundler) setBundler({ ...bundler, version });
}
