import { useVirtualizer } from "@tanstack/react-virtual";
import {
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type ReactElement,
  type ReactNode,
} from "react";

export interface VirtualListProps<Item> extends Omit<ComponentProps<"div">, "children" | "style"> {
  readonly items: readonly Item[];
  /** A guess at an item's height in pixels. Those that are drawn are measured. */
  readonly heightOf: (item: Item) => number;
  /** The index to keep in view, or -1. */
  readonly focus: number;
  readonly children: (item: Item, index: number) => ReactNode;
}

/** A list of up to this many is drawn whole, so that the browser can search it. */
const SHORT_LIST = 30;

/** A scrolling list that draws only what is in view. */
export function VirtualList<Item>({
  items,
  heightOf,
  focus,
  children,
  ...rest
}: VirtualListProps<Item>): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the page does not use the React Compiler
  const list = useVirtualizer({
    count: items.length,
    getScrollElement: () => ref.current,
    estimateSize: (index) => heightOf(items[index]!),
    overscan: items.length <= SHORT_LIST ? SHORT_LIST : 2,
    useFlushSync: false,
  });
  const height = list.scrollRect?.height;
  const inView = list.getVirtualItems();
  // On the way to a far item, those at the old place would be made and measured for nothing.
  const [reached, setReached] = useState(-1);
  const leaving = focus >= 0 && focus !== reached && !inView.some(({ index }) => index === focus);
  useLayoutEffect(() => {
    setReached(focus);
    if (focus < 0) return;
    list.scrollToIndex(focus);
    // The browser tells of the scroll only in the next frame, which would then show the list blank.
    ref.current!.dispatchEvent(new Event("scroll"));
  }, [list, focus, height]);
  return (
    <div ref={ref} style={{ overflow: "auto" }} {...rest}>
      <div style={{ position: "relative", height: list.getTotalSize() }}>
        {(leaving ? [] : inView).map(({ index, start }) => (
          <div
            key={index}
            ref={list.measureElement}
            data-index={index}
            style={{ position: "absolute", top: start, width: "100%" }}
          >
            {children(items[index]!, index)}
          </div>
        ))}
      </div>
    </div>
  );
}
