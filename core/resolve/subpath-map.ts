// The "exports" and "imports" fields of a package.json, read as Node reads them.

import { isRecord } from "../options/option.ts";

export type SubpathMap = Readonly<Record<string, unknown>>;

export type MapResult =
  | { readonly kind: "target"; readonly target: string }
  | { readonly kind: "invalid"; readonly target: unknown }
  | { readonly kind: "unlisted" } // no key matches, or null hides it
  | { readonly kind: "no-condition" };

/** `"exports": "./a.js"` and `{ "import": ... }` are short for `{ ".": ... }`. Mixing the two forms is a fault. */
export function toExportsMap(exports: unknown): SubpathMap | undefined {
  const keys = isRecord(exports) ? Object.keys(exports) : [];
  const subpaths = keys.filter((key) => key.startsWith("."));
  if (subpaths.length === 0) return { ".": exports };
  return subpaths.length === keys.length ? (exports as SubpathMap) : undefined;
}

export function lookUpSubpath(map: SubpathMap, subpath: string, conditions: readonly string[]): MapResult {
  const isExact = Object.hasOwn(map, subpath) && !subpath.includes("*");
  const match = isExact ? { key: subpath, star: undefined } : findPattern(map, subpath);
  if (!match) return { kind: "unlisted" };

  const result = chooseTarget(map[match.key], conditions, subpath.startsWith("#"));
  const { star } = match;
  if (result.kind !== "target" || star === undefined) return result;
  const target = result.target.replaceAll("*", () => star);
  return leavesPackage(star) ? { kind: "invalid", target } : { kind: "target", target };
}

/** What the "*" of `pattern` stands for in `text`, if they match. */
export function matchStar(pattern: string, text: string): string | undefined {
  const [before = "", after, extra] = pattern.split("*");
  if (after === undefined || extra !== undefined || text.length < pattern.length) return undefined;
  if (!text.startsWith(before) || !text.endsWith(after)) return undefined;
  return text.slice(before.length, text.length - after.length);
}

/** The longest text before the "*" wins, and then the longest key. */
function findPattern(map: SubpathMap, subpath: string): { key: string; star: string } | undefined {
  const [key] = Object.keys(map)
    .filter((pattern) => matchStar(pattern, subpath) !== undefined)
    .sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  return key === undefined ? undefined : { key, star: matchStar(key, subpath)! };
}

/** Conditions are tried in the package's order, not ours. */
function chooseTarget(value: unknown, conditions: readonly string[], mayNamePackage: boolean): MapResult {
  if (value === null) return { kind: "unlisted" };
  if (typeof value === "string") {
    const isValid = value.startsWith("./")
      ? !leavesPackage(value.slice(2))
      : mayNamePackage && !/^\.{0,2}\//.test(value);
    return { kind: isValid ? "target" : "invalid", target: value };
  }
  if (Array.isArray(value)) {
    const results = value.map((item) => chooseTarget(item, conditions, mayNamePackage));
    if (results.length === 0) return { kind: "unlisted" };
    const usable = results.find(({ kind }) => kind === "target");
    return usable ?? results.findLast(({ kind }) => kind !== "no-condition") ?? { kind: "no-condition" };
  }
  if (!isRecord(value)) return { kind: "invalid", target: value };

  for (const [condition, nested] of Object.entries(value)) {
    if (condition !== "default" && !conditions.includes(condition)) continue;
    const result = chooseTarget(nested, conditions, mayNamePackage);
    if (result.kind !== "no-condition") return result;
  }
  return { kind: "no-condition" };
}

function leavesPackage(path: string): boolean {
  return /(?:^|[/\\])(?:\.\.?|node_modules)(?:[/\\]|$)/i.test(path);
}
