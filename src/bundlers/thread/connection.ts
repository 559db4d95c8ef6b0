import * as v from "valibot";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { REPLIES, WORKER_MESSAGE, type Calls, type Method, type PageMessage } from "./messages.ts";
import type { Crossing, Progress, Reply } from "./messages.ts";
import { fetchScripts } from "./scripts.ts";
import { spawnWorker, type SpawnedWorker } from "./spawn.ts";
import {
  threadFailed,
  ThreadLost,
  threadSilent,
  userCodeStuck,
} from "../../../core/diagnostics/thread-problems.ts";

/** For one call of a config, a loader or a plugin. */
const USER_CODE_LIMIT = 5000;
/** For any silence once the project's code has run there. Minifying a large library takes a while. */
const SILENCE_LIMIT = 30_000;

/** Hears of each message that crosses, and which side it goes to. */
export type MessageListener = (
  to: "worker" | "page",
  crossing: Crossing,
  name: string,
  content: unknown,
) => void;

/** How a published bundler's thread differs from Glasspack's. */
export interface ConnectionSetting {
  readonly spawn?: () => Promise<SpawnedWorker>;
  /** Words a failure of the thread. */
  readonly explain?: (cause: unknown) => Diagnostic;
  readonly onProgress?: (progress: Progress) => void;
}

interface PendingCall {
  readonly method: Method;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** The page's end of the line to one worker. It gives the worker up when the project's code hangs it. */
export class Connection {
  readonly explain: (cause: unknown) => Diagnostic;
  readonly #onProgress: ConnectionSetting["onProgress"];
  readonly #worker: Promise<SpawnedWorker>;
  readonly #tell: MessageListener;
  readonly #pending = new Map<number, PendingCall>();
  #lastId = 0;
  #lost: ThreadLost | null = null;
  #running: string | null = null;
  #lastToRun: string | null = null;
  #downloads = 0;
  #watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    onMessage: MessageListener = () => {},
    { spawn = spawnWorker, explain = threadFailed, onProgress }: ConnectionSetting = {},
  ) {
    this.explain = explain;
    this.#onProgress = onProgress;
    this.#tell = onMessage;
    this.#worker = spawn();
    this.#worker.then(
      ({ port }) => (port.onmessage = ({ data }) => this.#receive(data)),
      (error: unknown) => this.close(this.explain(error)),
    );
  }

  get isClosed(): boolean {
    return this.#lost !== null;
  }

  /** Whether the worker waits for one of its scripts. */
  get isDownloading(): boolean {
    return this.#downloads > 0;
  }

  async call<Name extends Method>(method: Name, input: Calls[Name]): Promise<Reply<Name>> {
    if (this.#lost) throw this.#lost;
    const id = ++this.#lastId;
    this.#tell("worker", crossingOf(method), method, input);
    const output = await new Promise((resolve, reject) => {
      this.#pending.set(id, { method, resolve, reject });
      this.#post({ type: "call", id, method, input } as PageMessage);
      if (this.#pending.size === 1) this.#restartWatchdog();
    });
    const checked = v.safeParse(REPLIES[method], output, { abortEarly: true });
    if (!checked.success) throw new Error(`Its answer to "${method}" has the wrong shape.`);
    return checked.output as Reply<Name>;
  }

  /** Ends the worker, and fails every call that still waits with `reason`. */
  close(reason: Diagnostic): void {
    this.#lost ??= new ThreadLost(reason);
    clearTimeout(this.#watchdog);
    for (const { reject } of this.#pending.values()) reject(this.#lost);
    this.#pending.clear();
    this.#withWorker((worker) => worker.terminate());
  }

  #withWorker(use: (worker: SpawnedWorker) => void): void {
    // The constructor has dealt with a worker that failed to start.
    this.#worker.then(use, () => {});
  }

  #post(message: PageMessage): void {
    this.#withWorker(({ port }) => port.postMessage(message));
  }

  #receive(data: unknown): void {
    if (this.#lost || !v.is(WORKER_MESSAGE, data)) return;
    if (data.type === "progress" || data.type === "printed") return this.#onProgress?.(data);
    if (data.type === "user-code") {
      this.#running = data.running;
      this.#lastToRun = data.running ?? this.#lastToRun;
      if (data.running) this.#tell("page", "callback", data.type, { running: data.running });
    } else if (data.type === "need-script") {
      void this.#handOver(data.name);
    } else {
      const call = this.#pending.get(data.id);
      if (!call) return;
      this.#pending.delete(data.id);
      if (call.method === "build") this.#running = null;
      const crossing = call.method === "build" ? "handle" : crossingOf(call.method);
      this.#tell("page", crossing, `${call.method} answer`, data.type === "reply" ? data.output : data.error);
      if (data.type === "reply") call.resolve(data.output);
      else call.reject(new Error(data.error));
    }
    this.#restartWatchdog();
  }

  async #handOver(name: string): Promise<void> {
    this.#tell("page", "callback", "need-script", { name });
    this.#downloads++;
    try {
      const scripts = await fetchScripts(name);
      this.#tell("worker", "callback", "need-script answer", { scripts });
      this.#post({ type: "scripts", name, scripts });
    } catch (error) {
      // A new worker, so that nothing remembers the tool as broken.
      this.close(this.explain(`A part of it did not download. ${String(error)}`));
    }
    this.#downloads--;
    this.#restartWatchdog();
  }

  #restartWatchdog(): void {
    clearTimeout(this.#watchdog);
    const [running, last] = [this.#running, this.#lastToRun];
    // A slow download is not the project's fault.
    if (!last || this.#pending.size === 0 || this.isDownloading) return;
    this.#watchdog = running
      ? setTimeout(() => this.close(userCodeStuck(running, USER_CODE_LIMIT)), USER_CODE_LIMIT)
      : setTimeout(() => this.close(threadSilent(last)), SILENCE_LIMIT);
  }
}

function crossingOf(method: Method): Crossing {
  return method.startsWith("read-") ? "handle" : "copied";
}
