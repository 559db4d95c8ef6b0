import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { tapNeverSettles } from "../diagnostics/extensions-problems.ts";
import { resolvePath } from "../files/paths.ts";
import type { FileContent } from "../files/input-files.ts";
import type { LoadBuild } from "../make/loaded-source.ts";
import type { MakeHooks } from "../make/make.ts";
import type { ModuleCache } from "../make/module-cache.ts";
import type { ModuleFactory } from "../make/module-factory.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { Module } from "../model/module.ts";
import type { Assets } from "../seal/assets.ts";
import type { Ids } from "../seal/chunk/assign-ids.ts";
import type { ChunkGraph } from "../seal/chunk/chunk-graph.ts";
import type { SealHooks } from "../seal/seal.ts";
import { RawSource } from "../webpack/sources.ts";
import { WebpackError } from "../webpack/webpack-api.ts";
import type { SealProgress } from "./chunk-view.ts";
import { CompilationView } from "./compilation-view.ts";
import type { CompilerView } from "./compiler-view.ts";
import { HookedFactory } from "./factory-hooks.ts";
import type { Hook } from "./hooks.ts";
import { ModuleView } from "./module-view.ts";
import type { TapRunner } from "./tap-runner.ts";

export interface HookedBuild extends LoadBuild {
  readonly errors: Diagnostic[];
  readonly warnings: Diagnostic[];
  readonly assets: Assets;
  readonly factory: ModuleFactory;
  readonly moduleCache: ModuleCache;
}

const MAX_REPEATS = 100;

const timestamps = new WeakMap<FileContent, { readonly timestamp: number }>();

/** The moments of one build, each turned into the calls that webpack makes at that moment. */
export class BuildHooks implements MakeHooks, SealHooks {
  readonly factory: HookedFactory;
  readonly #compiler: CompilerView;
  readonly #compilation: CompilationView;
  readonly #runner: TapRunner;
  readonly #build: HookedBuild;
  readonly #progress: SealProgress;
  #building: ModuleView | undefined;
  #nextStage = -Infinity;

  constructor(compiler: CompilerView, runner: TapRunner, build: HookedBuild) {
    runner.beginBuild(build);
    this.#compiler = compiler;
    this.#runner = runner;
    this.#build = build;
    this.#progress = { assets: build.assets };
    this.#compilation = new CompilationView(compiler, runner, build, this.#progress);
    this.factory = new HookedFactory(build.factory, runner, build.options.context);
  }

  get views(): LoadBuild["views"] {
    return { compiler: this.#compiler, compilation: this.#compilation };
  }

  async beforeMake(): Promise<void> {
    const { hooks } = this.#compiler;
    const params = { normalModuleFactory: this.factory };
    if (this.#runner.builds > 1 && hooks.watchRun.isUsed()) await this.#tellOfChanges();
    await hooks.beforeRun.promise(this.#compiler);
    await hooks.run.promise(this.#compiler);
    hooks.normalModuleFactory.call(this.factory);
    await hooks.beforeCompile.promise(params);
    hooks.compile.call(params);
    hooks.thisCompilation.call(this.#compilation, params);
    hooks.compilation.call(this.#compilation, params);
    await hooks.make.promise(this.#compilation);
  }

  addEntry(name: string, request: string): void {
    this.#compilation.hooks.addEntry.call({ request }, { name });
  }

  beforeModule(target: ModuleTarget, isReused: boolean): void {
    this.#building = new ModuleView(target, (error) => this.#compilation.errors.push(error));
    this.#compilation.modules.add(this.#building);
    if (!isReused) this.#callAbout(target.id, this.#compilation.hooks.buildModule, this.#building);
  }

  afterModule(module: Module, isReused: boolean): void {
    const { stillValidModule, succeedModule, failedModule } = this.#compilation.hooks;
    const view = this.#building!;
    ModuleView.finish(view, module);
    if (isReused || module.format !== "failed")
      return this.#callAbout(module.id, isReused ? stillValidModule : succeedModule, view);
    const error = module.diagnostics.find(({ severity }) => severity === "error");
    this.#callAbout(module.id, failedModule, view, new WebpackError(error?.message));
  }

  async afterMake(): Promise<void> {
    await this.#compiler.hooks.finishMake.promise(this.#compilation);
    await this.#compilation.hooks.finishModules.promise(this.#compilation.modules);
  }

  beforeLinking(): void {
    const { hooks, modules } = this.#compilation;
    hooks.seal.call();
    this.#repeat(hooks.optimizeDependencies, modules);
  }

  beforeChunks(): void {
    const { hooks, modules } = this.#compilation;
    hooks.afterOptimizeDependencies.call(modules);
    hooks.beforeChunks.call();
  }

  beforeSplitting(graph: ChunkGraph): void {
    this.#progress.chunks = graph;
    const { hooks, chunks } = this.#compilation;
    hooks.afterChunks.call(chunks);
    hooks.optimize.call();
    this.#repeat(hooks.optimizeChunks, chunks);
  }

  afterIds(ids: Ids): void {
    const { hooks, chunks, modules } = this.#compilation;
    hooks.afterOptimizeChunks.call(chunks);
    this.#progress.ids = ids;
    hooks.moduleIds.call(modules);
    hooks.chunkIds.call(chunks);
  }

  async processAssets(lastStage: number): Promise<void> {
    const { hooks, assets } = this.#compilation;
    if (this.#nextStage === -Infinity) await hooks.additionalAssets.promise();
    const from = this.#nextStage;
    this.#nextStage = lastStage + 1;
    await hooks.processAssets.queryStageRange([from, this.#nextStage]).promise(assets);
  }

  async afterAssets(): Promise<void> {
    const { hooks, assets } = this.#compilation;
    await this.processAssets(Infinity);
    hooks.afterProcessAssets.call(assets);
    await hooks.afterSeal.promise();
  }

  async afterCompile(): Promise<void> {
    await this.#compiler.hooks.afterCompile.promise(this.#compilation);
  }

  /** Gives false when a plugin wants nothing written. */
  async beforeEmit(): Promise<boolean> {
    const { hooks } = this.#compiler;
    if (hooks.shouldEmit.call(this.#compilation) === false) return false;
    await hooks.emit.promise(this.#compilation);
    return true;
  }

  async afterEmit(): Promise<void> {
    const { hooks } = this.#compiler;
    const compilation = this.#compilation;
    const outputPath = this.#build.options.output.path;
    for (const { name, source } of hooks.assetEmitted.taps.length > 0 ? compilation.getAssets() : []) {
      const content = new RawSource(source.source()).buffer();
      const targetPath = resolvePath(outputPath, name);
      await hooks.assetEmitted.promise(name, { content, source, outputPath, targetPath, compilation });
    }
    await hooks.afterEmit.promise(compilation);
  }

  /** As in webpack, a project with errors is `done`. Only a tap that failed makes it `failed`. */
  async finish(): Promise<void> {
    const { hooks } = this.#compiler;
    const { failures } = this.#runner;
    const stats = this.#compilation.getStats();
    if (failures.size === 0) await hooks.done.promise(stats);
    if (failures.size === 0) hooks.afterDone.call(stats);
    else hooks.failed.call([...failures.values()][0]);

    // Taps are not asked about a reused module, so one that failed would seem mended in the next build.
    if (failures.size > 0) this.#build.moduleCache.invalidateAll();
    // A watcher watches what the build has looked at.
    const { files } = this.#build;
    for (const path of this.#compilation.fileDependencies)
      if (files.kindOf(String(path)) === "file") files.read(path);
  }

  /** ts-loader keeps its own copy of every file, also of those that hold only types and are in no graph. */
  async #tellOfChanges(): Promise<void> {
    const { files } = this.#build;
    const stampOf = (content: FileContent): { readonly timestamp: number } =>
      timestamps.get(content) ?? timestamps.set(content, { timestamp: Date.now() }).get(content)!;
    this.#compiler.fileTimestamps = new Map(
      files.seen.files.map((path) => [path, stampOf(files.read(path))]),
    );
    await this.#compiler.hooks.watchRun.promise(this.#compiler);
  }

  #callAbout(module: string, hook: Hook, ...values: unknown[]): void {
    this.#runner.module = module;
    hook.call(...values);
    this.#runner.module = undefined;
  }

  /** A tap of these hooks gives a truthy value to say "I changed something: go round again". */
  #repeat(hook: Hook, value: unknown): void {
    for (let round = 0; round < MAX_REPEATS; round++) if (!hook.call(value)) return;
    this.#build.report(diagnose("error", tapNeverSettles(this.#runner.plugin, hook.name!, MAX_REPEATS)));
  }
}
