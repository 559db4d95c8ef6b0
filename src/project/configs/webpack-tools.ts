// Where webpack and Rspack differ: webpack takes its loaders and plugins from npm, and Rspack has them built in.

import type { Settings } from "./settings.ts";
import { call, Code, unlessEmpty } from "./source-text.ts";

export interface Tools {
  readonly title: string;
  readonly imports: Set<string>;
  readonly needs: Map<string, string>;
  readonly rules: readonly object[];
  readonly plugins: readonly Code[];
  readonly output?: object;
  readonly experiments: object;
  define(definitions: object): Code;
  /** Writes index.html. */
  page(options: object): Code;
}

/** Whether the bundler's version is older than the one that is given. */
type IsBefore = (version: string) => boolean;

/** Each package's range, then its range for a webpack that is older than some version. */
const RANGES = {
  "@babel/core": ["^7.26.0"],
  "@babel/preset-env": ["^7.26.0"],
  "@babel/preset-react": ["^7.26.0"],
  "@babel/preset-typescript": ["^7.26.0"],
  "babel-loader": ["^10.0.0", "5.61.0", "^9.2.1"],
  "css-loader": ["^7.1.2", "5.27.0", "^5.2.7"],
  "html-webpack-plugin": ["^5.6.3", "5.20.0", "^4.5.2"],
  "mini-css-extract-plugin": ["^2.9.2", "5.1.0", "^1.6.2"],
} as const satisfies Record<string, readonly [string, below?: string, older?: string]>;

const TYPESCRIPT = [".ts", ".mts", ".cts", ".tsx"];
const STYLES = new Code("/\\.css$/");

export function testFor(extensions: readonly string[]): Code {
  const names = extensions.map((extension) => extension.slice(1)).join("|");
  return new Code(`/\\.${extensions.length > 1 ? `(${names})` : names}$/`);
}

/** Of the given extensions, those that a loader must compile for this project. */
function compiled({ options, sources }: Settings, extensions: readonly string[]): string[] {
  const isPlain = (extension: string): boolean => extension.endsWith("js");
  return extensions.filter((one) => (isPlain(one) ? options.target === "es5" : sources.extensions.has(one)));
}

function jsxOptions({ sources: { classicJsx, jsxImportSource } }: Settings): object {
  return classicJsx ? { runtime: "classic" } : { runtime: "automatic", importSource: jsxImportSource };
}

function styleNames({ options, isSet }: Settings): { filename?: string; chunkFilename?: string } {
  const { cssFilename, cssChunkFilename } = options.output;
  return {
    filename: ["output.filename", "output.cssFilename"].some(isSet) ? cssFilename : undefined,
    chunkFilename: ["output.chunkFilename", "output.cssChunkFilename"].some(isSet)
      ? cssChunkFilename
      : undefined,
  };
}

export function webpackTools(settings: Settings, isBefore: IsBefore): Tools {
  const { options, sources } = settings;
  const imports = new Set<string>();
  const needs = new Map<string, string>();
  const need = (name: keyof typeof RANGES): string => {
    const [newest, below, older] = RANGES[name] as readonly string[];
    needs.set(name, below && isBefore(below) ? older! : newest!);
    return name;
  };
  const plugin = (name: string, source: keyof typeof RANGES, given: object): Code => {
    imports.add(`import ${name} from "${need(source)}";`);
    return call(`new ${name}`, unlessEmpty(given));
  };

  const rules: object[] = [];
  const plugins: Code[] = [];
  const scripts = compiled(settings, [".js", ".mjs", ".cjs", ".jsx", ...TYPESCRIPT]);
  if (scripts.length > 0) {
    need("@babel/core");
    const presets = [
      options.target === "es5" && need("@babel/preset-env"),
      scripts.some((one) => one.endsWith("x")) && [need("@babel/preset-react"), jsxOptions(settings)],
      scripts.some((one) => TYPESCRIPT.includes(one)) && [
        need("@babel/preset-typescript"),
        { allowDeclareFields: true },
      ],
    ].filter(Boolean);
    rules.push({
      test: testFor(scripts),
      loader: need("babel-loader"),
      options: { sourceType: "unambiguous", presets },
    });
  }
  if (sources.extensions.has(".css")) {
    plugins.push(plugin("MiniCssExtractPlugin", "mini-css-extract-plugin", styleNames(settings)));
    rules.push({ test: STYLES, use: [new Code("MiniCssExtractPlugin.loader"), need("css-loader")] });
  }

  return {
    title: "webpack",
    imports,
    needs,
    rules,
    plugins,
    experiments: {
      outputModule: options.output.module || undefined,
      topLevelAwait: (isBefore("5.83.0") && sources.mentions(/\bawait\b/)) || undefined,
    },
    define(definitions) {
      imports.add('import webpack from "webpack";');
      return call("new webpack.DefinePlugin", definitions);
    },
    page: (given) => plugin("HtmlWebpackPlugin", "html-webpack-plugin", given),
  };
}

export function rspackTools(settings: Settings, isBefore: IsBefore): Tools {
  const { options, sources } = settings;
  const imports = new Set<string>();
  const plugin = (name: string, given: object): Code => {
    imports.add('import { rspack } from "@rspack/core";');
    return call(`new rspack.${name}`, unlessEmpty(given));
  };

  // A rule for each language, since `<T>value` is a cast in TypeScript and a tag in JSX.
  const languages = [
    [[".js", ".mjs", ".cjs", ".jsx"], { syntax: "ecmascript", jsx: true }],
    [[".ts", ".mts", ".cts"], { syntax: "typescript" }],
    [[".tsx"], { syntax: "typescript", tsx: true }],
  ] as const;
  const rules: object[] = languages.flatMap(([extensions, parser]) => {
    const scripts = compiled(settings, extensions);
    if (scripts.length === 0) return [];
    const hasJsx = scripts.some((one) => one.endsWith("x"));
    const transform = hasJsx ? { react: jsxOptions(settings) } : undefined;
    const jsc = { parser, transform, target: options.target === "es5" ? "es5" : "esnext" };
    return { test: testFor(scripts), loader: "builtin:swc-loader", options: { jsc } };
  });
  const hasStyles = sources.extensions.has(".css");
  if (hasStyles) rules.push({ test: STYLES, type: "css" });
  const { filename: cssFilename, chunkFilename: cssChunkFilename } = styleNames(settings);

  return {
    title: "Rspack",
    imports,
    needs: new Map(),
    rules,
    plugins: [],
    output: hasStyles ? { cssFilename, cssChunkFilename } : {},
    experiments: isBefore("2.0.0-0")
      ? { css: hasStyles || undefined, outputModule: options.output.module || undefined }
      : {},
    define: (definitions) => plugin("DefinePlugin", definitions),
    page: (given) => plugin("HtmlRspackPlugin", given),
  };
}
