import { CircleHelp, Code, RotateCcw, SkipForward } from "lucide-react";
import { useMemo, useState, type CSSProperties, type ReactElement } from "react";
import { originOf, type Origin } from "../../../core/trace/origins.ts";
import { watchedIn } from "../../project/watched.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { Button } from "../../ui/controls/Button.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { isEmbedded } from "../../state/embed.ts";
import { showRegion } from "../../state/regions.ts";
import { currentStops } from "../../state/timeline/current-stops.ts";
import { askWhy } from "../../state/timeline/inspector-tab.ts";
import { useMoment, type Moment } from "../../state/timeline/moment.ts";
import { overviewOf } from "../../state/timeline/overview.ts";
import { count } from "../../state/timeline/phrases.ts";
import { useView } from "../../state/view.ts";
import { goToEnd, pause, usePlayer, watchFromStart } from "../../state/timeline/player.ts";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { Sentence } from "../../ui/Sentence.tsx";
import { selectionOf } from "../../state/timeline/step-subject.ts";
import { ReportedAt } from "../watched/ReportedAt.tsx";
import { useWatched } from "../watched/use-watched.ts";
import { summaryAt } from "../words/overview-words.ts";
import { momentWords } from "../words/step-words.ts";

const SourceDialog = lazyComponent(() => import("../source/SourceDialog.tsx"), "SourceDialog");

export function CurrentStep(): ReactElement {
  const moment = useMoment();
  const { step, index, steps, stepping } = moment;
  const playing = usePlayer((player) => player.playing);
  const watched = useWatched(moment.build);
  const { what, why } = (step && watched?.explain?.watchedWords(step, watched.by)) ?? momentWords(moment);
  const failed = step?.kind === "diagnostic" && step.diagnostic.severity === "error";
  const stops = useView(({ pace }) => pace === "overview") && stepping ? overviewOf(moment) : null;
  const summary = useMemo(
    () => (stops?.includes(index) ? summaryAt(steps, stops, index) : null),
    [steps, stops, index],
  );
  return (
    <div
      className="timeline-now"
      style={{ "--phase": `var(--phase-${step?.phase ?? "options"})` } as CSSProperties}
    >
      {step && (
        <div className="timeline-place">
          <strong>{step.phase}</strong>
          <span>{`${(index + 1).toLocaleString("en")} / ${steps.length.toLocaleString("en")}`}</span>
          {stops && summary && <span>{`stop ${stops.indexOf(index) + 1} of ${stops.length}`}</span>}
        </div>
      )}
      <p
        role="status"
        aria-label="Current step"
        aria-live={stepping && !playing ? "polite" : "off"}
        className="timeline-words"
        tabIndex={0}
      >
        {stepping && currentStops().includes(index) && <span className="badge badge-error">Breakpoint</span>}
        <span className={failed ? "timeline-what timeline-failed" : "timeline-what"}>
          <Sentence text={what} />
          {summary?.more && <span className="timeline-more"> {summary.more}</span>}
        </span>{" "}
        <span className="timeline-why">
          <Sentence text={summary?.why ?? why} />
        </span>
        {summary?.work && (
          <span className="timeline-passed">
            {` Passed ${count(summary.passed, "step")}`}
            <span>
              <Sentence text={`, with ${summary.work}`} />
            </span>
            .
          </span>
        )}
      </p>
      <div className="timeline-actions">
        <StepActions moment={moment} />
      </div>
    </div>
  );
}

function StepActions({
  moment: { build, step, stepping, finalState },
}: {
  readonly moment: Moment;
}): ReactElement | null {
  const [opened, setOpened] = useState<Origin | null>(null);
  if (step === null) return null;
  if (!stepping) {
    return (
      <Button variant="primary" icon={RotateCcw} onClick={watchFromStart}>
        Walk through this build from the start
      </Button>
    );
  }

  // No function of ours took a step of another bundler's build.
  const origin = step.kind === "hook" || watchedIn(build) ? null : originOf(step, finalState);
  const selection = selectionOf(step);
  function openSource(): void {
    pause();
    setOpened(origin);
  }
  function ask(): void {
    if (selection) askWhy(selection);
    showRegion("inspector");
  }
  return (
    <>
      {origin && (
        <Button
          variant="quiet"
          icon={Code}
          className="timeline-origin"
          aria-label="Open the function that took this step"
          title={`Read ${origin.name} in ${origin.file}`}
          onClick={openSource}
        >
          <code>{origin.name}()</code>
        </Button>
      )}
      {step.kind === "hook" && step.at && <ReportedAt at={step.at} />}
      {!isEmbedded && (
        <Button variant="quiet" icon={CircleHelp} aria-label="Why?" disabled={!selection} onClick={ask}>
          Why?
        </Button>
      )}
      <IconButton icon={SkipForward} label="Leave the walk" shortcut="$" onClick={goToEnd} />
      <Boundary name="The source">
        {opened && <SourceDialog origin={opened} onClose={() => setOpened(null)} />}
      </Boundary>
    </>
  );
}
