export interface FileStats {
  isFile(): boolean;
  isDirectory(): boolean;
  readonly size: number | bigint;
  readonly mtimeMs: number | bigint;
}

export interface DirectoryEntry {
  readonly name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** All that the core asks of a file system. `node:fs` and memfs both fit. */
export interface FileSystem {
  readFileSync(path: string): Uint8Array | string;
  readdirSync(path: string, options: { withFileTypes: true }): readonly unknown[];
  statSync(path: string): FileStats;
  realpathSync(path: string): string | Uint8Array;
  mkdirSync(path: string, options: { recursive: true }): unknown;
  writeFileSync(path: string, content: Uint8Array): void;
  unlinkSync(path: string): void;
}
