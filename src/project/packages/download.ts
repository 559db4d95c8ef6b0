import { joinBytes } from "../bytes.ts";
import { formatSize, LIMITS } from "../limits.ts";
import { Refusal } from "../refusal.ts";

const LONGEST_SILENCE_MS = 30_000;

export class DownloadFailure extends Error {
  /** The HTTP status, when the server gave one that was not a success. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

export interface DownloadOptions {
  readonly accept?: string;
  /** `total` is 0 when the server does not say. */
  readonly onBytes?: (received: number, total: number) => void;
}

/** Fetches `url` with no cookies. `what` names it for messages. */
export async function download(
  url: string,
  what: string,
  signal: AbortSignal,
  { accept = "*/*", onBytes }: DownloadOptions = {},
): Promise<Uint8Array> {
  const stalled = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let answered = false;
  function expectMore(): void {
    clearTimeout(timer);
    timer = setTimeout(() => stalled.abort(), LONGEST_SILENCE_MS);
  }

  const { host } = new URL(url);
  try {
    expectMore();
    const response = await fetch(url, {
      headers: { accept },
      credentials: "omit",
      referrerPolicy: "no-referrer",
      signal: AbortSignal.any([signal, stalled.signal]),
    });
    answered = true;
    if (!response.ok || !response.body) {
      throw new DownloadFailure(
        `Could not download ${what}: ${host} answered with status ${response.status}.`,
        response.status,
      );
    }
    const total = Number(response.headers.get("content-length")) || 0;
    return await readUpToLimit(response.body, what, (received) => {
      expectMore();
      onBytes?.(received, total);
    });
  } catch (error) {
    if (error instanceof DownloadFailure || error instanceof Refusal || signal.aborted) throw error;
    throw new DownloadFailure(
      `Could not download ${what}: ${explain(host, stalled.signal.aborted, answered)}`,
    );
  } finally {
    clearTimeout(timer);
  }
}

function explain(host: string, stalled: boolean, answered: boolean): string {
  if (globalThis.navigator?.onLine === false) return "you are offline.";
  if (stalled) return `${host} sent nothing for ${LONGEST_SILENCE_MS / 1000} seconds.`;
  if (answered) return "the connection broke off.";
  // A browser tells a page nothing about an answer that lacks CORS headers, and some registries send their 404 so.
  return `${host} could not be reached, does not answer web pages (CORS), or has no such package.`;
}

/** Stops at the limit for a project, so that a small gzip that inflates without end does no harm. */
export async function readUpToLimit(
  stream: ReadableStream<Uint8Array>,
  what: string,
  onPart?: (size: number) => void,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const reader = stream.getReader();
  for (let size = 0; ; onPart?.(size)) {
    const { done, value } = await reader.read();
    if (done) return joinBytes(parts);
    if ((size += value.length) > LIMITS.projectBytes) {
      await reader.cancel();
      throw new Refusal("limit", `${what} is too large: the limit is ${formatSize(LIMITS.projectBytes)}.`);
    }
    parts.push(value);
  }
}
