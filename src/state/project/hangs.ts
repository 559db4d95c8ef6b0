import { dismiss } from "../notices.ts";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";
import { runNow } from "../running.ts";
import { useRun } from "../run.ts";
import { useBuild } from "../build.ts";
import { notifyAboutProject } from "./notices.ts";
import { useProject } from "./store.ts";
import { fingerprint } from "../../project/saving/fingerprint.ts";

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
let tabs: BroadcastChannel;

export function watchForHangs(): void {
  tabs = new BroadcastChannel("glasspack:hangs");
  tabs.onmessage = ({ data }: MessageEvent<{ asks?: string; owns?: string }>) => {
    if (marked !== null && data.asks === marked.key) tabs.postMessage({ owns: marked.key });
    if (hold?.mark === "busy" && data.owns === hold.key) run();
  };
  addEventListener("pagehide", unmarkBusy);

  useBuild.subscribe(({ building }, before) => building !== before.building && markBusy());
  useRun.subscribe(({ status, buildId, hung }, before) => {
    if (hung && !before.hung) markLooped();
    else if (status === "running" && (before.status !== "running" || buildId !== before.buildId)) markBusy();
  });
  useProject.subscribe(({ opened, files, held, runHeld }, before) => {
    if (opened !== before.opened) holdIfHung();
    else if ((before.held && !held) || (before.runHeld && !runHeld)) release();
    // An edit is most likely the cure for a loop. After a freeze, a mere keystroke must not bring it back.
    else if (hold?.mark === "looped" && files !== before.files) run();
  });
}

function currentKey(): string {
  return PREFIX + fingerprint(useProject.getState());
}

function markBusy(): void {
  clearTimeout(timer);
  timer = setTimeout(() => useBuild.getState().building || unmarkBusy(), PROOF_OF_LIFE);
  // The mark is read when a project opens, so it is written only after that.
  queueMicrotask(() => hold !== null || setMark(currentKey(), "busy"));
}

function markLooped(): void {
  const { build, building } = useBuild.getState();
  if (!building && build?.id === useRun.getState().buildId) setMark(currentKey(), "looped");
}

function setMark(key: string, mark: Mark): void {
  if (marked !== null && marked.key !== key) remove(marked.key);
  marked = { key, mark };
  lenientStorage.setItem(key, mark);
}

function unmarkBusy(): void {
  if (marked?.mark === "busy") remove(marked.key);
}

function remove(key: string): void {
  try {
    localStorage.removeItem(key);
  } catch {
    // Where storage is denied there is no mark.
  }
}

function holdIfHung(): void {
  unmarkBusy();
  marked = null;
  const key = currentKey();
  const mark = lenientStorage.getItem(key);
  const held: Hold | null = mark === null ? null : { key, mark };
  hold = held;
  if (held === null) return markBusy();
  const looped = mark === "looped";
  useProject.setState(looped ? { runHeld: true } : { held: true });
  tabs.postMessage({ asks: key });
  setTimeout(
    () => {
      if (hold !== held) return;
      held.notice = notifyAboutProject({
        tone: "warning",
        message: `This project hung last time, so it has not been ${looped ? "run" : "built or run"}.`,
        action: { label: "Run it anyway", run: () => runNow() },
      });
    },
    mark === "busy" ? WAIT_FOR_OWNER : 0,
  );
}

function run(): void {
  useProject.setState({ held: false, runHeld: false });
}

function release(): void {
  if (hold === null) return;
  remove(hold.key);
  if (hold.notice !== undefined) dismiss(hold.notice);
  hold = null;
}
