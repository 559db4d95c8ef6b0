// `compiler.webpack.sources`: the objects in which plugins pass an asset's content.

import { TraceMap, decodedMappings } from "@jridgewell/trace-mapping";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { toBytes } from "../files/decode.ts";
import { SCRIPT_LINE_BREAKS } from "../files/place.ts";
import type { SourceMap } from "../files/source-map.ts";

/** All that webpack asks of an asset that a plugin writes by hand. */
export interface SourceLike {
  source(): string | Uint8Array;
  map?(): SourceMap | null;
}

/** Text and the map that covers it, if any. */
interface Piece {
  readonly text: string;
  readonly map: SourceMap | null | undefined;
}

export function toText(content: string | Uint8Array): string {
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}

export abstract class Source implements SourceLike {
  abstract source(): string | Uint8Array;

  map(): SourceMap | null {
    return null;
  }

  buffer(): Uint8Array {
    const bytes = toBytes(this.source());
    return globalThis.Buffer?.from(bytes) ?? bytes;
  }

  size(): number {
    return toBytes(this.source()).length;
  }

  sourceAndMap(): { source: string | Uint8Array; map: SourceMap | null } {
    return { source: this.source(), map: this.map() };
  }

  updateHash(hash: { update(bytes: Uint8Array): unknown }): void {
    hash.update(this.buffer());
  }
}

export class RawSource extends Source {
  readonly #content: string | Uint8Array;

  constructor(content: string | Uint8Array) {
    super();
    if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
      throw new TypeError("A source is made from a string or a Buffer.");
    }
    this.#content = content;
  }

  source(): string | Uint8Array {
    return this.#content;
  }
}

export class SourceMapSource extends RawSource {
  readonly #map: SourceMap | null;

  constructor(content: string | Uint8Array, _name: string, map?: SourceMap | string | null) {
    super(content);
    this.#map = typeof map === "string" ? (JSON.parse(map) as SourceMap) : (map ?? null);
  }

  override map(): SourceMap | null {
    return this.#map;
  }
}

export class ConcatSource extends Source {
  readonly #children: SourceLike[] = [];

  constructor(...children: (string | SourceLike)[]) {
    super();
    for (const child of children) this.add(child);
  }

  add(child: string | SourceLike): void {
    this.#children.push(typeof child === "string" ? new RawSource(child) : child);
  }

  getChildren(): readonly SourceLike[] {
    return this.#children;
  }

  source(): string {
    return this.#children.map((child) => toText(child.source())).join("");
  }

  override map(): SourceMap | null {
    return joinMaps(this.#children.map((child) => ({ text: toText(child.source()), map: child.map?.() })));
  }
}

/** One map for texts that are laid end to end. */
function joinMaps(pieces: readonly Piece[]): SourceMap | null {
  const sources: (string | null)[] = [];
  const sourcesContent: (string | null)[] = [];
  let names: string[] = [];
  const lines: SourceMapSegment[][] = [[]];
  let column = 0;

  for (const { text, map } of pieces) {
    const mappings = map ? decodedMappings(new TraceMap(map as never)) : [];
    for (const [index, line] of text.split(SCRIPT_LINE_BREAKS).entries()) {
      if (index > 0) {
        lines.push([]);
        column = 0;
      }
      for (const segment of mappings[index] ?? []) {
        const offsets = [column, sources.length, 0, 0, names.length];
        lines.at(-1)!.push(segment.map((value, field) => value + offsets[field]!) as SourceMapSegment);
      }
      column += line.length;
    }
    for (const [index, source] of map?.sources.entries() ?? []) {
      sources.push(source);
      sourcesContent.push(map?.sourcesContent?.[index] ?? null);
    }
    names = names.concat(map?.names ?? []);
  }
  return sources.length > 0 ? { version: 3, sources, sourcesContent, names, mappings: encode(lines) } : null;
}
