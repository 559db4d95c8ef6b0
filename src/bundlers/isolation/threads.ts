// Rolldown and Rspack are Rust. Each publishes a binding in WebAssembly for Node, which asks for two things
// that a browser lacks: `node:wasi`, and the threads of `node:worker_threads`. Given those, it runs as published.

import { WASI } from "@tybys/wasm-util";
import EventEmitter from "events/events.js";
import type { NodeLike } from "../published/adapter.ts";
import { ownSyscalls, type Syscalls } from "./own-syscalls.ts";
import { BINDINGS_OWN, readThreadFiles, type CreateRequire } from "./thread-files.ts";
import { threadMain, type FromThread, type ThreadStart } from "./thread-main.ts";

/** A browser starts a thread only while its maker is idle, and Rust may wait for one at once. So some stand ready. */
const SPARE_THREADS = 4;
const FATAL = /panicked|Panic occurred|memory allocation of \d+ bytes failed/;
/** The rest of a panic's message follows its first line within this many milliseconds. */
const LAST_WORDS = 100;

/** Runs one build. It rejects if the binding panics or runs out of memory, after which it cannot be used again. */
export type Guard = <Value>(build: () => Promise<Value>) => Promise<Value>;

/** Call it before the package `binding` is first imported. */
export async function allowThreads(node: NodeLike, binding: string): Promise<Guard> {
  const entry = `/node_modules/${binding}/wasi-worker.mjs`;
  const threads = new Threads();
  const [files, standard] = await Promise.all([readThreadFiles(node, entry), node.import("worker_threads")]);
  const createRequire = (await node.import("module")).createRequire as CreateRequire;
  await threads.ready;

  class BindingWasi extends WASI {
    constructor(options: ConstructorParameters<typeof WASI>[0]) {
      const printErr = (line: string): void => threads.hear(`${line}\n`);
      super({ ...options, fs: node.fs as never, printErr, print: (line) => console.log(line) });
      threads.syscalls = Object.assign(
        this.wasiImport,
        ownSyscalls(() => threads.memory!),
      ) as Syscalls;
    }

    override finalizeBindings(instance: WebAssembly.Instance): void {
      threads.memory = instance.exports.memory as WebAssembly.Memory;
      super.finalizeBindings(instance);
    }
  }

  const Worker = new Proxy(standard.Worker as new (...values: unknown[]) => object, {
    construct: (Standard, [file, options]) =>
      file === entry
        ? threads.start({ entry, files, workerData: options?.workerData })
        : new Standard(file, options),
  });
  for (const name of BINDINGS_OWN) {
    const path = [...files.values()].find(({ requires }) => name in requires)?.requires[name];
    if (path) node.provide(name, createRequire(entry)(path));
  }
  node.provide("wasi", { WASI: BindingWasi });
  node.provide("worker_threads", { ...(standard.default as object), Worker });
  return (build) => threads.guard(build);
}

/** The threads of one binding. They are workers of the worker's, so they end with it. */
class Threads {
  readonly ready: Promise<unknown>;
  syscalls: Syscalls = {};
  memory: WebAssembly.Memory | undefined;
  readonly #url = URL.createObjectURL(
    new Blob([`(${threadMain})(${ownSyscalls}); postMessage({});`], { type: "text/javascript" }),
  );
  readonly #spare: Worker[] = [];
  readonly #waiting = new Set<(error: Error) => void>();
  #lastId = 0;
  /** Since the last build ended. */
  #stderr = "";
  #unfinishedLine = "";
  #death: Promise<Error> | undefined;

  constructor() {
    this.ready = Promise.all(Array.from({ length: SPARE_THREADS }, () => this.#addSpare()));
  }

  /** Gives what Node's `new Worker` would. */
  start(start: Omit<ThreadStart, "threadId">): object {
    void this.#addSpare();
    const worker = this.#spare.shift()!;
    const threadId = ++this.#lastId;
    const thread = Object.assign(new EventEmitter(), {
      threadId,
      postMessage: (data: unknown) => worker.postMessage(data),
      terminate: async () => worker.terminate(),
      ref() {},
      unref() {},
    });
    worker.onmessage = ({ data }: MessageEvent<FromThread>) => {
      if (data.type === "message") thread.emit("message", data.data);
      else if (data.type === "syscall") this.#answer(data);
      else if (data.type === "stderr") this.hear(data.text);
      else if (data.type === "crash") this.#die(data.cause);
    };
    worker.postMessage({ ...start, threadId } satisfies ThreadStart);
    return thread;
  }

  /** Takes what the binding writes to standard error. */
  hear(text: string): void {
    this.#stderr += text;
    const lines = (this.#unfinishedLine + text).split("\n");
    this.#unfinishedLine = lines.pop()!;
    for (const line of lines) console.error(line);
    if (FATAL.test(text)) this.#die("");
  }

  async guard<Value>(build: () => Promise<Value>): Promise<Value> {
    let stop: (error: Error) => void = () => {};
    const stopped = new Promise<never>((_resolve, reject) => this.#waiting.add((stop = reject)));
    const [outcome] = await Promise.allSettled([this.#death ?? Promise.race([stopped, build()])]);
    this.#waiting.delete(stop);
    // A bundler may take its own panic for an error of the project's, and go on.
    if (this.#death) throw await this.#death;
    this.#stderr = "";
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value as Value;
  }

  #addSpare(): Promise<unknown> {
    const worker = new Worker(this.#url);
    this.#spare.push(worker);
    return new Promise((resolve) => {
      worker.onmessage = resolve;
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(this.#die(event.message || "The browser refused to start a thread."));
      };
    });
  }

  #answer({ name, values, result }: FromThread & { type: "syscall" }): void {
    try {
      this.memory!.grow(0);
      result[1] = this.syscalls[name]!(...values);
    } catch (error) {
      return this.#die(String(error));
    }
    Atomics.store(result, 0, 1);
    Atomics.notify(result, 0);
  }

  #die(cause: string): void {
    this.#death ??= new Promise((resolve) =>
      setTimeout(() => {
        const error = new Error(`${this.#stderr.trim()}\n${cause}`.trim());
        for (const stop of this.#waiting) stop(error);
        resolve(error);
      }, LAST_WORDS),
    );
  }
}
