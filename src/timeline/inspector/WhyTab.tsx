import { ArrowDown, Check, CircleDot, CircleHelp, History, X } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import type { Step } from "../../../core/model/steps.ts";
import { watchedIn } from "../../project/watched.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { select, useView } from "../../state/view.ts";
import { useRun } from "../../state/run.ts";
import {
  hasBreakpoint,
  toggleBreakpoint,
  useBreakpoints,
  type Breakpoint,
} from "../../state/timeline/breakpoints.ts";
import { getMoment, useMoment } from "../../state/timeline/moment.ts";
import { goToStep } from "../../state/timeline/player.ts";
import { Sentence } from "../../ui/Sentence.tsx";
import { useWatched } from "../watched/use-watched.ts";
import type { Fact, Section } from "../why/answer.ts";
import { why } from "../why/why.ts";
import { showInspectorTab } from "../../state/timeline/inspector-tab.ts";

const PAGE = 20;
const TONE_ICONS = { yes: Check, no: X, turn: ArrowDown };

export function WhyTab(): ReactElement {
  const { build, finalState } = useMoment();
  const selection = useView((view) => view.selection);
  const hot = useRun((run) => (run.hot?.buildId === build?.id ? run.hot : null));
  const explain = useWatched(build)?.explain;
  const answer = useMemo(() => {
    const [by, trace] = [watchedIn(build), build?.trace ?? []];
    if (!selection) return null;
    return by
      ? explain?.watchedWhy(selection, finalState, trace, by)
      : why(selection, finalState, trace, hot);
  }, [selection, finalState, build, hot, explain]);
  if (!selection || !answer) {
    return (
      <Empty
        icon={CircleHelp}
        title={selection ? "This build has no such thing" : "Choose something, and ask why"}
      >
        {watchedIn(build)
          ? "Click a module, a chunk or a file of the bundle, in any panel."
          : "Click an import, a module, a chunk, a runtime helper or a file of the bundle, in the editor or in any panel."}
      </Empty>
    );
  }

  return (
    <div
      key={JSON.stringify(selection)}
      role="group"
      aria-label="Answer"
      className="inspector-body why-tab"
      tabIndex={0}
    >
      <div className="why-title">
        <span className="badge badge-accent">{answer.noun}</span>
        <strong>
          <Sentence text={answer.title} />
        </strong>
        {selection.kind === "module" && (
          <BreakpointToggle breakpoint={{ kind: "module", module: selection.module }} />
        )}
        <IconButton icon={X} label="Clear selection" onClick={() => select(null)} />
      </div>
      {answer.sections.map((section) => (
        <WhySection key={section.heading} section={section} />
      ))}
    </div>
  );
}

function BreakpointToggle({ breakpoint }: { readonly breakpoint: Breakpoint }): ReactElement {
  const isSet = useBreakpoints(({ breakpoints }) => hasBreakpoint(breakpoints, breakpoint));
  return (
    <IconButton
      icon={CircleDot}
      label="Breakpoint on this module"
      aria-pressed={isSet}
      onClick={() => toggleBreakpoint(breakpoint)}
    />
  );
}

function WhySection({ section: { heading, facts } }: { readonly section: Section }): ReactElement {
  const [most, setMost] = useState(PAGE);
  return (
    <>
      <div className="pane-title">{heading}</div>
      <ul aria-label={heading}>
        {facts.slice(0, most).map((fact, index) => (
          <WhyFact key={index} fact={fact} />
        ))}
      </ul>
      {facts.length > most && (
        <Button variant="quiet" onClick={() => setMost(most + 5 * PAGE)}>
          {`Show more (${(facts.length - most).toLocaleString("en")} left)`}
        </Button>
      )}
    </>
  );
}

/** The answer stays in view, so that its other moments can be visited too. */
function visit(step: Step): void {
  showInspectorTab("why");
  goToStep(getMoment().steps.indexOf(step));
}

function WhyFact({ fact: { text, note, tone, selection, step } }: { readonly fact: Fact }): ReactElement {
  const Icon = tone && TONE_ICONS[tone];
  return (
    <li className={tone && `why-${tone}`}>
      {Icon && <Icon aria-hidden />}
      <div>
        {selection ? (
          <button type="button" role="link" className="why-link" onClick={() => select(selection)}>
            <Sentence text={text} />
          </button>
        ) : (
          <Sentence text={text} />
        )}{" "}
        {note && (
          <span className="muted">
            <Sentence text={note} />
          </span>
        )}
      </div>
      {step && <IconButton icon={History} label="Go to this moment" onClick={() => visit(step)} />}
    </li>
  );
}
