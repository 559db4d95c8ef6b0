import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { ConsoleLine } from "../../sandbox/run-log.ts";
import type { ConsoleSource } from "../../sandbox/console-source.ts";
import { LineView, type LineViewProps } from "./LineView.tsx";
import { isOpenGroup, shownLines } from "./shown-lines.ts";
import "./console.css";

/** Up to here every line is in the page, where it can be searched and selected. */
const MOST_DRAWN_IN_FULL = 250;
const LINE_HEIGHT = 22;

export interface ConsoleViewProps extends Pick<LineViewProps, "onGoTo"> {
  /** The page has one `log`; any other console is a `group`. */
  readonly role: "log" | "group";
  readonly label: string;
  readonly lines: readonly ConsoleLine[];
  readonly source: ConsoleSource | null;
  readonly upTo?: number | null;
  /** The id of a line to mark, and to keep in view instead of the last. */
  readonly marked?: number;
}

export function ConsoleView({
  role,
  label,
  lines,
  source,
  upTo = null,
  marked,
  onGoTo,
}: ConsoleViewProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  // Consoles that stand side by side are read from the top.
  const following = useRef(role === "log");
  const lastTop = useRef(0);
  const [toggled, setToggled] = useState<ReadonlySet<number>>(new Set());
  const shown = useMemo(() => shownLines(lines, upTo, toggled), [lines, upTo, toggled]);
  const long = shown.length > MOST_DRAWN_IN_FULL;
  const markedIndex = marked === undefined ? -1 : shown.findIndex(({ id }) => id === marked);

  // oxlint-disable-next-line react/incompatible-library -- the page does not use the React Compiler
  const virtualizer = useVirtualizer({
    count: long ? shown.length : 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 10,
    useFlushSync: false,
  });
  const height = virtualizer.getTotalSize();

  useLayoutEffect(() => {
    const element = scroller.current!;
    if (markedIndex < 0 && following.current) element.scrollTop = element.scrollHeight;
  }, [shown, height, markedIndex]);

  useLayoutEffect(() => {
    if (markedIndex < 0) return;
    const element = scroller.current!;
    if (long) virtualizer.scrollToIndex(markedIndex, { align: "center" });
    else
      element.scrollTop = (element.children[markedIndex] as HTMLElement).offsetTop - element.clientHeight / 2;
  }, [markedIndex, long, virtualizer]);

  // An error's links arrive after its line, and make it taller.
  useEffect(() => {
    const element = scroller.current!;
    const isLink = (node: Node): boolean => node instanceof Element && node.matches(".console-frame");
    const observer = new MutationObserver((records) => {
      if (following.current && records.some(({ addedNodes }) => [...addedNodes].some(isLink)))
        element.scrollTop = element.scrollHeight;
    });
    observer.observe(element, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);

  const onToggleGroup = useCallback((id: number) => {
    following.current = false;
    setToggled((ids) => new Set(ids.has(id) ? [...ids].filter((other) => other !== id) : [...ids, id]));
  }, []);

  /** Scrolling up lets go of the last line; reaching the end takes hold of it again. */
  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = scroller.current!;
    if (scrollHeight - scrollTop - clientHeight < LINE_HEIGHT) following.current = true;
    else if (scrollTop < lastTop.current) following.current = false;
    lastTop.current = scrollTop;
  }

  const draw = (line: ConsoleLine): ReactElement => (
    <LineView
      onGoTo={onGoTo}
      key={line.id}
      line={line}
      source={source}
      marked={line.id === marked}
      groupOpen={isOpenGroup(line, toggled)}
      onToggleGroup={onToggleGroup}
    />
  );

  return (
    <div
      ref={scroller}
      className="console"
      data-empty={lines.length > 0 ? "Nothing printed yet, at this step." : "Nothing printed."}
      role={role}
      aria-label={label}
      tabIndex={0}
      onScroll={onScroll}
    >
      {long ? (
        <div className="console-long" style={{ height }}>
          {virtualizer.getVirtualItems().map(({ index, start }) => (
            <div key={index} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
              {draw(shown[index]!)}
            </div>
          ))}
        </div>
      ) : (
        shown.map(draw)
      )}
    </div>
  );
}
