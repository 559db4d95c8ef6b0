import type { Project } from "../../project/project.ts";
import { isEmbedded } from "../embed.ts";
import { dismiss } from "../notices.ts";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";
import { useRun } from "../run.ts";
import { useBuild } from "../build.ts";
import { notifyAboutProject } from "./notices.ts";
import { type ProjectState, useProject } from "./store.ts";
import { fingerprint } from "./fingerprint.ts";

// A frozen page cannot note that it froze. So a mark is stored before a project is built and run, and taken
// away once the page has shown that it is alive. A mark that no living tab owns is the sign of a hang.

/** "busy" until the page proves alive; "looped" when the sandbox had to stop the program. */
type Mark = "busy" | "looped";

interface Hold {
  readonly key: string;
  readonly mark: string;
  notice?: number;
}

const PREFIX = "glasspack:hang:";
const PROOF_OF_LIFE = 1000;
const WAIT_FOR_OWNER = 1000;

let marked: { readonly key: string; readonly mark: Mark } | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;
let hold: Hold | null = null;

export function watchForHangs(runAnyway: () => void): void {
  const tabs = new BroadcastChannel("glasspack:hangs");
  tabs.onmessage = ({ data }: MessageEvent<{ asks?: string; owns?: string }>) => {
    if (marked !== null && data.asks === marked.key) tabs.postMessage({ owns: marked.key });
    if (hold?.mark === "busy" && data.owns === hold.key) run();
  };
  addEventListener("pagehide", unmarkBusy);

  function onOpened(): void {
    if (hold === null) return markBusy();
    // The mark may be that of another tab, which is alive.
    tabs.postMessage({ asks: hold.key });
    announce(hold, runAnyway);
  }

  if (useProject.getState().opened > 0) onOpened();
  useBuild.subscribe(({ building }, before) => building !== before.building && markBusy());
  useRun.subscribe(({ status, buildId, hung }, before) => {
    if (hung && !before.hung) markLooped();
    else if (status === "running" && (before.status !== "running" || buildId !== before.buildId)) markBusy();
  });
  useProject.subscribe(({ opened, files, held, runHeld }, before) => {
    if (opened !== before.opened) onOpened();
    else if ((before.held && !held) || (before.runHeld && !runHeld)) release();
    // An edit is most likely the cure for a loop. After a freeze, a mere keystroke must not bring it back.
    else if (hold?.mark === "looped" && files !== before.files) run();
  });
}

function keyOf(project: Project = useProject.getState()): string {
  return PREFIX + fingerprint(project);
}

function markBusy(): void {
  clearTimeout(timer);
  timer = setTimeout(() => useBuild.getState().building || unmarkBusy(), PROOF_OF_LIFE);
  if (hold === null) setMark(keyOf(), "busy");
}

function markLooped(): void {
  const { build, building } = useBuild.getState();
  if (!building && build?.id === useRun.getState().buildId) setMark(keyOf(), "looped");
}

function setMark(key: string, mark: Mark): void {
  if (marked !== null && marked.key !== key) lenientStorage.removeItem(marked.key);
  marked = { key, mark };
  lenientStorage.setItem(key, mark);
}

function unmarkBusy(): void {
  if (marked?.mark === "busy") lenientStorage.removeItem(marked.key);
}

/** Reads the mark of a project that is about to open, and says how far it may go. */
export function holdIfHung(project: Project): Pick<ProjectState, "held" | "runHeld"> {
  unmarkBusy();
  marked = null;
  const key = keyOf(project);
  const mark = isEmbedded ? null : lenientStorage.getItem(key);
  hold = mark === null ? null : { key, mark };
  return { held: mark !== null && mark !== "looped", runHeld: mark === "looped" };
}

function announce(held: Hold, runAnyway: () => void): void {
  setTimeout(
    () => {
      if (hold !== held) return;
      held.notice = notifyAboutProject({
        tone: "warning",
        message: `This project hung last time, so it has not been ${held.mark === "looped" ? "run" : "built or run"}.`,
        action: { label: "Run it anyway", run: runAnyway },
      });
    },
    held.mark === "busy" ? WAIT_FOR_OWNER : 0,
  );
}

function run(): void {
  useProject.setState({ held: false, runHeld: false });
}

function release(): void {
  if (hold === null) return;
  lenientStorage.removeItem(hold.key);
  if (hold.notice !== undefined) dismiss(hold.notice);
  hold = null;
  markBusy();
}
