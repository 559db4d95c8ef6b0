import type { Chunk } from "../seal/chunk/chunk-graph.ts";
import { hashOf } from "../seal/hash.ts";
import { fillPath, type PathData } from "../webpack/fill-path.ts";
import { watchInsides } from "../webpack/insides.ts";
import { makeLogger } from "../webpack/logger.ts";
import type { SourceLike } from "../webpack/sources.ts";
import { AssetViews, type AssetView } from "./asset-views.ts";
import type { HookedBuild } from "./build-hooks.ts";
import { ChunkView, type SealProgress } from "./chunk-view.ts";
import type { CompilerView } from "./compiler-view.ts";
import { DiagnosticViews } from "./diagnostic-views.ts";
import { COMPILATION_HOOKS, makeHooks, type Hooks } from "./hooks.ts";
import { ModuleView } from "./module-view.ts";
import { NO_CACHE } from "./no-cache.ts";
import { Stats } from "./stats.ts";
import type { TapRunner } from "./tap-runner.ts";

/** The `compilation` that taps get: webpack's shape, over Glasspack's own build. */
export class CompilationView {
  readonly compiler: CompilerView;
  readonly hooks: Hooks<typeof COMPILATION_HOOKS>;
  readonly modules = new Set<ModuleView>();
  readonly getLogger = makeLogger;
  readonly getCache = (): object => NO_CACHE;
  /** Files that plugins want watched. */
  readonly fileDependencies = new Set<string>();
  readonly contextDependencies = new Set<string>();
  readonly missingDependencies = new Set<string>();
  readonly #startTime = Date.now();
  readonly #build: HookedBuild;
  readonly #progress: SealProgress;
  readonly #assets: AssetViews;
  readonly #errors: DiagnosticViews;
  readonly #warnings: DiagnosticViews;
  readonly #chunks = new Map<Chunk, ChunkView>();

  constructor(compiler: CompilerView, runner: TapRunner, build: HookedBuild, progress: SealProgress) {
    this.compiler = compiler;
    this.hooks = makeHooks("compilation", COMPILATION_HOOKS, runner);
    this.#build = build;
    this.#progress = progress;
    this.#assets = new AssetViews(progress.assets, runner);
    this.#errors = new DiagnosticViews("error", build.errors);
    this.#warnings = new DiagnosticViews("warning", build.warnings);
    runner.observers.add(() => {
      this.#errors.sync(runner, build);
      this.#warnings.sync(runner, build);
    });
    watchInsides(this, "compilation", runner.noteLack);
  }

  /** Static, so that only Glasspack's own plugins see it. */
  static buildOf(view: CompilationView): HookedBuild {
    return view.#build;
  }

  get options(): CompilerView["options"] {
    return this.compiler.options;
  }

  get outputOptions(): CompilerView["options"]["output"] {
    return this.compiler.options.output;
  }

  get inputFileSystem(): object {
    return this.compiler.inputFileSystem;
  }

  get errors(): unknown[] {
    return this.#errors.list;
  }

  set errors(list: unknown[]) {
    this.#errors.list = list;
  }

  get warnings(): unknown[] {
    return this.#warnings.list;
  }

  set warnings(list: unknown[]) {
    this.#warnings.list = list;
  }

  get assets(): Record<string, SourceLike> {
    return this.#assets.record;
  }

  set assets(assets: Record<string, SourceLike>) {
    for (const { name } of this.#assets.all) if (!Object.hasOwn(assets, name)) this.#assets.delete(name);
    Object.assign(this.#assets.record, assets);
  }

  readonly getAssets = (): AssetView[] => this.#assets.all;
  readonly getAsset: AssetViews["get"] = (name) => this.#assets.get(name);
  readonly emitAsset: AssetViews["emit"] = (...values) => this.#assets.emit(...values);
  readonly updateAsset: AssetViews["update"] = (...values) => this.#assets.update(...values);
  readonly renameAsset: AssetViews["rename"] = (from, to) => this.#assets.rename(from, to);
  readonly deleteAsset: AssetViews["delete"] = (name) => this.#assets.delete(name);

  /** Of the assets as they are now. */
  get hash(): string {
    return hashOf(this.#progress.assets.all.map(({ source }) => hashOf(source)).join()).slice(0, 20);
  }

  get chunks(): Set<ChunkView> {
    return new Set([...(this.#progress.chunks?.chunks.values() ?? [])].map((chunk) => this.#viewOf(chunk)));
  }

  get namedChunks(): Map<string, ChunkView> {
    return new Map(
      [...this.chunks].flatMap((chunk) => (chunk.name === undefined ? [] : [[chunk.name, chunk]])),
    );
  }

  get entrypoints(): Map<string, { name: string; chunks: ChunkView[]; getFiles(): string[] }> {
    const entrypoints = (this.#progress.chunks?.entries ?? []).map(({ name, chunks, main, runtime }) => ({
      name,
      chunks: [...new Set([...(runtime === main ? [] : [runtime]), ...chunks])].map((chunk) =>
        this.#viewOf(chunk),
      ),
      getEntrypointChunk: () => this.#viewOf(main),
      getRuntimeChunk: () => this.#viewOf(runtime),
      getFiles: () => {
        const files = this.#progress.assets.entrypoints.find((entrypoint) => entrypoint.name === name);
        return files ? [...files.scripts, ...files.styles] : [];
      },
    }));
    return new Map(entrypoints.map((entrypoint) => [entrypoint.name, entrypoint]));
  }

  readonly chunkGraph = {
    getChunkModules: (chunk: ChunkView): ModuleView[] =>
      [...this.modules].filter((module) =>
        ChunkView.chunkOf(chunk).modules.has(ModuleView.moduleOf(module)!),
      ),
    getChunkModulesIterable: (chunk: ChunkView): ModuleView[] => this.chunkGraph.getChunkModules(chunk),
    getNumberOfChunkModules: (chunk: ChunkView): number => ChunkView.chunkOf(chunk).modules.size,
    getModuleChunks: (module: ModuleView): ChunkView[] =>
      [...this.chunks].filter((chunk) => ChunkView.chunkOf(chunk).modules.has(ModuleView.moduleOf(module)!)),
    getModuleId: (module: ModuleView): string | number | null =>
      this.#progress.ids?.modules.get(ModuleView.moduleOf(module)!) ?? null,
  };

  getStats(): Stats {
    return new Stats(this, this.#startTime);
  }

  getPath(template: string, data: PathData = {}): string {
    return fillPath(template, data, () => data.contentHash ?? this.hash);
  }

  #viewOf(chunk: Chunk): ChunkView {
    let view = this.#chunks.get(chunk);
    if (!view) this.#chunks.set(chunk, (view = new ChunkView(chunk, this.#progress)));
    return view;
  }
}
