import { curveThrough } from "./curve.ts";
import { centreOf, type Box } from "./geometry.ts";
import { rankNodes } from "./layers.ts";
import type { Layout, Route, Shape } from "./shape.ts";

const GAP = 8;
const MOST_RANKED = 60;

/**
 * For graphs with too many edges to untangle: bands of rows, with nodes in the order given and edges passing
 * behind them. A few nodes are banded as layers would be; many, in linear time, by their distance from the start.
 */
export function gridLayout(shape: Shape): Layout {
  const { nodes, edges } = shape;
  const ranked = nodes.length <= MOST_RANKED;
  const bandGap = ranked ? 10 : 44;
  const bands: number[][] = [];
  (ranked ? rankNodes(shape) : distancesOf(shape)).forEach((depth, node) => (bands[depth] ??= []).push(node));

  const cellWidth = nodes.reduce((most, { width }) => Math.max(most, width), 0) + GAP;
  const cellHeight = nodes.reduce((most, { height }) => Math.max(most, height), 0) + GAP;
  const columns = Math.ceil(Math.sqrt((nodes.length * cellHeight * (ranked ? 2.2 : 1.3)) / cellWidth));
  // A long chain would be a thread of one-node bands, so it is wound into a single one.
  const groups = bands.length > 4 * columns ? [bands.flat()] : bands.filter(Boolean);

  const boxes: Box[] = [];
  let top = 0;
  for (const band of groups) {
    band.forEach((node, index) => {
      const row = Math.floor(index / columns);
      const indent = (columns - Math.min(columns, band.length - row * columns)) / 2;
      const x = (indent + (index % columns)) * cellWidth;
      boxes[node] = { x, y: top + row * cellHeight, width: cellWidth - GAP, height: nodes[node]!.height };
    });
    top += Math.ceil(band.length / columns) * cellHeight + bandGap;
  }
  const routes = edges.map(({ from, to }) => routeBetween(boxes[from]!, boxes[to]!));
  return { width: columns * cellWidth - GAP, height: top - bandGap - GAP, nodes: boxes, routes };
}

/** Modules are met breadth first, so one pass over the edges in that order is enough. */
function distancesOf({ nodes, edges }: Shape): number[] {
  const distances: (number | undefined)[] = [];
  for (const { from, to } of edges) {
    const next = (distances[from] ??= 0) + 1;
    distances[to] ??= next;
  }
  return nodes.map((_, node) => distances[node] ?? 0);
}

function routeBetween(from: Box, to: Box): Route {
  const down = to.y > from.y;
  const start = { x: centreOf(from).x, y: down ? from.y + from.height : from.y };
  const end = { x: centreOf(to).x + (from === to ? 16 : 0), y: to.y >= from.y ? to.y : to.y + to.height };
  const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 - (to.y === from.y ? 16 : 0) };
  const points = to.y === from.y ? [start, middle, end] : [start, end];
  return { ...curveThrough(points, "down"), label: { ...middle, width: 0, height: 0 } };
}
