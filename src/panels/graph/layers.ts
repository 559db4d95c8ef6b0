// The first half of a layered layout: which layer each thing is in, and in what order.
// Nodes take the even layers and labels the odd ones, and an edge takes a slot in every layer that it crosses.
// As all three get room of their own, no edge runs through a node or a label.

import type { Size } from "../../ui/use-size.ts";
import type { Shape } from "./shape.ts";

export interface Slot extends Size {
  readonly kind: "node" | "label" | "bend";
  readonly layer: number;
  readonly above: Slot[];
  readonly below: Slot[];
  /** Its place in its layer. */
  order: number;
  /** Of its centre. */
  x: number;
}

/** The slots of one edge from top to bottom, its nodes included. An edge to itself has only its node and label. */
export interface Chain {
  readonly slots: readonly Slot[];
  readonly label: Slot;
  /** It closes a cycle, and so points up. */
  readonly reversed: boolean;
}

export interface Layers {
  readonly layers: Slot[][];
  readonly nodes: readonly Slot[];
  readonly chains: readonly Chain[];
}

const NO_SIZE: Size = { width: 0, height: 0 };

export function toLayers(shape: Shape): Layers {
  const ranks = rankNodes(shape);
  const nodes = shape.nodes.map((size, index) => newSlot("node", ranks[index]! * 2, size));
  const chains = shape.edges.map(({ from, to, label: size }): Chain => {
    const reversed = ranks[from]! > ranks[to]!;
    const [top, bottom] = reversed ? [nodes[to]!, nodes[from]!] : [nodes[from]!, nodes[to]!];
    // A request is written next to the module that it leads to.
    const label = newSlot(
      "label",
      reversed || from === to ? top.layer + 1 : bottom.layer - 1,
      size ?? NO_SIZE,
    );
    const slots = [top];
    for (let layer = top.layer + 1; layer < bottom.layer; layer++)
      slots.push(layer === label.layer ? label : newSlot("bend", layer, NO_SIZE));
    slots.push(from === to ? label : bottom);
    for (let index = 1; index < slots.length; index++) {
      slots[index - 1]!.below.push(slots[index]!);
      slots[index]!.above.push(slots[index - 1]!);
    }
    return { slots, label, reversed };
  });
  return { layers: untangle(nodes), nodes, chains };
}

function newSlot(kind: Slot["kind"], layer: number, size: Size): Slot {
  return { kind, layer, ...size, above: [], below: [], order: 0, x: 0 };
}

/** Each node goes below all that lead to it, but for the edges that close a cycle. Only small graphs come here. */
export function rankNodes({ nodes, edges }: Shape): number[] {
  const finished: number[] = [];
  const seen = new Set<number>();
  const visit = (node: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const edge of edges) if (edge.from === node) visit(edge.to);
    finished.push(node);
  };
  nodes.forEach((_, node) => visit(node));

  const downward = edges
    .filter(({ from, to }) => from !== to)
    .map(({ from, to }) =>
      finished.indexOf(from) > finished.indexOf(to) ? { from, to } : { from: to, to: from },
    );
  const ranks = nodes.map(() => 0);
  for (const node of finished.toReversed())
    for (const { from, to } of downward)
      if (from === node) ranks[to] = Math.max(ranks[to]!, ranks[from]! + 1);

  // A node with more edges out than in shortens more of them by sinking to its targets.
  for (const node of finished) {
    const targets = downward.filter(({ from }) => from === node).map(({ to }) => ranks[to]!);
    const sources = downward.filter(({ to }) => to === node).length;
    if (sources > 0 && targets.length > sources) ranks[node] = Math.min(...targets) - 1;
  }
  return ranks;
}

const SWEEPS = 6;
/** Slots times tries: small graphs get many fresh starts, and large ones stay quick. */
const EFFORT = 1500;

/** Source order is kept unless another order has fewer crossings. */
function untangle(nodes: readonly Slot[]): Slot[][] {
  const layers: Slot[][] = [];
  const seen = new Set<Slot>();
  const visit = (slot: Slot): void => {
    if (seen.has(slot)) return;
    seen.add(slot);
    while (layers.length <= slot.layer) layers.push([]);
    layers[slot.layer]!.push(slot);
    slot.below.forEach(visit);
  };
  nodes.forEach(visit);
  layers.forEach(renumber);

  let best = { layers: layers.map((layer) => [...layer]), crossings: countCrossings(layers) };
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647);
  const tries = Math.min(24, Math.ceil(EFFORT / seen.size));
  for (let attempt = 0; attempt < tries && best.crossings > 0; attempt++) {
    if (attempt > 0) for (const layer of layers) sortBy(layer, random);
    for (let sweep = 0; sweep < SWEEPS && best.crossings > 0; sweep++) {
      const side = (sweep + attempt) % 2 === 0 ? "above" : "below";
      for (const layer of side === "above" ? layers : layers.toReversed())
        sortBy(layer, (slot) => meanOrder(slot[side]));
      layers.forEach(swapNeighbours);
      const crossings = countCrossings(layers);
      if (crossings < best.crossings) best = { layers: layers.map((layer) => [...layer]), crossings };
    }
  }
  best.layers.forEach(renumber);
  return best.layers;
}

function renumber(layer: readonly Slot[]): void {
  layer.forEach((slot, order) => (slot.order = order));
}

function meanOrder(slots: readonly Slot[]): number {
  return slots.reduce((sum, { order }) => sum + order, 0) / slots.length;
}

/** A slot whose key is NaN has no neighbours to follow, and stays where it is. */
function sortBy(layer: Slot[], keyOf: (slot: Slot) => number): void {
  const keyed = layer.map((slot) => ({ slot, key: keyOf(slot) })).filter(({ key }) => !Number.isNaN(key));
  const places = keyed.map(({ slot }) => slot.order);
  keyed.sort((a, b) => a.key - b.key).forEach(({ slot }, index) => (layer[places[index]!] = slot));
  renumber(layer);
}

function swapNeighbours(layer: Slot[]): void {
  const cost = (left: Slot, right: Slot): number =>
    crossingsOf(left.above, right.above) + crossingsOf(left.below, right.below);
  for (let index = 1; index < layer.length; index++) {
    const left = layer[index - 1]!;
    const right = layer[index]!;
    if (cost(right, left) < cost(left, right)) layer.splice(index - 1, 2, right, left);
  }
  renumber(layer);
}

function crossingsOf(left: readonly Slot[], right: readonly Slot[]): number {
  let crossings = 0;
  for (const a of left) for (const b of right) if (a.order > b.order) crossings++;
  return crossings;
}

export function countCrossings(layers: readonly (readonly Slot[])[]): number {
  let crossings = 0;
  for (const layer of layers)
    for (let right = 1; right < layer.length; right++)
      for (let left = 0; left < right; left++)
        crossings += crossingsOf(layer[left]!.below, layer[right]!.below);
  return crossings;
}
