import type { Range } from "../../files/place.ts";
import type { Removable } from "../../model/shaking-facts.ts";

type Item = Range & Pick<Removable, "declares">;

/**
 * Takes items out of a list that has commas between them. Neighbours go as one, with the comma after them, or at the
 * end of the list the one before. There `ending` takes their place.
 */
export function removeFromList<Each extends Item>(
  items: readonly Each[],
  isKept: (item: Each) => boolean,
  ending: string = "",
): Removable[] {
  const removed: Removable[] = [];
  for (let first = 0, next = 0; first < items.length; first = ++next) {
    while (next < items.length && !isKept(items[next]!)) next++;
    if (next === first) continue;
    const { start } = items[first]!;
    const { end } = items[next - 1]!;
    const removal = items[next]
      ? { start, end: items[next]!.start, text: "" }
      : { start: items[first - 1]?.end ?? start, end, text: ending };
    removed.push({
      start,
      end,
      declares: items.slice(first, next).flatMap(({ declares }) => declares),
      removal,
    });
  }
  return removed;
}
