// Which build runs in the Preview, and when.

import { create } from "zustand";
import { reasonToReload, startReport, type HotReport } from "../bundlers/run/hot-report.ts";
import type { RunResults } from "../bundlers/run/run.ts";
import { hasErrors, type Build } from "../project/build.ts";
import { rebuild, useBuild } from "./build.ts";
import { currentWorkshop } from "./workshop.ts";
import { useProject } from "./project/store.ts";
import { useRun } from "./run.ts";

interface Preview {
  readonly autoRun: boolean;
  /** Where its frame goes. */
  readonly stage: HTMLElement | null;
  /** How many runs have started. */
  readonly runs: number;
  /** Set by Run while there is no good build yet: the next one runs, even with auto-run off. */
  readonly wanted: boolean;
  /** These end the run that shows, and the one that is being prepared. */
  readonly living?: AbortController;
  readonly upcoming?: AbortController;
}

export const usePreview = create<Preview>(() => ({ autoRun: true, stage: null, runs: 0, wanted: false }));

/** Runs each good build in the Preview. After a build with errors, the last program runs on. */
export function startRunning(): void {
  follow();
  useProject.subscribe((now, before) => {
    if (now.opened !== before.opened || (now.held && !before.held)) reset();
  });
  useBuild.subscribe((now, before) => {
    // A build is taken away when another bundler takes over, and its program must not pass for that one's.
    if (now.arrived !== before.arrived) (now.arrived ? follow : reset)();
    else if (now.build !== before.build && usePreview.getState().wanted) follow();
  });
  usePreview.subscribe((now, before) => {
    // A frame does not outlive the element that it is in.
    if (now.stage !== before.stage) reset();
    if (now.stage !== before.stage || now.autoRun !== before.autoRun) follow();
  });
}

function follow(): void {
  const { arrived: build } = useBuild.getState();
  const { opened, held, runHeld } = useProject.getState();
  const { wanted, autoRun } = usePreview.getState();
  if (build?.opened !== opened || build.id === useRun.getState().buildId || held || runHeld) return;
  usePreview.setState({ wanted: false });
  if (hasErrors(build)) return;
  if (wanted) void start(build);
  else if (autoRun) catchUp(build);
}

/** The Run button. */
export function runNow(patience?: number): void {
  const { build, building } = useBuild.getState();
  const { held, runHeld } = useProject.getState();
  if (runHeld) useProject.setState({ runHeld: false });
  if (build && !building && !held && !hasErrors(build)) return void start(build, null, patience);
  usePreview.setState({ wanted: true });
  useProject.setState({ held: false });
  if (!building) rebuild();
}

/** Brings the Preview up to a new build: by a hot update if there is one and it can be used, else afresh. */
function catchUp(build: Build): void {
  const { run, status, hung } = useRun.getState();
  if (!run || status !== "running" || hung || usePreview.getState().upcoming || !build.hotUpdate)
    return void start(build);
  const reason = reasonToReload(run.build, build);
  if (reason === null) run.update(build, build.hotUpdate);
  else void start(build, startReport(build, reason));
}

/** The last program runs on until this one is ready. */
async function start(build: Build, hot: HotReport | null = null, patience?: number): Promise<void> {
  const { stage, upcoming } = usePreview.getState();
  upcoming?.abort();
  if (!stage) return;
  const mine = new AbortController();
  usePreview.setState({ upcoming: mine });
  const onStart = (): void => {
    usePreview.getState().living?.abort();
    usePreview.setState(({ runs }) => ({ runs: runs + 1, living: mine, upcoming: undefined }));
  };
  try {
    const setting = { stage, title: "Preview", signal: mine.signal, patience, hot, onStart, onChange: show };
    const run = await currentWorkshop().run(build, setting);
    // The Console keeps its room until the new page has loaded.
    useRun.setState(({ blank }) => ({ ...run.results, blank, run, status: "running" }));
  } catch {
    if (!mine.signal.aborted) stop("failed");
  }
}

function show(results: RunResults): void {
  const { run, hot, blank } = useRun.getState();
  useRun.setState({
    ...results,
    blank: results.blank ?? blank,
    status: results.ending ? "stopped" : "running",
  });
  const mustReload = results.hot !== hot && typeof results.hot?.reloaded === "string";
  if (run && mustReload && !usePreview.getState().upcoming) void start(run.build, results.hot);
}

export function stop(ending: RunResults["ending"] = null): void {
  const { living, upcoming } = usePreview.getState();
  living?.abort();
  upcoming?.abort();
  usePreview.setState({ living: undefined, upcoming: undefined });
  useRun.setState({ status: "stopped", ending });
}

/** Leaves nothing of the last project's run. */
function reset(): void {
  stop();
  useRun.setState(({ blank }) => ({ ...useRun.getInitialState(), blank }));
}
