// Reads one tsconfig.json, and those that it extends. It is JSON with comments and trailing commas, so JavaScript's
// parser reads it, and gives a place for each fault. A fault is a warning: the rest of the settings still hold.

import { parseExpression } from "@babel/parser";
import type * as t from "@babel/types";
import { diagnose, type Diagnostic, type Problem } from "../diagnostics/diagnostic.ts";
import {
  tsconfigCircle,
  tsconfigNotFound,
  unreadableTsconfig,
  wrongSetting,
} from "../diagnostics/language-problems.ts";
import type { FileContent, InputFiles } from "../files/input-files.ts";
import { directoryOf, relativePath, resolvePath } from "../files/paths.ts";
import type { Range } from "../files/place.ts";
import { pathOf } from "../model/resolution.ts";
import { isRecord } from "../options/option.ts";
import { NODE_RESOLVE } from "../options/resolve-options.ts";
import { Resolver } from "../resolve/resolver.ts";
import { nameOf, rangeOf, SourceError, toSourceError } from "../syntax/parse.ts";

/** All paths are absolute, other than the targets of `paths`. */
export interface Config {
  readonly options: Readonly<Record<string, unknown>>;
  /** The folder of the file that gave `paths`. */
  readonly pathsBase?: string;
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly references: readonly string[];
}

type Check = readonly [isRight: (value: unknown) => boolean, wanted: string];

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const matching = (pattern: RegExp, wanted: string): Check => [
  (value) => isText(value) && pattern.test(value),
  wanted,
];
const TEXT: Check = [isText, "a string"];
const TEXTS: Check = [isTexts, "a list of strings"];
const FLAG: Check = [(value) => typeof value === "boolean", "true or false"];
const NAME = matching(
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Continue}$]+)*$/u,
  'a name such as "h"',
);

/** The settings that are read. */
const CHECKS: Readonly<Record<string, Check>> = {
  extends: [(value) => isText(value) || isTexts(value), "a string, or a list of them"],
  references: [
    (value) => Array.isArray(value) && value.every((each) => isText(each?.path)),
    'a list of { "path": "…" }',
  ],
  files: TEXTS,
  include: TEXTS,
  exclude: TEXTS,
  compilerOptions: [isRecord, "an object"],
};
const OPTION_CHECKS: Readonly<Record<string, Check>> = {
  baseUrl: TEXT,
  paths: [(value) => isRecord(value) && Object.values(value).every(isTexts), 'like { "@/*": ["./src/*"] }'],
  target: matching(/^es(?:[356]|20\d\d|next)$/i, 'a version such as "es2022"'),
  module: TEXT,
  jsx: matching(
    /^(?:preserve|react(?:-native|-jsx|-jsxdev)?)$/i,
    '"react-jsx", "react-jsxdev", "react", "react-native" or "preserve"',
  ),
  jsxFactory: NAME,
  jsxFragmentFactory: NAME,
  reactNamespace: NAME,
  jsxImportSource: TEXT,
  experimentalDecorators: FLAG,
  emitDecoratorMetadata: FLAG,
  useDefineForClassFields: FLAG,
  verbatimModuleSyntax: FLAG,
  preserveValueImports: FLAG,
  importsNotUsedAsValues: TEXT,
};

export class ConfigReader {
  readonly dependencies: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly #contents = new Map<string, FileContent | undefined>();
  readonly #files: InputFiles;
  readonly #context: string;
  readonly #resolver: Resolver;

  constructor(files: InputFiles, context: string) {
    this.#files = files;
    this.#context = context;
    const resolve = {
      ...NODE_RESOLVE,
      extensions: [".json"],
      mainFields: ["tsconfig"],
      mainFiles: ["tsconfig"],
    };
    this.#resolver = new Resolver({ context, target: "web", trace: false, resolve }, files);
  }

  get isCurrent(): boolean {
    return [...this.#contents].every(([path, content]) => this.#contentOf(path) === content);
  }

  /** `extenders` are the files that led here. `seen` keeps a base that is reached in many ways from being read as often. */
  read(path: string, extenders: readonly string[] = [], seen = new Map<string, Config>()): Config {
    if (seen.has(path)) return seen.get(path)!;
    const directory = directoryOf(path);
    const [root, warn] = this.#parse(path);
    const fields = checked(root, CHECKS, warn);
    const own = checked(fields.get("compilerOptions"), OPTION_CHECKS, warn);
    const configDir = directoryOf(extenders[0] ?? path);
    const expand = (text: string): string =>
      text.replaceAll("\\", "/").replace(/^\$\{configDir\}/, () => configDir);
    const absolute = (text: string): string => resolvePath(directory, expand(text));

    let config: Config = { options: {}, references: [] };
    for (const node of itemsOf(fields.get("extends"))) {
      const request = expand(valueOf(node) as string);
      const base = pathOf(this.#resolver.resolve(request, "require", directory).resolved);
      if (!base) warn(tsconfigNotFound(request), rangeOf(node));
      else if (base === path || extenders.includes(base)) warn(tsconfigCircle(request), rangeOf(node));
      else {
        const inherited = this.read(base, [...extenders, path], seen);
        config = { ...config, ...inherited, options: { ...config.options, ...inherited.options } };
      }
    }

    const options = Object.fromEntries([...own].map(([name, node]) => [name, valueOf(node)]));
    if (options.baseUrl !== undefined && options.baseUrl !== null)
      options.baseUrl = absolute(options.baseUrl as string);
    for (const targets of Object.values(options.paths ?? {}) as string[][])
      targets.splice(0, Infinity, ...targets.map(expand));
    const lists = ["files", "include", "exclude"].flatMap((name) =>
      fields.has(name) ? [[name, (valueOf(fields.get(name)!) as string[] | null)?.map(absolute)]] : [],
    );
    const references = itemsOf(extenders.length === 0 ? fields.get("references") : undefined).flatMap(
      (node) => {
        const written = (valueOf(node) as { path: string }).path;
        const found = [absolute(written), absolute(`${written}/tsconfig.json`)].find(
          (each) => this.#files.kindOf(each) === "file",
        );
        if (!found) warn(tsconfigNotFound(written), rangeOf(node));
        return found ?? [];
      },
    );
    config = {
      ...config,
      ...Object.fromEntries(lists),
      ...(own.has("paths") && { pathsBase: directory }),
      options: { ...config.options, ...options },
      references,
    };
    seen.set(path, config);
    return config;
  }

  #parse(path: string): [t.Node | undefined, Warn] {
    const content = this.#contentOf(path);
    if (!this.#contents.has(path)) this.dependencies.push(path);
    this.#contents.set(path, content);
    const text = content?.decoded.text ?? "";
    const file = relativePath(this.#context, path);
    const warn: Warn = (problem, range) =>
      void this.diagnostics.push(diagnose("warning", problem, { file, text, ...range }));
    try {
      if (!content) throw new SourceError("It cannot be read.", 0, 0);
      const root = parseExpression(text, { errorRecovery: true });
      if (!isRecord(valueOf(root))) throw new SourceError("It does not hold an object.", root.start!);
      return [root, warn];
    } catch (error) {
      const fault = error instanceof SourceError ? error : toSourceError(error);
      const { message, range = { start: 0, end: 0 } } = fault as SourceError;
      // An empty file asks for nothing.
      if ((error as { reasonCode?: string }).reasonCode !== "ParseExpressionEmptyInput")
        warn(unreadableTsconfig(file, message), range);
      return [undefined, warn];
    }
  }

  #contentOf(path: string): FileContent | undefined {
    try {
      return this.#files.read(path);
    } catch {
      return undefined;
    }
  }
}

type Warn = (problem: Problem, range: Range) => void;

/** The fields of an object that are known and right. Null is right for any: it takes back what was inherited. */
function checked(
  object: t.Node | undefined,
  checks: Readonly<Record<string, Check>>,
  warn: Warn,
): Map<string, t.Node> {
  const fields = new Map<string, t.Node>();
  for (const { key, value } of (object?.type === "ObjectExpression"
    ? object.properties
    : []) as t.ObjectProperty[]) {
    const name = nameOf(key as t.Identifier);
    if (!Object.hasOwn(checks, name)) continue;
    const [isRight, wanted] = checks[name]!;
    if (value.type === "NullLiteral" || isRight(valueOf(value))) fields.set(name, value);
    else warn(wrongSetting(name, wanted), rangeOf(value));
  }
  return fields;
}

function itemsOf(node: t.Node | undefined): readonly t.Node[] {
  if (node?.type === "ArrayExpression") return node.elements as t.Node[];
  return node?.type === "StringLiteral" ? [node] : [];
}

function valueOf(node: t.Node): unknown {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node.value;
    case "NullLiteral":
      return null;
    case "UnaryExpression":
      return -Number(valueOf(node.argument));
    case "ArrayExpression":
      return node.elements.map((each) => each && valueOf(each));
    case "ObjectExpression":
      return Object.fromEntries(
        node.properties.map((each) =>
          each.type === "ObjectProperty"
            ? [nameOf(each.key as t.Identifier), valueOf(each.value)]
            : (valueOf(each) as never),
        ),
      );
    default:
      throw new SourceError("This is not JSON.", node.start!, node.end!);
  }
}
