import { Option } from "../../options/option.ts";
import { makeUniquePerChunk, readTemplate } from "../../options/output.ts";
import { CopyPlugin } from "../../webpack/served-plugins.ts";
import type { CompilerView } from "../compiler-view.ts";
import { serveCopy } from "./copy-plugin.ts";
import { serveHtml, type HtmlPlugin } from "./html-plugin.ts";

/** Gives a plugin's options for reading. What is wrong with them is reported when the plugin has been applied. */
export type ReadOptions = (name: string, value: unknown) => Option;

type Server = (compiler: CompilerView, read: ReadOptions) => void;

/**
 * The work of a plugin that Glasspack serves. It may have been made from the published package or from our stand-in,
 * so it is known by its shape. A name would not do: a learner's own plugin may well be called CopyPlugin.
 */
export function serverFor(plugin: object): Server | undefined {
  const { constructor: maker, userOptions, version, options, patterns } = plugin as Record<string, unknown>;
  const { getHooks, pluginName, getContentHash } = Object(maker);
  if (userOptions && version === 5 && getHooks)
    return (compiler, read) => serveHtml(plugin as HtmlPlugin, compiler, read);
  if (pluginName === "mini-css-extract-plugin")
    return (compiler, read) => serveCss(read("MiniCssExtractPlugin", options), compiler);
  if (plugin instanceof CopyPlugin || (patterns && getContentHash))
    return (compiler, read) => serveCopy(read("CopyPlugin.patterns", patterns), compiler);
  return undefined;
}

/** Glasspack extracts stylesheets as it is, so the plugin only names them. Its loader is met in `chooseLoaders`. */
function serveCss(option: Option, { options }: CompilerView): void {
  const given = option.fields([
    "filename",
    "chunkFilename",
    "runtime",
    "ignoreOrder",
    "experimentalUseImportModule",
  ]);
  if (given.runtime.value === false) given.runtime.lack("a lazy chunk still loads its stylesheet");
  const cssFilename = readTemplate(given.filename) ?? "[name].css";
  const cssChunkFilename = readTemplate(given.chunkFilename) ?? makeUniquePerChunk(cssFilename);
  options.output = { ...options.output, cssFilename, cssChunkFilename };
}
