// html-webpack-plugin: for each page, gather the entries' files, make tags of them, run the template, and put them in.

import { diagnose } from "../../diagnostics/diagnostic.ts";
import { noSuchEntry, templateGaveNoText } from "../../diagnostics/extensions-problems.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import { baseName, relativePath, resolvePath } from "../../files/paths.ts";
import type { Entrypoint } from "../../model/asset.ts";
import { isRecord, type Option } from "../../options/option.ts";
import { fillFilename, pathToRoot, urlPathOf } from "../../seal/render/filenames.ts";
import type { HtmlWebpackPlugin } from "../../webpack/served-plugins.ts";
import { STAGES } from "../../webpack/stages.ts";
import type { HookedBuild } from "../build-hooks.ts";
import { CompilationView } from "../compilation-view.ts";
import type { CompilerView } from "../compiler-view.ts";
import { forTemplate, groupTags, injectTags, makeTags, type PageFiles, type TagGroups } from "./html-tags.ts";
import { loadTemplate, PUBLIC_PATH, type Template } from "./html-template.ts";
import { MINIFY_SETTINGS, minifyHtml, type MinifySettings } from "./minify-html.ts";
import type { ReadOptions } from "./serve.ts";

export type HtmlPlugin = HtmlWebpackPlugin & { readonly constructor: typeof HtmlWebpackPlugin };

/** Any other key is the template's to read, as `htmlWebpackPlugin.options.key`. */
export interface PageOptions {
  readonly title: string;
  readonly filename: string | ((entry: string) => string);
  readonly template: string;
  readonly templateContent: Template | false;
  readonly templateParameters: object | ((...values: unknown[]) => object) | false;
  readonly inject: boolean | "head" | "body";
  readonly scriptLoading: "defer" | "blocking" | "module" | "systemjs-module";
  readonly publicPath: string;
  readonly hash: boolean;
  readonly chunks: "all" | readonly string[];
  readonly excludeChunks: readonly string[];
  readonly chunksSortMode: "auto" | "none" | "manual" | ((a: string, b: string) => number);
  readonly favicon: string | false;
  readonly meta: object | false;
  readonly base: string | Record<string, unknown> | false;
  readonly minify: "auto" | boolean | MinifySettings;
  readonly xhtml: boolean;
}

const DEFAULTS: PageOptions = {
  title: "Webpack App",
  filename: "index.html",
  template: "auto",
  templateContent: false,
  templateParameters: {},
  inject: true,
  scriptLoading: "defer",
  publicPath: "auto",
  hash: false,
  chunks: "all",
  excludeChunks: [],
  chunksSortMode: "auto",
  favicon: false,
  meta: {},
  base: false,
  minify: "auto",
  xhtml: false,
};

const NAME = "HtmlWebpackPlugin";

export function serveHtml(plugin: HtmlPlugin, compiler: CompilerView, read: ReadOptions): void {
  const options = readPageOptions(read(NAME, plugin.userOptions), Boolean(compiler.options.output?.module));
  // Other plugins read them here.
  Object.assign(plugin.options, options);
  compiler.options.output = { ...compiler.options.output, html: false };

  compiler.processAssets(NAME, STAGES.PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE, async (compilation) => {
    const build = CompilationView.buildOf(compilation);
    const template = options.templateContent || (await loadTemplate(options.template, build));
    const { filename } = options;
    const names = Object.keys(build.options.entry).map((entry) =>
      typeof filename === "function" ? filename(entry) : filename.replaceAll("[name]", entry),
    );
    const { path } = build.options.output;
    for (const name of new Set(names)) {
      const outputName = relativePath(path, resolvePath(path, name.replaceAll("\\", "/")));
      await writePage({ plugin, options, template, outputName, compilation, build });
    }
  });
}

function readPageOptions(option: Option, isModule: boolean): PageOptions {
  const given = Object.fromEntries(
    option.entries().flatMap(([key, { value }]) => (value === undefined ? [] : [[key, value]])),
  ) as Partial<PageOptions>;
  const unless = (key: string, isFine: (value: unknown) => boolean): Option | undefined =>
    isFine(option.get(key).value) ? undefined : option.get(key);
  option.get("inject").oneOf([true, false, "head", "body"]);
  option.get("scriptLoading").oneOf(["defer", "blocking", "module", "systemjs-module"]);
  option.get("template").string();
  option.get("excludeChunks").strings([]);
  unless("chunks", (value) => value === "all")?.strings([]);
  unless("favicon", (value) => !value)?.string();
  unless("filename", (value) => typeof value === "function")?.string();
  unless("chunksSortMode", (value) => typeof value === "function")?.oneOf(["auto", "none", "manual"]);
  unless("minify", isRecord)?.oneOf([true, false, "auto"]);
  for (const [key, setting] of isRecord(given.minify) ? option.get("minify").entries() : [])
    if (setting.value && !MINIFY_SETTINGS.some((known) => known === key)) setting.lack();
  // A key of the user's own is no fault, unless it looks like a slip.
  const known = [...Object.keys(DEFAULTS), "cache", "showErrors", "compile"];
  for (const [key, other] of option.entries()) {
    const meant = known.includes(key) ? undefined : nearest(key, known);
    if (meant && !(meant in given)) other.lack(`only a template sees it. Perhaps "${meant}" was meant`);
  }

  const viewport = given.template || given.templateContent ? {} : { viewport: VIEWPORT };
  const meta = given.meta === false ? false : { ...given.meta, ...viewport, ...given.meta };
  return { ...DEFAULTS, ...(isModule && { scriptLoading: "module" }), ...given, meta };
}

const VIEWPORT = "width=device-width, initial-scale=1";

interface Page {
  readonly plugin: HtmlPlugin;
  readonly options: PageOptions;
  readonly template: Template;
  readonly outputName: string;
  readonly compilation: CompilationView;
  readonly build: HookedBuild;
}

/** Between its steps, other plugins may change what has been made so far. */
async function writePage(page: Page): Promise<void> {
  const { plugin, options, outputName, compilation, build } = page;
  const hooks = plugin.constructor.getHooks(compilation);
  const { assets } = await hooks.beforeAssetTagGeneration.promise({
    plugin,
    outputName,
    assets: filesOf(page),
  });
  const about = { plugin, outputName, publicPath: assets.publicPath };
  const { assetTags } = await hooks.alterAssetTags.promise({
    ...about,
    assetTags: makeTags(assets, options),
  });
  const groups = await hooks.alterAssetTagGroups.promise({ ...about, ...groupTags(assetTags, options) });

  const text = await runTemplate(page, assets, groups);
  if (typeof text !== "string") return build.report(diagnose("error", templateGaveNoText(outputName)));
  const html = text.replaceAll(PUBLIC_PATH, () => assets.publicPath);
  const executed = await hooks.afterTemplateExecution.promise({ ...groups, html });
  const injected = options.inject ? injectTags(executed.html, executed, options) : executed.html;

  const minify = options.minify === "auto" ? build.options.mode === "production" : options.minify;
  const settings = minify === true ? Object.fromEntries(MINIFY_SETTINGS.map((key) => [key, true])) : minify;
  const finished = { ...about, html: settings ? minifyHtml(injected, settings) : injected };
  const { html: source } = await hooks.beforeEmit.promise(finished);

  const named = fillFilename(outputName, {}, source);
  build.assets.add({ ...named, source }, "emitted", NAME);
  await hooks.afterEmit.promise({ plugin, outputName: named.filename });
}

function filesOf({ options, outputName, compilation, build }: Page): PageFiles {
  const { output, context } = build.options;
  const given = options.publicPath === "auto" ? output.publicPath : options.publicPath;
  const publicPath =
    given === "auto" ? pathToRoot(outputName).replace(/^\.\//, "") : given.replace(/[^/]$/, "$&/");
  const query = options.hash ? `?${compilation.hash}` : "";
  const addressOf = (file: string): string => publicPath + urlPathOf(file) + query;

  const favicon = options.favicon ? resolvePath(context, options.favicon.replaceAll("\\", "/")) : undefined;
  if (favicon) {
    if (build.files.kindOf(favicon) !== "file") throw new Error(`There is no favicon "${options.favicon}".`);
    build.assets.add(
      { filename: baseName(favicon), source: build.files.read(favicon).bytes },
      "emitted",
      NAME,
    );
  }
  const entries = chooseEntries(options, build);
  return {
    publicPath,
    js: [...new Set(entries.flatMap(({ scripts }) => scripts))].map(addressOf),
    css: [...new Set(entries.flatMap(({ styles }) => styles))].map(addressOf),
    favicon: favicon && addressOf(baseName(favicon)),
  };
}

function chooseEntries(options: PageOptions, { assets, report }: HookedBuild): Entrypoint[] {
  const { chunks, excludeChunks, chunksSortMode } = options;
  const all = assets.entrypoints.map(({ name }) => name);
  const wanted = chunks === "all" ? all : chunks;
  // Configs often list shared chunks too, which come with their entries. A list without any entry is a slip.
  if (wanted.length > 0 && !wanted.some((name) => all.includes(name)))
    report(diagnose("warning", noSuchEntry(wanted, all)));
  const names = (chunksSortMode === "manual" ? wanted : all).filter(
    (name) => all.includes(name) && wanted.includes(name) && !excludeChunks.includes(name),
  );
  if (typeof chunksSortMode === "function") names.sort(chunksSortMode);
  return names.map((name) => assets.entrypoints[all.indexOf(name)]!);
}

async function runTemplate(page: Page, files: PageFiles, groups: TagGroups): Promise<unknown> {
  const { template, options, compilation } = page;
  if (typeof template !== "function") return template;
  const given = options.templateParameters;
  const tags = {
    headTags: forTemplate(groups.headTags, options),
    bodyTags: forTemplate(groups.bodyTags, options),
  };
  if (typeof given === "function") return template(await given(compilation, files, tags, options));
  const usual = {
    compilation,
    webpackConfig: compilation.options,
    htmlWebpackPlugin: { tags, files, options },
  };
  return template(given ? { ...usual, ...given } : {});
}
