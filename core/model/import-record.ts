import type { Range } from "../files/place.ts";

export type ImportKind =
  | "import" // import { a } from "./a.js"
  | "reexport" // export { a } from "./a.js"
  | "dynamic" // import("./a.js")
  | "require" // require("./a.js")
  | "url" // new URL("./a.png", import.meta.url), or url(./a.png) in CSS
  | "worker" // new Worker(new URL("./a.js", import.meta.url))
  | "css-import" // @import "./a.css"
  | "hot"; // module.hot.accept("./a.js"): names a module without depending on it

/**
 * Where the target of a request goes, if not in a chunk of its own: in one chunk with all that its call can load,
 * in the importer's, or in none unless something else puts it there.
 */
export type LoadMode = "lazy-once" | "eager" | "weak";

/**
 * One thing that a module asks for, as written. There is a record for each binding:
 *
 *   import a, { b as c } from "./x.js"   { local: "a", imported: "default" }, { local: "c", imported: "b" }
 *   import * as x from "./x.js"          { local: "x", imported: "*" }
 *   import "./x.js"                      { local: null, imported: null }
 *   export { b as c } from "./x.js"      { local: null, imported: "b", exported: "c" }
 *   export * from "./x.js"               { local: null, imported: "*" }
 */
export interface RawImportRecord {
  readonly kind: ImportKind;
  readonly request: string;
  readonly local: string | null;
  readonly imported: string | null;
  readonly exported?: string;
  /** Set with `imported: "*"`, because `import { "*" as star }` asks for an export that is named "*". */
  readonly whole?: true;
  /** From `with { type: "json" }`. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** From a `webpackChunkName` comment. */
  readonly chunkName?: string;
  /** From a `webpackMode` comment, or a context's mode. */
  readonly mode?: LoadMode;
  /** The program can carry on without it: an `import()`, or a `require` inside a `try`. */
  readonly optional?: true;
  /** The pattern that found this request, such as "./locale/*.js". */
  readonly pattern?: string;
  /** The AST node that it came from. Like the two below, a range of the module's code. */
  readonly range: Range;
  readonly requestRange: Range;
  /** The whole statement, or the whole call. */
  readonly statementRange: Range;
}

export interface ResolvedImportRecord extends RawImportRecord {
  /** Null when the request leads nowhere. */
  readonly moduleId: string | null;
}

/** The record of a request that binds no name: a call, an `@import` or a `url()`. */
export function bareRecord(
  kind: ImportKind,
  request: string,
  range: Range,
  requestRange: Range,
): RawImportRecord {
  return { kind, request, local: null, imported: null, range, requestRange, statementRange: range };
}

/** The indexes of the records that ask for the same thing in the same way, which one resolution answers. */
export function groupByRequest(records: readonly RawImportRecord[]): Iterable<readonly number[]> {
  const groups = new Map<string, number[]>();
  records.forEach(({ kind, request, attributes, optional }, index) => {
    const key = `${kind}${optional ? "?" : ""}${attributes ? JSON.stringify(attributes) : ""} ${request}`;
    const group = groups.get(key);
    if (group) group.push(index);
    else groups.set(key, [index]);
  });
  return groups.values();
}
