import { Compilation, type Resources } from "./compilation.ts";
import { HostModules, type Host } from "./config/host-modules.ts";
import { InputFiles, type FileChanges } from "./files/input-files.ts";
import { ModuleCache } from "./make/module-cache.ts";
import { ModuleFactory } from "./make/module-factory.ts";
import { normaliseOptions } from "./options/normalise-options.ts";
import type { RawOptions } from "./options/raw-options.ts";
import { SealCache } from "./seal/seal.ts";

export interface RunOptions {
  /** Every path that was written, added or removed since the last run. Without it, all files are checked. */
  readonly touched?: readonly string[];
}

/** Holds what outlives a build, so that the next one redoes only what has changed. */
export class Compiler {
  readonly files: InputFiles;
  readonly #rawOptions: RawOptions;
  readonly #host: Host;
  readonly #modules: HostModules;
  #resources: Resources | undefined;
  #lastRun: Promise<unknown> = Promise.resolve();

  constructor(rawOptions: RawOptions, host: Host) {
    this.#rawOptions = rawOptions;
    this.#host = host;
    this.files = new InputFiles(host.fs);
    this.#modules = new HostModules(this.files, host);
  }

  /** Builds the project as it is now. Runs share their caches, so each waits for the one before. */
  run({ touched }: RunOptions = {}): Promise<Compilation> {
    const run = this.#lastRun.then(() => this.#compile(touched));
    this.#lastRun = run.catch(() => undefined);
    return run;
  }

  async #compile(touched: readonly string[] | undefined): Promise<Compilation> {
    const start = performance.now();
    const changes = this.files.refresh(touched);
    this.#modules.refresh(changes);
    const resources = (this.#resources = this.#prepare(changes));

    const compilation = new Compilation(resources.options);
    compilation.timings.options = performance.now() - start;
    await compilation.run(resources);
    return compilation;
  }

  /** Where a request leads depends on which files exist and on package.json. What a module holds does not. */
  #prepare(changes: FileChanges): Resources {
    const last = this.#resources;
    last?.moduleCache.invalidate(changes);
    if (last && !changes.layout && ![...changes.files].some((path) => path.endsWith("/package.json")))
      return last;

    const { options, diagnostics } = normaliseOptions(this.#rawOptions, this.files);
    return {
      fs: this.#host.fs,
      files: this.files,
      modules: this.#modules,
      rawOptions: this.#rawOptions,
      options,
      optionDiagnostics: diagnostics,
      factory: new ModuleFactory(options, this.files),
      moduleCache: last?.moduleCache ?? new ModuleCache(),
      sealCache: last?.sealCache ?? new SealCache(),
      written: last?.written ?? new Map(),
    };
  }
}
