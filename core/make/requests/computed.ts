// A request that is computed becomes a look-up among all that it could turn out to be:
//
//   import(`./locale/${name}.js`)     runtime.importMatching({
//                                       "./locale/de.js": () => runtime.importLazy("./src/locale/de.js", …),
//                                       "./locale/fr.js": () => runtime.importLazy("./src/locale/fr.js", …),
//                                     }, `./locale/${name}.js`)

import type * as t from "@babel/types";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import {
  ignoredSetting,
  noMatchingFiles,
  unknownFolder,
  unknownRequest,
} from "../../diagnostics/request-problems.ts";
import type { ImportKind, LoadMode, RawImportRecord } from "../../model/import-record.ts";
import type { Piece } from "../../model/script.ts";
import { nextParenthesis } from "../../syntax/parse.ts";
import { detailsOf, recordOf, scanFixedCall, type RequestCall } from "../scan/request-calls.ts";
import { patternsOf, regExpOf, type RequestPattern } from "./literals.ts";
import { compose, tableOf, type Scan } from "./pieces.ts";

/** The last is only a promise of what is read, which tree shaking finds out for itself. */
const COMMENTS = ["ChunkName", "Mode", "Include", "Exclude", "Ignore", "Exports"].map(
  (name) => `webpack${name}`,
);
const COMMENT_SETTING =
  /\b(webpack[A-Z]\w+)\s*:\s*(?:["'`]([^"'`]*)|\/((?:\[(?:\\.|[^\]])*\]|\\.|[^/])+)\/(\w*))?/g;
const MODES = ["lazy", "lazy-once", "eager", "weak"];

/** webpack's `include` and `exclude`, which are tried on a file's whole path. */
export interface Filters {
  include?: RegExp;
  exclude?: RegExp;
}

export function passes(path: string, { include, exclude }: Filters): boolean {
  return (!include || path.search(include) >= 0) && (!exclude || path.search(exclude) < 0);
}

/** `import()` or `require()`. Returns true when the call was replaced whole. Otherwise its arguments must still be walked. */
export function scanComputedCall(call: RequestCall, scan: Scan): boolean {
  const { kind, node, argument } = call;
  const { mode, ...filters } = kind === "dynamic" ? readComments(node, scan) : {};
  const details = { ...detailsOf(call, scan.code), ...(mode && { mode }) };
  if (scanFixedCall(call, details, scan.found)) return true;

  const patterns = patternsOf(argument, scan.codeFor);
  if (isLeftToHost(scan.code.slice(node.start!, argument.start!), patterns)) return false;
  const records = addMatches(kind, node, argument, { ...details, optional: true }, scan, filters, patterns);
  const helper = kind === "dynamic" ? "importMatching" : "requireMatching";
  scan.found.sites.push({
    kind: "composed",
    start: node.start!,
    end: nextParenthesis(scan.code, node.start!) + 1,
    why: kind === "dynamic" ? "dynamic-import" : "require",
    call: kind,
    pieces: [{ helper }, "(", ...choicesOf(records, scan), ", "],
  });
  return false;
}

/** Vite's comment is an author's word that a request with no folder of the project in it is meant for the host. */
export function isLeftToHost(opening: string, patterns: readonly RequestPattern[]): boolean {
  return opening.includes("@vite-ignore") && !patterns.some(([start]) => start!.startsWith("."));
}

/** `require.resolve("./a.js")` bundles a module and gives its id. `resolveWeak` only gives the id. */
export function scanResolve(node: t.CallExpression, isWeak: boolean, scan: Scan): void {
  const details: Partial<RawImportRecord> = { optional: true, ...(isWeak && { mode: "weak" }) };
  const records = addMatches("require", node, node.arguments[0]!, details, scan);
  const table = choicesOf(records, scan, (record) => [{ idOf: record }]);
  const opening = { start: node.start!, end: nextParenthesis(scan.code, node.callee.end!) + 1 };
  compose(scan, opening, "context", [{ helper: "requireMatching" }, "(", ...table, ", "]);
}

export function choicesOf(
  records: readonly number[],
  { found }: Scan,
  valueOf: (record: number) => Piece[] = (load) => [{ load }],
): Piece[] {
  return tableOf(records.map((record) => [found.records[record]!.request, ["() => ", ...valueOf(record)]]));
}

/** Adds a record for each request that `argument` could be, and gives their indexes. */
export function addMatches(
  kind: ImportKind,
  node: t.Node,
  argument: t.Node,
  details: Partial<RawImportRecord>,
  scan: Scan,
  filters: Filters = {},
  patterns: readonly RequestPattern[] = patternsOf(argument, scan.codeFor),
): number[] {
  const problems = new Map<string, Problem>();
  const warn = (problem: Problem): void => void problems.set(problem.message, problem);
  const records = new Map<string, RawImportRecord>();
  for (const parts of patterns) {
    const isFixed = parts.length === 1;
    for (const request of isFixed ? parts : match(parts, kind, filters, scan, warn)) {
      const pattern = isFixed ? {} : { pattern: parts.join("*") };
      records.set(request, { ...recordOf(kind, request, node, argument), ...details, ...pattern });
    }
  }
  for (const problem of problems.values()) scan.found.warn(argument, problem);
  return [...records.values()].map((record) => scan.found.addRecord(record));
}

/** "raw!./icons/*.svg?small" is loaders, a start, an end and a query. Only the middle two have a say in which files match. */
function match(
  parts: RequestPattern,
  kind: ImportKind,
  filters: Filters,
  { finder }: Scan,
  warn: (problem: Problem) => void,
): string[] {
  const pattern = parts.join("*");
  const loaders = parts[0]!.slice(0, parts[0]!.lastIndexOf("!") + 1);
  const [, end = "", query = ""] = /^([^?#]*)(.*)$/s.exec(parts.at(-1)!)!;
  let start = parts[0]!.slice(loaders.length);
  if (start === "" && /\.\w+$/.test(end)) {
    warn(unknownFolder(pattern));
    start = "./";
  }
  // With no folder, a name could be that of any package. In a URL it is that of a file next door.
  const isElsewhere = /^\w+:/.test(start) || (kind !== "require" && start.startsWith("//"));
  if (start === "" || isElsewhere || (kind !== "url" && !start.includes("/"))) {
    warn(unknownRequest(kind));
    return [];
  }

  const shape = new RegExp(`^${parts.map((part) => part.replace(/[^\w/]/g, "\\$&")).join(".*")}$`, "s");
  const takesAnyFile = /\.\w+$/.test(end) || kind === "url" || loaders + query !== "";
  const requests = [...finder.complete(start, end, kind, warn)]
    .filter(([, path]) => (takesAnyFile || finder.canBuild(path)) && passes(path, filters))
    .map(([middle]) => loaders + start + middle + end + query)
    .filter((request) => shape.test(request));
  if (requests.length === 0) warn(noMatchingFiles(pattern));
  return requests;
}

/** The settings in an `import()`'s comments, such as `webpackMode: "eager"`. */
function readComments(node: t.Node, { code, found }: Scan): Filters & { mode?: LoadMode } {
  const settings: ReturnType<typeof readComments> = {};
  for (const [, name, text, ...regExp] of code.slice(node.start!, node.end!).matchAll(COMMENT_SETTING)) {
    if (name === "webpackInclude" || name === "webpackExclude") {
      const filter = regExp[0] === undefined ? undefined : regExpOf(regExp)?.value;
      if (filter) settings[name === "webpackInclude" ? "include" : "exclude"] = filter;
      else found.warn(node, ignoredSetting(`this value of ${name}`, ["regular expressions"]));
    } else if (name === "webpackMode") {
      if (!MODES.includes(text!)) found.warn(node, ignoredSetting(`the webpackMode "${text}"`, MODES));
      else if (text !== "lazy") settings.mode = text as LoadMode;
    } else if (!COMMENTS.includes(name!)) found.warn(node, ignoredSetting(`the comment ${name}`, COMMENTS));
  }
  return settings;
}
