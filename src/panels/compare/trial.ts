import { useEffect, useState } from "react";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { RuntimeStyleName } from "../../../core/options/compiler-options.ts";
import { useProject } from "../../state/project/store.ts";
import { prepareBundle, prepareRun, type PreparedRun } from "../../bundlers/run/bundle-program.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import type { Item } from "../../sandbox/messages.ts";
import { planNativeRun } from "../../bundlers/run/native-program.ts";
import { SandboxFrame } from "../../sandbox/sandbox-frame.ts";
import { type ConsoleLine, RunLog } from "../../sandbox/run-log.ts";
import { buildInLane, guardInWorker } from "../../bundlers/glasspack/project-thread.ts";
import { hasErrors, type Build } from "../../project/build.ts";

/** What is tried: the page's own build, the browser's module loader, or a build in another style. */
export type Contender = "bundle" | "native" | RuntimeStyleName;

/** One contender's build and run. */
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

const WORKING: Trial = {
  status: "working",
  build: null,
  obstacles: [],
  warnings: [],
  lines: [],
  source: null,
};
const SETTLING_TIME = 250;

type Update = (change: Partial<Trial>) => void;

/** Tries the contender again whenever the build changes. Its frame goes into `stage`. */
export function useTrial(
  contender: Contender,
  side: "left" | "right",
  build: Build,
  stage: HTMLElement | null,
): Trial {
  const [state, setState] = useState({ contender, build, trial: WORKING });
  useEffect(() => {
    if (!stage) return undefined;
    let trial = WORKING;
    let end: (() => void) | undefined;
    let wanted = true;
    const update: Update = (change) => {
      if (wanted) setState({ contender, build, trial: (trial = { ...trial, ...change }) });
    };
    prepare(contender, side, build, update).then(
      (prepared) =>
        void (end = prepared && wanted ? start(prepared, `${contender} run`, stage, update) : undefined),
      (error: unknown) => update({ status: "cannot-run", obstacles: [String(error)] }),
    );
    return () => {
      wanted = false;
      end?.();
    };
  }, [contender, side, build, stage]);
  return state.contender === contender && state.build === build ? state.trial : WORKING;
}

async function prepare(
  contender: Contender,
  side: "left" | "right",
  main: Build,
  update: Update,
): Promise<PreparedRun | void> {
  const { options, packages } = useProject.getState();
  if (contender === "native") {
    const plan = planNativeRun(main, packages);
    if ("obstacles" in plan) return update({ status: "cannot-run", obstacles: plan.obstacles });
    return prepareRun(main, guardInWorker, plan.files, plan.native);
  }

  const output = { ...(options.output as object | undefined), runtime: contender };
  const styled = { ...options, output, hot: false };
  const build = contender === "bundle" ? main : await buildInLane(`compare-${side}`, main.files, styled);
  const ofSeverity = (wanted: string): Diagnostic[] =>
    build.diagnostics.filter(({ severity }) => severity === wanted);
  update({ build, warnings: ofSeverity("warning") });
  if (!hasErrors(build)) return prepareBundle(build, guardInWorker);
  return update({ status: "cannot-run", obstacles: ofSeverity("error").map(({ message }) => message) });
}

function start({ program }: PreparedRun, title: string, stage: HTMLElement, update: Update): () => void {
  const log = new RunLog();
  let settling: ReturnType<typeof setTimeout> | undefined;
  const onItems = (items: readonly Item[]): void => {
    log.add(items);
    update({ lines: log.lines });
    if (items.some(({ type }) => type === "ended")) frame.remove();
    if (items.some(({ type }) => type === "loaded" || type === "ended"))
      settling ??= setTimeout(() => update({ status: "settled" }), SETTLING_TIME);
  };
  const onHung = (): void => {
    frame.remove();
    update({ status: "cannot-run", obstacles: ["The program stopped answering."] });
  };
  const frame = new SandboxFrame(stage, title, program, { onItems, onHung });
  update({ source: { expand: (handle) => frame.expand(handle) } });
  return () => {
    clearTimeout(settling);
    frame.remove();
  };
}
