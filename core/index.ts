import { Compiler } from "./compiler.ts";
import type { Host } from "./config/host.ts";
import type { RawOptions } from "./options/raw-options.ts";

export type { Compilation } from "./compilation.ts";
export type { Compiler, RunOptions } from "./compiler.ts";
export { formatDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.ts";
export type { FileSystem } from "./files/file-system.ts";
export type { Entrypoint, GeneratedAsset } from "./model/asset.ts";
export type { Step } from "./model/steps.ts";
export type { Host, RawOptions };

/** A compiler for the project that `options` describes, on the file system `host.fs`. */
export function glasspack(options: RawOptions, host: Host): Compiler {
  if (typeof host?.fs?.readFileSync !== "function") {
    throw new TypeError("glasspack(options, { fs }) needs a file system: node:fs, or one from memfs.");
  }
  return new Compiler(options, host);
}
