import type { BuildState } from "../../../core/trace/state.ts";
import { hasErrors } from "../../project/build.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { watchedIn } from "../../project/watched.ts";
import { useBuild } from "../../state/build.ts";
import { type Moment, useMoment } from "../../state/timeline/moment.ts";
import { useView } from "../../state/view.ts";
import { type Picture, withEarlierModules } from "./picture.ts";

export interface ShownMoment extends Moment {
  /** How much of it is the last good build's. */
  readonly earlier?: "all" | "some";
  /** With "some", which modules. */
  readonly stale?: ReadonlySet<string>;
}

const pictures = new WeakMap<BuildState, Picture>();

/** The moment as the open panel shows it. Only the rest at the end of a broken build differs from the truth. */
export function useShownMoment(): ShownMoment {
  const moment = useMoment();
  const lastGood = useBuild((state) => state.lastGood);
  const panel = useView((view) => view.panel);
  const { build, stepping, finalState } = moment;
  if (stepping || !build || !lastGood || lastGood === build) return moment;

  const earlier = finalStateFor(lastGood.trace);
  const isAllOrNothing =
    panel === "chunks" || panel === "output" || (panel === "records" && watchedIn(build));
  if (isAllOrNothing && hasErrors(build))
    return { ...moment, build: lastGood, state: earlier, finalState: earlier, earlier: "all" };
  if (panel !== "modules" && panel !== "records") return moment;

  if (!pictures.has(finalState)) pictures.set(finalState, withEarlierModules(finalState, earlier));
  const { state, stale } = pictures.get(finalState)!;
  return stale.size === 0 ? moment : { ...moment, state, finalState: state, earlier: "some", stale };
}
