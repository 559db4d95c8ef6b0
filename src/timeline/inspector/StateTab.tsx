import { useLayoutEffect, useRef, type CSSProperties, type ReactElement } from "react";
import type { Selection } from "../../project/view.ts";
import { watchedIn } from "../../project/watched.ts";
import { useView } from "../../state/view.ts";
import { useMoment } from "../../state/timeline/moment.ts";
import { selectInPlace } from "../../state/timeline/inspector-tab.ts";
import { useAppearance } from "../../ui/appearance.ts";
import { RowList } from "./RowList.tsx";
import { stateLists } from "./rows.ts";

/** The first list leaves room for the second, as they are watched together. */
const MOST_ROWS = { first: 4, other: 6 };

function isChosen(row: Selection, chosen: Selection | null): boolean {
  if (row.kind === "module") return chosen !== null && "module" in chosen && chosen.module === row.module;
  return JSON.stringify(row) === JSON.stringify(chosen);
}

export function StateTab(): ReactElement {
  const moment = useMoment();
  const lists = stateLists(moment);
  const by = watchedIn(moment.build);
  const selection = useView((view) => view.selection);
  const filled = useView((view) => view.filled === "inspector");
  const sideBySide = useAppearance(({ width }) => width !== "phone") && filled;
  const mostRows = sideBySide ? null : MOST_ROWS;
  const scroller = useRef<HTMLDivElement>(null);
  const first = lists[0]?.label;
  useLayoutEffect(() => {
    // In the frame, where it shares the one layout of the step.
    const frame = requestAnimationFrame(() => scroller.current?.scrollTo({ top: 0 }));
    return () => cancelAnimationFrame(frame);
  }, [first]);

  return (
    <div ref={scroller} className={`inspector-body ${sideBySide ? "state-columns" : ""}`} tabIndex={-1}>
      {lists.map(({ label, hint, phase, rows, current }) => (
        <div
          key={label}
          role="group"
          aria-label={label}
          className="state-list"
          style={{ "--phase": `var(--phase-${phase})` } as CSSProperties}
        >
          <div className="state-heading">
            <strong>{label}</strong>
            <span className="badge">{rows.length === 0 ? "empty" : rows.length.toLocaleString("en")}</span>
            <span className="muted truncate" title={hint}>
              {hint}
            </span>
          </div>
          {rows.length > 0 && (
            <RowList
              label={label}
              count={rows.length}
              mostRows={label === first ? mostRows?.first : mostRows?.other}
              current={current}
              rowAt={(index) => ({ ...rows[index]!, selected: isChosen(rows[index]!.selection, selection) })}
              onChoose={(index) => selectInPlace(rows[index]!.selection)}
            />
          )}
        </div>
      ))}
      {by && (
        <p className="muted">
          {by.family === "project"
            ? "The queue holds what an edge has led to, until the bundler reports that module."
            : `${by.title} does not report its queue, and its output does not report the stack or the cache as it runs.`}
        </p>
      )}
    </div>
  );
}
