import {
  decodedMappings,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from "@jridgewell/trace-mapping";
import { LineIndex, type Range } from "../../../core/files/place.ts";
import type { SourceMap } from "../../../core/files/source-map.ts";
import { firstIndexWhere } from "../../../core/files/binary-search.ts";

/** A stretch of generated code, and the stretch of a source that it came from. */
export interface Mapping {
  readonly generated: Range;
  readonly original: Range;
}

/** A source map, read against the text that it describes. Sources are named by index. */
export class MapReader {
  readonly #map: TraceMap;
  readonly #code: string;
  readonly #lines: LineIndex;

  constructor(map: SourceMap, code: string) {
    this.#map = new TraceMap(map as SourceMapInput);
    this.#code = code;
    this.#lines = new LineIndex(code);
  }

  /** The source that the generated code at an offset came from, or -1. */
  sourceAt(offset: number): number {
    const { line, column } = this.#lines.positionOf(offset);
    const { source } = originalPositionFor(this.#map, { line, column: column - 1 });
    return source === null ? -1 : this.#map.resolvedSources.indexOf(source);
  }

  /** In the order of the generated code. A map holds only starts, so each stretch runs to the next start or its line's end. */
  mappingsOf(source: number, content: string): Mapping[] {
    const contentLines = new LineIndex(content);
    const found: { generated: Range; start: number; lineEnd: number }[] = [];
    decodedMappings(this.#map).forEach((segments, line) => {
      segments.forEach((segment, index) => {
        if (segment.length === 1 || segment[1] !== source) return;
        const lineStart = this.#lines.offsetOf({ line: line + 1, column: 1 });
        const next = segments[index + 1];
        const generated = {
          start: lineStart + segment[0],
          end: next ? lineStart + next[0] : endOfLine(this.#code, lineStart + segment[0]),
        };
        const start = contentLines.offsetOf({ line: segment[2] + 1, column: segment[3] + 1 });
        const nextLine = contentLines.offsetOf({ line: segment[2] + 2, column: 1 });
        found.push({ generated, start, lineEnd: nextLine > start ? nextLine - 1 : content.length });
      });
    });
    const starts = found.map(({ start }) => start).sort((a, b) => a - b);
    return found.map(({ generated, start, lineEnd }) => {
      const next = starts[firstIndexWhere(starts, (other) => other > start)] ?? Infinity;
      return { generated, original: { start, end: Math.max(start, Math.min(next, lineEnd)) } };
    });
  }
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
