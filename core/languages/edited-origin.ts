import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { LineIndex, SCRIPT_LINE_BREAKS, type Place, type Range } from "../files/place.ts";
import type { SourceMap } from "../files/source-map.ts";
import { Origin } from "../model/origin.ts";
import { pieceAt, type Edited, type Piece } from "./edits.ts";

/** Edits say exactly where each character came from. A source map is made of them only if one is asked for. */
export class EditedOrigin extends Origin {
  readonly #before: Origin;
  readonly #pieces: readonly Piece[];
  #map: SourceMap | undefined;

  constructor(before: Origin, { code, backwards }: Edited) {
    super(before.file, before.text, code);
    this.#before = before;
    this.#pieces = backwards;
  }

  override get maps(): readonly SourceMap[] | null {
    const earlier = this.#before.maps;
    return earlier && [(this.#map ??= this.#toMap()), ...earlier];
  }

  override placeOf(range: Range): Place | undefined {
    return this.#before.placeOf(this.rangeBefore(range));
  }

  rangeBefore(range: Range): Range {
    if (this.#pieces.length === 0) return range;
    const first = pieceAt(this.#pieces, "at", range.start);
    const last = pieceAt(this.#pieces, "at", range.end - 1);
    const start = first.isCopy ? Math.min(first.start + range.start - first.at, first.end) : first.start;
    const end = last.isCopy ? Math.min(last.start + range.end - last.at, last.end) : last.end;
    // Code that has moved may end before it starts.
    return { start, end: range.start === range.end ? start : Math.max(start, end) };
  }

  #toMap(): SourceMap {
    const map = new GenMapping();
    const now = new LineIndex(this.code, SCRIPT_LINE_BREAKS);
    const before = new LineIndex(this.#before.code, SCRIPT_LINE_BREAKS);
    for (const { start, at, length, isCopy } of this.#pieces) {
      for (const { index } of this.code.slice(at, at + length).matchAll(/[\w$]+|\S/g)) {
        const to = now.positionOf(at + index);
        const from = before.positionOf(isCopy ? start + index : start);
        addSegment(map, to.line - 1, to.column - 1, this.file, from.line - 1, from.column - 1);
      }
    }
    return toEncodedMap(map) as SourceMap;
  }
}
