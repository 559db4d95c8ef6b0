import { joinBytes } from "../bytes.ts";
import { formatSize, LIMITS } from "../limits.ts";
import { Refusal } from "../refusal.ts";

const LONGEST_SILENCE_MS = 30_000;
/** Like npm, it tries twice more. Unlike npm, it has a person waiting. */
const PAUSES_MS = [200, 800];
const LONGEST_PAUSE_MS = 10_000;

export class DownloadFailure extends Error {
  /** The HTTP status, when the server gave one that was not a success. */
  readonly status: number | undefined;
  /** Set when another try may go better: the milliseconds that the server asked for first, or 0. */
  readonly retryAfter: number | undefined;

  constructor(message: string, status?: number, retryAfter?: number) {
    super(message);
    this.status = status;
    this.retryAfter = retryAfter;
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
  options: DownloadOptions = {},
): Promise<Uint8Array> {
  for (const pause of PAUSES_MS) {
    try {
      return await downloadOnce(url, what, signal, options);
    } catch (error) {
      if (!(error instanceof DownloadFailure) || error.retryAfter === undefined) throw error;
      await wait(Math.min(Math.max(pause, error.retryAfter), LONGEST_PAUSE_MS), signal);
    }
  }
  return downloadOnce(url, what, signal, options);
}

/** Ends early when `signal` aborts, and the next fetch then throws. */
function wait(milliseconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    signal.addEventListener("abort", resolve, { once: true });
  });
}

async function downloadOnce(
  url: string,
  what: string,
  signal: AbortSignal,
  { accept = "*/*", onBytes }: DownloadOptions,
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
      const { status, headers } = response;
      const mayPass = status === 408 || status === 429 || status >= 500;
      throw new DownloadFailure(
        `Could not download ${what}: ${host} answered with status ${status}.`,
        status,
        mayPass ? 1000 * Number(headers.get("retry-after")) || 0 : undefined,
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
      undefined,
      // A page cannot read the status of an error that comes without CORS headers.
      stalled.signal.aborted || globalThis.navigator?.onLine === false ? undefined : 0,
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
