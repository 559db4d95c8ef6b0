import type { AtRule, CssSyntaxError, Declaration, Node, Root } from "postcss";
import valueParser from "postcss-value-parser";
import { LineIndex, type Range } from "../../files/place.ts";
import { bareRecord, type RawImportRecord } from "../../model/import-record.ts";
import type { Stylesheet } from "../../model/module.ts";
import { loadPostcss } from "../../syntax/lazy-tools.ts";
import { SourceError } from "../../syntax/parse.ts";

const NOT_A_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)/i;

/** Finds the `@import` rules and `url()` values of a CSS file. */
export async function scanStylesheet(code: string): Promise<Stylesheet> {
  const records: RawImportRecord[] = [];
  const conditions = new Map<number, string[]>();
  const remoteImports: Range[] = [];
  const charsets: Range[] = [];

  (await parseCss(code)).walk((node) => {
    const range = rangeOf(node);
    if (node.type === "decl") records.push(...urlsIn(node, code));
    if (node.type !== "atrule") return;
    if (node.name.toLowerCase() === "charset") charsets.push(range);
    if (node.name.toLowerCase() !== "import") return;

    const { request, requestRange, wrappers } = readImport(node, code);
    if (NOT_A_FILE.test(request)) return void remoteImports.push(range);
    conditions.set(records.length, wrappers);
    records.push(bareRecord("css-import", request, range, requestRange));
  });
  return { records, conditions, remoteImports, charsets };
}

async function parseCss(code: string): Promise<Root> {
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
    if (part.value === "layer") wrappers.unshift(`@layer ${inside}`.trimEnd());
    else if (part.value === "supports") wrappers.unshift(`@supports (${inside})`);
    else {
      wrappers.unshift(`@media ${text.slice(part.sourceIndex).trim()}`);
      break;
    }
  }
  const requestRange = { start: from + address.sourceIndex, end: from + address.sourceEndIndex };
  return { request: unescape(address.value), requestRange, wrappers };
}

function urlsIn(declaration: Declaration, code: string): RawImportRecord[] {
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
      // A path from the site's root is the server's business.
      if (NOT_A_FILE.test(value) || value.startsWith("/")) continue;
      const range = { start: start + node.sourceIndex, end: start + node.sourceEndIndex };
      const requestRange = { start: start + sourceIndex, end: start + sourceEndIndex };
      records.push({ ...bareRecord("url", unescape(value), range, requestRange), statementRange });
    }
  });
  return records;
}

function unescape(value: string): string {
  return value.replace(/\\(?:([\da-f]{1,5})\s?|(.))/gi, (_, hex?: string, character?: string) =>
    hex ? String.fromCodePoint(parseInt(hex, 16)) : character!,
  );
}

function rangeOf({ source }: Node): Range {
  return { start: source!.start!.offset, end: source!.end!.offset };
}
