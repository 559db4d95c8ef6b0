// Every hook, in the order that a build calls them, with its kind and the names of its arguments.

import {
  AsyncParallelHook,
  AsyncSeriesBailHook,
  AsyncSeriesHook,
  SyncBailHook,
  SyncHook,
  type HookBase,
} from "@rspack/lite-tapable";
import type { TapRunner } from "./tap-runner.ts";

export const COMPILER_HOOKS = {
  environment: [SyncHook],
  afterEnvironment: [SyncHook],
  entryOption: [SyncBailHook, "context", "entry"],
  afterPlugins: [SyncHook, "compiler"],
  afterResolvers: [SyncHook, "compiler"],
  initialize: [SyncHook],
  watchRun: [AsyncSeriesHook, "compiler"],
  beforeRun: [AsyncSeriesHook, "compiler"],
  run: [AsyncSeriesHook, "compiler"],
  normalModuleFactory: [SyncHook, "factory"],
  beforeCompile: [AsyncSeriesHook, "params"],
  compile: [SyncHook, "params"],
  thisCompilation: [SyncHook, "compilation", "params"],
  compilation: [SyncHook, "compilation", "params"],
  make: [AsyncParallelHook, "compilation"],
  finishMake: [AsyncSeriesHook, "compilation"],
  afterCompile: [AsyncSeriesHook, "compilation"],
  shouldEmit: [SyncBailHook, "compilation"],
  emit: [AsyncSeriesHook, "compilation"],
  assetEmitted: [AsyncSeriesHook, "filename", "info"],
  afterEmit: [AsyncSeriesHook, "compilation"],
  done: [AsyncSeriesHook, "stats"],
  afterDone: [SyncHook, "stats"],
  failed: [SyncHook, "error"],
} as const;

export const FACTORY_HOOKS = {
  beforeResolve: [AsyncSeriesBailHook, "data"],
  resolve: [AsyncSeriesBailHook, "data"],
  afterResolve: [AsyncSeriesBailHook, "data"],
} as const;

export const COMPILATION_HOOKS = {
  addEntry: [SyncHook, "entry", "options"],
  buildModule: [SyncHook, "module"],
  succeedModule: [SyncHook, "module"],
  failedModule: [SyncHook, "module", "error"],
  stillValidModule: [SyncHook, "module"],
  finishModules: [AsyncSeriesHook, "modules"],
  seal: [SyncHook],
  optimizeDependencies: [SyncBailHook, "modules"],
  afterOptimizeDependencies: [SyncHook, "modules"],
  beforeChunks: [SyncHook],
  afterChunks: [SyncHook, "chunks"],
  optimize: [SyncHook],
  optimizeChunks: [SyncBailHook, "chunks"],
  afterOptimizeChunks: [SyncHook, "chunks"],
  moduleIds: [SyncHook, "modules"],
  chunkIds: [SyncHook, "chunks"],
  additionalAssets: [AsyncSeriesHook],
  processAssets: [AsyncSeriesHook, "assets"],
  afterProcessAssets: [SyncHook, "assets"],
  afterSeal: [AsyncSeriesHook],
} as const;

export type Hook = HookBase<unknown[], unknown> & { call(...values: unknown[]): unknown };
export type Hooks<Table> = Readonly<Record<keyof Table, Hook>>;

type HookTable = Readonly<Record<string, readonly [unknown, ...string[]]>>;

export function makeHooks<Table extends HookTable>(
  owner: string,
  table: Table,
  runner: TapRunner,
): Hooks<Table> {
  const hooks: Record<string, Hook> = {};
  for (const [name, [kind, ...parameters]] of Object.entries(table)) {
    const hook = new (kind as new (parameters: string[], name: string) => Hook)(parameters, name);
    hook.intercept({ register: (tap) => runner.wrap(name, tap) });
    hooks[name] = hook;
  }
  // webpack has many more. Tapping one of those is a warning, and not a TypeError about undefined.
  return new Proxy(hooks, {
    get: (known, name) =>
      typeof name === "symbol" || name in known || name === "then" || name === "toJSON"
        ? Reflect.get(known, name)
        : makeMissingHook(() => runner.warnUnsupported(`the hook ${owner}.hooks.${name}`)),
  }) as Hooks<Table>;
}

function makeMissingHook(warn: () => void): object {
  const hook = { tap: warn, tapAsync: warn, tapPromise: warn, intercept: warn, isUsed: () => false };
  return { ...hook, for: () => hook };
}
