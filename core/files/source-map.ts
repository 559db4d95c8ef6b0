import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { LineIndex, SCRIPT_LINE_BREAKS } from "./place.ts";

/** A version 3 source map. */
export interface SourceMap {
  readonly version: 3;
  readonly file?: string | null;
  readonly sources: readonly (string | null)[];
  readonly sourcesContent?: readonly (string | null)[];
  readonly names: readonly string[];
  readonly mappings: string;
}

/** Babel and Terser count only "\n" in the `code` that they write. This moves what follows any other line break. */
export function withScriptLines(map: SourceMap, code: string): SourceMap {
  if (!/\r(?!\n)|[\u2028\u2029]/.test(code)) return map;
  const [counted, real] = [new LineIndex(code, /\n/g), new LineIndex(code, SCRIPT_LINE_BREAKS)];
  const lines: SourceMapSegment[][] = [];
  for (const [index, segments] of decode(map.mappings).entries()) {
    for (const [start, ...origin] of segments) {
      const { line, column } = real.positionOf(counted.offsetOf({ line: index + 1, column: start + 1 }));
      (lines[line - 1] ??= []).push([column - 1, ...origin]);
    }
  }
  return { ...map, mappings: encode(Array.from(lines, (segments) => segments ?? [])) };
}
