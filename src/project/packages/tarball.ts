import { unpackTar } from "modern-tar";
import { joinBytes, toBase64, toFileData } from "../bytes.ts";
import { collectFiles, tidyPath } from "../paths.ts";
import type { ProjectFiles } from "../project.ts";
import { Refusal } from "../refusal.ts";
import { readUpToLimit } from "./download.ts";

const STRONGEST_FIRST = ["512", "384", "256", "1"];
/** Litter such as macOS's "Icon\r". A project cannot hold it, and no request names it. */
const ODD_NAME = /[\p{Cc}\\]/u;

/** Whether `bytes` have the strongest hash that a Subresource Integrity string lists. */
export async function hasIntegrity(bytes: Uint8Array, integrity: string): Promise<boolean> {
  if (!crypto.subtle) {
    throw new Refusal(
      "unsupported",
      "Downloads can be checked only on a page that is served by HTTPS or from localhost.",
    );
  }
  const hashes = integrity.split(/\s+/);
  const bits = STRONGEST_FIRST.find((size) => hashes.some((hash) => hash.startsWith(`sha${size}-`)));
  if (bits === undefined) return false;
  const digest = await crypto.subtle.digest(`SHA-${bits}`, bytes as BufferSource);
  return hashes.includes(`sha${bits}-${toBase64(new Uint8Array(digest))}`);
}

/** A package's files, without the folder that wraps them. Links are left out, as npm leaves them out. */
export async function unpackTarball(bytes: Uint8Array, what: string): Promise<ProjectFiles> {
  try {
    // Some packers leave out the two empty blocks at the end. A file that is cut short eats these, and still fails.
    const tar = joinBytes([await gunzip(bytes, what), new Uint8Array(1024)]);
    const entries = await unpackTar(tar, { strict: true });
    const files = entries.filter(({ header }) => header.type === "file" && !ODD_NAME.test(header.name));
    // A name may come twice, and the later one wins.
    const named = new Map(
      files.map(({ header, data }) => [tidyPath(header.name).replace(/^[^/]+\//, ""), data]),
    );
    return collectFiles([...named].map(([path, data]) => [path, toFileData(data ?? new Uint8Array())]));
  } catch (error) {
    if (error instanceof Refusal && error.reason === "limit") throw error;
    const cause = error instanceof Refusal ? error.message : "It is not a whole tar archive.";
    throw new Refusal("damaged", `The tarball of ${what} cannot be unpacked. ${cause}`);
  }
}

async function gunzip(bytes: Uint8Array, what: string): Promise<Uint8Array> {
  // Some static hosts send a .tgz with Content-Encoding, and then the browser has inflated it already.
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  return readUpToLimit(
    new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip")),
    what,
  );
}
