import { useProject } from "./project/store.ts";
import { rebuild } from "./building.ts";
import { useBuild } from "./build.ts";
import { hasErrors } from "../project/build.ts";
import { PATIENCE } from "../sandbox/limits.ts";
import { catchUp, reset, run, useRunner } from "./runner.ts";
import { useRun } from "./run.ts";

/** Set by Run while there is no good build yet: the next one runs, even with auto-run off. */
let wanted = false;

/** Runs each good build in the Preview. After a build with errors, the last program runs on. */
export function startRunning(): void {
  useProject.subscribe((now, before) => {
    if (now.opened !== before.opened || (now.held && !before.held)) reset();
  });
  useBuild.subscribe((now, before) => {
    if (now.build !== before.build) follow();
  });
  useRunner.subscribe((now, before) => {
    // A frame does not outlive the element that it is in.
    if (now.host !== before.host) reset();
    if (now.host !== before.host || now.autoRun !== before.autoRun) follow();
  });
}

function follow(): void {
  const { build } = useBuild.getState();
  const { held, runHeld } = useProject.getState();
  if (!build || build.id === useRun.getState().buildId || held || runHeld) return;
  if (!hasErrors(build)) {
    if (wanted) void run(build);
    else if (useRunner.getState().autoRun) catchUp(build);
  }
  wanted = false;
}

/** The Run button. */
export function runNow(patience = PATIENCE): void {
  const { build, building } = useBuild.getState();
  const { held, runHeld } = useProject.getState();
  if (runHeld) useProject.setState({ runHeld: false });
  if (build && !building && !held && !hasErrors(build)) return void run(build, patience);
  wanted = true;
  useProject.setState({ held: false });
  if (!building) rebuild();
}
