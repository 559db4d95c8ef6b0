import { useDeferredValue, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactElement } from "react";
import type { Range } from "../../../core/files/place.ts";
import { Highlighter, type Language } from "./highlight.ts";
import { spansOf, touches, type CodeBand, type CodeMark } from "./marks.ts";
import { countLines, rowAt, wrapRows, type Row } from "./rows.ts";
import { exactSize, useSize } from "../use-size.ts";
import "./code-view.css";

export interface CodeViewProps {
  readonly code: string;
  /** Its accessible name. */
  readonly label: string;
  readonly language?: Language;
  readonly marks?: readonly CodeMark[];
  readonly bands?: readonly CodeBand[];
  /** Scrolled into view whenever it, or the code, changes. */
  readonly focus?: Range | null;
  /** Makes it as tall as its text, up to this many rows. Without it, it fills its parent. */
  readonly maxRows?: number;
  /** A click, or Enter at the keyboard's cursor. */
  readonly onChoose?: (offset: number) => void;
  /** Where the pointer or the keyboard's cursor is; null when it leaves. */
  readonly onPoint?: (offset: number | null) => void;
}

const RULER = "0".repeat(20);
const SPARE_ROWS = 6;
/** A text of up to this many rows is drawn whole, so that it can be selected, searched and read aloud. */
const SHORT_TEXT = 250;

/** Read-only code. Only the rows on screen are drawn, and long lines wrap. */
export function CodeView(props: CodeViewProps): ReactElement {
  const {
    code,
    label,
    language = "javascript",
    marks = [],
    bands = [],
    focus,
    maxRows,
    onChoose,
    onPoint,
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLSpanElement>(null);
  const size = useSize(scroller);
  const { width: rulerWidth, height: rowHeight } = useSize(ruler, exactSize);
  // Until it has scrolled to its first focus, it does not know which rows to draw.
  const [scrolledRow, setTopRow] = useState(focus ? null : 0);
  const topRow = scrolledRow ?? 0;
  const [cursor, setCursor] = useState<number | null>(null);

  const gutter = useMemo(() => Math.max(2, String(countLines(code)).length) + 2, [code]);
  const measured = size.width > 0 && rulerWidth > 0;
  const columns = measured
    ? Math.max(12, Math.floor((size.width / rulerWidth) * RULER.length) - gutter - 1)
    : 0;
  const rows = useMemo(() => (columns > 0 ? wrapRows(code, columns) : []), [code, columns]);
  const highlighter = useMemo(() => new Highlighter(code, language), [code, language]);
  const pageRows = measured ? Math.ceil(size.height / rowHeight) : 0;

  const focusStart = focus?.start;
  const focusEnd = focus?.end;
  useLayoutEffect(() => {
    if (rows.length === 0) return;
    if (focusStart !== undefined && focusEnd !== undefined)
      scrollToRows(scroller.current!, rowAt(rows, focusStart), rowAt(rows, focusEnd), rowHeight);
    setTopRow(Math.floor(scroller.current!.scrollTop / rowHeight));
  }, [focusStart, focusEnd, rows, rowHeight, pageRows]);

  // Even of a short text, what is in view comes first.
  const settled = useDeferredValue(rows) === rows;
  const spare = settled && rows.length <= SHORT_TEXT ? SHORT_TEXT : SPARE_ROWS;
  const first = Math.max(0, Math.min(topRow, rows.length - pageRows) - spare);
  const shown = scrolledRow === null ? [] : rows.slice(first, first + pageRows + 2 * spare);
  const onScreen = { start: shown[0]?.start ?? 0, end: shown.at(-1)?.end ?? 0 };
  const nearMarks = marks.filter((mark) => touches(mark, onScreen));
  const nearBands = bands.filter((band) => touches(band, onScreen));
  // A band's label goes on its first row in view that has room for it.
  const labelRows = new Set(
    nearBands.map(({ start, end, label: text }) =>
      shown.find(
        (row, index) =>
          text &&
          first + index >= topRow &&
          row.end >= start &&
          row.start < end &&
          row.end - row.start + (row.hang ?? 0) + text.length + 2 < columns,
      ),
    ),
  );
  const cursorRow = cursor === null ? -1 : rowAt(rows, cursor);

  function onKeyDown(event: KeyboardEvent): void {
    if (rows.length === 0 || event.altKey || event.metaKey || event.ctrlKey || event.shiftKey) return;
    const from = cursor ?? focusStart ?? rows[Math.min(topRow, rows.length - 1)]!.start;
    const to =
      event.key === "Enter"
        ? from
        : moveCursor(event.key, from, { code, rows, stops: [...marks, ...bands], pageRows });
    if (to === null) return;
    event.preventDefault();
    event.stopPropagation();
    setCursor(to);
    scrollToRows(scroller.current!, rowAt(rows, to), rowAt(rows, to), rowHeight);
    onPoint?.(to);
    if (event.key === "Enter") onChoose?.(to);
  }

  function onClick(event: MouseEvent): void {
    const offset = offsetUnder(event);
    if (offset === null || getSelection()?.isCollapsed === false) return;
    setCursor(offset);
    onChoose?.(offset);
  }

  return (
    <div
      ref={scroller}
      className={onChoose ? "code-view code-view-choosable" : "code-view"}
      role="group"
      aria-label={label}
      tabIndex={0}
      style={
        maxRows ? { flex: "none", height: (Math.min(rows.length, maxRows) + 0.5) * rowHeight } : undefined
      }
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / rowHeight))}
      onKeyDown={onChoose || onPoint ? onKeyDown : undefined}
      onClick={onChoose && onClick}
      onMouseMove={onPoint && ((event) => onPoint(offsetUnder(event)))}
      onMouseLeave={onPoint && (() => onPoint(null))}
      onBlur={onPoint && (() => onPoint(null))}
    >
      <span ref={ruler} className="code-ruler" aria-hidden data-text={RULER} />
      <div className="code-rows" style={{ height: rows.length * rowHeight, paddingTop: first * rowHeight }}>
        {shown.map((row, index) => {
          const band = nearBands.find(({ start, end }) => start <= row.end && end > row.start);
          const classes = [band && `band-${band.tone}`, band?.emphasis && `band-${band.emphasis}`];
          if (first + index === cursorRow) classes.push("code-cursor");
          return (
            <div
              key={row.start}
              className={["code-row", ...classes].filter(Boolean).join(" ")}
              data-start={textStart(code, row)}
            >
              <span
                className="code-number"
                style={{ width: `${gutter}ch` }}
                data-line={row.hang === null ? row.line : ""}
              />
              <span className="code-text" style={row.hang ? { paddingLeft: `${row.hang}ch` } : undefined}>
                {spansOf(row, highlighter.tokensIn(row), nearMarks).map(({ start, end, className }) => (
                  <span
                    key={`${start}-${end}`}
                    className={className}
                    data-start={start}
                    data-length={end - start}
                  >
                    {code.slice(start, end)}
                  </span>
                ))}
              </span>
              {band && labelRows.has(row) && <span className="code-label" data-label={band.label} />}
            </div>
          );
        })}
      </div>
    </div>
  );
}

/** Leaves the view alone when the rows are in it already. */
function scrollToRows(element: HTMLElement, first: number, last: number, rowHeight: number): void {
  const top = first * rowHeight;
  const height = Math.min((last - first + 1) * rowHeight, element.clientHeight * 0.6);
  if (top >= element.scrollTop && top + height <= element.scrollTop + element.clientHeight) return;
  element.scrollTop = top - (element.clientHeight - height) / 3;
}

function offsetUnder(event: MouseEvent): number | null {
  const element = (event.target as Element).closest<HTMLElement>("[data-start]");
  if (!element) return null;
  const { left, width } = element.getBoundingClientRect();
  const length = Number(element.dataset.length ?? 0);
  const within = Math.floor(((event.clientX - left) / Math.max(1, width)) * length);
  return Number(element.dataset.start) + Math.max(0, Math.min(length - 1, within));
}

interface CursorGround {
  readonly code: string;
  readonly rows: readonly Row[];
  readonly stops: readonly Range[];
  readonly pageRows: number;
}

/** Up and down go by row; left and right go to the next mark or band. */
function moveCursor(key: string, from: number, { code, rows, stops, pageRows }: CursorGround): number | null {
  const starts = stops.map(({ start }) => start).sort((a, b) => a - b);
  if (key === "ArrowRight") return starts.find((start) => start > from) ?? from;
  if (key === "ArrowLeft") return starts.findLast((start) => start < from) ?? from;
  const by = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageRows,
    PageUp: -pageRows,
    End: Infinity,
    Home: -Infinity,
  }[key];
  if (by === undefined) return null;
  return textStart(code, rows[Math.max(0, Math.min(rows.length - 1, rowAt(rows, from) + by))]!);
}

function textStart(code: string, { start, end }: Row): number {
  return start + Math.max(0, code.slice(start, end).search(/\S/));
}
