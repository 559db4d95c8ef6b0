import { useVirtualizer } from "@tanstack/react-virtual";
import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { useAppearance } from "../../app/appearance.ts";
import { indexAfterKey } from "../../app/controls/roving.ts";
import type { Row } from "./rows.ts";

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
  // oxlint-disable-next-line react/incompatible-library -- the page does not use React Compiler
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_REM * rem,
    overscan: 6,
  });

  useLayoutEffect(() => {
    virtualizer.measure();
  }, [virtualizer, rem]);
  useLayoutEffect(() => {
    if (cursor < 0) return undefined;
    // Scrolling forces a layout, so it waits until the rest of the page has changed too.
    const frame = requestAnimationFrame(() => virtualizer.scrollToIndex(cursor));
    return () => cancelAnimationFrame(frame);
  }, [virtualizer, cursor]);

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

  const items = virtualizer.getVirtualItems();
  return (
    <div
      ref={scroller}
      role="listbox"
      aria-label={label}
      aria-activedescendant={items.some(({ index }) => index === cursor) ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      className="row-list"
      style={mostRows ? { flex: "none", height: `${Math.min(count, mostRows) * ROW_REM}rem` } : undefined}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const { lead, text, note, tone, selected = false, phase } = rowAt(index);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={selected}
              aria-current={index === current ? "step" : undefined}
              aria-posinset={index + 1}
              aria-setsize={count}
              className={tone ? `row row-${tone}` : "row"}
              style={{ top: start, "--phase": phase && `var(--phase-${phase})` } as CSSProperties}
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
