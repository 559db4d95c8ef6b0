// As much of Rollup's API as is used here. What one of Rollup 2 to 4 or Rolldown lacks is optional.

export interface RollupApi {
  rollup(options: Config): Promise<Bundle>;
}

export interface Config {
  readonly cwd?: string;
  readonly plugins?: unknown;
  readonly output?: OutputOptions | readonly OutputOptions[];
  readonly onwarn?: (warning: Log, handle: (warning: Log | string) => void) => void;
}

export interface OutputOptions {
  readonly dir?: string;
  readonly file?: string;
  readonly format?: string;
  readonly name?: string;
}

export interface Bundle {
  generate(options: OutputOptions): Promise<{ output: readonly (Chunk | Asset)[] }>;
  write(options: OutputOptions): Promise<{ output: readonly (Chunk | Asset)[] }>;
  close?(): Promise<void>;
}

export interface Asset {
  readonly type: "asset";
  readonly fileName: string;
  readonly source: string | Uint8Array;
}

export interface Chunk {
  readonly type: "chunk";
  readonly name: string;
  readonly fileName: string;
  readonly code: string;
  readonly isEntry: boolean;
  readonly isDynamicEntry: boolean;
  readonly facadeModuleId: string | null;
  readonly exports: readonly string[];
  readonly imports: readonly string[];
  readonly dynamicImports: readonly string[];
  readonly modules: Readonly<Record<string, RenderedModule>>;
}

export interface RenderedModule {
  readonly code?: string | null;
  readonly renderedLength: number;
  readonly removedExports?: readonly string[];
}

export interface ModuleInfo {
  readonly id: string;
  readonly code?: string | null;
  readonly isEntry?: boolean;
  readonly isExternal?: boolean;
  readonly exports?: readonly string[] | null;
  readonly importedIds: readonly string[];
  readonly dynamicallyImportedIds?: readonly string[];
}

export interface PluginContext {
  readonly moduleIds: Iterable<string>;
  getModuleIds?(): Iterable<string>;
  getModuleInfo(id: string): ModuleInfo | null;
}

export interface Log {
  readonly message: string;
  readonly code?: string;
  readonly plugin?: string;
  readonly id?: string;
  readonly loc?: { readonly file?: string; readonly line: number; readonly column: number };
  readonly frame?: string;
  /** Of an import that was not resolved. Rollup 2 calls it `source`, and its module `importer`. */
  readonly exporter?: string;
  readonly source?: string;
  readonly importer?: string;
  /** Rolldown throws all its errors as one. */
  readonly errors?: readonly Log[];
}
