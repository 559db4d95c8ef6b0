import { byteLength } from "../files/decode.ts";
import { sharedEnds } from "../seal/render/asset-text.ts";

type Piece = string | Uint8Array;

/** A file's content as bytes. */
export interface Encoded {
  readonly pieces: readonly Piece[];
  /** Where each piece starts among the bytes, and where the last one ends. */
  readonly offsets: readonly number[];
  readonly bytes: Uint8Array;
}

const encoder = new TextEncoder();
const ROOM_TO_GROW = 4096;

/**
 * Turning a whole bundle into UTF-8 would take longer than all the rest of a rebuild. An edit changes a stretch in
 * the middle, so the pieces before and after it keep their bytes. Gives `last` itself when nothing has changed, and
 * otherwise takes over its space.
 */
export function encode(pieces: readonly Piece[], last: Encoded | undefined): Encoded {
  const old = last?.pieces ?? [];
  const { head, tail } = sharedEnds(pieces, old);
  if (last && head === old.length && head === pieces.length) return last;
  // An image is its own bytes, which must never be written over.
  if (pieces[0] instanceof Uint8Array) return { pieces, offsets: [], bytes: pieces[0] };
  if (!last?.offsets.length) return replace(NOTHING, 0, pieces as string[], 0);
  return replace(last, head, pieces as string[], tail);
}

const NOTHING: Encoded = { pieces: [], offsets: [0], bytes: new Uint8Array() };

/** Keeps the bytes of the first `head` pieces and of the last `tail`. */
function replace(last: Encoded, head: number, pieces: readonly string[], tail: number): Encoded {
  const offsets = last.offsets.slice(0, head + 1);
  const changed = pieces.slice(head, pieces.length - tail);
  for (const piece of changed) offsets.push(offsets.at(-1)! + byteLength(piece));
  const [start, end, oldEnd] = [offsets[head]!, offsets.at(-1)!, last.offsets.at(-1 - tail)!];
  for (const offset of last.offsets.slice(last.offsets.length - tail)) offsets.push(offset + end - oldEnd);

  const size = offsets.at(-1)!;
  const hasRoom = size <= last.bytes.buffer.byteLength;
  const bytes = new Uint8Array(hasRoom ? last.bytes.buffer : new ArrayBuffer(size + ROOM_TO_GROW), 0, size);
  if (!hasRoom) bytes.set(last.bytes.subarray(0, start));
  bytes.set(last.bytes.subarray(oldEnd), end);
  changed.forEach((piece, index) => encoder.encodeInto(piece, bytes.subarray(offsets[head + index])));
  return { pieces, offsets, bytes };
}
