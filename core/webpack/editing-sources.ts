// The sources that edit another source, and carry its map through the edit.

import remapping from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { SourceMap } from "../files/source-map.ts";
import { RawSource, Source, toText, type SourceLike } from "./sources.ts";

export class ReplaceSource extends Source {
  readonly #original: SourceLike;
  readonly #edits: { start: number; end: number; text: string }[] = [];

  constructor(original: SourceLike) {
    super();
    this.#original = original;
  }

  original(): SourceLike {
    return this.#original;
  }

  /** As in webpack, `last` is the last character that goes. */
  replace(start: number, last: number, text: string): void {
    this.#edits.push({ start, end: last + 1, text });
  }

  insert(position: number, text: string): void {
    this.#edits.push({ start: position, end: position, text });
  }

  source(): string {
    return this.#apply().toString();
  }

  override map(): SourceMap | null {
    const before = this.#original.map?.();
    if (!before) return null;
    const edit = this.#apply().generateDecodedMap({ hires: "boundary", source: "before" });
    return remapping([{ ...edit, version: 3 }, before] as never, () => null) as SourceMap;
  }

  #apply(): MagicString {
    const edited = new MagicString(toText(this.#original.source()));
    const { length } = edited.original;
    let position = 0;
    for (const { start, end, text } of this.#edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      const from = Math.min(length, Math.max(position, start));
      position = Math.min(length, Math.max(from, end));
      if (position > from) edited.update(from, position, text);
      else edited.appendLeft(from, text);
    }
    return edited;
  }
}

/** Puts `prefix` before every line. */
export class PrefixSource extends ReplaceSource {
  constructor(prefix: string, original: string | SourceLike) {
    super(typeof original === "string" ? new RawSource(original) : original);
    const text = toText(this.original().source());
    for (const { index } of text.matchAll(/(?<=^|\n)(?!$)/g)) this.insert(index, prefix);
  }
}

/** Text that is its own source. */
export class OriginalSource extends RawSource {
  readonly #name: string;

  constructor(content: string | Uint8Array, name: string) {
    super(content);
    this.#name = name;
  }

  override map(): SourceMap {
    const settings = { hires: "boundary", source: this.#name, includeContent: true } as const;
    return { ...new MagicString(toText(this.source())).generateMap(settings), version: 3 } as SourceMap;
  }
}
