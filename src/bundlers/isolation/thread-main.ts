import type { CompiledModule } from "../../../core/config/compile-host-module.ts";
import type { ownSyscalls, Syscalls } from "./own-syscalls.ts";

export interface ThreadFile {
  /** The text of a `CompiledModule`'s `instantiate`. */
  readonly code: string;
  readonly imports: CompiledModule["imports"];
  /** The path that each of its requests leads to. */
  readonly requires: Readonly<Record<string, string>>;
}

/** A thread's first message. Every later one is for the binding's own code. */
export interface ThreadStart {
  readonly entry: string;
  readonly files: ReadonlyMap<string, ThreadFile>;
  readonly workerData: unknown;
  readonly threadId: number;
}

export type FromThread =
  | { readonly type: "message"; readonly data: unknown }
  /** The thread waits on `result`: [whether it is there, the error number]. */
  | {
      readonly type: "syscall";
      readonly name: string;
      readonly values: number[];
      readonly result: Int32Array;
    }
  | { readonly type: "stderr"; readonly text: string }
  | { readonly type: "crash"; readonly cause: string };

/**
 * A thread: just enough of Node to run a binding's `wasi-worker.mjs`. Its files are the worker's. All threads
 * share one memory, so a call on a file is sent there as its bare numbers, and the worker reads and writes in place.
 * It is handed over as text, so it may use nothing from outside itself.
 */
export function threadMain(makeOwnSyscalls: typeof ownSyscalls): void {
  const post: (message: FromThread) => void = self.postMessage.bind(self);
  const listeners: ((data: unknown) => void)[] = [];
  let memory: WebAssembly.Memory;

  function askWorker(name: string, values: number[]): number {
    const result = new Int32Array(new SharedArrayBuffer(8));
    post({ type: "syscall", name, values, result });
    Atomics.wait(result, 0, 0);
    return result[1]!;
  }

  /** The last words of a panic must get out, whatever the worker is doing. */
  function fd_write(descriptor: number, ...rest: number[]): number {
    if (descriptor !== 2) return askWorker("fd_write", [descriptor, ...rest]);
    const [list = 0, count = 0, written = 0] = rest.map((value) => value >>> 0);
    memory.grow(0);
    const [start = 0, length = 0] = count > 0 ? new Uint32Array(memory.buffer, list, 2) : [];
    post({
      type: "stderr",
      text: new TextDecoder().decode(new Uint8Array(memory.buffer, start, length).slice()),
    });
    new DataView(memory.buffer).setUint32(written, length, true);
    return 0;
  }

  class WASI {
    readonly wasiImport = new Proxy<Syscalls>(
      { ...makeOwnSyscalls(() => memory), fd_write },
      { get: (own, name: string) => own[name] ?? ((...values: number[]) => askWorker(name, values)) },
    );
    getImportObject = (): object => ({ wasi_snapshot_preview1: this.wasiImport });
    initialize = ({ exports }: WebAssembly.Instance): void =>
      void (memory = exports.memory as WebAssembly.Memory);
    start = this.initialize;
  }

  function start({ entry, files, workerData, threadId }: ThreadStart): void {
    const process = { versions: { node: "22.0.0" }, env: {}, argv: [], cwd: () => "/" };
    const parentPort = {
      on: (_event: "message", listener: (data: unknown) => void) => listeners.push(listener),
      postMessage: (data: unknown) => post({ type: "message", data }),
    };
    const builtIns: Record<string, object> = {
      fs: {},
      module: { createRequire: () => requireFrom(entry) },
      path: { parse: () => ({ root: "/" }) },
      url: {},
      wasi: { WASI },
      worker_threads: { parentPort, workerData, threadId, isMainThread: false },
    };
    const modules = new Map<string, { exports: unknown }>();

    function requireFrom(from: string): (request: string) => unknown {
      return (request) => {
        const path = files.get(from)!.requires[request];
        const found = path ? load(path) : builtIns[request.replace("node:", "")];
        if (found === undefined) throw new Error(`A thread cannot load "${request}".`);
        return found;
      };
    }

    function load(path: string): unknown {
      if (!modules.has(path)) {
        const { code, imports } = files.get(path)!;
        const [module, require] = [{ exports: {} as Record<string, unknown> }, requireFrom(path)];
        const define = (getters: Record<string, () => unknown>): void => {
          for (const [name, get] of Object.entries(getters))
            Object.defineProperty(module.exports, name, { get, enumerable: true });
        };
        const scope: Record<string, unknown> = {
          process,
          $host: { export: define, meta: { url: `file://${path}` } },
        };
        modules.set(path, module);
        // These few packages have no cycles, so a binding can be copied.
        for (const { request, bindings } of imports) {
          const all = require(request) as Record<string, unknown>;
          for (const { imported, local, exported } of bindings) {
            const value =
              imported === null ? all : imported === "default" ? (all.default ?? all) : all[imported];
            if (local) scope[local] = value;
            else Object.assign(module.exports, exported ? { [exported]: value } : all);
          }
        }
        const instantiate = new Function(`return ${code}`)() as CompiledModule["instantiate"];
        instantiate(scope).call(module.exports, module.exports, require, module);
      }
      return modules.get(path)!.exports;
    }

    // The binding sets these up as a browser has them. Here one would be read-only, and the other heard twice.
    Object.defineProperty(globalThis, "self", { value: globalThis, writable: true });
    Object.defineProperty(globalThis, "onmessage", { value: null, writable: true });
    load(entry);
  }

  let started = false;
  self.addEventListener("message", ({ data }) => {
    try {
      if (started) for (const listener of listeners) listener(data);
      else start(data as ThreadStart);
      started = true;
    } catch (error) {
      post({ type: "crash", cause: String(error) });
    }
  });
}
