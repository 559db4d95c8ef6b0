import type { BundlerChoice } from "./bundler-choice.ts";

/** Text, or the bytes of a file that is not UTF-8 text. */
export type FileData = string | Uint8Array;

/** Paths are relative to the project's root, with forward slashes: "src/index.js". */
export type ProjectFiles = ReadonlyMap<string, FileData>;

/** Raw options that JSON can hold. They override the config file. */
export type ProjectOptions = Readonly<Record<string, unknown>>;

export interface Project {
  readonly files: ProjectFiles;
  readonly options: ProjectOptions;
  /** Absent for Glasspack. */
  readonly bundler?: BundlerChoice;
}
