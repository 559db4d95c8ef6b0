import { useEffect, useState } from "react";
import type { RuntimeStyleName } from "../../../core/options/compiler-options.ts";
import { startTrial, WORKING, type Trial } from "../../bundlers/run/trial.ts";
import type { Build } from "../../project/build.ts";
import { currentWorkshop } from "../../state/workshop.ts";

/** What is tried: the page's own build, the browser's module loader, or a build in another style. */
export type Contender = "bundle" | "native" | RuntimeStyleName;

/** Tries the contender again whenever the build changes. Its frame goes into `stage`. */
export function useTrial(
  contender: Contender,
  side: "left" | "right",
  build: Build,
  stage: HTMLElement | null,
): Trial {
  const [state, setState] = useState({ contender, build, trial: WORKING });
  useEffect(() => {
    if (!stage) return undefined;
    const [workshop, trying] = [currentWorkshop(), new AbortController()];
    const { signal } = trying;
    const tried =
      contender === "bundle" || contender === "native"
        ? build
        : workshop.bundler(`compare-${side}`).build(inStyle(build, contender), signal);
    const onChange = (trial: Trial): void => setState({ contender, build, trial });
    startTrial(workshop, tried, {
      native: contender === "native",
      stage,
      title: `${contender} run`,
      signal,
      onChange,
    });
    return () => trying.abort();
  }, [contender, side, build, stage]);
  return state.contender === contender && state.build === build ? state.trial : WORKING;
}

function inStyle(build: Build, runtime: RuntimeStyleName): Build {
  const output = { ...(build.options.output as object | undefined), runtime };
  return { ...build, options: { ...build.options, output, hot: false } };
}
