import type { AtRule, ChildNode, CssSyntaxError, Declaration, Node, Root } from "postcss";
import valueParser from "postcss-value-parser";
import { lateImport } from "../../diagnostics/page-problems.ts";
import { LineIndex, type Range } from "../../files/place.ts";
import { bareRecord, type RawImportRecord } from "../../model/import-record.ts";
import type { Stylesheet } from "../../model/module.ts";
import { loadPostcss } from "../../syntax/lazy-tools.ts";
import { SourceError } from "../../syntax/parse.ts";

const NOT_A_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)/i;

/** Finds the `@import` rules and `url()` values of a CSS file. `isServed` says whether "/a.png" is the project's. */
export async function scanStylesheet(code: string, isServed: (path: string) => boolean): Promise<Stylesheet> {
  const root = await parseCss(code);
  const records: RawImportRecord[] = [];
  const conditions = new Map<number, string[]>();
  const remoteImports: Range[] = [];
  const charsets: Range[] = [];
  const layers: string[][] = [];
  const warnings: Stylesheet["warnings"][number][] = [];
  const leadingLayers = findLeadingLayers(root);
  const firstRule = root.nodes.find((node) => !isInOpening(node));

  root.walk((node) => {
    const range = rangeOf(node);
    if (node.type === "decl") records.push(...urlsIn(node, code, isServed));
    if (isAtRule(node, "charset")) charsets.push(range);
    if (isAtRule(node, "layer") && !leadingLayers.includes(node)) layers.push(...layersOf(node));
    if (!isAtRule(node, "import")) return;

    if (firstRule && range.start > rangeOf(firstRule).start)
      warnings.push({ ...range, problem: lateImport() });
    const { request, requestRange, wrappers } = readImport(node, code);
    if (NOT_A_FILE.test(request)) return void remoteImports.push(range);
    conditions.set(records.length, wrappers);
    records.push(bareRecord("css-import", request, range, requestRange));
  });
  return {
    records,
    conditions,
    remoteImports,
    charsets,
    leadingLayers: leadingLayers.map(rangeOf),
    layers,
    warnings,
  };
}

function isAtRule(node: Node, name: string): node is AtRule {
  return node.type === "atrule" && (node as AtRule).name.toLowerCase() === name;
}

/** Whether an `@import` may come after it. */
function isInOpening(node: ChildNode): boolean {
  return (
    node.type === "comment" ||
    (node.type === "atrule" && !node.nodes && /^(?:charset|import|layer)$/i.test(node.name))
  );
}

function findLeadingLayers({ nodes }: Root): ChildNode[] {
  const firstImport = nodes.findIndex((node) => isAtRule(node, "import"));
  return nodes
    .slice(0, Math.max(firstImport, 0))
    .filter((node) => isInOpening(node) && isAtRule(node, "layer"));
}

/** The at-rules down to a layer, unless one of them has no name: no other rule could join that. */
function layersOf(rule: AtRule): string[][] {
  const path: string[] = [];
  for (let node: Node | undefined = rule; node; node = node.parent)
    if (node.type === "atrule") path.unshift(`@${(node as AtRule).name} ${(node as AtRule).params}`);
  return path.some((opening) => /^@layer $/i.test(opening)) ? [] : [path];
}

export async function parseCss(code: string): Promise<Root> {
  const postcss = await loadPostcss();
  try {
    return postcss.parse(code, { map: { prev: false } });
  } catch (error) {
    const { reason, line, column = 1 } = error as CssSyntaxError;
    throw line === undefined
      ? error
      : new SourceError(`${reason}.`, new LineIndex(code).offsetOf({ line, column }));
  }
}

/** `@import "a.css" layer(base) supports(display: grid) print` */
function readImport(
  rule: AtRule,
  code: string,
): { request: string; requestRange: Range; wrappers: string[] } {
  const { start, end } = rangeOf(rule);
  const from = start + "@import".length;
  const text = code.slice(from, end).replace(/;$/, "");
  const [first, ...rest] = valueParser(text).nodes.filter(
    ({ type }) => type !== "space" && type !== "comment",
  );
  const address = first?.type === "function" ? first.nodes[0] : first;
  if (!address) throw new SourceError("This @import names no file.", start, end);

  const wrappers: string[] = [];
  for (const part of rest) {
    const inside = part.type === "function" ? valueParser.stringify(part.nodes) : "";
    const word = part.value.toLowerCase();
    if (word === "layer") wrappers.unshift(`@layer ${inside}`.trimEnd());
    else if (word === "supports") wrappers.unshift(`@supports (${inside})`);
    else {
      wrappers.unshift(`@media ${text.slice(part.sourceIndex).trim()}`);
      break;
    }
  }
  const requestRange = { start: from + address.sourceIndex, end: from + address.sourceEndIndex };
  return { request: unescape(address.value), requestRange, wrappers };
}

function urlsIn(
  declaration: Declaration,
  code: string,
  isServed: (path: string) => boolean,
): RawImportRecord[] {
  const statementRange = rangeOf(declaration);
  const { start, end } = statementRange;
  const records: RawImportRecord[] = [];
  if (!/url\(|image-set\(/i.test(declaration.value)) return records;

  valueParser(code.slice(start, end)).walk((node) => {
    if (node.type !== "function") return;
    const isImageSet = /image-set$/i.test(node.value);
    if (!isImageSet && node.value.toLowerCase() !== "url") return;
    const addresses = isImageSet
      ? node.nodes.filter(({ type }) => type === "string")
      : node.nodes.slice(0, 1);
    for (const { value, sourceIndex, sourceEndIndex } of addresses) {
      // A path from the site's root is the server's business, unless the project has that file.
      if (NOT_A_FILE.test(value) || (value.startsWith("/") && !isServed(unescape(value)))) continue;
      const range = { start: start + node.sourceIndex, end: start + node.sourceEndIndex };
      const requestRange = { start: start + sourceIndex, end: start + sourceEndIndex };
      records.push({ ...bareRecord("url", unescape(value), range, requestRange), statementRange });
    }
  });
  return records;
}

function unescape(value: string): string {
  return value.replace(
    /\\(?:([\da-f]{1,6})(?:\r\n|\s)?|\r\n|[\n\r\f]|([^]))/gi,
    (_, hex?: string, character = "") => {
      if (hex === undefined) return character;
      const point = parseInt(hex, 16);
      return point === 0 || point > 0x10ffff || point >> 11 === 0x1b ? "\ufffd" : String.fromCodePoint(point);
    },
  );
}

function rangeOf({ source }: Node): Range {
  return { start: source!.start!.offset, end: source!.end!.offset };
}
