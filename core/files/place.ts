/** Offsets into a text, in UTF-16 units; `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A range of one of the author's files as it was saved, before any loader or transform. */
export interface Place extends Range {
  /** Relative to the context: "src/index.js". */
  readonly file: string;
}

/** Both count from 1, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Engines, and so source maps, also end a line at the two Unicode separators. Editors do not. */
export const SCRIPT_LINE_BREAKS = /\r\n?|[\n\u2028\u2029]/g;

/** Converts between offsets and positions in one text. */
export class LineIndex {
  readonly #starts: number[] = [0];

  constructor(text: string, lineBreaks: RegExp = /\r\n?|\n/g) {
    for (const { index, 0: lineBreak } of text.matchAll(lineBreaks))
      this.#starts.push(index + lineBreak.length);
  }

  positionOf(offset: number): Position {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! + 1 };
  }

  offsetOf({ line, column }: Position): number {
    return this.#starts[Math.max(1, Math.min(line, this.#starts.length)) - 1]! + column - 1;
  }
}
