import { useEffect, useEffectEvent, useRef, type PointerEvent, type RefObject } from "react";
import { create } from "zustand";
import { useAppearance } from "../../ui/appearance.ts";
import { isEmbedded } from "../../state/embed.ts";
import { useView } from "../../state/view.ts";
import { useSize, type Size } from "../../ui/use-size.ts";
import type { Box, Point } from "./geometry.ts";
import type { Scene } from "./scene.ts";
import { fitted, showing, zoomed, type Viewport } from "./viewport.ts";

/** Where each graph was left, so that it survives edits and changes of tab. `view` says what it was showing. */
const useMoved = create<Readonly<Record<string, { view: string; viewport: Viewport } | undefined>>>(
  () => ({}),
);

const DRAG_THRESHOLD = 4;
const MAP_MARGIN = 4;

export interface ViewportControls {
  readonly viewport: Viewport;
  readonly frame: Size;
  /** The viewport's scale, less the page's own magnification. */
  readonly zoom: number;
  /** The size of a map that fills the frame. */
  readonly room: Size;
  readonly fit: () => void;
  readonly zoomBy: (factor: number) => void;
  readonly pan: (by: Point) => void;
  /** Brings a box into view; at `leastZoom` or more. */
  readonly show: (box: Box, leastZoom: number) => void;
  readonly gestures: Record<
    "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel",
    (event: PointerEvent) => void
  >;
}

/** Pan and zoom. Until the person moves it, the graph keeps fitting its frame. */
export function useViewport(
  ref: RefObject<HTMLElement | null>,
  graph: string,
  picture: string,
  scene: Scene,
): ViewportControls {
  const frame = useSize(ref);
  const moved = useMoved((state) => state[graph]);
  const filled = useView((state) => state.filled === "panels");
  const view = `${picture} ${filled}`;
  // Presentation mode scales the root font, and graphs with it.
  const unit = useAppearance(({ rem }) => rem / 16);
  const home = fitted(scene, frame, (filled ? 2 : 1.3) * unit, scene.mapped ? MAP_MARGIN : undefined);
  const viewport = moved?.view === view ? moved.viewport : home;
  const roomAlong = (length: number): number => Math.max(1, length - 2 * MAP_MARGIN) / unit;
  const pointers = useRef(new Map<number, Point>());

  function move(change: (viewport: Viewport) => Viewport): void {
    const last = useMoved.getState()[graph];
    const from = last?.view === view ? last.viewport : home;
    const to = change(from);
    if (to !== from) useMoved.setState({ [graph]: { view, viewport: to } });
  }
  const pan = (by: Point): void => move((from) => ({ ...from, x: from.x + by.x, y: from.y + by.y }));

  const onWheel = useEffectEvent((event: WheelEvent) => {
    // In someone else's page, the wheel is for scrolling that page.
    if (isEmbedded && !event.ctrlKey) return;
    event.preventDefault();
    const speed = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
    const factor = Math.exp(Math.max(-0.5, Math.min(0.5, -event.deltaY * speed)));
    move((from) => zoomed(from, pointIn(ref.current!, event), factor));
  });
  useEffect(() => {
    const element = ref.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, [ref]);

  function onPointerMove(event: PointerEvent): void {
    const { pointerId, currentTarget } = event;
    if (event.buttons === 0) pointers.current.delete(pointerId);
    const last = pointers.current.get(pointerId);
    if (!last) return;
    const point = pointIn(currentTarget, event);
    if (!currentTarget.hasPointerCapture(pointerId)) {
      if (distance(point, last) < DRAG_THRESHOLD) return;
      currentTarget.setPointerCapture(pointerId);
    }
    pointers.current.set(pointerId, point);
    const other = [...pointers.current].find(([id]) => id !== pointerId)?.[1];
    if (other)
      move((from) => zoomed(from, other, distance(point, other) / Math.max(1, distance(last, other))));
    else pan({ x: point.x - last.x, y: point.y - last.y });
  }
  const release = (event: PointerEvent): void => void pointers.current.delete(event.pointerId);

  return {
    viewport,
    frame,
    zoom: Math.round((viewport.scale / unit) * 1000) / 1000,
    room: { width: roomAlong(frame.width), height: roomAlong(frame.height) },
    pan,
    fit: () => useMoved.setState({ [graph]: undefined }),
    zoomBy: (factor) => move((from) => zoomed(from, { x: frame.width / 2, y: frame.height / 2 }, factor)),
    show: (box, leastZoom) => move((from) => showing(from, frame, box, leastZoom * unit)),
    gestures: {
      onPointerDown: (event) => {
        if (event.button === 0) pointers.current.set(event.pointerId, pointIn(event.currentTarget, event));
      },
      onPointerMove,
      onPointerUp: release,
      onPointerCancel: release,
    },
  };
}

export function pointIn(element: Element, event: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
