import type { ReactElement } from "react";
import { textOf } from "../../bundlers/run/bundle-program.ts";
import type { Build } from "../../project/build.ts";
import { GLASSPACK } from "../../project/bundler-choice.ts";
import { COMPARED_STYLES, type ComparedStyle } from "../../project/compared-styles.ts";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { firstDifference } from "../../bundlers/run/difference.ts";
import { NATIVE_REFUSAL, type ComparisonProps } from "./NativeComparison.tsx";
import { useCompare } from "../../state/compare.ts";
import { NATIVE_PLAN, useTrial, type TrialPlan } from "./use-trial.ts";
import type { Trial } from "../../bundlers/run/trial.ts";
import { TrialConsole, VerdictView, Warnings } from "./TrialView.tsx";

/** Two runtime styles on the same project. The native run judges them; without one, each judges the other. */
export function StyleComparison({ build }: ComparisonProps): ReactElement {
  const styles = useCompare();
  const left = useTrial(planOf(styles.left, "left", build), build);
  const right = useTrial(planOf(styles.right, "right", build), build);
  const native = useTrial(NATIVE_PLAN, build);
  const judgeOf = (other: Trial, name: string): Pick<StyleColumnProps, "judge" | "judgeName"> =>
    native.status === "cannot-run"
      ? { judge: other, judgeName: name }
      : { judge: native, judgeName: "the native run" };
  const wrong = [left, right].find(
    (trial) => trial.status === "settled" && firstDifference(trial, native) !== null,
  );

  return (
    <>
      <div className="compare-columns compare-styles">
        <StyleColumn side="left" style={styles.left} trial={left} {...judgeOf(right, styles.right)} />
        <StyleColumn side="right" style={styles.right} trial={right} {...judgeOf(left, styles.left)} />
      </div>
      <div className="compare-column compare-judge">
        <div className="compare-heading">
          <strong>The judge</strong> <span className="muted">the browser's own module loader</span>
        </div>
        <TrialConsole trial={native} judge={wrong} name="the native run" refusal={NATIVE_REFUSAL} />
      </div>
    </>
  );
}

function planOf(style: ComparedStyle, side: string, { options }: Build): TrialPlan {
  const isHoisted = style === "hoisted";
  const output = { ...(options.output as object | undefined), runtime: isHoisted ? "esm" : style };
  const optimization = { ...(options.optimization as object | undefined), concatenateModules: isHoisted };
  return {
    contender: GLASSPACK,
    lane: `compare-${side}`,
    options: { ...options, output, optimization, hot: false },
  };
}

interface StyleColumnProps {
  readonly side: "left" | "right";
  readonly style: ComparedStyle;
  readonly trial: Trial;
  readonly judge: Trial;
  readonly judgeName: string;
}

function StyleColumn({ side, style, trial, judge, judgeName }: StyleColumnProps): ReactElement {
  const filename = trial.build?.entrypoints[0]?.scripts.at(-1);
  const source = trial.build?.assets.find((asset) => asset.filename === filename)?.source;
  return (
    <div className="compare-style" role="group" aria-label={`The ${side} side`}>
      <div className="compare-heading">
        <select
          aria-label={`Style on the ${side}`}
          value={style}
          onChange={({ target }) => useCompare.setState({ [side]: target.value })}
        >
          {COMPARED_STYLES.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span className="muted truncate">{filename}</span>
      </div>
      <div className="compare-code">
        {source !== undefined && (
          <CodeView code={textOf(source)} label={`${filename} in the style ${style}`} />
        )}
      </div>
      <Warnings trial={trial} name={style} />
      <VerdictView trial={trial} judge={judge} judgeName={judgeName} />
      <TrialConsole
        trial={trial}
        judge={judge}
        name={style}
        refusal={`The style ${style} cannot build this`}
      />
    </div>
  );
}
