import type { Workshop } from "../../bundlers/workshop.ts";
import { hasErrors } from "../../project/build.ts";
import type { SavedView } from "../../project/view.ts";
import type { ShownBuild } from "../build.ts";
import { useProject } from "../project/store.ts";
import { useRestoredView, useView } from "../view.ts";
import {
  anchorAt,
  describeStep,
  findAnchor,
  findLinked,
  findStep,
  type Anchor,
  type LinkedStep,
} from "./find-step.ts";
import { getMoment, subscribeToMoment } from "./moment.ts";
import type { TimelineStep } from "./timeline.ts";

/** The step that the project was opened at, until it is reached or the person moves. It may be of a run yet to come. */
let linked: LinkedStep | null = null;

/** The view as a link or a saved project keeps it. */
export function viewToKeep(): SavedView {
  const { step, pace, ...rest } = useView.getState();
  if (step === null) return rest;
  const { steps } = getMoment();
  const described = step < steps.length ? { step, stepDescription: describeStep(steps, step) } : { step };
  return { ...rest, ...(linked ?? described), ...(pace === "overview" && { pace }) };
}

/**
 * Keeps the timeline on the matching step as builds come and go. The anchor is the step that the person last
 * chose, not the last match, so a half-typed edit that breaks the build does not lose their place.
 */
export function keepPlace(currentWorkshop: () => Workshop): () => void {
  let placed: number | null = null;
  let steps: readonly TimelineStep[] = [];
  let anchor: Anchor | null = null;
  /** Whether `linked` is an index alone, which is yet to be read as its release counted. */
  let isOld = false;
  /** The build that such an index was last read against. */
  let read: ShownBuild | null = null;

  function open(): void {
    const { step = null, stepDescription } = useRestoredView.getState().view;
    [placed, steps, anchor, read] = [step, [], null, null];
    linked = step === null ? null : { step, ...(stepDescription && { stepDescription }) };
    // The first release had no other bundler. And reading its index can take a run, which a held program must not get.
    const { bundler, runHeld } = useProject.getState();
    isOld = Boolean(step) && !stepDescription && !bundler && !runHeld;
  }

  function place(index: number): void {
    placed = index;
    if (index !== useView.getState().step) useView.setState({ step: index });
  }

  function placeLinked(): void {
    const given = linked!;
    const { step, stepDescription } = given;
    const isReached = stepDescription
      ? findStep(steps, stepDescription) !== null
      : !isOld && step < steps.length;
    if (isReached) linked = null;
    place(findLinked(steps, given));
  }

  async function readOldIndex(build: ShownBuild, given: LinkedStep): Promise<void> {
    const meant = await import("./old-links.ts")
      .then(({ stepMeant }) => stepMeant(given.step, build, currentWorkshop()))
      .catch(() => given);
    if (linked !== given || build !== read) return;
    // A link's first build fails while its packages are missing. The step may be in a later one.
    if (hasErrors(build) && meant.step >= build.trace.length) return;
    [linked, isOld, read] = [meant, false, null];
    placeLinked();
  }

  function follow(): void {
    const { build, steps: now } = getMoment();
    const before = steps;
    const wanted = useView.getState().step;
    if (build?.opened === useProject.getState().opened) steps = now;
    if (wanted !== placed) [placed, anchor, linked, read] = [wanted, null, null, null];
    if (wanted === null || steps === before) return;

    if (linked) {
      if (isOld && build !== read) void readOldIndex((read = build!), linked);
      return placeLinked();
    }
    anchor ??= wanted < before.length ? anchorAt(before, wanted) : null;
    if (anchor) place(findAnchor(steps, anchor) ?? Math.max(0, steps.length - 1));
  }

  open();
  follow();
  const stops = [subscribeToMoment(follow), useRestoredView.subscribe(open)];
  return () => stops.forEach((stop) => stop());
}
