// Options as a user writes them, with webpack's names and shapes. `normaliseOptions` checks them all the same,
// since most arrive from a config file or a link, where no type checker has seen them.

import type { ChunkSelector, Mode, OutputOptions, Plugin } from "./compiler-options.ts";
import type { LibraryOptions } from "./library.ts";
import type { Rule } from "./rules.ts";

type OneOrMany<Value> = Value | readonly Value[];
type Falsy = false | 0 | "" | null | undefined;

export type RawCondition =
  | string
  | RegExp
  | ((value: string) => unknown)
  | readonly RawCondition[]
  | { and?: readonly RawCondition[]; or?: readonly RawCondition[]; not?: RawCondition };

export interface RawRule {
  test?: RawCondition;
  include?: RawCondition;
  exclude?: RawCondition;
  resource?: RawCondition;
  resourceQuery?: RawCondition;
  resourceFragment?: RawCondition;
  issuer?: RawCondition;
  use?: OneOrMany<string | { loader: string; options?: object | string } | Falsy>;
  loader?: string;
  options?: object | string;
  enforce?: "pre" | "post";
  type?: Rule["type"];
  parser?: { dataUrlCondition?: { maxSize?: number } };
  generator?: { filename?: string };
  sideEffects?: boolean;
  rules?: readonly (RawRule | Falsy)[];
  oneOf?: readonly (RawRule | Falsy)[];
}

export interface RawResolveOptions {
  alias?: Record<string, OneOrMany<string> | false>;
  fallback?: Record<string, OneOrMany<string> | false>;
  extensions?: readonly string[];
  extensionAlias?: Record<string, OneOrMany<string>>;
  modules?: readonly string[];
  mainFields?: readonly string[];
  mainFiles?: readonly string[];
  aliasFields?: readonly string[];
  conditionNames?: readonly string[];
  symlinks?: boolean;
}

interface RawSplitSettings {
  chunks?: ChunkSelector;
  minChunks?: number;
  minSize?: number;
  name?: string | false;
}

export interface RawCacheGroup extends RawSplitSettings {
  test?: RegExp | string | ((module: { resource: string }) => unknown);
  priority?: number;
  enforce?: boolean;
}

export interface RawOptimizationOptions {
  usedExports?: boolean;
  sideEffects?: boolean | "flag";
  mangleExports?: boolean;
  concatenateModules?: boolean;
  minimize?: boolean;
  minimizer?: "glasspack" | "terser" | readonly (Plugin | "..." | Falsy)[];
  keepNames?: boolean;
  moduleIds?: "named" | "deterministic";
  chunkIds?: "named" | "deterministic";
  splitChunks?: false | (RawSplitSettings & { cacheGroups?: Record<string, RawCacheGroup | false> });
  runtimeChunk?: boolean | "single" | "multiple" | { name?: string };
  nodeEnv?: string | false;
}

export type RawLibraryName =
  | OneOrMany<string>
  | { root?: OneOrMany<string>; commonjs?: string; amd?: string };

export interface RawOutputOptions extends Partial<Omit<OutputOptions, "library">> {
  library?:
    | RawLibraryName
    | {
        name?: RawLibraryName;
        type?: LibraryOptions["type"];
        export?: OneOrMany<string>;
        umdNamedDefine?: boolean;
      };
  libraryTarget?: LibraryOptions["type"];
  libraryExport?: OneOrMany<string>;
  umdNamedDefine?: boolean;
  globalObject?: string;
}

export type RawExternal =
  | string
  | RegExp
  | Record<string, OneOrMany<string> | boolean | Record<string, OneOrMany<string>>>
  | ((
      data: { context: string; request: string },
      callback: (error?: Error | null, result?: string) => void,
    ) => unknown);

export interface RawOptions {
  context?: string;
  /** True looks for a config file in the context; a string names one. Default: true unless `entry` is set. */
  configFile?: boolean | string;
  mode?: Mode;
  entry?: OneOrMany<string> | Record<string, OneOrMany<string> | { import: OneOrMany<string> }>;
  target?: OneOrMany<string>;
  devtool?: false | string;
  output?: RawOutputOptions;
  experiments?: { outputModule?: boolean; css?: boolean; topLevelAwait?: boolean };
  optimization?: RawOptimizationOptions;
  resolve?: RawResolveOptions;
  resolveLoader?: RawResolveOptions;
  externals?: OneOrMany<RawExternal>;
  externalsType?: string;
  module?: { rules?: readonly (RawRule | Falsy)[] };
  plugins?: readonly (Plugin | Falsy)[];
  /** As `DefinePlugin` takes them: a string is code. */
  define?: Record<string, unknown>;
  /** Whether `module.hot` exists. `devServer.hot` means the same. */
  hot?: boolean;
  devServer?: { hot?: boolean | "only" };
  trace?: boolean;
}
