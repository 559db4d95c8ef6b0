// `new URL("./a.png", import.meta.url)` asks for a file to be emitted. Handed straight to `new Worker`, it asks for
// a module to be bundled as a program of its own.

import type * as t from "@babel/types";
import { noMatchingFiles, workerNotBundled } from "../../diagnostics/request-problems.ts";
import { nextParenthesis } from "../../syntax/parse.ts";
import { memberName } from "../scan/constants.ts";
import { chunkNameIn, fixedRequest, isIgnored, recordOf } from "../scan/request-calls.ts";
import { addMatches, choicesOf, isLeftToHost } from "./computed.ts";
import { patternsOf } from "./literals.ts";
import { compose, type Scan } from "./pieces.ts";

/** A directory or a full address is not a file of the project. */
const NO_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)|(?:\/|(?:^|\/)\.\.?)$/i;

const lastName = (node: t.Node): string =>
  node.type === "Identifier" ? node.name : (memberName(node) ?? "");

/** Whether a call runs its first argument as a script on another thread. */
export function startsWorker({
  type,
  callee,
}: t.NewExpression | t.CallExpression | t.OptionalCallExpression): boolean {
  if (type === "NewExpression") return /^(?:Shared)?Worker$/.test(lastName(callee));
  const method = "object" in callee ? `${lastName(callee.object)}.${lastName(callee)}` : "";
  return /^serviceWorker\.register$|Worklet\.addModule$/.test(method);
}

/** Returns true when the arguments were replaced whole. `starter` is the call that makes a worker of it, if there is one. */
export function scanUrl(
  node: t.NewExpression,
  starter: t.NewExpression | t.CallExpression | t.OptionalCallExpression | undefined,
  scan: Scan,
): boolean {
  const { code, found, finder } = scan;
  const [first, second] = node.arguments as [t.Node, t.Node];
  const patterns = patternsOf(first, scan.codeFor).filter((parts) => !NO_FILE.test(parts.join("*")));
  const opening = code.slice((starter ?? node).start!, first.start!);
  if (patterns.length === 0 || isIgnored(opening) || isLeftToHost(opening, patterns)) return false;

  const kind = starter ? "worker" : "url";
  const details = starter ? chunkNameIn(starter, code) : {};
  if (starter && starter !== node && finder.build.options.output.module) askForModule(starter, scan);

  const request = fixedRequest(first);
  if (request !== undefined) {
    if (!starter && /\.[cm]?[jt]sx?$/.test(request) && /Worker\b/.test(code))
      found.warn(first, workerNotBundled(request));
    const record = found.addRecord({ ...recordOf(kind, request, node, first), ...details });
    found.sites.push({ kind: "request", start: first.start!, end: second.end!, record });
    return true;
  }

  // The side of a condition that leads nowhere may never be taken.
  const possible = patterns.filter(([request, more]) => {
    const isPossible = more !== undefined || finder.exists(request!, kind);
    if (!isPossible) found.warn(first, noMatchingFiles(request!));
    return isPossible;
  });
  const records = addMatches(kind, node, first, details, scan, {}, possible);
  if (records.length === 0) return false;
  const bracket = nextParenthesis(code, node.callee.end!);
  const table = choicesOf(records, scan, (load) => ["[", { load }, "]"]);
  compose(scan, { start: bracket, end: bracket + 1 }, kind, [
    "(...",
    { helper: "urlMatching" },
    "(",
    ...table,
    ", ",
  ]);
  compose(scan, { start: node.end! - 1, end: node.end! }, kind, ["))"]);
  return false;
}

/** Where the output is ES modules a worker's file is one too, whatever its source was. */
function askForModule(
  { callee, arguments: [url, options] }: Parameters<typeof startsWorker>[0],
  scan: Scan,
): void {
  if (lastName(callee) === "addModule") return;
  const insert = (at: number, text: string): void => scan.found.edit(at, at, text, "worker");
  if (!options) return insert(url!.end!, ', { type: "module" }');
  // A shared worker may be given just its name.
  insert(options.start!, options.type === "StringLiteral" ? "{ name: " : "{ ...");
  insert(options.end!, ', type: "module" }');
}
