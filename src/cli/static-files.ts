import { readFile, realpath } from "node:fs/promises";
import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { join } from "node:path";
import { mediaTypeOf } from "../../core/files/media-types.ts";
import { isInside } from "./folder.ts";

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

export function textReply(status: number, body: string): Reply {
  return { status, type: "text/plain; charset=utf-8", body };
}

/** The file under `root` that a URL's path names. No spelling and no symbolic link leads out of `root`. */
export async function staticFile(root: string, urlPath: string): Promise<Reply> {
  try {
    const name = decodeURIComponent(urlPath.endsWith("/") ? `${urlPath}index.html` : urlPath);
    const path = await realpath(join(root, name));
    if (isInside(await realpath(root), path)) {
      const type = mediaTypeOf(path).replace(/^text\/.+/, "$&; charset=utf-8");
      return { status: 200, type, body: await readFile(path) };
    }
  } catch {
    // A malformed address, a directory and a missing file all get the same answer.
  }
  return textReply(404, "Not found");
}

export function send(response: ServerResponse, reply: Reply, headers: OutgoingHttpHeaders = {}): void {
  const length = Buffer.byteLength(reply.body);
  response.writeHead(reply.status, { "content-type": reply.type, "content-length": length, ...headers });
  response.end(reply.body);
}
