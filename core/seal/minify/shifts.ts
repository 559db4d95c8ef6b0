import { firstIndexWhere } from "../../files/binary-search.ts";
import type { Range } from "../../files/place.ts";

type Replacement = Range & { readonly text: string };

/** Converts offsets between a text and what some replacements, in order, make of it. */
export class Shifts {
  readonly #endsBefore: number[] = [];
  readonly #endsAfter: number[] = [];

  constructor(replacements: readonly Replacement[]) {
    let growth = 0;
    for (const { start, end, text } of replacements) {
      growth += text.length - (end - start);
      this.#endsBefore.push(end);
      this.#endsAfter.push(end + growth);
    }
  }

  after(offset: number): number {
    return convert(offset, this.#endsBefore, this.#endsAfter);
  }

  before(offset: number): number {
    return convert(offset, this.#endsAfter, this.#endsBefore);
  }
}

/** An offset keeps its distance from the last replacement before it, but does not pass the end of the next. */
function convert(offset: number, from: readonly number[], to: readonly number[]): number {
  const passed = countUpTo(offset, from);
  return Math.min(offset + (passed > 0 ? to[passed - 1]! - from[passed - 1]! : 0), to[passed] ?? Infinity);
}

/** How many of these rising numbers are no more than `limit`. */
export function countUpTo(limit: number, numbers: readonly number[]): number {
  return firstIndexWhere(numbers, (number) => number > limit);
}

export function replaceAll(source: string, replacements: readonly Replacement[]): string {
  const pieces: string[] = [];
  let position = 0;
  for (const { start, end, text } of replacements) {
    pieces.push(source.slice(position, start), text);
    position = end;
  }
  return pieces.join("") + source.slice(position);
}
