import type { Chunk } from "../chunk/chunk-graph.ts";
import type { Sealing } from "../sealing.ts";
import { fillFilename, type Named } from "./filenames.ts";

export type ChunkFileKind = "script" | "styles";

/** What an entry needs to start is named like an entry, if that template can name more than one file. */
export function templateOf(
  chunk: Chunk,
  kind: ChunkFileKind,
  { options: { output }, chunks }: Sealing,
): string {
  const [forEntries, forOthers] =
    kind === "script"
      ? [output.filename, output.chunkFilename]
      : [output.cssFilename, output.cssChunkFilename];
  const isInitial = chunks.entries.some((entry) => entry.runtime === chunk || entry.chunks.includes(chunk));
  return chunk.kind === "entry" || (isInitial && forEntries.includes("[")) ? forEntries : forOthers;
}

/** Without `content`, any hash in the name is wrong, but its folder is right. */
export function nameChunkFile(
  chunk: Chunk,
  kind: ChunkFileKind,
  sealing: Sealing,
  content: string = "",
): Named {
  const id = String(sealing.ids.chunks.get(chunk));
  // Workers can name each other, so their hashes cannot wait for their text. `rehash` puts the real ones in.
  const hashed = chunk.kind === "worker" && kind === "script" ? `worker ${chunk.key}` : content;
  return fillFilename(templateOf(chunk, kind, sealing), { id, name: chunk.name ?? id }, hashed);
}
