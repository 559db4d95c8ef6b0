import type { Segment } from "../asset.ts";

/** The text of an asset as it is put together, and which stretch of it is what. */
export class AssetText {
  source = "";
  readonly segments: Segment[] = [];

  add(text: string): this {
    this.source += text;
    return this;
  }

  addSegment(kind: Segment["kind"], name: string, text: string): this {
    const start = this.source.length;
    this.segments.push({ kind, name, start, end: start + text.length });
    return this.add(text);
  }
}
