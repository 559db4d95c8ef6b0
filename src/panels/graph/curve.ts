import type { Point } from "./geometry.ts";
import type { Direction, Route } from "./shape.ts";

const ARROW_LENGTH = 7;
const ARROW_HALF_WIDTH = 3.5;

/**
 * A smooth line through `points` that is vertical at each of them, with an arrowhead at the last.
 * For "right", x and y trade places as it is written.
 */
export function curveThrough(points: readonly Point[], direction: Direction): Omit<Route, "label"> {
  const write = (x: number, y: number): string =>
    direction === "down" ? `${round(x)} ${round(y)}` : `${round(y)} ${round(x)}`;
  const tip = points.at(-1)!;
  const heading = tip.y >= points.at(-2)!.y ? 1 : -1;
  const base = { x: tip.x, y: tip.y - heading * ARROW_LENGTH };

  let from = points[0]!;
  let line = `M${write(from.x, from.y)}`;
  for (const to of [...points.slice(1, -1), base]) {
    const middle = (from.y + to.y) / 2;
    line += `C${write(from.x, middle)} ${write(to.x, middle)} ${write(to.x, to.y)}`;
    from = to;
  }
  const corners = [-1, 1].map((side) => write(tip.x + side * ARROW_HALF_WIDTH, base.y));
  return { line, arrow: `M${write(tip.x, tip.y)}L${corners.join("L")}Z` };
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
