// A map: each folder is a rectangle inside that of the folder round it.

import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import type { Box } from "../graph/geometry.ts";
import { HEADING } from "../graph/scene.ts";
import type { Nest } from "./nest.ts";

export interface PlacedNest<Item> {
  readonly nest: Nest<Item>;
  readonly box: Box;
  /** One with no room for a heading has a lid with its name, which comes off as you zoom in. */
  readonly form: "group" | "lid";
}

export interface PlacedItem<Item> {
  readonly item: Item;
  readonly box: Box;
  /** The nest that holds it, and the key of the lid over it. */
  readonly nest: Nest<Item>;
  readonly lid?: string;
}

export interface MapLayout<Item> {
  readonly nests: PlacedNest<Item>[];
  readonly items: PlacedItem<Item>[];
}

/** A nest, or items that share a rectangle. */
interface Piece<Item> {
  readonly weight: number;
  readonly nest?: Nest<Item>;
  readonly items?: readonly Item[];
  readonly children?: Piece<Item>[];
}

/** Names are wide, so rectangles are cut as if the page were this much taller. */
const STRETCH = 1.7;
const CELL_SHAPE = 5;
const RIM = 3;
/** What a grid tries to give each cell, so that it has its name. */
const LEAST_CELL = { width: 52, height: 12.5 };
const SHELF = 20;

/** Lays out what is in `root`. An item's area is its weight; with no weights, a folder's items are an even grid. */
export function layOutMap<Item>(
  root: Nest<Item>,
  room: Box,
  weightOf?: (item: Item) => number,
): MapLayout<Item> {
  const layout: MapLayout<Item> = { nests: [], items: [] };

  function piecesOf({ items, nests }: Nest<Item>): Piece<Item>[] {
    // A grid gets a little over its share, or a small folder would have no room for its name.
    const grid = items.length > 0 ? [{ items, weight: items.length + 1 + root.all.length / 150 }] : [];
    const loose = weightOf ? items.map((item) => ({ items: [item], weight: weightOf(item) })) : grid;
    const inner = nests.map((nest) => {
      const children = piecesOf(nest);
      return { nest, children, weight: children.reduce((sum, { weight }) => sum + weight, 0) };
    });
    return [...loose, ...inner];
  }

  function place(pieces: readonly Piece<Item>[], holder: Nest<Item>, area: Box, lid?: string): void {
    const tiles = tile(pieces, area);
    for (const [{ nest, items = [], children = [] }, whole] of weightOf ? tiles : shelved(tiles, area)) {
      if (!nest) {
        const boxes = gridIn(whole, items.length);
        items.forEach((item, index) => layout.items.push({ item, box: boxes[index]!, nest: holder, lid }));
      } else if (lid !== undefined) place(children, nest, whole, lid);
      else if (whole.width < 58 || whole.height < HEADING + 22) {
        layout.nests.push({ nest, box: inset(whole, 1), form: "lid" });
        place(children, nest, inset(whole, 1), nest.key);
      } else {
        layout.nests.push({ nest, box: inset(whole, 1.5), form: "group" });
        place(children, nest, inset(whole, RIM, HEADING + 1));
      }
    }
  }
  place(piecesOf(root), root, room);
  return layout;
}

function tile<Item>(pieces: readonly Piece<Item>[], area: Box): [Piece<Item>, Box][] {
  const top: Piece<Item> = { weight: 0 };
  const weighed = hierarchy(top, (piece) => (piece === top ? pieces : null))
    .sum(({ weight }) => weight)
    .sort((a, b) => b.value! - a.value!);
  const tiled = treemap<Piece<Item>>()
    .tile(treemapSquarify.ratio(1))
    .size([area.width, area.height * STRETCH])(weighed);
  return (tiled.children ?? []).map(({ data, x0, y0, x1, y1 }) => [
    data,
    { x: area.x + x0, y: area.y + y0 / STRETCH, width: x1 - x0 || 0, height: (y1 - y0) / STRETCH || 0 },
  ]);
}

/** What is small beside a large folder would get a sliver, so it gets a place on a shelf above instead. */
function shelved<Item>(tiles: [Piece<Item>, Box][], area: Box): [Piece<Item>, Box][] {
  const slivers = tiles
    .filter(([, box]) => box.width < LEAST_CELL.width / 2 || box.height < LEAST_CELL.height)
    .map(([piece]) => piece);
  const shelf = slivers.map((piece) => ({ ...piece, weight: piece.items?.length ?? 1 }));
  const length = shelf.reduce((sum, { weight }) => sum + weight * LEAST_CELL.width, 0);
  const height = Math.ceil(length / area.width) * SHELF;
  const rest = tiles.map(([piece]) => piece).filter((piece) => !slivers.includes(piece));
  if (shelf.length === 0 || rest.length === 0 || height * 6 > area.height) return tiles;
  return [
    ...tile(shelf, inset({ ...area, width: Math.min(area.width, length * 3), height }, 0.5)),
    ...tile(rest, { ...area, y: area.y + height, height: area.height - height }),
  ];
}

/** Wide cells, down one column and then the next. */
export function gridIn(area: Box, count: number): Box[] {
  const wanted = Math.round(Math.sqrt((count * area.width) / (area.height * CELL_SHAPE))) || 1;
  const needed = Math.ceil(count / Math.floor(area.height / LEAST_CELL.height));
  const columns = area.width / needed >= LEAST_CELL.width ? Math.max(wanted, needed) : wanted;
  const rows = Math.ceil(count / Math.min(count, columns));
  const width = area.width / Math.ceil(count / rows);
  const height = area.height / rows;
  return Array.from({ length: count }, (_, index) =>
    inset(
      { x: area.x + Math.floor(index / rows) * width, y: area.y + (index % rows) * height, width, height },
      count > 1 && height > 36 ? 2 : 0.5,
    ),
  );
}

/** A small box gives up less. */
export function inset({ x, y, width, height }: Box, by: number, top = by): Box {
  const [side, foot] = [Math.min(by, width / 8), Math.min(by, height / 8)];
  const head = top === by ? foot : top;
  return { x: x + side, y: y + head, width: width - 2 * side, height: height - head - foot };
}
