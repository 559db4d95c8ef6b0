import { useEffect, useState } from "react";
import { buildLike, startTrial, WORKING, type Contender, type Trial } from "../../bundlers/run/trial.ts";
import type { Build } from "../../project/build.ts";
import type { ProjectOptions } from "../../project/project.ts";
import { currentWorkshop } from "../../state/workshop.ts";

export interface TrialPlan {
  /** Null for the page's own build. */
  readonly contender: Contender | null;
  /** Names the compiler that it keeps, and its frame. */
  readonly lane: string;
  readonly options?: ProjectOptions;
  /** To try the same again. */
  readonly attempt?: number;
}

export type TakeTurn = <Value>(work: () => Promise<Value>) => Promise<Value>;

const AT_ONCE: TakeTurn = (work) => work();

/** Tries the plan again whenever it or the build changes. */
export function useTrial(plan: TrialPlan, build: Build, takeTurn = AT_ONCE): Trial {
  const key = JSON.stringify(plan);
  const [state, setState] = useState({ key, build, trial: WORKING });
  useEffect(() => {
    const { contender, lane, options = build.options } = JSON.parse(key) as TrialPlan;
    const [workshop, trying] = [currentWorkshop(), new AbortController()];
    const { signal } = trying;
    const tried = contender
      ? takeTurn(() => buildLike({ ...build, options }, contender, workshop, lane, signal))
      : build;
    const onChange = (trial: Trial): void => setState({ key, build, trial });
    startTrial(workshop, tried, {
      native: contender === "native",
      title: `${lane} run`,
      signal,
      onChange,
    });
    return () => trying.abort();
  }, [key, build, takeTurn]);
  return state.key === key && state.build === build ? state.trial : WORKING;
}

export const NATIVE_PLAN: TrialPlan = { contender: "native", lane: "native" };
