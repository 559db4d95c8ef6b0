// As much of esbuild's API as is used here.

export interface EsbuildApi {
  initialize(options: { wasmModule: WebAssembly.Module; worker: false }): Promise<void>;
  build(options: Config): Promise<Result>;
}

export interface Config {
  readonly absWorkingDir?: string;
  readonly entryPoints?: readonly (string | { in: string; out: string })[] | Readonly<Record<string, string>>;
  readonly outdir?: string;
  readonly outfile?: string;
  readonly bundle?: boolean;
  readonly format?: "iife" | "cjs" | "esm";
  readonly platform?: "browser" | "node" | "neutral";
  readonly globalName?: string;
  readonly plugins?: readonly Plugin[];
  readonly write?: boolean;
  readonly metafile?: boolean;
  readonly logLevel?: string;
}

export interface Plugin {
  readonly name: string;
  setup(build: PluginBuild): void;
}

export interface PluginBuild {
  readonly initialOptions: Config;
  onStart(callback: () => void): void;
  onResolve(
    options: { filter: RegExp },
    callback: (about: Named & { importer: string; kind: string }) => void,
  ): void;
  onLoad(options: { filter: RegExp }, callback: (about: Named & { suffix: string }) => void): void;
  onEnd(callback: (result: Result) => void): void;
}

interface Named {
  readonly path: string;
  readonly namespace: string;
}

export interface Result {
  readonly errors: readonly Message[];
  readonly warnings: readonly Message[];
  readonly outputFiles?: readonly { readonly path: string; readonly contents: Uint8Array }[];
  readonly metafile?: Metafile;
}

export interface Message {
  readonly id?: string;
  readonly pluginName?: string;
  readonly text: string;
  readonly location: Location | null;
  readonly notes: readonly { readonly text: string; readonly location: Location | null }[];
  /** What a plugin threw. */
  readonly detail?: unknown;
}

/** `column` and `length` count bytes. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly lineText: string;
}

export interface Metafile {
  readonly inputs: Readonly<
    Record<string, { bytes: number; imports: readonly Import[]; format?: "cjs" | "esm" }>
  >;
  readonly outputs: Readonly<Record<string, Output>>;
}

export interface Import {
  readonly path: string;
  readonly kind: string;
  readonly external?: boolean;
  readonly original?: string;
}

export interface Output {
  readonly inputs: Readonly<Record<string, { bytesInOutput: number }>>;
  readonly imports: readonly Import[];
  readonly entryPoint?: string;
  readonly cssBundle?: string;
}
