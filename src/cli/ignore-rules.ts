import ignore, { type Ignore } from "ignore";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "../../core/files/decode.ts";
import { isFile, pathWithin } from "./folder.ts";

/** The ignore files in force in a folder, nearest first. */
export type IgnoreRules = readonly { readonly folder: string; readonly patterns: Ignore }[];

export function withRulesOf(folder: string, outer: IgnoreRules): IgnoreRules {
  const files = [".git/info/exclude", ".gitignore"].map((name) => join(folder, name)).filter(isFile);
  if (files.length === 0) return outer;
  const text = files.map((file) => decodeText(readFileSync(file)).text).join("\n");
  return [{ folder, patterns: ignore({ allowRelativePaths: true }).add(text) }, ...outer];
}

export function isIgnored(rules: IgnoreRules, path: string, isDirectory: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(pathWithin(folder, path) + (isDirectory ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The rules that the repository around `folder` sets for it. There are none when they ignore the folder
 * itself, as with node_modules/three: it was asked for by name.
 */
export function rulesAround(folder: string): IgnoreRules {
  const ancestors: string[] = [];
  for (let current = folder; !existsSync(join(current, ".git")); current = dirname(current)) {
    if (dirname(current) === current) return [];
    ancestors.unshift(dirname(current));
  }
  const rules = ancestors.reduce<IgnoreRules>((outer, ancestor) => withRulesOf(ancestor, outer), []);
  return isIgnored(rules, folder, true) ? [] : rules;
}
