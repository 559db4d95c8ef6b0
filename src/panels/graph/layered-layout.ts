// The second half of a layered layout: coordinates. It works top to bottom, and "right" is that picture transposed.

import type { Size } from "../../ui/use-size.ts";
import { curveThrough } from "./curve.ts";
import { boxAround, type Box, type Point } from "./geometry.ts";
import { toLayers, type Chain, type Slot } from "./layers.ts";
import type { Direction, Layout, Shape } from "./shape.ts";

/** The stretch of y that a layer takes. */
interface Band {
  readonly top: number;
  readonly bottom: number;
}

export function layeredLayout(shape: Shape, direction: Direction): Layout {
  const turn = ({ width, height }: Size): Size =>
    direction === "down" ? { width, height } : { width: height, height: width };
  const { layers, nodes, chains } = toLayers({
    nodes: shape.nodes.map(turn),
    edges: shape.edges.map((edge) => ({ ...edge, label: edge.label && turn(edge.label) })),
  });
  const width = spread(layers, direction === "down" ? 16 : 8);
  const bands = stack(layers);

  const upright = (slot: Slot): Box => {
    const { top, bottom } = bands[slot.layer]!;
    return boxAround(
      { x: slot.x, y: slot.kind === "node" ? top + slot.height / 2 : (top + bottom) / 2 },
      slot,
    );
  };
  const boxOf = (slot: Slot): Box => {
    const box = upright(slot);
    return direction === "down" ? box : { x: box.y, y: box.x, ...turn(box) };
  };
  return {
    ...turn({ width, height: bands.at(-1)?.bottom ?? 0 }),
    nodes: nodes.map(boxOf),
    routes: chains.map((chain) => ({
      ...curveThrough(pointsOf(chain, bands), direction),
      label: boxOf(chain.label),
    })),
  };
}

const SMOOTHING_ROUNDS = 40;
const STRAIGHTENING_ROUNDS = 30;

/** Sets each slot's x, and gives the width. Edges pull like springs; at the end, nearly straight ones pull hardest. */
function spread(layers: readonly Slot[][], gap: number): number {
  for (let round = 0; round < SMOOTHING_ROUNDS + STRAIGHTENING_ROUNDS; round++) {
    for (const layer of round % 2 === 0 ? layers : layers.toReversed())
      settle(layer, gap, round >= SMOOTHING_ROUNDS);
  }
  const slots = layers.flat();
  const left = Math.min(...slots.map(({ x, width }) => x - Math.max(width, gap) / 2));
  for (const slot of slots) slot.x -= left;
  return Math.max(0, ...slots.map(({ x, width }) => x + Math.max(width, gap) / 2));
}

/** Puts each slot where its edges pull it. Slots that would collide move as one block, to the mean of their pulls. */
function settle(layer: readonly Slot[], gap: number, straighten: boolean): void {
  const offsets: number[] = [];
  const blocks: { first: number; pull: number; weight: number }[] = [];
  layer.forEach((slot, index) => {
    const left = layer[index - 1];
    const offset = left
      ? offsets[index - 1]! + (left.width + slot.width) / 2 + gapBetween(left, slot, gap)
      : 0;
    offsets.push(offset);
    let block = { first: index, pull: (slot.x - offset) * 1e-6, weight: 1e-6 };
    for (const other of [...slot.above, ...slot.below]) {
      const stiffness = other.layer > slot.layer ? stiffnessOf(slot, other) : stiffnessOf(other, slot);
      const weight = straighten ? stiffness / Math.max(0.5, Math.abs(other.x - slot.x)) : stiffness;
      block.pull += (other.x - offset) * weight;
      block.weight += weight;
    }
    for (
      let last;
      (last = blocks.at(-1)) && last.pull / last.weight > block.pull / block.weight;
      blocks.pop()
    )
      block = { first: last.first, pull: last.pull + block.pull, weight: last.weight + block.weight };
    blocks.push(block);
  });
  blocks.forEach(({ first, pull, weight }, index) => {
    for (let at = first; at < (blocks[index + 1]?.first ?? layer.length); at++)
      layer[at]!.x = pull / weight + offsets[at]!;
  });
}

/** An edge should fan out as it leaves its node, and then run straight to the next. */
function stiffnessOf(upper: Slot, lower: Slot): number {
  return upper.kind === "node" ? 1 : lower.kind === "node" ? 3 : 4;
}

function gapBetween(left: Slot, right: Slot, gap: number): number {
  return left.kind === "node" || right.kind === "node" ? gap : gap * 0.6;
}

/** Layers stand further apart where edges have far to go sideways. */
function stack(layers: readonly Slot[][]): Band[] {
  let top = 0;
  return layers.map((layer) => {
    const bottom = top + Math.max(0, ...layer.map(({ height }) => height));
    const band = { top, bottom };
    const sideways = layer.flatMap((slot) => slot.below.map(({ x }) => Math.abs(x - slot.x)));
    top = bottom + Math.min(56, 19 + Math.max(0, ...sideways) * 0.14);
    return band;
  });
}

/** An edge goes straight across each layer, and bends only in the gaps between them. */
function pointsOf({ slots, reversed, label }: Chain, bands: readonly Band[]): Point[] {
  const [first, second] = slots as [Slot, Slot];
  const { top, bottom } = bands[first.layer]!;
  const x = portOf(first, second, first.below);
  const leave = (at: number): Point[] => [
    { x: at, y: top + first.height },
    ...(first.height < bottom - top ? [{ x: at, y: bottom }] : []),
  ];
  if (slots.length === 2) {
    const y = bands[label.layer]!.top;
    return [...leave(x - 4), { x: label.x - 4, y }, { x: label.x + 4, y }, ...leave(x + 4).reverse()];
  }
  const last = slots.at(-1)!;
  const points = leave(x);
  for (const slot of slots.slice(1, -1)) {
    const band = bands[slot.layer]!;
    if (band.bottom > band.top) points.push({ x: slot.x, y: band.top }, { x: slot.x, y: band.bottom });
  }
  points.push({ x: portOf(last, slots.at(-2)!, last.above), y: bands[last.layer]!.top });
  return reversed ? points.reverse() : points;
}

/** A node's edges meet it side by side, in the order in which they arrive, and straight on where they can. */
function portOf(node: Slot, neighbour: Slot, neighbours: readonly Slot[]): number {
  const ordered = neighbours.toSorted((a, b) => a.order - b.order);
  const reach = node.width / 2 - 7;
  const even = ordered.map((_, place) => node.x + ((2 * place + 1) / ordered.length - 1) * reach);
  const straight = ordered.map(({ x }, place) => {
    const nearest = Math.max(node.x - reach, Math.min(node.x + reach, x));
    return Math.abs(nearest - x) < 6 ? nearest : even[place]!;
  });
  const apart = straight.every((x, place) => place === 0 || x - straight[place - 1]! >= 8);
  return (apart ? straight : even)[ordered.indexOf(neighbour)]!;
}
