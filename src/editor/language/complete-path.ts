// TypeScript completes only the paths of scripts, and only in scripts. A bundler takes any file.

import { directoryOf, resolvePath } from "../../../core/files/paths.ts";

export interface PathCompletions {
  /** The part of a name that has been typed. */
  readonly typed: string;
  /** A folder's ends in "/". */
  readonly names: readonly string[];
}

const IN_SCRIPT =
  /(?:\bfrom|\bimport|\b(?:import|require|URL|accept|glob)\s*\()\s*["'`](?:[^"'`]*!)?(\.\.?\/[^"'`]*)$/;
const IN_STYLES = /(?:@import\s*["']|url\(\s*["']?)([^"'():]*)$/;
const IN_PAGE = /\b(?:src|href)\s*=\s*["']([^"':]*)$/;

/** Null when `line`, which ends at the cursor, does not end in a path. */
export function completePath(file: string, line: string, paths: Iterable<string>): PathCompletions | null {
  const pattern = file.endsWith(".css") ? IN_STYLES : /\.html?$/.test(file) ? IN_PAGE : IN_SCRIPT;
  const written = pattern.exec(line.slice(-1000))?.[1];
  if (written === undefined) return null;
  const cut = written.lastIndexOf("/") + 1;
  const folder = resolvePath(`/${directoryOf(file)}`, `${written.slice(0, cut)}.`)
    .replace(/\/?$/, "/")
    .slice(1);
  const names = [...paths].flatMap((path) =>
    path.startsWith(folder) && path !== file ? /^[^/]*\/?/.exec(path.slice(folder.length))![0] : [],
  );
  return { typed: written.slice(cut), names: [...new Set(names)] };
}
