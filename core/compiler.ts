import { Compilation, type Resources } from "./compilation.ts";
import { HostModules } from "./config/host-modules.ts";
import type { Host } from "./config/host.ts";
import { InputFiles, type FileChanges } from "./files/input-files.ts";
import { ModuleCache } from "./make/module-cache.ts";
import { ModuleFactory } from "./make/module-factory.ts";
import { normaliseOptions } from "./options/normalise-options.ts";
import type { RawOptions } from "./options/raw-options.ts";
import { mayChangeResolution } from "./resolve/resolver.ts";
import { SealCache } from "./seal/seal.ts";
import { isStale, setUp, type Setup } from "./setup.ts";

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
    const { files, layout } = this.files.refresh(touched);
    // A loader or a config has changed too if one of its own imports now leads elsewhere.
    const changedCode = this.#modules.refresh({ files, layout });
    const changes = { files: new Set([...files, ...changedCode]), layout };
    const setup = await this.#setUp(changedCode);
    const resources = (this.#resources = this.#prepare(setup, changes));

    const compilation = new Compilation(resources.options);
    compilation.timings.options = performance.now() - start;
    await compilation.run(resources);
    return compilation;
  }

  #setUp(changedCode: readonly string[]): Setup | Promise<Setup> {
    const last = this.#resources?.setup;
    if (last && !isStale(last, changedCode, this.#rawOptions, this.files)) return last;
    return setUp(this.#rawOptions, this.files, this.#modules);
  }

  /** Where a request leads depends on which files exist and on package.json. What a module holds does not. */
  #prepare(setup: Setup, changes: FileChanges): Resources {
    const last = this.#resources;
    const isSameSetup = last?.setup === setup;
    if (!isSameSetup) last?.moduleCache.invalidateAll();
    last?.moduleCache.invalidate(changes);
    if (isSameSetup && !mayChangeResolution(changes)) return last;

    const { options, diagnostics } = normaliseOptions(setup.raw, this.files);
    return {
      fs: this.#host.fs,
      files: this.files,
      modules: this.#modules,
      setup,
      options,
      optionDiagnostics: diagnostics,
      factory: new ModuleFactory(options, this.files, this.#modules.userCode),
      moduleCache: last?.moduleCache ?? new ModuleCache(),
      // A running program still has the last build's code, whatever the options are now.
      sealCache: isSameSetup ? last.sealCache : new SealCache(last?.sealCache.hot),
      written: last?.written ?? new Map(),
    };
  }
}
