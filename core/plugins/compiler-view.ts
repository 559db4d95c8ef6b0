import type { InputFs } from "../config/stand-ins/read-only-fs.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { CompilerOptions } from "../options/compiler-options.ts";
import { isRecord, Option } from "../options/option.ts";
import type { RawOptions } from "../options/raw-options.ts";
import { watchInsides } from "../webpack/insides.ts";
import { makeLogger } from "../webpack/logger.ts";
import { webpackApi } from "../webpack/webpack-api.ts";
import type { CompilationView } from "./compilation-view.ts";
import { COMPILER_HOOKS, makeHooks, type Hooks } from "./hooks.ts";
import { serverFor } from "./served/serve.ts";
import type { TapRunner } from "./tap-runner.ts";

/** The `compiler` that a plugin's `apply` gets: webpack's shape, over Glasspack's own compiler. */
export class CompilerView {
  readonly webpack = webpackApi;
  readonly rspack = webpackApi;
  readonly watchMode = false;
  readonly getInfrastructureLogger = makeLogger;
  readonly hooks: Hooks<typeof COMPILER_HOOKS>;
  readonly context: string;
  readonly inputFileSystem: InputFs;
  /** What a plugin changes here while it is applied takes effect. */
  readonly options: RawOptions;
  /** From the second build on: for each file, a number that grows when the file changes. */
  fileTimestamps: ReadonlyMap<string, { readonly timestamp: number }> | undefined;
  readonly warnUnsupported: (what: string) => void;
  readonly #runner: TapRunner;

  constructor(raw: RawOptions, normalised: CompilerOptions, runner: TapRunner, inputFileSystem: InputFs) {
    this.hooks = makeHooks("compiler", COMPILER_HOOKS, runner);
    this.context = normalised.context;
    this.inputFileSystem = inputFileSystem;
    this.options = toWebpackOptions(raw, normalised);
    this.warnUnsupported = (what) => runner.warnUnsupported(what);
    this.#runner = runner;
    watchInsides(this, "compiler", runner.noteLack);
  }

  /** Does a plugin's work in its place, if it is one of those that Glasspack has built in. */
  serve(plugin: object): boolean {
    const server = serverFor(plugin);
    const diagnostics: Diagnostic[] = [];
    server?.(this, (name, value) => new Option(name, value, diagnostics));
    for (const diagnostic of diagnostics) this.#runner.report(diagnostic);
    return server !== undefined;
  }

  /** Taps `processAssets` of every build. */
  processAssets(name: string, stage: number, tap: (compilation: CompilationView) => Promise<void>): void {
    this.hooks.thisCompilation.tap(name, (given) => {
      const compilation = given as CompilationView;
      compilation.hooks.processAssets.tapPromise({ name, stage }, () => tap(compilation));
    });
  }

  get outputPath(): string | undefined {
    return this.options.output?.path;
  }

  isChild(): boolean {
    return false;
  }
}

/** Raw options, copied so that plugins may change them, with the defaults that plugins count on filled in. */
function toWebpackOptions(raw: RawOptions, normalised: CompilerOptions): RawOptions {
  const { context, mode, devtool, target, output, optimization, resolve, entry, plugins } = normalised;
  return {
    target,
    ...raw,
    context,
    mode,
    devtool,
    entry: Object.fromEntries(
      Object.entries(entry).map(([name, requests]) => [name, { import: [...requests] }]),
    ),
    output: { ...raw.output, ...output, library: raw.output?.library },
    optimization: { minimize: optimization.minimize, ...raw.optimization },
    resolve: { ...raw.resolve, extensions: [...resolve.extensions], alias: copyOf(raw.resolve?.alias ?? {}) },
    module: { ...raw.module, rules: copyOf(raw.module?.rules ?? []) },
    define: copyOf(raw.define ?? {}),
    plugins: [...plugins],
  };
}

function copyOf<Value>(value: Value): Value {
  return (Array.isArray(value) ? [...value] : isRecord(value) ? { ...value } : value) as Value;
}
