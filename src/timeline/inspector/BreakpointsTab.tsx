import { FastForward, X } from "lucide-react";
import { useId, useMemo, type ReactElement } from "react";
import { watchedIn } from "../../project/watched.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import {
  hasBreakpoint,
  keyOfBreakpoint,
  toggleBreakpoint,
  useBreakpoints,
  type Breakpoint,
} from "../../state/timeline/breakpoints.ts";
import { builtText } from "../../state/timeline/current-stops.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { PHASES } from "../../state/timeline/navigation.ts";
import { jumpToBreakpoint } from "../../state/timeline/player.ts";
import { KINDS, type TimelineKind } from "../../state/timeline/step-kinds.ts";
import { stopsOf } from "../../state/timeline/stops.ts";
import { count, rowName } from "../../state/timeline/phrases.ts";

const WATCHED_KINDS: readonly string[] = ["hook", "diagnostic", "log"];

export function BreakpointsTab(): ReactElement {
  const { build, finalState } = useMoment();
  const by = watchedIn(build);
  const kinds = Object.entries(KINDS).filter(([kind]) =>
    by ? WATCHED_KINDS.includes(kind) : kind !== "hook",
  );
  const { breakpoints } = useBreakpoints();
  const modules = useMemo(
    () =>
      [...finalState.modules.keys()].map((id) => (
        <option key={id} value={id}>
          {rowName(id)}
        </option>
      )),
    [finalState],
  );

  function add(breakpoint: Breakpoint): void {
    if (!hasBreakpoint(breakpoints, breakpoint)) toggleBreakpoint(breakpoint);
  }

  return (
    <div className="pane breakpoints-tab">
      <div className="toolbar">
        <select
          aria-label="Stop at a module"
          value=""
          onChange={(event) => add({ kind: "module", module: event.target.value })}
        >
          <option value="">Module…</option>
          {modules}
        </select>
        <select
          aria-label="Stop at a kind of step"
          value=""
          onChange={(event) => add({ kind: "step", step: event.target.value as TimelineKind })}
        >
          <option value="">Kind of step…</option>
          {[...PHASES, "any"]
            .filter((group) => kinds.some(([, { phase }]) => phase === group))
            .map((group) => (
              <optgroup key={group} label={group === "any" ? "any phase" : group}>
                {kinds.map(
                  ([kind, { label, phase }]) =>
                    phase === group && (
                      <option key={kind} value={kind}>
                        {label}
                      </option>
                    ),
                )}
              </optgroup>
            ))}
        </select>
      </div>
      <div className="inspector-body">
        <ul className="breakpoint-list" aria-label="Breakpoints">
          {breakpoints.map((breakpoint) => (
            <BreakpointRow key={keyOfBreakpoint(breakpoint)} breakpoint={breakpoint} />
          ))}
        </ul>
        {breakpoints.length > 0 && (
          <Button icon={FastForward} title="Next breakpoint (B)" onClick={() => jumpToBreakpoint(1)}>
            Next breakpoint
          </Button>
        )}
        <p className="muted">
          Play stops at a breakpoint.{" "}
          {by?.family === "project"
            ? "Add one above, or click in the editor's margin beside a line that reports."
            : by
              ? `Add one above. ${by.title} does not report which line a step is about, so none stops at a line.`
              : "Add one above, or click in the editor's margin beside an import."}
        </p>
      </div>
    </div>
  );
}

function labelOf(breakpoint: Breakpoint): string {
  if (breakpoint.kind === "step") return KINDS[breakpoint.step].label;
  return breakpoint.kind === "line" ? `${breakpoint.file}:${breakpoint.line}` : rowName(breakpoint.module);
}

function BreakpointRow({ breakpoint }: { readonly breakpoint: Breakpoint }): ReactElement {
  const { steps } = useMoment();
  const id = useId();
  const stops = useMemo(() => stopsOf(steps, [breakpoint], builtText).length, [steps, breakpoint]);
  return (
    <li>
      <code id={id} className="truncate">
        {labelOf(breakpoint)}
      </code>
      <span className="row-note">{stops === 0 ? "never reached" : count(stops, "stop")}</span>
      <IconButton
        icon={X}
        label="Remove breakpoint"
        aria-describedby={id}
        onClick={() => toggleBreakpoint(breakpoint)}
      />
    </li>
  );
}
