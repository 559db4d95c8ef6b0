// As much of webpack's interface as is used here. Rspack has the same, less some hooks.

export interface Hook {
  tap(options: { name: string; stage?: number }, listener: (...values: never[]) => void): void;
  readonly taps?: readonly { readonly name: string; readonly stage?: number }[];
}

export interface Hooked {
  readonly hooks: Readonly<Record<string, Hook | undefined>>;
}

export interface Config {
  readonly mode?: string;
  readonly plugins?: unknown;
  readonly [option: string]: unknown;
}

export interface Output {
  readonly path: string;
  readonly module?: boolean;
  readonly chunkFormat?: string | false;
  readonly library?: Library;
}

export interface Library {
  readonly type?: string;
  readonly name?: string | string[] | { readonly root?: string | string[] };
}

export interface Compiler extends Hooked {
  readonly context: string;
  readonly options: {
    readonly output: Output;
    readonly entry?: Readonly<Record<string, { readonly library?: Library } | undefined>>;
  };
}

export interface Compilation extends Hooked {
  readonly compiler: Compiler;
  readonly entries: ReadonlyMap<string, { readonly dependencies: readonly { readonly request?: string }[] }>;
  readonly errors: readonly Error[];
  readonly warnings: readonly Error[];
  getPath(template: string, data: object): string;
}

export interface Stats {
  readonly compilation: Compilation;
  toJson(options: object): StatsJson;
}

/** An array of configs gives several compilers as one. */
export interface Runner {
  readonly compilers?: readonly Compiler[];
  run(done: (error: Error | null, stats: Stats & { readonly stats?: readonly Stats[] }) => void): void;
  close(done: () => void): void;
}

export interface Webpack {
  (config: Config | readonly Config[]): Runner & Compiler;
  /** It has a constant for each stage of `processAssets`. */
  readonly Compilation: Readonly<Record<string, unknown>>;
}

export type ChunkId = string | number;

export interface StatsReason {
  readonly type?: string | null;
  /** For an entry, its name. Rspack leaves that out. */
  readonly loc?: string;
  readonly userRequest?: string | null;
  readonly moduleIdentifier?: string | null;
  /** The importer as it was before modules were concatenated. */
  readonly resolvedModuleIdentifier?: string | null;
}

export interface StatsModule {
  /** A row that only groups others has none. */
  readonly identifier?: string;
  readonly name?: string;
  readonly moduleType?: string;
  readonly size?: number;
  readonly chunks?: readonly ChunkId[];
  readonly reasons?: readonly StatsReason[];
  readonly providedExports?: readonly string[] | null;
  readonly usedExports?: readonly string[] | boolean | null;
  /** Those that were concatenated into it. */
  readonly modules?: readonly StatsModule[];
}

export interface StatsChunk {
  readonly id: ChunkId;
  readonly names: readonly string[];
  readonly files: readonly string[];
  readonly initial: boolean;
  /** Whether it holds a runtime. */
  readonly entry: boolean;
  readonly reason?: string;
  readonly siblings?: readonly ChunkId[];
  readonly children?: readonly ChunkId[];
}

export interface StatsProblem {
  readonly message: string;
  readonly code?: string;
  readonly moduleIdentifier?: string;
  readonly file?: string;
  /** "1:0-20", or "1:0-3:20". */
  readonly loc?: string;
}

export interface StatsJson {
  readonly modules?: readonly StatsModule[];
  readonly chunks?: readonly StatsChunk[];
  readonly entrypoints?: Readonly<
    Record<
      string,
      { readonly chunks: readonly ChunkId[]; readonly assets: readonly { readonly name: string }[] }
    >
  >;
  readonly errors?: readonly StatsProblem[];
  readonly warnings?: readonly StatsProblem[];
  readonly children?: readonly StatsJson[];
}
