// A worker that the program starts runs this same agent first, which gives it the frame's files, console and guard.
// It needs no fence of its own: a worker from a `blob:` URL has its maker's origin and policy, and ends with it.

import { addGuards } from "../guard/add-guards.ts";
import type { FromFrame, Item, ToFrame } from "../messages.ts";
import { BASE, type Program } from "../program.ts";
import type { Property, Value } from "../value.ts";
import type { Print } from "./capture-console.ts";
import type { Handles } from "./handles.ts";
import { here, type ServedFiles } from "./served-files.ts";

/** A worker's first message. It comes with a port, over which the worker then talks as a frame does. */
export interface WorkerStart {
  readonly program: Program;
  /** How many hot updates its files come after. */
  readonly version: number;
  readonly path: string;
  readonly isModule: boolean;
  /** The agent's own text, for the workers that this one starts. */
  readonly agent: string;
}

/** The frame or the worker that starts another. */
export interface Starter {
  readonly program: Program;
  readonly agent: string;
  readonly files: ServedFiles;
  readonly handles: Handles;
  readonly print: Print;
  readonly report: (item: Item) => void;
  readonly waitFor: (work: Promise<unknown>) => void;
}

/** Gives a function that ends them all. */
export function serveWorkers(starter: Starter): () => void {
  const { program, agent, files, print } = starter;
  const running = new Set<Worker>();
  let agentUrl: string | undefined;

  globalThis.Worker = class extends Worker {
    readonly #line: Line | undefined;

    constructor(url: string | URL, options: WorkerOptions = {}) {
      super((agentUrl ??= URL.createObjectURL(new Blob([agent], { type: "text/javascript" }))), {
        name: options?.name,
      });
      const script = findScript(String(url), files);
      if (typeof script === "string") {
        print("warn", [script], { depth: 0 });
        super.terminate();
        setTimeout(() => this.dispatchEvent(new Event("error")));
        return;
      }
      const { port1, port2 } = new MessageChannel();
      const { path, served } = script;
      const isModule = options?.type === "module";
      const start = { program: { ...program, files: served }, version: files.version, path, isModule, agent };
      super.postMessage(start satisfies WorkerStart, [port2]);
      this.#line = new Line(port1, starter);
      running.add(this);
      // The worker has printed it already, with its stack.
      this.addEventListener("error", (event) => event.preventDefault());
    }

    override postMessage(...parts: [message: unknown, transfer?: unknown]): void {
      super.postMessage(...(parts as [unknown]));
      this.#line?.awaitTurn();
    }

    override terminate(): void {
      super.terminate();
      this.#line?.close();
      running.delete(this);
    }
  };
  Object.defineProperty(Worker, "name", { value: "Worker" });

  globalThis.SharedWorker = function SharedWorker() {
    const message =
      "The sandbox has no origin, so it cannot start a SharedWorker. Download the output to try it, or use a Worker.";
    throw new DOMException(message, "SecurityError");
  } as unknown as typeof SharedWorker;
  return () => running.forEach((worker) => worker.terminate());
}

/** The script's path among the files to serve, or why there is none. */
function findScript(
  address: string,
  files: ServedFiles,
): { path: string; served: Program["files"] } | string {
  const path = files.pathAt(address);
  if (path !== undefined) return { path, served: files.all };
  const href = URL.parse(address, here())?.href ?? address;
  if (href.startsWith(BASE)) return `There is no file "${href.slice(BASE.length)}" to start a Worker from.`;
  if (!/^(?:blob|data):/.test(href)) return `The sandbox has no network, so ${href} was not loaded.`;
  try {
    // The program may revoke the URL as soon as the constructor returns.
    const request = new XMLHttpRequest();
    request.open("GET", href, false);
    request.send();
    const made = "(a worker made at run time).js";
    return { path: made, served: new Map(files.all).set(made, addGuards(request.responseText)) };
  } catch {
    return `${href} could not be read, so no Worker was started.`;
  }
}

/** The starter's end of a worker's port. What the worker prints is passed on as the starter's own. */
class Line {
  readonly #port: MessagePort;
  readonly #starter: Starter;
  readonly #expanding = new Map<number, (properties: Property[] | null) => void>();
  /** The program is not quiet until the worker is, and has had its turn after each message. */
  readonly #turns: (() => void)[] = [];
  #settle!: () => void;
  #lastId = 0;
  #isClosed = false;

  constructor(port: MessagePort, starter: Starter) {
    this.#port = port;
    this.#starter = starter;
    starter.waitFor(new Promise<void>((resolve) => (this.#settle = resolve)));
    port.onmessage = ({ data }: MessageEvent<FromFrame | null>) => this.#receive(data);
  }

  awaitTurn(): void {
    if (this.#isClosed) return;
    this.#starter.waitFor(new Promise<void>((resolve) => this.#turns.push(resolve)));
    this.#send({ type: "ping" });
  }

  close(): void {
    this.#isClosed = true;
    for (const release of [this.#settle, ...this.#turns.splice(0)]) release();
    for (const answer of this.#expanding.values()) answer(null);
  }

  #send(message: ToFrame): void {
    this.#port.postMessage(message);
  }

  /** Null says that the worker has closed itself. */
  #receive(message: FromFrame | null): void {
    if (message === null) this.close();
    else if (message.type === "pong") this.#turns.shift()?.();
    else if (message.type === "properties") {
      const adopted = message.properties?.map((each) => ({ ...each, value: this.#adopt(each.value) }));
      this.#expanding.get(message.id)?.(adopted ?? null);
      this.#expanding.delete(message.id);
    } else {
      for (const item of message.items) {
        if (item.type === "settled") this.#settle();
        else
          this.#starter.report(
            item.type === "line" ? { ...item, values: item.values.map(this.#adopt) } : item,
          );
      }
      this.#send({ type: "more" });
    }
  }

  /** An object stays in the worker, so opening it in the console asks the worker. */
  readonly #adopt = <Each extends Pick<Value, "handle">>(value: Each): Each => {
    const { handle } = value;
    if (handle === undefined) return value;
    const open = (): Promise<Property[] | null> =>
      new Promise((resolve) => {
        if (this.#isClosed) return resolve(null);
        this.#expanding.set(++this.#lastId, resolve);
        this.#send({ type: "expand", id: this.#lastId, handle });
      });
    return { ...value, handle: this.#starter.handles.add(open) };
  };
}
