import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { PRIVATE_NAME } from "../project/archive/incoming-files.ts";
import { LIMITS, tooManyFiles } from "../project/limits.ts";
import { checkPath } from "../project/paths.ts";
import { isInside, pathWithin } from "./folder.ts";
import { type IgnoreRules, isIgnored, withRulesOf } from "./ignore-rules.ts";

export type Reason = "private" | "ignored" | "link" | "unusable" | "packages";

export interface FolderListing {
  /** Each path in the project, and the file on the disk that it stands for. */
  readonly files: ReadonlyMap<string, string>;
  /** The path of a folder ends in a slash. */
  readonly leftOut: readonly { readonly path: string; readonly reason: Reason }[];
}

/** The files of a folder that may be given out. With null for `rules`, no .gitignore is read. */
export function listFolder(root: string, rules: IgnoreRules | null): FolderListing {
  const files = new Map<string, string>();
  const leftOut: { path: string; reason: Reason }[] = [];
  const links: string[] = [];

  function add(path: string, source: string): void {
    if (files.set(path, source).size > LIMITS.fileCount) throw tooManyFiles();
  }

  function visit(folder: string, outer: IgnoreRules | null): void {
    const inForce = outer && withRulesOf(folder, outer);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
      a.name < b.name ? -1 : 1,
    )) {
      const source = join(folder, entry.name);
      const path = pathWithin(root, source);
      const reason = reasonToLeaveOut(
        entry,
        path,
        inForce !== null && isIgnored(inForce, source, entry.isDirectory()),
      );
      if (reason) leftOut.push({ path: entry.isDirectory() ? `${path}/` : path, reason });
      else if (entry.isSymbolicLink()) links.push(path);
      else if (entry.isDirectory()) visit(source, inForce);
      else add(path, source);
    }
  }
  visit(root, rules);

  // A link gives only files that were taken anyway, so it leads neither outside, nor to a secret, nor in circles.
  const taken = [...files.values()];
  for (const link of links) {
    const target = targetOf(join(root, link));
    const sources =
      target && isInside(root, target) ? taken.filter((source) => isInside(target, source)) : [];
    for (const source of sources)
      add(source === target ? link : `${link}/${pathWithin(target!, source)}`, source);
    if (sources.length === 0) leftOut.push({ path: link, reason: "link" });
  }
  return { files, leftOut };
}

function reasonToLeaveOut(entry: Dirent, path: string, ignored: boolean): Reason | undefined {
  if (PRIVATE_NAME.test(entry.name)) return "private";
  if (entry.name === "node_modules") return "packages";
  if (ignored || entry.name === ".DS_Store") return "ignored";
  const isOrdinary = entry.isFile() || entry.isDirectory() || entry.isSymbolicLink();
  return isOrdinary && checkPath(path) === null ? undefined : "unusable";
}

export function targetOf(link: string): string | undefined {
  try {
    return realpathSync(link);
  } catch {
    return undefined;
  }
}
