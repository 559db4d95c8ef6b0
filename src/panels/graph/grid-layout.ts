import { curveThrough } from "./curve.ts";
import { centreOf, type Box } from "./geometry.ts";
import type { Layout, Route, Shape } from "./shape.ts";

const GAP = 8;
const BAND_GAP = 44;

/**
 * For graphs too big to untangle, in linear time: a band of rows for each distance from the start, with
 * nodes in the order given. Edges pass behind nodes.
 */
export function gridLayout({ nodes, edges }: Shape): Layout {
  const depths = nodes.map(() => Infinity);
  // Modules are met breadth first, so one pass over the edges in that order finds the distances.
  for (const { from, to } of edges) {
    if (depths[from] === Infinity) depths[from] = 0;
    depths[to] = Math.min(depths[to]!, depths[from]! + 1);
  }
  const bands: number[][] = [];
  depths.forEach((depth, node) => (bands[depth === Infinity ? 0 : depth] ??= []).push(node));

  const cellWidth = nodes.reduce((most, { width }) => Math.max(most, width), 0) + GAP;
  const cellHeight = nodes.reduce((most, { height }) => Math.max(most, height), 0) + GAP;
  const columns = Math.ceil(Math.sqrt((nodes.length * cellHeight * 1.3) / cellWidth));
  // A long chain would be a thread of one-node bands, so it is wound into a single one.
  const groups = bands.length > 4 * columns ? [bands.flat()] : bands;

  const boxes: Box[] = [];
  let top = 0;
  for (const band of groups) {
    band.forEach((node, index) => {
      const row = Math.floor(index / columns);
      const indent = (columns - Math.min(columns, band.length - row * columns)) / 2;
      const x = (indent + (index % columns)) * cellWidth;
      boxes[node] = { x, y: top + row * cellHeight, width: cellWidth - GAP, height: nodes[node]!.height };
    });
    top += Math.ceil(band.length / columns) * cellHeight + BAND_GAP;
  }
  const routes = edges.map(({ from, to }) => routeBetween(boxes[from]!, boxes[to]!));
  return { width: columns * cellWidth - GAP, height: top - BAND_GAP - GAP, nodes: boxes, routes };
}

function routeBetween(from: Box, to: Box): Route {
  const down = to.y > from.y;
  const start = { x: centreOf(from).x, y: down ? from.y + from.height : from.y };
  const end = { x: centreOf(to).x + (from === to ? 16 : 0), y: to.y >= from.y ? to.y : to.y + to.height };
  const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 - (to.y === from.y ? 16 : 0) };
  const points = to.y === from.y ? [start, middle, end] : [start, end];
  return { ...curveThrough(points, "down"), label: { ...middle, width: 0, height: 0 } };
}
