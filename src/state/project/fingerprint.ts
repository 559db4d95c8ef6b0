import type { FileData, Project } from "../../project/project.ts";

/** Of a larger file, this many characters are sampled, evenly. */
const SAMPLES = 20_000;

let known = new Map<string, { readonly data: FileData; readonly hash: number }>();

/** A short name for a project's content. Files that were in the last project are not read again. */
export function fingerprint({ files, options, bundler }: Project): string {
  const next: typeof known = new Map();
  let sum = hashOf(JSON.stringify(options) + (bundler?.name ?? ""), 0);
  for (const [path, data] of files) {
    const before = known.get(path);
    const file = before?.data === data ? before : { data, hash: hashOf(data, hashOf(path, 0)) };
    next.set(path, file);
    // A sum, since a link and the database give files in different orders.
    sum += file.hash;
  }
  known = next;
  return sum.toString(36);
}

/** FNV-1a. */
function hashOf(data: FileData, seed: number): number {
  let hash = 0x811c9dc5 ^ seed ^ data.length;
  const stride = Math.ceil(data.length / SAMPLES);
  for (let index = 0; index < data.length; index += stride) {
    hash = Math.imul(hash ^ (typeof data === "string" ? data.charCodeAt(index) : data[index]!), 0x01000193);
  }
  return hash >>> 0;
}
