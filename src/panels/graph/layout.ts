import { gridLayout } from "./grid-layout.ts";
import { layeredLayout } from "./layered-layout.ts";
import type { Direction, Layout, Shape } from "./shape.ts";

const REMEMBERED = 6;
const layouts = new Map<string, Layout>();

/** Whether a graph is small enough for each edge to have a lane of its own. */
export function canUntangle(nodes: number, edges: number): boolean {
  return nodes <= 60 && edges <= 60;
}

/** The same shape always gives the same layout, and an edit that keeps the shape does not lay it out again. */
export function layOut(shape: Shape, direction?: Direction): Layout {
  const key = JSON.stringify([shape, direction]);
  const layout = layouts.get(key) ?? freshLayout(shape, direction);
  layouts.delete(key);
  layouts.set(key, layout);
  if (layouts.size > REMEMBERED) layouts.delete(layouts.keys().next().value!);
  return layout;
}

function freshLayout(shape: Shape, direction?: Direction): Layout {
  if (!canUntangle(shape.nodes.length, shape.edges.length)) return gridLayout(shape);
  const layout = layeredLayout(shape, direction ?? "down");
  if (direction || layout.width < 560 || layout.width < layout.height * 1.4) return layout;
  // Names are wide, so a module with many imports fits better with them in a column.
  const turned = layeredLayout(shape, "right");
  return Math.max(turned.width, turned.height) * 1.15 < layout.width ? turned : layout;
}
