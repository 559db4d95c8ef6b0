import { Check, CircleX, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { ConsoleView } from "../../ui/console/ConsoleView.tsx";
import { firstDifference, verdictOf } from "../../bundlers/run/difference.ts";
import type { Trial } from "../../bundlers/run/trial.ts";

const MOST_OBSTACLES = 8;

interface Judged {
  readonly trial: Trial;
  /** The trial that it is held against. */
  readonly judge: Trial | undefined;
}

const bothSettled = ({ trial, judge }: Judged): boolean =>
  trial.status === "settled" && judge?.status === "settled";

export function VerdictView(props: Judged & { readonly judgeName: string }): ReactElement {
  const { trial, judge, judgeName } = props;
  if (!judge || !bothSettled(props)) {
    const working = trial.status === "working" || judge?.status === "working";
    return <p className="compare-verdict">{working ? "Running…" : "Nothing to compare."}</p>;
  }
  const { same, text } = verdictOf(trial, judge, judgeName);
  return (
    <p className="compare-verdict" data-same={same}>
      {same ? <Check aria-hidden /> : <CircleX aria-hidden />}
      {text}
    </p>
  );
}

/** A trial's console, with the first line that differs from the judge's marked; or why it could not run. */
export function TrialConsole(
  props: Judged & { readonly name: string; readonly refusal: string },
): ReactElement {
  const { trial, judge, name, refusal } = props;
  if (trial.status === "cannot-run") {
    const more = trial.obstacles.length - MOST_OBSTACLES;
    return (
      <div className="compare-obstacles" role="group" aria-label={refusal} tabIndex={0}>
        <strong>{refusal}</strong>
        <ul>
          {trial.obstacles.slice(0, MOST_OBSTACLES).map((obstacle, index) => (
            <li key={index}>{obstacle}</li>
          ))}
          {more > 0 && <li>And {more} more.</li>}
        </ul>
      </div>
    );
  }
  const index = judge && bothSettled(props) ? firstDifference(trial, judge) : null;
  const marked = index === null ? undefined : trial.lines[index]?.id;
  return (
    <ConsoleView
      role="group"
      label={`Printed by ${name}`}
      lines={trial.lines}
      source={trial.source}
      marked={marked}
    />
  );
}

export function Warnings({
  trial: { warnings },
  name,
}: {
  readonly trial: Trial;
  readonly name: string;
}): ReactElement {
  if (warnings.length === 0) return <div />;
  return (
    <ul className="compare-warnings" aria-label={`Warnings of ${name}`} tabIndex={0}>
      {warnings.map(({ message }, index) => (
        <li key={index}>
          <TriangleAlert aria-hidden />
          {message}
        </li>
      ))}
    </ul>
  );
}
