import type { Size } from "../../ui/use-size.ts";
import { centreOf, type Box, type Point } from "./geometry.ts";

/** A point of the graph is drawn at `point * scale + { x, y }`. */
export interface Viewport extends Point {
  readonly scale: number;
}

const SCALES = { least: 0.02, most: 8 };

/** Shows all of `content`, magnified no further than `largest`. */
export function fitted(content: Size, frame: Size, largest: number, margin = 16): Viewport {
  const room = (side: keyof Size): number => (frame[side] - 2 * margin) / Math.max(1, content[side]);
  const scale = Math.max(SCALES.least, Math.min(largest, room("width"), room("height")));
  return centredOn({ x: 0, y: 0, ...content }, frame, scale);
}

function centredOn(box: Box, frame: Size, scale: number): Viewport {
  const { x, y } = centreOf(box);
  return { x: frame.width / 2 - x * scale, y: frame.height / 2 - y * scale, scale };
}

/** The point of the frame at `anchor` stays still. */
export function zoomed(viewport: Viewport, anchor: Point, factor: number): Viewport {
  const scale = Math.max(SCALES.least, Math.min(SCALES.most, viewport.scale * factor));
  const { x, y } = toGraph(viewport, anchor);
  return { x: anchor.x - x * scale, y: anchor.y - y * scale, scale };
}

export function toGraph({ x, y, scale }: Viewport, point: Point): Point {
  return { x: (point.x - x) / scale, y: (point.y - y) / scale };
}

export function visibleBox(viewport: Viewport, frame: Size): Box {
  const { scale } = viewport;
  return { ...toGraph(viewport, { x: 0, y: 0 }), width: frame.width / scale, height: frame.height / scale };
}

/** The same viewport if it shows `box` at `leastScale` or more; otherwise one that does. */
export function showing(viewport: Viewport, frame: Size, box: Box, leastScale: number): Viewport {
  const seen = visibleBox(viewport, frame);
  const across = box.x >= seen.x && box.x + box.width <= seen.x + seen.width;
  const down = box.y >= seen.y && box.y + box.height <= seen.y + seen.height;
  if (across && down && viewport.scale >= leastScale) return viewport;
  return centredOn(box, frame, Math.max(viewport.scale, Math.min(SCALES.most, leastScale)));
}
