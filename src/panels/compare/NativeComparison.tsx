import type { ReactElement } from "react";
import type { Build } from "../../project/build.ts";
import { GLASSPACK, phraseFor } from "../../project/bundler-choice.ts";
import { NATIVE_PLAN, useTrial } from "./use-trial.ts";
import { TrialConsole, VerdictView } from "./TrialView.tsx";

export interface ComparisonProps {
  readonly build: Build;
}

export const NATIVE_REFUSAL = "The browser cannot run this project natively";

/** The bundle's console beside that of the same sources, run by the browser's own module loader. */
export function NativeComparison({ build }: ComparisonProps): ReactElement {
  const bundle = useTrial({ contender: null, lane: "bundle" }, build);
  const native = useTrial(NATIVE_PLAN, build);
  return (
    <>
      <VerdictView trial={bundle} judge={native} judgeName="the native run" />
      <div className="compare-columns">
        <div className="compare-column">
          <div className="compare-heading">
            <strong>Bundle</strong>{" "}
            <span className="muted">as {phraseFor(build.bundler ?? GLASSPACK)} built it</span>
          </div>
          <TrialConsole trial={bundle} judge={native} name="the bundle" refusal="The build has errors" />
        </div>
        <div className="compare-column">
          <div className="compare-heading">
            <strong>Native</strong> <span className="muted">the browser's loader</span>
          </div>
          <TrialConsole trial={native} judge={bundle} name="the native run" refusal={NATIVE_REFUSAL} />
        </div>
      </div>
    </>
  );
}
