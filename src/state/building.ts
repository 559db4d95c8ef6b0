import { fetchScripts } from "../bundlers/thread/scripts.ts";
import { hasErrors, type Build } from "../project/build.ts";
import { useBuild } from "./build.ts";
import { bundlerFor, NOTHING_MISSING, useStandIn } from "./bundler/stand-in.ts";
import { currentWorkshop } from "./workshop.ts";
import { usePackages } from "./packages/store.ts";
import { prepare } from "./prepared.ts";
import { useProject } from "./project/store.ts";

/** Long enough to gather a burst of keys, short enough to feel at once. */
const TYPING_PAUSE = 60;
/** Edits closer together than this are someone typing on. */
const LONGEST_TYPING_PAUSE = 200;
/** Past this, an edit no longer waits for a published bundler. It may be the cure for a hang. */
const LONGEST_WAIT = 5000;

/** Keeps `useBuild` following the open project. */
export function startBuilding(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Ends when the project or its bundler is changed for another, whose build need not wait. */
  let turn = new AbortController();
  let busy = false;
  let outOfDate = false;
  /** Whether the pause after the last edit is over. */
  let due = false;
  let lastEdit = -Infinity;
  let started = 0;
  let lastBuildTook = 0;

  /** A large project is not built and run between one key and the next, where that would hold the keys up. */
  function pauseAfterEdit(): number {
    const typingOn = performance.now() - lastEdit < LONGEST_TYPING_PAUSE;
    lastEdit = performance.now();
    return typingOn
      ? Math.max(TYPING_PAUSE, Math.min(3 * lastBuildTook, LONGEST_TYPING_PAUSE))
      : TYPING_PAUSE;
  }

  function schedule(delay = 0): void {
    const { opened, held } = useProject.getState();
    clearTimeout(timer);
    due = false;
    outOfDate = opened > 0 && !held;
    useBuild.setState({ building: outOfDate });
    if (outOfDate) timer = setTimeout(() => void buildUntilCurrent(), delay);
  }

  /** One build at a time, so they arrive in order. Edits made meanwhile are all taken up by the next. */
  async function buildUntilCurrent(): Promise<void> {
    const { opened } = useProject.getState();
    const { signal } = turn;
    due = true;
    if (busy) return;
    busy = true;
    // Without its packages, a project would flash errors that are not its own.
    while (due && usePackages.getState().status !== "loading") {
      due = outOfDate = false;
      started = performance.now();
      const build = await buildOpenProject(signal);
      if (build === null || signal.aborted) return;
      const shown = { ...build, opened };
      useBuild.setState({ arrived: shown });
      await prepare(build.trace);
      if (signal.aborted) return;
      lastBuildTook = performance.now() - started;
      // In a lazy module, a half-typed line is only a warning.
      const isCut =
        useBuild.getState().lastGood && build.diagnostics.some(({ code }) => code === "SYNTAX_ERROR");
      useBuild.setState({
        build: shown,
        building: outOfDate,
        ...(!hasErrors(build) && !isCut && { lastGood: shown }),
      });
    }
    busy = false;
  }

  function abandonBuild(): void {
    turn.abort();
    turn = new AbortController();
    busy = false;
  }

  function followEdit(): void {
    const isLate = busy && performance.now() - started > Math.max(LONGEST_WAIT, 2 * lastBuildTook);
    if (isLate && useProject.getState().bundler) abandonBuild();
    schedule(pauseAfterEdit());
  }

  function startOver(): void {
    abandonBuild();
    useBuild.setState({ build: null, arrived: null, lastGood: null });
    useStandIn.setState(NOTHING_MISSING);
    schedule();
  }

  // The first build reports a failed download.
  fetchScripts().catch(() => {});
  schedule();
  useProject.subscribe((now, before) => {
    if (now.opened !== before.opened) {
      // This ends the last project's worker now, even if it hangs or the new project is held.
      currentWorkshop();
      startOver();
    } else if (now.bundler !== before.bundler) startOver();
    else if (now.held !== before.held) schedule();
    else if (now.files !== before.files || now.options !== before.options || now.packages !== before.packages)
      followEdit();
  });
  // One bundler's work never shows under another's name.
  useStandIn.subscribe((now, before) => {
    if (!now.missing !== !before.missing || now.shown.name !== before.shown.name)
      useBuild.setState({ build: null, arrived: null, lastGood: null });
  });
  usePackages.subscribe(
    (now, before) => before.status === "loading" && now.status !== "loading" && schedule(),
  );
  useBuild.subscribe((now, before) => now.asked !== before.asked && schedule());
}

/** Null when it is cancelled. */
async function buildOpenProject(signal: AbortSignal): Promise<Build | null> {
  const project = useProject.getState();
  try {
    const choice = await bundlerFor(project, signal);
    signal.throwIfAborted();
    return await currentWorkshop().bundler("main", choice).build(project, signal);
  } catch (error) {
    if (signal.aborted) return null;
    throw error;
  }
}
