// The plugins that come with webpack and that Glasspack has too. They use only what any plugin can use.

import type { RawOptions } from "../options/raw-options.ts";
import { testRegExp } from "../options/rules.ts";
import type { PathData } from "./fill-path.ts";
import { ConcatSource, type SourceLike } from "./sources.ts";
import { STAGES } from "./stages.ts";

interface Hook<Value> {
  tap(options: string | { name: string; stage: number }, tap: (value: Value) => void): void;
}

interface Compiler {
  readonly options: RawOptions;
  readonly hooks: { readonly compilation: Hook<Compilation> };
  warnUnsupported(what: string): void;
}

interface Compilation {
  readonly hooks: { readonly processAssets: Hook<unknown> };
  readonly chunks: Iterable<
    PathData["chunk"] & { readonly files: Iterable<string>; canBeInitial(): boolean }
  >;
  readonly hash: string;
  getPath(template: string, data: PathData): string;
  updateAsset(filename: string, change: (old: SourceLike) => SourceLike): void;
}

// Steps name a plugin by its class, and a minifier renames classes: hence each `name`.

export class DefinePlugin {
  static readonly name = "DefinePlugin";
  readonly definitions: object;

  constructor(definitions: object) {
    this.definitions = definitions;
  }

  apply({ options }: Compiler): void {
    options.define = { ...options.define, ...this.definitions };
  }
}

export class HotModuleReplacementPlugin {
  static readonly name = "HotModuleReplacementPlugin";

  apply({ options }: Compiler): void {
    options.hot = true;
  }
}

type Matcher = string | RegExp | readonly (string | RegExp)[];

interface BannerOptions {
  readonly banner: string | ((data: { chunk: object; filename: string; hash: string }) => string);
  readonly raw?: boolean;
  readonly footer?: boolean;
  readonly entryOnly?: boolean;
  readonly stage?: number;
  readonly test?: Matcher;
  readonly include?: Matcher;
  readonly exclude?: Matcher;
}

export class BannerPlugin {
  static readonly name = "BannerPlugin";
  readonly options: BannerOptions;

  constructor(options: BannerOptions | BannerOptions["banner"]) {
    this.options = typeof options === "object" ? options : { banner: options };
  }

  apply(compiler: Compiler): void {
    const tap = { name: "BannerPlugin", stage: this.options.stage ?? STAGES.PROCESS_ASSETS_STAGE_ADDITIONS };
    compiler.hooks.compilation.tap(tap.name, (compilation) => {
      compilation.hooks.processAssets.tap(tap, () => this.#addBanners(compilation));
    });
  }

  #addBanners(compilation: Compilation): void {
    const { banner, raw, footer, entryOnly, test = "", include = "", exclude = [] } = this.options;
    for (const chunk of compilation.chunks) {
      for (const filename of entryOnly && !chunk.canBeInitial() ? [] : chunk.files) {
        if (!matches(test, filename) || !matches(include, filename) || matches(exclude, filename)) continue;
        const template =
          typeof banner === "function" ? banner({ chunk, filename, hash: compilation.hash }) : banner;
        const text = compilation.getPath(raw ? template : toComment(template), { chunk, filename });
        compilation.updateAsset(filename, (old) =>
          footer ? new ConcatSource(old, "\n", text) : new ConcatSource(text, "\n", old),
        );
      }
    }
  }
}

function matches(matcher: Matcher, filename: string): boolean {
  return [matcher]
    .flat()
    .some((one) => (typeof one === "string" ? filename.startsWith(one) : testRegExp(one, filename)));
}

/** A comment that starts with "!" survives minifying. */
function toComment(text: string): string {
  const safe = text.replaceAll("*/", "* /");
  if (!safe.includes("\n")) return `/*! ${safe} */`;
  const lines = safe.trimEnd().split("\n");
  return ["/*!", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** Stands for one of webpack's or Rspack's own plugins, so that a config that uses it still builds. */
export function makeMissingPlugin(name: string): new () => object {
  return class {
    static readonly name = name;

    apply(compiler: Compiler): void {
      compiler.warnUnsupported(`the plugin ${name}`);
    }
  };
}
