import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type { Comment, File, Identifier, Node, Program, Statement, StringLiteral } from "@babel/types";
import type { Range } from "../files/place.ts";
import type { ModuleType } from "../model/module-target.ts";

/** Thrown for text that is not the language it should be. */
export class SourceError extends Error {
  readonly range: Range;
  /** Whether the text may be JSX, which the parser was not told to expect. */
  foundJsx = false;

  constructor(message: string, start: number, end: number = start + 1) {
    super(message);
    this.range = { start, end };
  }
}

// Nothing here reads comments from nodes, and attaching them costs a quarter of the parse.
const COMMON: ParserOptions = { attachComment: false, createImportExpressions: true };
const AS_MODULE: ParserOptions = { ...COMMON, sourceType: "module" };
const AS_COMMONJS: ParserOptions = { ...COMMON, sourceType: "commonjs" };

/** A file whose type does not say which it is gets the stricter grammar first. */
export function parseJavaScript(code: string, type: ModuleType, plugins?: ParserPlugin[]): File {
  if (type === "javascript/esm") return parseAs(code, AS_MODULE, plugins);
  if (type === "javascript/dynamic") return parseAs(code, AS_COMMONJS, plugins);
  try {
    return parseAs(code, AS_MODULE, plugins);
  } catch (asModule) {
    try {
      return parseAs(code, AS_COMMONJS, plugins);
    } catch (asCommonJs) {
      if (!(asModule instanceof SourceError && asCommonJs instanceof SourceError)) throw asModule;
      // The grammar that got further is the one that the author meant.
      const meantCommonJs = asCommonJs.range.start > asModule.range.start && !/^\s*(im|ex)port\b/m.test(code);
      throw meantCommonJs ? asCommonJs : asModule;
    }
  }
}

/** An emitted script. One that a plugin made may be a module though the bundle is not. */
export function parseOutput(code: string, isModule: boolean): File {
  const options: ParserOptions = { ...COMMON, sourceType: "unambiguous", allowReturnOutsideFunction: true };
  return parseAs(code, isModule ? AS_MODULE : options);
}

/** Some whole statements of a program, with their offsets in its code. */
export function parseStatements(
  code: string,
  start: number,
  end: number,
  { sourceType }: Program,
): Statement[] {
  const options = { ...(sourceType === "module" ? AS_MODULE : AS_COMMONJS), allowUndeclaredExports: true };
  return parseAs(code.slice(start, end), { ...options, startIndex: start }).program.body;
}

function parseAs(code: string, options: ParserOptions, plugins?: ParserPlugin[]): File {
  try {
    return parse(code, plugins ? { ...options, plugins } : options);
  } catch (error) {
    throw toSourceError(error);
  }
}

interface BabelError extends Error {
  readonly loc?: { readonly index?: number };
  readonly reasonCode?: string;
  readonly missingPlugin?: readonly string[];
}

/** Babel's message, less the file name, position and frame that it adds: a diagnostic has its own. */
export function toSourceError(error: unknown): unknown {
  const { message, loc, reasonCode, missingPlugin } = error as BabelError;
  if (error instanceof RangeError) return error;
  let reason = message
    .split("\n")[0]!
    .replace(/^unknown(?: file)?: /, "")
    .replace(/\.? \(\d+:\d+\):?$/, ".");
  if (missingPlugin) reason = `This syntax (${missingPlugin.join(" or ")}) is not standard JavaScript.`;
  if (reasonCode === "ImportOutsideModule") {
    reason =
      'This file is CommonJS, by its extension or the "type" in package.json, so it cannot use import or export.';
  }
  if (reasonCode === "UnsupportedParameterDecorator")
    reason = 'A parameter can be decorated only with "experimentalDecorators" in tsconfig.json.';
  const failure = new SourceError(reason, loc?.index ?? 0);
  failure.foundJsx = missingPlugin?.includes("jsx") ?? false;
  return failure;
}

export function rangeOf(node: Node): Range {
  return { start: node.start!, end: node.end! };
}

export function isLicence({ value }: Comment): boolean {
  return /^\**!/.test(value) || /@(?:lic|preserve|copyright)/i.test(value);
}

/** An import, an export or an attribute may be named by a string: `export { a as "b c" }`. */
export function nameOf(node: Identifier | StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

const UP_TO_PARENTHESIS = /(?:[^(/]|\/\*[^]*?\*\/|\/\/.*)*/y;

/** Where the next "(" outside a comment is. The AST has no node for it. */
export function nextParenthesis(code: string, from: number): number {
  UP_TO_PARENTHESIS.lastIndex = from;
  UP_TO_PARENTHESIS.test(code);
  return UP_TO_PARENTHESIS.lastIndex;
}
