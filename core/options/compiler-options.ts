import type { External } from "./externals.ts";
import type { LibraryOptions } from "./library.ts";
import type { ResolveOptions } from "./resolve-options.ts";
import type { Rule } from "./rules.ts";

export type Mode = "development" | "production" | "none";
export const RUNTIME_STYLES = ["eval-graph", "id-map", "request-table", "webpack4", "esm"] as const;
export type RuntimeStyleName = (typeof RUNTIME_STYLES)[number];

export interface OutputOptions {
  /** Absolute. */
  readonly path: string;
  readonly filename: string;
  readonly chunkFilename: string;
  readonly cssFilename: string;
  readonly cssChunkFilename: string;
  readonly assetModuleFilename: string;
  /** "auto" finds other files from the address of the running script. */
  readonly publicPath: string;
  readonly runtime: RuntimeStyleName;
  /** Whether the emitted scripts are ES modules. */
  readonly module: boolean;
  readonly library: LibraryOptions | null;
  /** Whether to emit an index.html. "auto": when the project has one, or the entry needs more than one file. */
  readonly html: boolean | "auto";
  /** Whether to remove the files under `path` that this build did not emit. */
  readonly clean: boolean;
}

export type ChunkSelector = "async" | "initial" | "all";

/** A group with the settings of `splitChunks` filled in where it has none of its own. */
export interface CacheGroup {
  readonly key: string;
  /** Given a module's absolute path. */
  readonly test: ((resource: string) => boolean) | null;
  readonly name: string | null;
  readonly chunks: ChunkSelector;
  readonly minChunks: number;
  readonly minSize: number;
  readonly priority: number;
}

export interface OptimizationOptions {
  /** Tree shaking. */
  readonly usedExports: boolean;
  /** Whether to trust `sideEffects` in package.json. */
  readonly sideEffects: boolean;
  readonly mangleExports: boolean;
  /** Scope hoisting. */
  readonly concatenateModules: boolean;
  readonly minimize: boolean;
  readonly minimizer: "glasspack" | "terser";
  /** Whether functions and classes keep their `.name` when they are minified. */
  readonly keepNames: boolean;
  readonly moduleIds: "named" | "deterministic";
  readonly chunkIds: "named" | "deterministic";
  readonly splitChunks: false | { readonly cacheGroups: readonly CacheGroup[] };
  /** The runtime chunk's name, where "[name]" stands for the entry's: "runtime", "runtime~[name]". */
  readonly runtimeChunk: false | string;
}

/** `compiler` is the webpack-shaped view of the compiler that `core/plugins` makes. */
// oxlint-disable-next-line typescript/no-explicit-any -- a plugin may be typed against webpack's compiler or Rspack's
export type Plugin<Compiler = any> = { apply(compiler: Compiler): void } | ((compiler: Compiler) => void);

/** Options after checking: every default filled in, every shorthand spelt out. */
export interface CompilerOptions {
  /** Absolute, with symbolic links followed. */
  readonly context: string;
  readonly mode: Mode;
  /** Each entry's name, and the requests that it runs in order. */
  readonly entry: Readonly<Record<string, readonly string[]>>;
  readonly target: "web" | "node" | "es5";
  readonly devtool: false | "source-map" | "inline-source-map" | "hidden-source-map";
  readonly output: OutputOptions;
  readonly optimization: OptimizationOptions;
  readonly resolve: ResolveOptions;
  readonly resolveLoader: ResolveOptions;
  readonly externals: readonly External[];
  readonly module: { readonly rules: readonly Rule[] };
  readonly plugins: readonly Plugin[];
  /** A dotted name such as "process.env.NODE_ENV", or "typeof window", and the code that replaces it. */
  readonly define: Readonly<Record<string, string>>;
  /** Whether `module.hot` exists. */
  readonly hot: boolean;
  readonly trace: boolean;
}
