import { packTar } from "modern-tar";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { toBytes } from "../core/files/decode.ts";

/** A package's files as npm packs them. The same files give the same bytes. */
export async function packTarball(
  files: Iterable<readonly [string, string | Uint8Array]>,
): Promise<Uint8Array> {
  const entries = [...files].map(([path, data]) => {
    const body = toBytes(data);
    return { header: { name: `package/${path}`, size: body.length, mtime: new Date(0) }, body };
  });
  return promisify(gzip)(await packTar(entries));
}
