import { useId, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactElement } from "react";
import { useAppearance } from "../../ui/appearance.ts";
import { indexAfterKey } from "../../ui/controls/roving.ts";
import type { Row } from "./rows.ts";
import { useRowWindow } from "./use-row-window.ts";

export interface RowListProps {
  readonly label: string;
  readonly count: number;
  readonly rowAt: (index: number) => Row;
  /** The row that the current step touches, which is kept in view; -1 for none. */
  readonly current: number;
  readonly onChoose: (index: number) => void;
  /** Makes it as tall as its rows, up to this many. Without it, it fills its parent. */
  readonly mostRows?: number;
}

const ROW_REM = 1.5;

/** A list of any length: only the rows on screen are made. */
export function RowList({ label, count, rowAt, current, onChoose, mostRows }: RowListProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const rem = useAppearance((appearance) => appearance.rem);
  const [chosen, setChosen] = useState({ index: -1, current });
  const cursor =
    chosen.current === current && chosen.index >= 0 && chosen.index < count ? chosen.index : current;
  const rowHeight = ROW_REM * rem;
  const { indexes, onScroll } = useRowWindow(scroller, { count, rowHeight, mostRows, cursor });

  function choose(index: number): void {
    setChosen({ index, current });
    onChoose(index);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next =
      event.key === "Enter" ? Math.max(0, cursor) : indexAfterKey(event.key, cursor, count, "column");
    if (next === null || count === 0) return;
    event.preventDefault();
    choose(next);
  }

  return (
    <div
      ref={scroller}
      role="listbox"
      aria-label={label}
      aria-activedescendant={indexes.includes(cursor) ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      className="row-list"
      style={mostRows ? { flex: "none", height: `${Math.min(count, mostRows) * ROW_REM}rem` } : undefined}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
    >
      <div style={{ height: count * rowHeight }}>
        {indexes.map((index, slot) => {
          const { lead, text, note, tone, selected = false, phase } = rowAt(index);
          return (
            <div
              // By slot, so that a jump changes the rows' text and makes no new elements.
              key={slot}
              id={`${id}-${index}`}
              role="option"
              aria-selected={selected}
              aria-current={index === current ? "step" : undefined}
              aria-posinset={index + 1}
              aria-setsize={count}
              className={tone ? `row row-${tone}` : "row"}
              style={{ top: index * rowHeight, "--phase": phase && `var(--phase-${phase})` } as CSSProperties}
              title={note ? `${text}: ${note}` : text}
              onClick={() => choose(index)}
            >
              {lead && <span className="row-lead">{lead}</span>}
              <code className="truncate">{text}</code>
              {note && <span className="row-note truncate">{note}</span>}
            </div>
          );
        })}
      </div>
    </div>
  );
}
