import { useView } from "../view.ts";
import { useProject } from "../project/store.ts";
import { anchorAt, findAnchor, type Anchor } from "./find-step.ts";
import { getMoment, subscribeToMoment } from "./moment.ts";
import type { TimelineStep } from "./timeline.ts";

/**
 * Keeps the timeline on the matching step as builds come and go. The anchor is the step that the person last
 * chose, not the last match, so a half-typed edit that breaks the build does not lose their place.
 */
export function keepPlace(): () => void {
  let opened = 0;
  let placed: number | null = null;
  let steps: readonly TimelineStep[] = [];
  let anchor: Anchor | null = null;

  function follow(): void {
    const moment = getMoment();
    const before = steps;
    const wanted = useView.getState().step;
    const isThisProject = moment.build?.opened === useProject.getState().opened;
    const moved = wanted !== placed || moment.build?.opened !== opened;
    [opened, placed, steps] = [moment.build?.opened ?? 0, wanted, moment.steps];

    if (moved || !isThisProject || wanted === null) {
      anchor = null;
      return;
    }
    if (steps === before) return;
    // A link can name a step of the run, which arrives after the build: until then there is nothing to hold on to.
    anchor ??= wanted < before.length ? anchorAt(before, wanted) : null;
    if (anchor === null) return;
    placed = findAnchor(steps, anchor) ?? Math.max(0, steps.length - 1);
    if (placed !== wanted) useView.setState({ step: placed });
  }
  follow();
  return subscribeToMoment(follow);
}
