// A trial is a build and its run, out of sight, made to be held against another.

import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { hasErrors, type Build } from "../../project/build.ts";
import { GLASSPACK, type BundlerChoice } from "../../project/bundler-choice.ts";
import { finalStateFor } from "../../project/final-state.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import type { Workshop } from "../workshop.ts";
import { prepareBundle, prepareRun, type PreparedRun } from "./bundle-program.ts";
import type { Printed } from "./difference.ts";
import { planNativeRun } from "./native-program.ts";
import { obstaclesToRunning } from "./program-page.ts";
import { Run, type RunResults, type RunSetting } from "./run.ts";

/** A bundler, or the browser's own module loader. */
export type Contender = BundlerChoice | "native";

export interface Trial extends Printed {
  /** "settled": it has gone quiet. It may yet print more. */
  readonly status: "working" | "settled" | "cannot-run";
  readonly build: Build | null;
  /** Why it cannot run. */
  readonly obstacles: readonly string[];
  /** The build's warnings, a style's limits among them. */
  readonly warnings: readonly Diagnostic[];
  readonly source: ConsoleSource | null;
}

export const WORKING: Trial = {
  status: "working",
  build: null,
  obstacles: [],
  warnings: [],
  lines: [],
  source: null,
};

export interface TrialSetting extends Pick<RunSetting, "title" | "signal"> {
  /** Runs the build's sources, by the browser's own module loader, in place of its output. */
  readonly native?: boolean;
  readonly onChange: (trial: Trial) => void;
}

/** Tells how the trial stands until `signal` ends it. */
export function startTrial(
  workshop: Workshop,
  building: Build | Promise<Build>,
  setting: TrialSetting,
): void {
  const hung = new AbortController();
  const signal = AbortSignal.any([setting.signal, hung.signal]);
  let trial = WORKING;

  function update(change: Partial<Trial>): void {
    if (!signal.aborted) setting.onChange((trial = { ...trial, ...change }));
  }
  const refuse = (obstacles: readonly string[]): void => update({ status: "cannot-run", obstacles });

  async function prepare(build: Build): Promise<PreparedRun | void> {
    if (setting.native) {
      const plan = planNativeRun(build);
      if ("obstacles" in plan) return refuse(plan.obstacles);
      return prepareRun(build, workshop.guard, plan.files, plan.native);
    }
    const ofSeverity = (wanted: string): Diagnostic[] =>
      build.diagnostics.filter(({ severity }) => severity === wanted);
    update({ build, warnings: ofSeverity("warning") });
    if (hasErrors(build)) return refuse(ofSeverity("error").map(({ message }) => message));
    const obstacles = obstaclesToRunning(build);
    return obstacles.length > 0 ? refuse(obstacles) : prepareBundle(build, workshop.guard);
  }

  function onChange(results: RunResults): void {
    const { lines, settled } = results;
    const goesOn =
      trial.goesOn || (trial.status === "settled" && lines.at(-1)?.id !== trial.lines.at(-1)?.id);
    update({ lines, goesOn, status: settled ? "settled" : "working" });
    if (!results.hung || results.ending !== null) return;
    refuse(["The program stopped answering."]);
    hung.abort();
  }

  Promise.resolve(building)
    .then(prepare)
    .then((prepared) => {
      if (!prepared) return;
      const { expand } = new Run(prepared, { ...setting, signal, onChange }, workshop);
      update({ source: { expand } });
    })
    .catch((error: unknown) => refuse([String(error)]));
}

/** Gives the trial once it has settled or been refused, and ends its run. */
export function finishTrial(
  workshop: Workshop,
  building: Build | Promise<Build>,
  setting: Omit<TrialSetting, "onChange">,
): Promise<Trial> {
  const over = new AbortController();
  const signal = AbortSignal.any([setting.signal, over.signal]);
  return new Promise<Trial>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    startTrial(workshop, building, {
      ...setting,
      signal,
      onChange: (trial) => trial.status !== "working" && resolve(trial),
    });
    signal.throwIfAborted();
  }).finally(() => over.abort());
}

/** The project of `build`, built by another. The native run needs a build too, to know where requests lead. */
export async function buildLike(
  build: Build,
  contender: Contender,
  workshop: Workshop,
  lane: string,
  signal: AbortSignal,
): Promise<Build> {
  const { name } = build.bundler ?? GLASSPACK;
  if (contender === "native" && name === "glasspack") return build;
  const bundler = contender === "native" ? GLASSPACK : contender;
  const options = {
    // Only the first bundler's config may know where the project starts.
    ...(bundler.name !== name && entryOf(build)),
    ...build.options,
    ...(contender === "native" && { mode: "development", configFile: false, optimization: {}, output: {} }),
  };
  return workshop.bundler(lane, bundler).build({ ...build, options }, signal);
}

function entryOf({ trace }: Build): { entry?: Record<string, string[]> } {
  const entries = new Map<string, string[]>();
  const { modules, entries: found } = finalStateFor(trace);
  for (const { name, module } of found) {
    const file = modules.get(module)?.file;
    if (file) entries.set(name, [...(entries.get(name) ?? []), `./${file}`]);
  }
  return entries.size > 0 ? { entry: Object.fromEntries(entries) } : {};
}
