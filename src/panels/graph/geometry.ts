import type { Size } from "../../ui/use-size.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point, Size {}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function boxAround({ x, y }: Point, { width, height }: Size): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

const DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The item that an arrow key leads to from `from`, which is itself at the graph's rim. Null for other keys. */
export function nearestToward<Item extends { readonly box: Box }>(
  key: string,
  from: Item,
  items: readonly Item[],
): Item | null {
  const direction = DIRECTIONS[key];
  if (!direction) return null;
  const origin = centreOf(from.box);
  let best = { item: from, cost: Infinity };
  for (const item of items) {
    const { x, y } = centreOf(item.box);
    const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
    const aside = Math.abs((x - origin.x) * direction.y + (y - origin.y) * direction.x);
    // Layers are close together and wide, so going sideways stays in the row, and going down takes the next one.
    const cost = direction.x === 0 ? ahead * 3 + aside : ahead + aside * 8;
    if (ahead > 1 && cost < best.cost) best = { item, cost };
  }
  return best.item;
}
