// A trial is a build and its run, out of sight, made to be held against another.

import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { hasErrors, type Build } from "../../project/build.ts";
import type { BundlerChoice } from "../../project/bundler-choice.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import type { Workshop } from "../workshop.ts";
import { prepareBundle, prepareRun, type PreparedRun } from "./bundle-program.ts";
import { planNativeRun } from "./native-program.ts";
import { Run, type RunResults, type RunSetting } from "./run.ts";

/** A bundler, or the browser's own module loader. */
export type Contender = BundlerChoice | "native";

export interface Trial {
  /** "settled": its page loaded a moment ago. It may yet print more. */
  readonly status: "working" | "settled" | "cannot-run";
  readonly build: Build | null;
  /** Why it cannot run. */
  readonly obstacles: readonly string[];
  /** The build's warnings, a style's limits among them. */
  readonly warnings: readonly Diagnostic[];
  readonly lines: readonly ConsoleLine[];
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

const SETTLING_TIME = 250;

export interface TrialSetting extends Pick<RunSetting, "stage" | "title" | "signal"> {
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
  let settling: ReturnType<typeof setTimeout> | undefined;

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
    return prepareBundle(build, workshop.guard);
  }

  function onChange(results: RunResults): void {
    update({ lines: results.lines });
    if (results.hung && results.ending === null) {
      refuse(["The program stopped answering."]);
      hung.abort();
    } else if (results.blank !== null || results.ending !== null)
      settling ??= setTimeout(() => update({ status: "settled" }), SETTLING_TIME);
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
