import { useMemo, type CSSProperties, type ReactElement } from "react";
import { watchedIn } from "../../project/watched.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { select } from "../../state/view.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { reuseOf } from "./reuse.ts";
import { RowList } from "./RowList.tsx";

function milliseconds(time: number): string {
  return `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

export function TimingTab(): ReactElement {
  const { build, finalState } = useMoment();
  const { summary, rows } = useMemo(() => reuseOf(finalState), [finalState]);
  if (!build) return <Empty title="Nothing has been built yet" />;
  const by = watchedIn(build);
  const times = Object.entries(build.timings);
  const total = times.reduce((sum, [, time]) => sum + time, 0);
  return (
    <div className="pane timing-tab">
      <dl aria-label="Time of each phase">
        {times.map(([phase, time]) => (
          <div
            key={phase}
            style={
              {
                "--phase": `var(--phase-${phase})`,
                "--part": `${total && (100 * time) / total}%`,
              } as CSSProperties
            }
          >
            <dt>{phase}</dt>
            <dd>{milliseconds(time)}</dd>
          </div>
        ))}
      </dl>
      <p>
        <strong>{milliseconds(total)}.</strong>{" "}
        {by?.family === "project"
          ? "Make is the time up to the last report before a chunk, and seal is the rest."
          : by
            ? `Measured between the calls of its hooks. ${by.title} does not report timings, or reused modules, to this page.`
            : summary}
      </p>
      {!by && rows.length > 0 && (
        <RowList
          label="Rebuilt and reused modules"
          count={rows.length}
          rowAt={(index) => rows[index]!}
          current={-1}
          onChoose={(index) => select(rows[index]!.selection)}
        />
      )}
    </div>
  );
}
