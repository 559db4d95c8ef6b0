import {
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from "@jridgewell/trace-mapping";
import type { Site } from "../diagnostics/diagnostic.ts";
import { LineIndex, SCRIPT_LINE_BREAKS, type Place, type Range } from "../files/place.ts";
import type { SourceMap } from "../files/source-map.ts";

/** The way back from a module's code to the file that its author saved. */
export class Origin {
  /** Relative to the context. */
  readonly file: string;
  /** The file's own text. */
  readonly text: string;
  /** What loaders and transforms have made of it. */
  readonly code: string;
  readonly #maps: readonly SourceMap[] | null;
  #tracing: { maps: TraceMap[]; code: LineIndex; text: LineIndex } | undefined;

  constructor(file: string, text: string, code: string = text, maps: readonly SourceMap[] | null = []) {
    this.file = file;
    this.text = text;
    this.code = code;
    this.#maps = maps;
  }

  /** A map for each change, the latest first; null once something has changed the text without giving one. */
  get maps(): readonly SourceMap[] | null {
    return this.#maps;
  }

  changedTo(code: string, map: SourceMap | undefined): Origin {
    if (code === this.code && !map) return this;
    return new Origin(this.file, this.text, code, map && this.maps ? [map, ...this.maps] : null);
  }

  /** Where a range of the code came from, if that is known. */
  placeOf({ start, end }: Range): Place | undefined {
    const { file, text, code, maps } = this;
    if (maps?.length === 0) return { file, start, end };
    const from = this.#originalOffset(start);
    if (from === undefined) return undefined;
    if (text.startsWith(code.slice(start, end), from)) return { file, start: from, end: from + end - start };
    const last = this.#originalOffset(end - 1) ?? from;
    return { file, start: from, end: Math.max(from, last) + 1 };
  }

  /** For a diagnostic, which always needs a place: with no way back, it shows the code itself. */
  siteOf(range: Range, module: string): Site {
    const place = this.placeOf(range);
    if (place) return { ...place, text: this.text, module };
    return { file: this.file, start: range.start, end: range.end, text: this.code, module };
  }

  #originalOffset(offset: number): number | undefined {
    if (!this.maps) return undefined;
    const { maps, code, text } = (this.#tracing ??= {
      maps: this.maps.map((map) => new TraceMap(map as SourceMapInput)),
      code: new LineIndex(this.code, SCRIPT_LINE_BREAKS),
      text: new LineIndex(this.text, SCRIPT_LINE_BREAKS),
    });
    let position = code.positionOf(offset);
    for (const map of maps) {
      const needle = { line: position.line, column: position.column - 1 };
      let found = originalPositionFor(map, needle);
      if (found.line === null) found = originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
      if (found.line === null) return undefined;
      position = { line: found.line, column: found.column + 1 };
    }
    return Math.min(text.offsetOf(position), this.text.length);
  }
}
