import { resolveObjectURL } from "node:buffer";
import { Worker } from "node:worker_threads";

const PRELUDE = `const { parentPort: port } = require("node:worker_threads");
globalThis.self = globalThis;
self.postMessage = (data) => port.postMessage(data);
self.addEventListener = (_type, listener) => port.on("message", (data) => listener({ data }));`;

/** Gives Node as much of a browser's `Worker` as `allowThreads` uses. What it returns ends them all. */
export function provideWebWorker(): () => Promise<unknown> {
  const all: Promise<Worker>[] = [];
  class WebWorker {
    onmessage?: (event: { data: unknown }) => void;
    readonly #worker: Promise<Worker>;

    constructor(url: string) {
      const start = (code: string): Worker =>
        new Worker(`${PRELUDE}\n${code}`, { eval: true }).on("message", (data) => this.onmessage?.({ data }));
      all.push((this.#worker = resolveObjectURL(url)!.text().then(start)));
      void this.#worker.then((worker) => (this.postMessage = (data) => worker.postMessage(data)));
    }

    postMessage = (data: unknown): void => void this.#worker.then((worker) => worker.postMessage(data));
    terminate = (): void => void this.#worker.then((worker) => worker.terminate());
  }
  Object.assign(globalThis, { Worker: WebWorker });
  return () => Promise.all(all.map(async (worker) => (await worker).terminate()));
}
