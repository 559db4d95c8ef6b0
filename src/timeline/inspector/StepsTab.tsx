import { useMemo, useState, type ReactElement } from "react";
import { Empty } from "../../ui/controls/Empty.tsx";
import { useBreakpoints } from "../../state/timeline/breakpoints.ts";
import { currentStops } from "../../state/timeline/current-stops.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { goToStep } from "../../state/timeline/player.ts";
import { kindOf, KINDS } from "../../state/timeline/step-kinds.ts";
import { filterSteps, subjectOf } from "../../state/timeline/step-subject.ts";
import { RowList } from "./RowList.tsx";
import type { Row } from "./rows.ts";

export function StepsTab(): ReactElement {
  const { steps, index, stepping } = useMoment();
  const [filter, setFilter] = useState("");
  const shown = useMemo(() => filterSteps(steps, filter), [steps, filter]);
  useBreakpoints();
  const stops = currentStops();

  function rowAt(row: number): Row {
    const at = shown[row]!;
    const step = steps[at]!;
    const tone =
      step.kind === "diagnostic" ? "error" : stops.includes(at) ? "stop" : at > index ? "later" : undefined;
    return {
      lead: step.kind === "hook" ? undefined : KINDS[kindOf(step)].label,
      text: subjectOf(step),
      note: String(at + 1),
      phase: step.phase,
      tone,
    };
  }

  return (
    <div className="pane steps-tab">
      <div className="toolbar">
        <input
          type="search"
          aria-label="Filter steps"
          placeholder="Filter by kind or name"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <span className="muted">{shown.length.toLocaleString("en")}</span>
      </div>
      {shown.length === 0 ? (
        <Empty title={filter ? "No step matches" : "No steps yet"} />
      ) : (
        <RowList
          label="Steps"
          count={shown.length}
          rowAt={rowAt}
          current={stepping ? shown.indexOf(index) : -1}
          onChoose={(row) => goToStep(shown[row]!)}
        />
      )}
    </div>
  );
}
