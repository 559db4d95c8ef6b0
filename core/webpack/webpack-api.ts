import { OriginalSource, PrefixSource, ReplaceSource } from "./editing-sources.ts";
import { insidesOf, makeInside } from "./insides.ts";
import { CopyPlugin, MiniCssExtractPlugin } from "./served-plugins.ts";
import { ConcatSource, RawSource, Source, SourceMapSource } from "./sources.ts";
import { STAGES } from "./stages.ts";
import {
  BannerPlugin,
  DefinePlugin,
  HotModuleReplacementPlugin,
  makeMissingPlugin,
} from "./stock-plugins.ts";

export class WebpackError extends Error {
  override name = "WebpackError";
}

function withMissingPlugins<Members extends object>(members: Members): Members {
  return new Proxy(members, {
    get(known, key) {
      const isMissingPlugin = typeof key === "string" && !(key in known) && key.endsWith("Plugin");
      return isMissingPlugin ? makeMissingPlugin(key) : Reflect.get(known, key);
    },
  });
}

/** `compiler.webpack`, and what a config gets when it imports "webpack", "@rspack/core" or "glasspack". */
export const webpackApi = withMissingPlugins({
  ...Object.fromEntries(insidesOf("webpack").map((name) => [name, makeInside(`webpack.${name}`)])),
  /** Plugins read this to choose between webpack 4's ways and webpack 5's. */
  version: "5.0.0",
  sources: { Source, RawSource, ConcatSource, SourceMapSource, OriginalSource, PrefixSource, ReplaceSource },
  Compilation: STAGES,
  WebpackError,
  DefinePlugin,
  BannerPlugin,
  HotModuleReplacementPlugin,
  CopyRspackPlugin: CopyPlugin,
  CssExtractRspackPlugin: MiniCssExtractPlugin,
  defineConfig: (config: unknown) => config,
  optimize: withMissingPlugins({}),
  ids: withMissingPlugins({}),
  container: withMissingPlugins({}),
  get rspack(): object {
    return webpackApi;
  },
});
