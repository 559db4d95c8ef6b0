import { FlateErrorCode, Inflate } from "fflate";
import { joinBytes } from "./bytes.ts";
import type { Sliced } from "./slices.ts";

// DEFLATE expands about 1,000 times at most, so one slice overshoots a limit by 4 MB at most.
const SLICE = 4096;
// More than the largest block. Input that gives nothing for this long lies past the stream's end.
const MOST_IDLE_SLICES = 32;

export type Inflated =
  | { readonly outcome: "whole" | "cut"; readonly bytes: Uint8Array }
  | { readonly outcome: "damaged" | "too-large" };

/** Inflates raw DEFLATE, and stops as soon as it has given more than `limit` bytes. */
export function* inflateUpTo(packed: Uint8Array, limit: number): Sliced<Inflated> {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((part) => {
    parts.push(part);
    size += part.length;
  });
  // The last byte goes in alone, so that a stream that was cut still gives what came before the cut.
  const body = packed.subarray(0, -1);
  try {
    for (let start = 0, idle = 0; start < body.length && idle < MOST_IDLE_SLICES; start += SLICE) {
      const before = size;
      stream.push(body.subarray(start, start + SLICE));
      if (size > limit) return { outcome: "too-large" };
      idle = size === before ? idle + 1 : 0;
      yield;
    }
    stream.push(packed.subarray(-1), true);
    if (size > limit) return { outcome: "too-large" };
  } catch (error) {
    const isCut = (error as { code?: number }).code === FlateErrorCode.UnexpectedEOF;
    return isCut ? { outcome: "cut", bytes: joinBytes(parts) } : { outcome: "damaged" };
  }
  return { outcome: packed.length === 0 ? "cut" : "whole", bytes: joinBytes(parts) };
}
