import { create } from "zustand";
import { hasErrors } from "../project/build.ts";
import { notify } from "../state/notices.ts";
import { useRun } from "../state/run.ts";
import { useBuild } from "../state/build.ts";
import type { mountEditor } from "./monaco/mount.ts";

const LONGEST_WAIT = 4000;
/** Lets the first run be drawn before Monaco's code takes the thread. */
const BREATH = 150;

export const useMonaco = create<{ readonly mount: typeof mountEditor | null }>(() => ({ mount: null }));

let asked = false;

export function loadMonaco(): void {
  if (asked) return;
  asked = true;
  import("./monaco/mount.ts").then(
    ({ mountEditor }) => useMonaco.setState({ mount: mountEditor }),
    () =>
      notify({
        tone: "warning",
        message: "The full editor could not be fetched. Files can still be edited as plain text.",
      }),
  );
}

/** Monaco is larger than all the rest, so it waits until the first run has printed, or will not. Returns a way to stop waiting. */
export function loadMonacoAfterFirstRun(): () => void {
  const timer = setTimeout(loadMonaco, LONGEST_WAIT);
  function check(): void {
    const { build } = useBuild.getState();
    if (build && hasErrors(build)) loadMonaco();
    else if (!asked && useRun.getState().lines.length > 0) setTimeout(loadMonaco, BREATH);
  }
  check();
  const stops = [useRun.subscribe(check), useBuild.subscribe(check)];
  return () => {
    clearTimeout(timer);
    stops.forEach((stop) => stop());
  };
}
