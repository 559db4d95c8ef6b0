import { create } from "zustand";
import { guardInWorker } from "../bundlers/glasspack/project-thread.ts";
import type { Build } from "../project/build.ts";
import { prepareBundle } from "../bundlers/run/bundle-program.ts";
import type { ConsoleSource } from "../sandbox/console-source.ts";
import { PATIENCE } from "../sandbox/limits.ts";
import type { HotItem, Item } from "../sandbox/messages.ts";
import { PreviewRun } from "../bundlers/run/run.ts";
import { useRun } from "./run.ts";
import { type HotReport, addAnswer, reasonToReload, startReport } from "../bundlers/run/hot-report.ts";

export interface RunnerState {
  readonly autoRun: boolean;
  /** Where the Preview's frame goes. */
  readonly host: HTMLElement | null;
  /** How many have started. */
  readonly runs: number;
  readonly source: ConsoleSource | null;
  /** Whether the program has drawn nothing on its page. */
  readonly blank: boolean;
  /** Why the last run ended, when the person did not stop it. */
  readonly ending: "stuck" | "left" | "failed" | null;
}

/** What only the run pane needs. The rest of the page reads `useRun`. */
export const useRunner = create<RunnerState>(() => ({
  autoRun: true,
  host: null,
  runs: 0,
  source: null,
  blank: false,
  ending: null,
}));

let current: PreviewRun | undefined;
/** Stands for the run that is being prepared. One that has been overtaken, or stopped, never starts. */
let upcoming: object | undefined;

/** Starts a build afresh. `hot` says why, when a hot update would not do. */
export async function run(build: Build, patience = PATIENCE, hot: HotReport | null = null): Promise<void> {
  const mine = (upcoming = {});
  const prepared = await prepareBundle(build, guardInWorker).catch(() => null);
  if (mine !== upcoming) return;
  upcoming = undefined;
  const { host } = useRunner.getState();
  if (!host) return;
  if (!prepared) return stop("failed");

  current?.end();
  const started: PreviewRun = new PreviewRun(
    host,
    { ...prepared, program: { ...prepared.program, patience } },
    { onItems: (items) => show(started, items), onHung: (hung) => useRun.setState({ hung }) },
  );
  current = started;
  useRunner.setState(({ runs }) => ({ runs: runs + 1, source: started.source, ending: null }));
  useRun.setState({ buildId: build.id, status: "running", lines: [], events: [], hung: false, hot });
}

/** Brings the Preview up to a new build: by a hot update if there is one and it can be used, else afresh. */
export function catchUp(build: Build): void {
  const living = current;
  if (!living || upcoming || !build.hotUpdate || useRun.getState().hung) return void run(build);
  const reason = reasonToReload(living.build, build);
  if (reason !== null) return void run(build, PATIENCE, startReport(build, reason));
  useRun.setState({ buildId: build.id, hot: startReport(build) });
  living.update(build, build.hotUpdate).catch(() => living === current && stop("failed"));
}

function show(shown: PreviewRun, items: readonly Item[]): void {
  shown.log.add(items);
  useRun.setState({ lines: shown.log.lines, events: shown.log.events });
  for (const item of items) {
    if (item.type === "ended") stop(item.why);
    else if (item.type === "loaded") useRunner.setState({ blank: item.blank });
    else if (item.type === "hot") hear(shown, item);
  }
}

function hear({ build, log }: PreviewRun, answer: HotItem): void {
  // Only an update can ask for a reload. A program that asked by itself would be reloaded for ever.
  const { hot: asked } = useRun.getState();
  if (!asked || asked.reloaded !== null) return;
  const hot = addAnswer(asked, answer, (id) => log.moduleOf(id));
  useRun.setState({ hot });
  if (hot.reloaded !== null && !upcoming) void run(build, PATIENCE, hot);
}

export function stop(ending: RunnerState["ending"] = null): void {
  // A program that ends by itself must not call off the next run.
  if (ending === null) upcoming = undefined;
  current?.end();
  current = undefined;
  useRunner.setState({ ending });
  useRun.setState(({ hung }) => ({ status: "stopped", hung: hung || ending === "stuck" }));
}

/** Leaves nothing of the last project's run. */
export function reset(): void {
  stop();
  useRunner.setState({ source: null });
  useRun.setState(useRun.getInitialState());
}
