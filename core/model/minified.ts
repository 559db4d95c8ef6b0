// What is known of a module's minified text before any chunk is: all that lies inside its functions and classes.

import type { Range } from "../files/place.ts";

export type EditKind =
  | "dead-code" // what can never run, or is never read, goes
  | "statements" // statements are joined, or become expressions
  | "spelling" // `!0` for `true`, `a.b` for `a["b"]`
  | "names";

/** One thing that the minifier did to a range of the text. */
export interface Edit extends Range {
  readonly kind: EditKind;
  /** The new text, where that does not depend on other edits. */
  readonly text?: string;
}

/** How many edits there were of each kind, and the first few. */
export type EditCounts = Partial<Record<EditKind, { count: number; readonly first: Edit[] }>>;

const MOST_EXAMPLES = 3;

/** `count` edits, of which these are the first. They are all of one kind. */
export function countEdits(counts: EditCounts, edits: readonly Edit[], count: number = edits.length): void {
  const known = (counts[edits[0]!.kind] ??= { count: 0, first: [] });
  known.count += count;
  for (const edit of edits) if (known.first.length < MOST_EXAMPLES) known.first.push({ ...edit });
}

/** A name that a part takes from outside itself, and so cannot shorten. */
export interface Hole {
  /** In the module's code. */
  readonly start: number;
  readonly name: string;
  /** Where it stands in the part's text. */
  readonly at: number;
  readonly written: boolean;
  readonly titles: boolean;
}

/** A function or a class's body, minified. Ranges are in the module's code. */
export interface MinifiedPart extends Range {
  /** The least code that can stand in its place. */
  readonly blank: string;
  readonly text: string;
  readonly holes: readonly Hole[];
  /** The names that it declares. What fills a hole must be none of them. */
  readonly names: readonly string[];
  readonly edits: EditCounts;
  /** For a source map: an offset into `text`, then the offset in the code that it came from, and so on. */
  readonly marks: readonly number[];
}
