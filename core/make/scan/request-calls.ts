// Requests that are written as calls, with one fixed string: import("./a.js") and require("./a.js").
// All other kinds are in ../requests, which loads when one is met.

import type * as t from "@babel/types";
import { bareRecord, type ImportKind, type RawImportRecord } from "../../model/import-record.ts";
import { rangeOf } from "../../syntax/parse.ts";
import type { Findings } from "./findings.ts";

export interface RequestCall {
  readonly kind: "dynamic" | "require";
  readonly node: t.Node;
  readonly argument: t.Node;
  readonly options?: t.Node | null;
  readonly optional: boolean;
}

/** Returns true if the call is a fixed one, which is replaced whole. */
export function scanFixedCall(
  call: RequestCall,
  details: Partial<RawImportRecord>,
  found: Findings,
): boolean {
  const { kind, node, argument, options } = call;
  const request = fixedRequest(argument);
  if (request === undefined || (options && !details.attributes)) return false;
  const record = found.addRecord({ ...recordOf(kind, request, node, argument), ...details });
  found.sites.push({ kind: "request", ...rangeOf(node), record });
  return true;
}

export function detailsOf(
  { kind, node, options, optional }: RequestCall,
  code: string,
): Partial<RawImportRecord> {
  const attributes = options ? staticAttributes(options) : undefined;
  return {
    ...(optional && { optional }),
    ...(kind === "dynamic" && chunkNameIn(node, code)),
    ...(attributes && { attributes }),
  };
}

export function chunkNameIn({ start, end }: t.Node, code: string): { chunkName?: string } {
  const chunkName = /webpackChunkName\s*:\s*(["'`])(.+?)\1/.exec(code.slice(start!, end!))?.[2];
  return chunkName ? { chunkName } : {};
}

/** Whether a comment in a call's opening, up to its request, asks the bundler to leave it alone. */
export function isIgnored(opening: string): boolean {
  return /webpackIgnore:\s*true/.test(opening);
}

/** The requests in `hot.accept("./a.js")` or `hot.accept(["./a.js"])` become module ids. */
export function scanHotRequests(node: t.CallExpression | t.OptionalCallExpression, found: Findings): void {
  const first = node.arguments[0];
  for (const argument of first?.type === "ArrayExpression" ? first.elements : [first]) {
    if (argument?.type !== "StringLiteral") continue;
    const record = found.addRecord(recordOf("hot", argument.value, node, argument));
    found.sites.push({ kind: "request", ...rangeOf(argument), record });
  }
}

export function recordOf(kind: ImportKind, request: string, node: t.Node, argument: t.Node): RawImportRecord {
  return bareRecord(kind, request, rangeOf(node), rangeOf(argument));
}

export function fixedRequest(node: t.Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  if (node.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]!.value.cooked ?? undefined;
}

/** The attributes of `{ with: { type: "json" } }`, when it is written just so. */
function staticAttributes(options: t.Node): Record<string, string> | undefined {
  const [only, ...others] = literalEntries(options) ?? [];
  const entries = only?.[0] === "with" && others.length === 0 ? literalEntries(only[1]) : undefined;
  if (!entries?.every(([, value]) => value.type === "StringLiteral")) return undefined;
  return Object.fromEntries(entries.map(([key, value]) => [key, (value as t.StringLiteral).value]));
}

function literalEntries(node: t.Node): [string, t.Node][] | undefined {
  if (node.type !== "ObjectExpression") return undefined;
  const entries: [string, t.Node][] = [];
  for (const property of node.properties) {
    if (property.type !== "ObjectProperty" || property.computed) return undefined;
    const { key, value } = property;
    entries.push([key.type === "Identifier" ? key.name : String((key as t.StringLiteral).value), value]);
  }
  return entries;
}
