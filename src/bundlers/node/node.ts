import { createFsFromVolume, type IFs, type Volume } from "memfs";
import { ModuleSystem, type Require, type Surroundings } from "../../../core/config/module-system.ts";
import { fileURLToPath, makePath, withMissingMembers } from "../../../core/config/stand-ins/node-modules.ts";
import { InputFiles } from "../../../core/files/input-files.ts";
import { resolvePath } from "../../../core/files/paths.ts";
import { isNodeBuiltin } from "../../../core/resolve/node-builtins.ts";
import type { NodeLike } from "../published/adapter.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import { Buffer } from "./buffer.ts";
import { EventLoop } from "./event-loop.ts";
import { makeFs } from "./fs.ts";
import { Journal } from "./journal.ts";
import { type Layout, searchFrom } from "./layout.ts";
import { makeModule } from "./module.ts";
import { PLAIN_MODULES } from "./plain-modules.ts";
import { ENVIRONMENT, makeProcess, type Process } from "./process.ts";
import { makeWorkerThreads } from "./worker-threads.ts";

export interface NodeSetting {
  readonly layout: Layout;
  /** Hears of each path that is used. `bytes` is what was read there as data, and not to be run. */
  readonly onUse?: (path: string, bytes: number) => void;
}

/** One long-lived process of Node's, on memfs. The module system is the one that runs Glasspack's own configs. */
export class Node implements NodeLike {
  readonly fs: IFs;
  readonly process: Process;
  /** The names that Node has and a worker lacks, or has in another form. */
  readonly globals: Readonly<Record<string, unknown>>;
  readonly #layout: Layout;
  readonly #journal: Journal;
  readonly #files: InputFiles;
  readonly #builtins: Map<string, unknown>;
  readonly #provided = new Map<string, unknown>();
  readonly #modules: ModuleSystem;
  #touched: string[] = [];
  #crash: (error: unknown) => void = (error) => console.error("Uncaught", error);

  constructor(volume: InstanceType<typeof Volume>, { layout, onUse = () => {} }: NodeSetting) {
    const memory = createFsFromVolume(volume);
    memory.mkdirSync("/tmp", { recursive: true });
    const loop = new EventLoop((error) => this.fail("uncaughtException", error));
    this.#layout = layout;
    this.#journal = new Journal(memory);
    this.fs = makeFs(memory, { directory: CONTEXT, loop, journal: this.#journal, onUse });
    this.process = makeProcess(CONTEXT, loop);
    this.globals = { ...loop.timers, Buffer, global: globalThis, process: this.process };
    const readFileSync = (path: string): string | Uint8Array => (onUse(path, 0), memory.readFileSync(path));
    this.#files = new InputFiles(Object.assign(Object.create(memory) as IFs, { readFileSync }));

    const path = makePath(CONTEXT);
    const { promisify } = PLAIN_MODULES.util;
    const { setTimeout, setImmediate } = loop.timers;
    const sleep = (delay: number, value: unknown): Promise<unknown> =>
      new Promise((resolve) => setTimeout(resolve, delay, value));
    const runApart = (file: string | URL, workerThreads: object): Promise<unknown> =>
      this.#makeModules(new Map([["worker_threads", workerThreads]])).import(
        String(file).startsWith("file:") ? fileURLToPath(file) : resolvePath(CONTEXT, String(file)),
      );
    this.#builtins = new Map(
      Object.entries({
        ...PLAIN_MODULES,
        constants: memory.constants,
        fs: this.fs,
        "fs/promises": this.fs.promises,
        path,
        "path/posix": path,
        process: this.process,
        timers: loop.timers,
        "timers/promises": { setTimeout: sleep, setImmediate: promisify(setImmediate) },
        worker_threads: makeWorkerThreads(loop, runApart),
      }),
    );
    this.#modules = this.#makeModules(new Map());
  }

  import(request: string): Promise<Record<string, unknown>> {
    return this.#modules.importFrom(`${CONTEXT}/index.js`, request);
  }

  provide(name: string, exports: unknown): void {
    this.#provided.set(name.replace(/^node:/, ""), exports);
  }

  /** For an error that nobody caught. As in Node, it ends the command unless `process` has a listener for it. */
  fail(event: "uncaughtException" | "unhandledRejection", error: unknown): void {
    if (!this.process.emit(event, error)) this.#crash(error);
  }

  /** Tells of files that were written, or removed, from outside. */
  touch(paths: readonly string[]): void {
    this.#touched = this.#touched.concat(paths);
  }

  /**
   * Runs one command. The project's own code runs afresh in it, while packages stay loaded. Afterwards the files and
   * the environment are as they were. It rejects, as Node would end, when a callback throws.
   */
  async run<Result>(command: () => Promise<Result>): Promise<Result> {
    const { env } = this.process;
    const environment = { ...ENVIRONMENT, ...env };
    const crash = this.#crash;
    const { files, layout } = this.#files.refresh([...this.#touched.splice(0), ...this.#journal.paths]);
    this.#modules.refresh({ layout, files: new Set([...files, ...this.#files.seen.files.filter(isOwn)]) });
    try {
      return await new Promise<Result>((resolve, reject) => {
        this.#crash = reject;
        command().then(resolve, reject);
      });
    } finally {
      this.#crash = crash;
      this.touch(this.#journal.paths);
      this.#journal.undo();
      for (const name of Object.keys(env)) delete env[name];
      Object.assign(env, environment);
    }
  }

  #makeModules(own: Map<string, unknown>): ModuleSystem {
    const surround = (makeRequire: (from: string) => Require): Surroundings => {
      own.set("module", makeModule(makeRequire, this.globals));
      return {
        globals: this.globals,
        hasNode: true,
        get: (request) => {
          const name = request.replace(/^node:/, "");
          const found = own.get(name) ?? this.#provided.get(name) ?? this.#builtins.get(name);
          return found ?? (isNodeBuiltin(request) ? withMissingMembers(name, {}) : undefined);
        },
        searchFrom: (request, directory) => searchFrom(this.#layout, request, directory),
        // webpack loads the project's loaders itself, and refuses to be loaded a second time.
        outlives: (importer, path) => !isOwn(importer) && (path === undefined || isOwn(path)),
      };
    };
    return new ModuleSystem(this.#files, CONTEXT, surround);
  }
}

function isOwn(path: string): boolean {
  return !path.includes("/node_modules/");
}
