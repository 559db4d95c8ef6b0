import { fetchScripts } from "../bundlers/thread/scripts.ts";
import { useBuild } from "./build.ts";
import { currentWorkshop } from "./workshop.ts";
import { usePackages } from "./packages/store.ts";
import { prepare } from "./prepared.ts";
import { useProject } from "./project/store.ts";

/** Long enough to gather a burst of keys, short enough to feel at once. */
const TYPING_PAUSE = 60;
/** Edits closer together than this are someone typing on. */
const LONGEST_TYPING_PAUSE = 200;

/** Keeps `useBuild` following the open project. */
export function startBuilding(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** The `opened` of the project that a build is under way for. */
  let busyWith: number | null = null;
  let outOfDate = false;
  /** Whether the pause after the last edit is over. */
  let due = false;
  let lastEdit = -Infinity;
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
    due = true;
    if (busyWith === opened) return;
    busyWith = opened;
    // Without its packages, a project would flash errors that are not its own.
    while (due && usePackages.getState().status !== "loading") {
      due = outOfDate = false;
      const started = performance.now();
      const build = await currentWorkshop().bundler("main").build(useProject.getState());
      await prepare(build.trace);
      if (useProject.getState().opened !== opened) return;
      lastBuildTook = performance.now() - started;
      useBuild.setState({ build: { ...build, opened }, building: outOfDate });
    }
    busyWith = null;
  }

  // The first build reports a failed download.
  fetchScripts().catch(() => {});
  schedule();
  useProject.subscribe((now, before) => {
    if (now.opened !== before.opened) {
      useBuild.setState({ build: null });
      // This ends the last project's worker now, even if it hangs or the new project is held.
      currentWorkshop();
      schedule();
    } else if (now.held !== before.held) schedule();
    else if (now.files !== before.files || now.options !== before.options || now.packages !== before.packages)
      schedule(pauseAfterEdit());
  });
  usePackages.subscribe(
    (now, before) => before.status === "loading" && now.status !== "loading" && schedule(),
  );
  useBuild.subscribe((now, before) => now.asked !== before.asked && schedule());
}
