import { create } from "zustand";
import { useProject } from "../project/store.ts";
import { buildInLane, guardInWorker } from "../worker/project-thread.ts";
import type { Build } from "../worker/store.ts";
import { prepareBundle, type PreparedRun } from "./bundle-program.ts";
import type { ConsoleSource } from "./console/console-source.ts";
import { PATIENCE } from "./limits.ts";
import { Locator } from "./locate.ts";
import type { Item } from "./messages.ts";
import { RunLog } from "./run-log.ts";
import { SandboxFrame } from "./sandbox-frame.ts";
import { useRun, type HotReport } from "./store.ts";

export interface RunnerState {
  readonly autoRun: boolean;
  /** Where the Preview's frame goes. */
  readonly host: HTMLElement | null;
  /** How many have started. */
  readonly runs: number;
  readonly source: ConsoleSource | null;
  /** Why the last run ended, when the person did not stop it. */
  readonly ending: "stuck" | "left" | "failed" | null;
}

/** What only the run pane needs. The rest of the page reads `useRun`. */
export const useRunner = create<RunnerState>(() => ({
  autoRun: true,
  host: null,
  runs: 0,
  source: null,
  ending: null,
}));

let frame: SandboxFrame | undefined;
/** Counts runs and stops, so that a run that was overtaken while it was being prepared never starts. */
let turn = 0;

export async function run(build: Build, patience = PATIENCE, hot: HotReport | null = null): Promise<void> {
  const mine = ++turn;
  const prepared = await prepareBundle(build, guardInWorker).catch(() => null);
  const { host } = useRunner.getState();
  if (mine !== turn || !host) return;
  if (!prepared) return stop("failed");

  const log = new RunLog();
  log.learnIds(build.trace);
  const onItems = (items: readonly Item[]): void => {
    log.add(items);
    useRun.setState({ lines: log.lines, events: log.events });
    for (const item of items) if (item.type === "ended") stop(item.why);
  };
  const onHung = (hung: boolean): void => useRun.setState({ hung });

  frame?.remove();
  const started = new SandboxFrame(host, "Preview", { ...prepared.program, patience }, { onItems, onHung });
  frame = started;
  const locator = locatorFor(prepared);
  const source: ConsoleSource = {
    expand: (handle) => started.expand(handle),
    locate: (at) => locator.locate(at),
  };
  useRunner.setState(({ runs }) => ({ runs: runs + 1, source, ending: null }));
  useRun.setState({ buildId: build.id, status: "running", lines: [], events: [], hung: false, hot });
}

export function stop(ending: RunnerState["ending"] = null): void {
  // A program that ends by itself must not call off the next run.
  if (ending === null) turn++;
  frame?.remove();
  frame = undefined;
  useRunner.setState({ ending });
  useRun.setState(({ hung }) => ({ status: "stopped", hung: hung || ending === "stuck" }));
}

/** Leaves nothing of the last project's run. */
export function reset(): void {
  stop();
  useRunner.setState({ source: null });
  useRun.setState(useRun.getInitialState());
}

function locatorFor(prepared: PreparedRun): Locator {
  const { options } = useProject.getState();
  const withMaps = { ...options, devtool: "hidden-source-map" };
  return new Locator(prepared, () => buildInLane("locate", prepared.build.files, withMaps));
}
