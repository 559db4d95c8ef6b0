import { centreOf, type Box, type Point } from "./geometry.ts";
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

/** A slight arc from rim to rim. It bends to its left, so two modules that import each other get two lines. */
export function routeAcross(from: Box, to: Box): Route {
  const [a, b] = [centreOf(from), centreOf(to)];
  const bend = { x: (a.x + b.x) / 2 + (b.y - a.y) * 0.12, y: (a.y + b.y) / 2 - (b.x - a.x) * 0.12 };
  // The ends lie a little inside, or an edge between cells that touch would have no length.
  const [start, tip] = [from, to].map((box): Point => {
    const { x, y } = centreOf(box);
    const share =
      0.7 / Math.max(Math.abs(bend.x - x) / (box.width / 2), Math.abs(bend.y - y) / (box.height / 2), 1.2);
    return { x: x + (bend.x - x) * share, y: y + (bend.y - y) * share };
  }) as [Point, Point];
  const angle = Math.atan2(tip.y - bend.y, tip.x - bend.x);
  const length = Math.min(ARROW_LENGTH, to.height * 0.6);
  const write = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;
  const corners = [-0.45, 0.45].map((turn) =>
    write({ x: tip.x - length * Math.cos(angle + turn), y: tip.y - length * Math.sin(angle + turn) }),
  );
  return {
    line: `M${write(start)}Q${write(bend)} ${write(tip)}`,
    arrow: `M${write(tip)}L${corners.join("L")}Z`,
    label: {
      x: (start.x + tip.x) / 4 + bend.x / 2,
      y: (start.y + tip.y) / 4 + bend.y / 2,
      width: 0,
      height: 0,
    },
  };
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
