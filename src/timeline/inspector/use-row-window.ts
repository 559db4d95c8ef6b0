import { useLayoutEffect, useState, type RefObject, type UIEvent } from "react";

interface Rows {
  readonly count: number;
  readonly rowHeight: number;
  /** How many fit, for a list that is as tall as its rows. Any other list is measured. */
  readonly mostRows: number | undefined;
  /** The index to bring into view whenever it changes, or -1. */
  readonly cursor: number;
}

interface RowWindow {
  readonly indexes: readonly number[];
  readonly onScroll: (event: UIEvent) => void;
}

const SPARE_ROWS = 4;

/**
 * Which rows of a list to draw. They are worked out and not read off the page, so a step that moves several
 * lists draws each once, in its own frame, and forces no layout.
 */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  { count, rowHeight, mostRows, cursor }: Rows,
): RowWindow {
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    if (mostRows !== undefined) return undefined;
    const observer = new ResizeObserver(([entry]) => setHeight(entry!.contentRect.height));
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, [scroller, mostRows]);
  const fitting = mostRows ?? Math.max(1, height / rowHeight);

  // `top` is in rows. `jump` is the last one that the cursor asked for, as opposed to the person.
  const [place, setPlace] = useState({ cursor: -1, fitting, top: 0, jump: null as { top: number } | null });
  const top = Math.max(0, Math.min(place.top, count - fitting));
  if (place.cursor !== cursor || place.fitting !== fitting) {
    const next = cursor < 0 ? top : Math.min(cursor, Math.max(top, cursor + 1 - fitting));
    setPlace({ cursor, fitting, top: next, jump: next === top ? place.jump : { top: next } });
  }

  const { jump } = place;
  useLayoutEffect(() => {
    if (jump === null) return undefined;
    // Scrolling needs a layout, so it waits until the rest of the page has changed too.
    const frame = requestAnimationFrame(() => scroller.current?.scrollTo({ top: jump.top * rowHeight }));
    return () => cancelAnimationFrame(frame);
  }, [scroller, jump, rowHeight]);

  const first = Math.max(0, Math.floor(top) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil(top + fitting) + SPARE_ROWS);
  return {
    indexes: Array.from({ length: end - first }, (_, slot) => first + slot),
    onScroll: ({ currentTarget: { scrollTop } }) =>
      setPlace((last) => ({ ...last, top: scrollTop / rowHeight })),
  };
}
