import type { HostModules } from "../config/host-modules.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Build } from "../model/build.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { EmittedFile } from "../model/module.ts";
import type { Origin } from "../model/origin.ts";
import type { ModuleFactory } from "./module-factory.ts";

export interface LoadBuild extends Build {
  readonly modules: HostModules;
  readonly factory: Pick<ModuleFactory, "create">;
  readonly importModule: ImportModule;
  /** What plugins get, for loaders that talk to them. */
  readonly views?: { readonly compiler: object; readonly compilation: object };
  /** The ids of the modules whose loaders wait for this one's text. */
  readonly loading?: readonly string[];
}

export interface ImportSettings {
  readonly publicPath?: string;
  readonly baseUri?: string;
}

/** Builds a module with all that it imports, and runs it. */
export type ImportModule = (
  target: ModuleTarget,
  settings: ImportSettings,
) => Promise<{
  exports: unknown;
  emitted: readonly EmittedFile[];
  built: readonly Pick<LoadedSource, "dependencies" | "cacheable">[];
}>;

export interface LoadedSource {
  /** Null when it could not be loaded. */
  readonly content: string | Uint8Array | null;
  readonly origin: Origin;
  /** The files whose change would change it. */
  readonly dependencies: readonly string[];
  readonly cacheable: boolean;
  /** Whether it depends on which files exist. */
  readonly listsFiles: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly emitted: readonly EmittedFile[];
}

/** Where a fault of a whole file is shown. */
export const START = { start: 0, end: 0 };

export function isText({ type }: ModuleTarget): boolean {
  return type !== "asset/resource" && type !== "asset/inline";
}
