import EventEmitter from "events/events.js";
import type { EventLoop } from "./event-loop.ts";

/** Runs a file afresh, with all that it loads, and gives it this for "worker_threads". */
export type RunApart = (file: string | URL, workerThreads: object) => Promise<unknown>;

/** Some plugins always work in a thread, as @rollup/plugin-terser does. Here theirs takes turns on this one. */
export function makeWorkerThreads(loop: EventLoop, runApart: RunApart): object {
  class Worker extends EventEmitter {
    static #lastId = 0;
    readonly threadId = ++Worker.#lastId;
    readonly #parentPort = Object.assign(new EventEmitter(), {
      postMessage: (message: unknown): void => this.#deliver(this, structuredClone(message)),
    });
    readonly #started: Promise<unknown>;

    constructor(file: string | URL, { workerData }: { workerData?: unknown } = {}) {
      super();
      const { threadId } = this;
      const inside = { ...outside, isMainThread: false, parentPort: this.#parentPort, threadId, workerData };
      this.#started = runApart(file, inside).then(
        () => loop.nextTick(() => this.emit("online")),
        (error: unknown) => loop.nextTick(() => this.emit("error", error)),
      );
    }

    postMessage(message: unknown): void {
      const copy = structuredClone(message);
      void this.#started.then(() => this.#deliver(this.#parentPort, copy));
    }

    async terminate(): Promise<number> {
      this.#parentPort.removeAllListeners();
      loop.timers.setImmediate(() => this.emit("exit", 1));
      return 1;
    }

    ref(): void {}

    unref(): void {}

    #deliver(to: EventEmitter, message: unknown): void {
      loop.timers.setImmediate(() => {
        // What a listener inside throws, or rejects with, is the worker's "error".
        if (to === this) return void this.emit("message", message);
        for (const listener of to.rawListeners("message")) {
          new Promise((resolve) => resolve(listener.call(to, message))).catch((error: unknown) =>
            loop.nextTick(() => this.emit("error", error)),
          );
        }
      });
    }
  }

  const outside = {
    Worker,
    MessageChannel,
    isMainThread: true,
    parentPort: null,
    threadId: 0,
    workerData: null,
  };
  return outside;
}
