// A link of the first release gives its step as an index alone, which counts the steps that that release took.

import type { Workshop } from "../../bundlers/workshop.ts";
import { withValue } from "../../project/option-paths.ts";
import type { RunEvent } from "../../sandbox/run-log.ts";
import type { ShownBuild } from "../build.ts";
import { describeStep, type LinkedStep } from "./find-step.ts";
import { timelineOf, type TimelineStep } from "./timeline.ts";

/** Part of the link format: this list never grows. */
const KINDS_THEN = new Set(
  `load-config normalise-options resolve add-module skip-module add-entry add-edge dequeue read loader transform parse
  find-import link keep drop add-chunk link-chunks place-module skip-loaded move-module skip-split remove-chunk assign-ids
  rewrite generate add-helper render update-asset delete-asset write remove tap diagnostic`.split(/\s+/),
);

/** Today's index, which lies past the trace for a step of the run. */
function indexNow(trace: readonly TimelineStep[], indexThen: number): number {
  let index = indexThen;
  for (let at = 0; at <= index && at < trace.length; at++) if (!KINDS_THEN.has(trace[at]!.kind)) index++;
  return index;
}

/**
 * The step that such an index meant. That release did not hoist, so from there on it took other steps altogether.
 * Those are found by building, and if need be running, as it did.
 */
export async function stepMeant(
  indexThen: number,
  build: ShownBuild,
  workshop: Pick<Workshop, "bundler" | "run">,
): Promise<LinkedStep> {
  const step = indexNow(build.trace, indexThen);
  const hoisting = build.trace.findIndex(({ kind }) => kind === "hoist" || kind === "keep-wrapped");
  if (hoisting < 0 || step < hoisting) return { step };

  const options = withValue(build.options, ["optimization", "concatenateModules"], false);
  const asThen = { ...build, ...(await workshop.bundler("old link").build({ ...build, options })) };
  const index = indexNow(asThen.trace, indexThen);
  const isOfRun = index >= asThen.trace.length;
  const { steps } = timelineOf(asThen, isOfRun ? await eventsOf(asThen, workshop) : []);
  return {
    step: Math.max(hoisting, index + build.trace.length - asThen.trace.length),
    ...(index < steps.length && { stepDescription: describeStep(steps, index) }),
  };
}

const LONGEST_RUN = 10_000;

function eventsOf(build: ShownBuild, workshop: Pick<Workshop, "run">): Promise<readonly RunEvent[]> {
  const over = new AbortController();
  return new Promise<readonly RunEvent[]>((resolve, reject) => {
    setTimeout(() => resolve([]), LONGEST_RUN);
    workshop
      .run(build, {
        title: "The run that an old link meant",
        signal: over.signal,
        onChange: ({ settled, events }) => settled && resolve(events),
      })
      .catch(reject);
  }).finally(() => over.abort());
}
