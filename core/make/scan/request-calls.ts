// Requests that are written as calls: import(), require() and new URL().

import type * as t from "@babel/types";
import { noMatchingFiles, unknownRequest, workerNotBundled } from "../../diagnostics/make-problems.ts";
import { bareRecord, type ImportKind, type RawImportRecord } from "../../model/import-record.ts";
import { nextParenthesis, rangeOf } from "../../syntax/parse.ts";
import type { Findings } from "./findings.ts";

/** The fixed parts of a request, with something unknown between each two: ["./locale/", ".js"]. */
export type RequestPattern = readonly string[];

export type MatchFiles = (pattern: RequestPattern) => readonly string[];

export interface RequestCall {
  readonly kind: "dynamic" | "require";
  readonly node: t.Node;
  readonly argument: t.Node;
  readonly options?: t.Node | null;
  readonly optional: boolean;
}

/** Returns true when the call was replaced whole. Otherwise its arguments stay, and must still be walked. */
export function scanRequestCall(
  call: RequestCall,
  code: string,
  found: Findings,
  matchFiles: MatchFiles,
): boolean {
  const { kind, node, argument, options } = call;
  const opening = code.slice(node.start!, argument.start!);
  if (isIgnored(opening)) return false;

  const chunkName = /webpackChunkName:\s*(["'`])(.+?)\1/.exec(code.slice(node.start!, node.end!))?.[2];
  const attributes = options ? staticAttributes(options) : undefined;
  const details = {
    ...(call.optional && { optional: true as const }),
    ...(kind === "dynamic" && chunkName && { chunkName }),
    ...(attributes && { attributes }),
  };

  const fixed = fixedRequest(argument);
  if (fixed !== undefined && (!options || attributes)) {
    const record = found.addRecord({ ...recordOf(kind, fixed, node, argument), ...details });
    found.sites.push({ kind: "request", ...rangeOf(node), record });
    return true;
  }

  const records: number[] = [];
  for (const parts of patternsOf(argument)) {
    const pattern = parts.length > 1 ? parts.join("*") : undefined;
    const known = pattern === undefined || /^\.\.?\//.test(parts[0]!);
    const requests = pattern === undefined ? parts : known ? matchFiles(parts) : [];
    if (requests.length === 0) found.warn(argument, known ? noMatchingFiles(pattern!) : unknownRequest(kind));
    for (const request of requests) {
      const record = { ...recordOf(kind, request, node, argument), ...details, optional: true as const };
      records.push(found.addRecord(pattern === undefined ? record : { ...record, pattern }));
    }
  }
  const end = nextParenthesis(code, node.start!) + 1;
  found.sites.push({ kind: "computed-request", start: node.start!, end, call: kind, records });
  return false;
}

/** Whether a comment in a call's opening, up to its request, asks the bundler to leave it alone. */
export function isIgnored(opening: string): boolean {
  return /webpackIgnore:\s*true/.test(opening);
}

/** `new URL("./x.png", import.meta.url)` asks for a file to be emitted. Returns true when `node` is that. */
export function scanUrl(node: t.NewExpression, code: string, found: Findings): boolean {
  const [first, second] = node.arguments as [t.Node, t.Node];
  const request = fixedRequest(first);
  // A directory or a full address is not a file of the project.
  if (request === undefined || /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)|(?:\/|(?:^|\/)\.\.?)$/i.test(request))
    return false;
  if (/Worker\(\s*$/.test(code.slice(Math.max(0, node.start! - 40), node.start!)))
    found.warn(first, workerNotBundled(request));
  const record = found.addRecord(recordOf("url", request, node, first));
  found.sites.push({ kind: "request", start: first.start!, end: second.end!, record });
  return true;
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

function recordOf(kind: ImportKind, request: string, node: t.Node, argument: t.Node): RawImportRecord {
  return bareRecord(kind, request, rangeOf(node), rangeOf(argument));
}

function fixedRequest(node: t.Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  if (node.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]!.value.cooked ?? undefined;
}

const UNKNOWN: RequestPattern = ["", ""];
const MOST_PATTERNS = 64;

/** Every shape that a computed request can take: `"./" + (a ? "x" : b)` is "./x" or "./*". */
function patternsOf(node: t.Node): RequestPattern[] {
  switch (node.type) {
    case "StringLiteral":
      return [[node.value]];
    case "TemplateLiteral":
      return node.quasis.reduce<RequestPattern[]>(
        (before, { value }, index) => {
          const text = join(before, [[value.cooked ?? ""]]);
          return node.expressions[index] ? join(text, patternsOf(node.expressions[index])) : text;
        },
        [[""]],
      );
    case "BinaryExpression":
      return node.operator === "+" ? join(patternsOf(node.left), patternsOf(node.right)) : [UNKNOWN];
    case "ConditionalExpression":
      return [...patternsOf(node.consequent), ...patternsOf(node.alternate)];
    case "SequenceExpression":
      return patternsOf(node.expressions.at(-1)!);
    case "AssignmentExpression":
      return node.operator === "=" ? patternsOf(node.right) : [UNKNOWN];
    default:
      return [UNKNOWN];
  }
}

function join(lefts: readonly RequestPattern[], rights: readonly RequestPattern[]): RequestPattern[] {
  const endings = lefts.length * rights.length > MOST_PATTERNS ? [UNKNOWN] : rights;
  return lefts.flatMap((left) =>
    endings.map((right) => [...left.slice(0, -1), left.at(-1)! + right[0], ...right.slice(1)]),
  );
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
