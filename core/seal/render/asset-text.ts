import type { Checkpoint, GeneratedAsset, Segment } from "../../model/asset.ts";

/** The text of an asset as it is put together, and which stretch of it is what. */
export class AssetText {
  source = "";
  readonly segments: Segment[] = [];
  readonly checkpoints: Checkpoint[] = [];
  readonly #pieces: string[] = [];
  #sinceSegment = "";

  add(text: string): this {
    this.source += text;
    this.#sinceSegment += text;
    return this;
  }

  addSegment(kind: Segment["kind"], name: string, text: string): this {
    const start = this.source.length;
    this.segments.push({ kind, name, start, end: start + text.length });
    this.#pieces.push(this.#sinceSegment, text);
    this.#sinceSegment = "";
    this.source += text;
    return this;
  }

  addCheckpoint(events: Checkpoint["events"]): void {
    if (events.length > 0) this.checkpoints.push({ at: this.source.length, events });
  }

  /** Notes that `asset` holds this text, for `piecesOf`. */
  describes(asset: GeneratedAsset): GeneratedAsset {
    pieces.set(asset, [...this.#pieces, this.#sinceSegment]);
    return asset;
  }
}

const pieces = new WeakMap<GeneratedAsset, readonly string[]>();

/** An asset's content, in the pieces that it was joined from. From one build to the next, most are the same. */
export function piecesOf(asset: GeneratedAsset): readonly GeneratedAsset["source"][] {
  return pieces.get(asset) ?? [asset.source];
}

/** How many pieces two texts start with alike, and how many of the rest they end with. */
export function sharedEnds(
  one: readonly unknown[],
  other: readonly unknown[],
): { head: number; tail: number } {
  const most = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < most && one[head] === other[head]) head++;
  while (head + tail < most && one.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return { head, tail };
}
