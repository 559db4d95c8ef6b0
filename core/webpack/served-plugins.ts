// What a config gets for the three plugins that nearly every webpack project has. The published ones live on
// webpack's child compilers, so these only hold the options, under the same names. `core/plugins/served` does the work.

import { AsyncSeriesWaterfallHook } from "@rspack/lite-tapable";

type Options = Readonly<Record<string, unknown>>;

class ServedPlugin {
  apply(compiler: { serve(plugin: object): void }): void {
    compiler.serve(this);
  }
}

const PAGE_HOOKS = [
  "beforeAssetTagGeneration",
  "alterAssetTags",
  "alterAssetTagGroups",
  "afterTemplateExecution",
  "beforeEmit",
  "afterEmit",
] as const;

export type PageHooks = Record<(typeof PAGE_HOOKS)[number], { promise<Data>(data: Data): Promise<Data> }>;

const pageHooks = new WeakMap<object, PageHooks>();

export interface Tag {
  readonly tagName: string;
  readonly voidTag?: boolean;
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly innerHTML?: string;
  readonly meta?: object;
}

export const VOID_TAGS = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export class HtmlWebpackPlugin extends ServedPlugin {
  static override readonly name = "HtmlWebpackPlugin";
  static readonly version = 5;
  static readonly getCompilationHooks = this.getHooks;
  readonly version = 5;
  readonly userOptions: Options;
  readonly options: Record<string, unknown>;

  constructor(options: Options = {}) {
    super();
    this.userOptions = options;
    this.options = { ...options };
  }

  /** Through these, other plugins have their say in a page. */
  static getHooks(compilation: object): PageHooks {
    let hooks = pageHooks.get(compilation);
    if (!hooks) {
      const made = PAGE_HOOKS.map((name) => [name, new AsyncSeriesWaterfallHook<[unknown]>(["data"])]);
      pageHooks.set(compilation, (hooks = Object.fromEntries(made) as PageHooks));
    }
    return hooks;
  }

  static createHtmlTagObject(tagName: string, attributes: Options = {}, innerHTML?: string, meta = {}): Tag {
    return { tagName, voidTag: VOID_TAGS.test(tagName), attributes, innerHTML, meta };
  }
}

export class MiniCssExtractPlugin extends ServedPlugin {
  static override readonly name = "MiniCssExtractPlugin";
  static readonly pluginName = "mini-css-extract-plugin";
  static readonly loader = "mini-css-extract-plugin/dist/loader.js";
  readonly options: Options;

  constructor(options: Options = {}) {
    super();
    this.options = options;
  }
}

export class CopyPlugin extends ServedPlugin {
  static override readonly name = "CopyPlugin";
  readonly patterns: unknown;

  /** Before version 6, the patterns came bare. */
  constructor(options: Options | readonly unknown[] = []) {
    super();
    this.patterns = "patterns" in options ? options.patterns : options;
  }
}

/** These win over an installed package. */
export const SERVED_PACKAGES: Readonly<Record<string, unknown>> = {
  "html-webpack-plugin": HtmlWebpackPlugin,
  "mini-css-extract-plugin": Object.assign(MiniCssExtractPlugin, { default: MiniCssExtractPlugin }),
  "copy-webpack-plugin": CopyPlugin,
};

function makeMinimizer(name: string): unknown {
  return class {
    static readonly name = name;
    readonly options: Options;

    constructor(options: Options = {}) {
      this.options = options;
    }

    apply(compiler: { warnUnsupported(what: string): void }): void {
      compiler.warnUnsupported(`the plugin ${name} outside "optimization.minimizer"`);
    }
  };
}

/** For `optimization.minimizer`, when they are not installed. */
export const MINIMIZERS: Readonly<Record<string, unknown>> = {
  "terser-webpack-plugin": makeMinimizer("TerserPlugin"),
  "css-minimizer-webpack-plugin": makeMinimizer("CssMinimizerPlugin"),
};
