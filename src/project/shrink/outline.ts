// What shrinking needs to know of one file. Names are matched without scopes: the build has the last word anyway.

import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { isTypeScriptFile } from "../../../core/files/paths.ts";
import type { Range } from "../../../core/files/place.ts";
import { nameOf, rangeOf } from "../../../core/syntax/parse.ts";
import { boundNames } from "../../../core/syntax/scopes.ts";

/** A range that could go, or give way to the shorter `text`. */
export interface Piece extends Range {
  readonly text?: string;
  /** How many statements or lists are round it. */
  readonly depth: number;
}

export interface Request {
  readonly request: string;
  readonly range: Range;
  /** The statement that makes it. */
  readonly statement: Piece;
  /** The exports that it names, each with what must go if that export does. */
  readonly names: readonly { readonly imported: string; readonly piece: Piece }[];
}

export interface Outline {
  /** Null for a file that is cut by lines: one that is not a script or JSON, or that does not parse. */
  readonly tree: t.Node | null;
  readonly pieces: Piece[];
  readonly declared: Set<string>;
  /** Each name that is used, with what must go if its declaration does. */
  readonly uses: { readonly name: string; readonly range: Range; readonly piece: Piece }[];
  /** Where each call of a plain name ends, by where it starts. */
  readonly calls: Map<number, number>;
  readonly requests: Request[];
  /** It holds "*" if there may be others. */
  readonly exports: Set<string>;
}

const STATEMENT_LISTS = new Set(["body", "consequent", "cases", "directives"]);
const COMMA_LISTS = new Set([
  "properties",
  "elements",
  "arguments",
  "specifiers",
  "declarations",
  "members",
  "params",
]);
const NOT_USES = new Set(["imported", "exported", "label", "meta"]);

export function outlineOf(path: string, text: string): Outline {
  const tree = treeOf(path, text);
  const outline: Outline = {
    tree,
    pieces: [],
    declared: new Set(),
    uses: [],
    calls: new Map(),
    requests: [],
    exports: new Set(),
  };
  if (tree) visit(tree, { ...rangeOf(tree), depth: -1 }, text, outline);
  else
    for (const { index, 0: line } of text.matchAll(/.+/g))
      outline.pieces.push({ start: index, end: index + line.length, depth: 0 });
  if (outline.exports.size === 0 && /\bexports\b/.test(text)) outline.exports.add("*");
  if (!tree || path.endsWith(".json")) outline.exports.add("*");
  return outline;
}

function treeOf(path: string, text: string): t.Node | null {
  const plugins: ParserOptions["plugins"] = ["decorators-legacy"];
  if (isTypeScriptFile(path)) plugins.push("typescript");
  if (!/\.[cm]?ts$/.test(path)) plugins.push("jsx");
  const options = {
    plugins,
    attachComment: false,
    allowUndeclaredExports: true,
    createImportExpressions: true,
  };
  try {
    if (path.endsWith(".json")) return (JSON.parse(text), parseExpression(text));
    if (!/\.[cm]?[jt]sx?$/.test(path)) return null;
    return parse(text, { ...options, sourceType: "unambiguous", allowReturnOutsideFunction: true });
  } catch {
    return null;
  }
}

/** `around` is the nearest statement, or specifier, that holds the node. */
function visit(node: t.Node, around: Piece, text: string, outline: Outline): void {
  noteNames(node, around, outline);
  const ending = node.type === "ReturnStatement" ? ";" : "";
  for (const inner of innerPartsOf(node))
    outline.pieces.push({
      ...rangeOf(node),
      text: text.slice(inner.start, inner.end) + ending,
      depth: around.depth + 1,
    });

  for (const [key, value] of Object.entries(node)) {
    const isName = (key === "key" || key === "property") && !("computed" in node && node.computed);
    if (isName || NOT_USES.has(key) || (key === "specifiers" && isReexport(node))) continue;
    const children = [value].flat().filter(isNode);
    for (const [index, child] of children.entries()) {
      const isStatement = key === "comments" || (Array.isArray(value) && STATEMENT_LISTS.has(key));
      const range = isStatement ? rangeOf(child) : COMMA_LISTS.has(key) ? withComma(children, index) : null;
      const piece = range && { ...range, depth: around.depth + 1 };
      if (piece) outline.pieces.push(piece);
      visit(child, piece && (isStatement || key === "specifiers") ? piece : around, text, outline);
    }
  }
}

function noteNames(node: t.Node, around: Piece, { declared, uses, calls, requests, exports }: Outline): void {
  if (node.type === "Identifier" || node.type === "JSXIdentifier")
    uses.push({ name: node.name, range: rangeOf(node), piece: around });
  if (node.type === "CallExpression" && node.callee.type === "Identifier") calls.set(node.start!, node.end!);
  const patterns = [
    "id" in node ? node.id : null,
    "param" in node ? node.param : null,
    node.type.startsWith("Import") && "local" in node ? node.local : null,
    ...("params" in node ? node.params : []),
  ];
  for (const pattern of patterns) for (const name of boundNames(pattern as t.Node)) declared.add(name);

  if (node.type === "ExportAllDeclaration") exports.add("*");
  if (node.type === "ExportDefaultDeclaration") exports.add("default");
  if (node.type === "ExportNamedDeclaration") {
    const { declaration, specifiers } = node;
    const id = declaration && "id" in declaration ? (declaration.id as t.Node) : declaration;
    for (const name of [...boundNames(id), ...specifiers.map(({ exported }) => nameOf(exported))])
      exports.add(name);
  }

  const isRequire =
    node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  const source = isRequire ? node.arguments[0] : "source" in node ? node.source : null;
  if (source?.type !== "StringLiteral") return;
  const specifiers: t.Node[] = ("specifiers" in node && node.specifiers) || [];
  const names = specifiers.flatMap((specifier, index) => {
    const imported = importedBy(specifier);
    const piece = specifiers.length === 1 ? around : { ...withComma(specifiers, index), depth: 0 };
    return imported === null ? [] : { imported, piece };
  });
  requests.push({ request: source.value, range: rangeOf(source), statement: around, names });
}

export function importedBy(specifier: t.Node): string | null {
  if (specifier.type === "ImportSpecifier") return nameOf(specifier.imported);
  if (specifier.type === "ExportSpecifier") return specifier.local.name;
  return specifier.type === "ImportDefaultSpecifier" ? "default" : null;
}

/** What could stand in a node's place: a branch for its `if`, a declaration for its `export`. */
function innerPartsOf(node: t.Node): Range[] {
  let parts: (t.Node | null | undefined)[] = [];
  if (node.type === "IfStatement" || node.type === "ConditionalExpression")
    parts = [node.consequent, node.alternate];
  else if (node.type === "BinaryExpression" || node.type === "LogicalExpression")
    parts = [node.left, node.right];
  else if (node.type === "TryStatement") parts = [node.block];
  else if (node.type === "FunctionDeclaration") parts = [node.body];
  else if (node.type === "ReturnStatement") parts = [node.argument];
  else if (node.type === "ExportNamedDeclaration") parts = [node.declaration];
  return parts.filter(isNode).map((part) => {
    const isBlock = part.type === "BlockStatement" && part.body.length > 0;
    return isBlock ? { start: part.body[0]!.start!, end: part.body.at(-1)!.end! } : rangeOf(part);
  });
}

function withComma(items: readonly t.Node[], index: number): Range {
  const [before, item, after] = [items[index - 1], items[index]!, items[index + 1]];
  return after
    ? { start: item.start!, end: after.start! }
    : { start: before?.end ?? item.start!, end: item.end! };
}

function isReexport(node: t.Node): boolean {
  return node.type === "ExportNamedDeclaration" && Boolean(node.source);
}

function isNode(value: unknown): value is t.Node {
  return typeof (value as t.Node | null)?.type === "string";
}
