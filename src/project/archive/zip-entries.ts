import { fromUtf8 } from "../bytes.ts";
import { inflateUpTo } from "../inflate.ts";
import { finish } from "../slices.ts";
import { quoted, Refusal } from "../refusal.ts";
import { crc32 } from "./crc32.ts";

// fflate's own reader checks no checksum, trusts the sizes that an archive declares, and hides the bytes of names.

export interface ZipEntry {
  /** Bytes when the archive does not say how the name is encoded, and it is not UTF-8. */
  readonly name: string | Uint8Array;
  /** As declared. `unpackEntry` holds the entry to it. */
  readonly size: number;
  readonly isSymbolicLink: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly packed: Uint8Array;
}

const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const EXTRA = { zip64: 0x0001, unicodePath: 0x7075 };
const METHOD = { stored: 0, deflated: 8 };
/** In a 32-bit field: the real value is in the Zip64 record. */
const SEE_ZIP64 = 0xffffffff;

/** The entries in an archive's central directory. Nothing is inflated. */
export function* listEntries(zip: Uint8Array): Generator<ZipEntry> {
  const view = viewOf(zip);
  try {
    const { start, count, shift } = findDirectory(view);
    let offset = start;
    let packedBytes = 0;
    for (let index = 0; index < count; index++) {
      const [entry, next] = readEntry(zip, view, offset, shift);
      // Entries that share their bytes are how a small archive describes endless work.
      if ((packedBytes += entry.packed.length) > zip.length) throw damagedZip();
      yield entry;
      offset = next;
    }
  } catch (error) {
    throw error instanceof RangeError ? damagedZip() : error;
  }
}

/** `shift` counts bytes before the archive that its offsets know nothing of, such as a script that unpacks it. */
function findDirectory(view: DataView): { start: number; count: number; shift: number } {
  const has = (at: number, signature: number): boolean =>
    at >= 0 && at + 4 <= view.byteLength && view.getUint32(at, true) === signature;
  // The directory lies straight before the record that gives its size.
  const place = (
    record: number,
    count: number,
    size: number,
    declared: number,
  ): ReturnType<typeof findDirectory> => {
    const start =
      has(declared, SIGNATURE.central) && !has(record - size, SIGNATURE.central) ? declared : record - size;
    return { start, count, shift: start - declared };
  };

  // The end record is 22 bytes, and a comment of up to 64 KB may follow it.
  for (let end = view.byteLength - 22; end >= Math.max(0, view.byteLength - 22 - 0xffff); end--) {
    if (!has(end, SIGNATURE.end)) continue;
    if (!has(end - 20, SIGNATURE.locator64))
      return place(
        end,
        view.getUint16(end + 10, true),
        view.getUint32(end + 12, true),
        view.getUint32(end + 16, true),
      );
    const end64 = has(end - 76, SIGNATURE.end64) ? end - 76 : readUint64(view, end - 12);
    return place(
      end64,
      readUint64(view, end64 + 32),
      readUint64(view, end64 + 40),
      readUint64(view, end64 + 48),
    );
  }
  throw has(0, SIGNATURE.local)
    ? new Refusal("cut", "This zip is incomplete: its end is missing. Download or copy it again.")
    : new Refusal("unsupported", "This file is not a zip archive.");
}

function readEntry(zip: Uint8Array, view: DataView, at: number, shift: number): [ZipEntry, next: number] {
  if (view.getUint32(at, true) !== SIGNATURE.central) throw damagedZip();
  const nameEnd = at + 46 + view.getUint16(at + 28, true);
  const extrasEnd = nameEnd + view.getUint16(at + 30, true);
  const extras = readExtras(zip.subarray(nameEnd, extrasEnd));

  let used = 0;
  const [size = 0, packedSize = 0, declared = 0] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    const wide = extras.get(EXTRA.zip64);
    return value === SEE_ZIP64 && wide ? readUint64(viewOf(wide), 8 * used++) : value;
  });
  const local = declared + shift;
  if (view.getUint32(local, true) !== SIGNATURE.local) throw damagedZip();
  const start = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);

  const name = zip.subarray(at + 46, nameEnd);
  const entry = {
    name: unicodeName(name, extras.get(EXTRA.unicodePath)) ?? fromUtf8(name) ?? name,
    size,
    isSymbolicLink: view.getUint16(at + 40, true) >> 12 === 0o12,
    isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
    method: view.getUint16(at + 10, true),
    checksum: view.getUint32(at + 16, true),
    packed: zip.subarray(start, start + packedSize),
  };
  return [entry, extrasEnd + view.getUint16(at + 32, true)];
}

function readExtras(bytes: Uint8Array): Map<number, Uint8Array> {
  const view = viewOf(bytes);
  const extras = new Map<number, Uint8Array>();
  for (let at = 0; at + 4 <= bytes.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    extras.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

/** The UTF-8 spelling that some tools add to a legacy name. It counts only while it matches that name. */
function unicodeName(name: Uint8Array, extra: Uint8Array | undefined): string | null {
  return extra && extra.length > 5 && viewOf(extra).getUint32(1, true) === crc32(name)
    ? fromUtf8(extra.subarray(5))
    : null;
}

export function unpackEntry(entry: ZipEntry, path: string): Uint8Array {
  if (entry.isEncrypted) {
    throw new Refusal(
      "unsupported",
      `${quoted(path)} needs a password. Unpack the zip, then open its folder.`,
    );
  }
  if (entry.method !== METHOD.stored && entry.method !== METHOD.deflated) {
    throw new Refusal(
      "unsupported",
      `${quoted(path)} is compressed with method ${entry.method}, not Deflate. Unpack the zip, then open its folder.`,
    );
  }
  const isStored = entry.method === METHOD.stored || entry.packed.length === 0;
  const result = isStored
    ? { outcome: "whole", bytes: new Uint8Array(entry.packed) }
    : finish(inflateUpTo(entry.packed, entry.size));
  if (result.outcome === "too-large") {
    throw new Refusal(
      "limit",
      `${quoted(path)} unpacks to more than the size that the zip declares, which is its limit.`,
    );
  }
  if (!("bytes" in result) || result.bytes.length !== entry.size || crc32(result.bytes) !== entry.checksum) {
    throw new Refusal("damaged", `This zip is damaged: ${quoted(path)} does not match its checksum.`);
  }
  return result.bytes;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function readUint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function damagedZip(): Refusal {
  return new Refusal("damaged", "This zip is damaged: its list of files cannot be read.");
}
