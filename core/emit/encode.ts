import { toBytes } from "../files/decode.ts";

type Piece = string | Uint8Array;

/** A file's content as bytes. */
export interface Encoded {
  readonly pieces: readonly Piece[];
  /** The bytes of each piece, and of them all. */
  readonly parts: readonly Uint8Array[];
  readonly bytes: Uint8Array;
}

/**
 * Turning a whole bundle into UTF-8 would take longer than all the rest of a rebuild. An edit changes a stretch in
 * the middle, so the pieces before and after it keep their bytes. Gives `last` itself when nothing has changed, and
 * otherwise takes over its space.
 */
export function encode(pieces: readonly Piece[], last: Encoded | undefined): Encoded {
  const old = last?.pieces ?? [];
  if (last && old.length === pieces.length && pieces.every((piece, index) => piece === old[index]))
    return last;

  const shift = old.length - pieces.length;
  const parts = pieces.map((piece, index) => {
    const known = piece === old[index] ? index : piece === old[index + shift] ? index + shift : undefined;
    return known === undefined ? toBytes(piece) : last!.parts[known]!;
  });
  // A lone part may be the author's own bytes, so it is never written over.
  return {
    pieces,
    parts,
    bytes: parts.length === 1 ? parts[0]! : join(parts, old.length > 1 ? last!.bytes.buffer : undefined),
  };
}

const ROOM_TO_GROW = 4096;

function join(parts: readonly Uint8Array[], spare: ArrayBufferLike | undefined): Uint8Array {
  const size = parts.reduce((total, { length }) => total + length, 0);
  const joined = new Uint8Array(
    spare && spare.byteLength >= size ? spare : new ArrayBuffer(size + ROOM_TO_GROW),
    0,
    size,
  );
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
