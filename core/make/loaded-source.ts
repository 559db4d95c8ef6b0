import type { HostModules } from "../config/host-modules.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Build } from "../model/build.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { EmittedFile } from "../model/module.ts";
import type { Origin } from "../model/origin.ts";

export interface LoadBuild extends Build {
  readonly modules: HostModules;
}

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
