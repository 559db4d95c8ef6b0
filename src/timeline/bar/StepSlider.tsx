import {
  useMemo,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
} from "react";
import { useBreakpoints } from "../../state/timeline/breakpoints.ts";
import { currentStops } from "../../state/timeline/current-stops.ts";
import { findSteps } from "../../state/timeline/find-step.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { indexAt, phaseSpans, positionOf, type PhaseSpan } from "../../state/timeline/navigation.ts";
import { overviewOf } from "../../state/timeline/overview.ts";
import { useView } from "../../state/view.ts";
import { goToEnd, goToStep, jumpModule, jumpPhase, togglePlay } from "../../state/timeline/player.ts";

const MARK_PLACES = 300;

function percent(share: number): string {
  return `${share * 100}%`;
}

/**
 * The range input is the real control, for keyboards and screen readers. It is unseen, and the pointer is
 * handled by hand, because the phases drawn under it are not to one scale.
 */
export function StepSlider(): ReactElement {
  const moment = useMoment();
  const { steps, index, step, stepping, build } = moment;
  const overview = useView(({ pace }) => pace === "overview") && stepping;
  const spans = useMemo(() => phaseSpans(steps), [steps]);
  const problems = useMemo(
    () => (build?.diagnostics.length ? findSteps(build.trace, { kind: "diagnostic" }) : []),
    [build],
  );
  useBreakpoints();
  const dragging = useRef(false);
  const last = Math.max(0, steps.length - 1);
  const lastSpan = spans.findLast(({ count }) => count > 0);
  const position = stepping || !lastSpan ? positionOf(spans, index) : lastSpan.left + lastSpan.width;

  function choose(next: number, hurried: boolean): void {
    if (next < last) return goToStep(next, hurried);
    useView.setState({ pace: "steps" });
    goToEnd();
  }

  function drag(event: PointerEvent<HTMLInputElement>, goesOn: boolean): void {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    dragging.current = goesOn;
    choose(indexAt(spans, (event.clientX - left) / width), goesOn);
  }

  function onPointerDown(event: PointerEvent<HTMLInputElement>): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.focus();
    drag(event, true);
  }

  return (
    <div className="timeline-slider">
      <div className="timeline-phases">
        {spans.map((span) => (
          <PhaseBand
            key={span.phase}
            span={span}
            done={(position - span.left) / span.width}
            current={stepping && step?.phase === span.phase}
          />
        ))}
      </div>
      {overview && <Marks className="timeline-main-step" spans={spans} indexes={overviewOf(moment)} />}
      <Marks className="timeline-problem" spans={spans} indexes={problems} />
      <Marks className="timeline-stop" spans={spans} indexes={currentStops()} />
      <input
        type="range"
        aria-label="Build step"
        aria-valuetext={step ? `${index + 1} of ${steps.length}, ${step.phase}` : "No steps"}
        min={0}
        max={last}
        value={Math.max(0, index)}
        disabled={step === null}
        onChange={(event) => dragging.current || choose(event.target.valueAsNumber, false)}
        onKeyDown={onSliderKey}
        onMouseDown={(event) => event.preventDefault()}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => dragging.current && drag(event, true)}
        onPointerUp={(event) => dragging.current && drag(event, false)}
        onPointerCancel={() => (dragging.current = false)}
      />
      {step && <span className="timeline-thumb" style={{ left: percent(position) }} />}
    </div>
  );
}

function onSliderKey(event: KeyboardEvent): void {
  if (event.key === " ") togglePlay();
  else if (event.key === "PageUp" || event.key === "PageDown") jumpPhase(event.key === "PageUp" ? 1 : -1);
  else if (event.shiftKey && (event.key === "ArrowRight" || event.key === "ArrowLeft"))
    jumpModule(event.key === "ArrowRight" ? 1 : -1);
  else return;
  event.preventDefault();
}

interface PhaseBandProps {
  readonly span: PhaseSpan;
  /** How much of it lies behind the current step; may be outside 0 to 1. */
  readonly done: number;
  readonly current: boolean;
}

function PhaseBand({ span: { phase, start, count, width }, done, current }: PhaseBandProps): ReactElement {
  const filled = count === 0 ? 0 : Math.max(0, Math.min(1, done));
  const style = { width: percent(width), "--phase": `var(--phase-${phase})`, "--done": percent(filled) };
  return (
    <div className="timeline-phase" style={style as CSSProperties}>
      <button
        type="button"
        aria-label={`Jump to ${phase}`}
        aria-current={current ? "step" : undefined}
        disabled={count === 0}
        onClick={() => goToStep(start)}
      >
        {phase}
        {count > 0 && <span className="timeline-phase-count" data-count={count.toLocaleString("en")} />}
      </button>
      <div className="timeline-band" />
    </div>
  );
}

interface MarksProps {
  readonly className: string;
  readonly spans: readonly PhaseSpan[];
  readonly indexes: readonly number[];
}

/** Marks that would be drawn on top of each other are drawn once. */
function Marks({ className, spans, indexes }: MarksProps): ReactElement[] {
  return useMemo(() => {
    const positions = indexes.map((index) => positionOf(spans, index));
    const places = new Map(positions.map((position) => [Math.round(position * MARK_PLACES), position]));
    return [...places].map(([key, position]) => (
      <span key={key} className={className} style={{ left: percent(position) }} />
    ));
  }, [className, spans, indexes]);
}
