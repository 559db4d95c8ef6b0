import type { Problem } from "../diagnostics/diagnostic.ts";
import { moduleNotFound, nodeBuiltin, packageNotFound, wrongCase } from "../diagnostics/resolve-problems.ts";
import { indexForNearest } from "../diagnostics/suggest.ts";
import {
  baseName,
  directoryOf,
  extensionOf,
  isAbsolute,
  relativePath,
  relativeRequest,
  resolvePath,
} from "../files/paths.ts";
import { isRelative, splitPackageRequest } from "../model/request.ts";
import { findPath } from "./find-file.ts";
import { packageFolders } from "./find-package.ts";
import { isNodeBuiltin } from "./node-builtins.ts";
import { shown, type Search } from "./search.ts";

/** Says why nothing was found, and what the author most likely meant. */
export function explainFailure(failed: Search, directory: string, request: string): Problem {
  // Guesses are not attempts, so they go unrecorded.
  const search = { ...failed, attempts: null, misses: [] };
  if (isNodeBuiltin(request)) return nodeBuiltin(request);
  if (request.includes("\\")) return moduleNotFound(request, request.replaceAll("\\", "/"));

  const isBare = !isRelative(request) && !isAbsolute(request);
  if (isBare && request && findPath(search, directory, request, "")?.kind === "file") {
    return moduleNotFound(request, `./${request}`);
  }
  const folders = isBare ? [...packageFolders(search, directory)] : [];
  const toRequest = (path: string): string => {
    const folder = folders.find((candidate) => path.startsWith(`${candidate}/`));
    return folder ? relativePath(folder, path) : relativeRequest(directory, path);
  };

  for (const missed of failed.misses) {
    const meant = findNearPath(search, missed);
    if (meant === undefined || meant === missed) continue;
    const isOnlyCase = meant.toLowerCase() === missed.toLowerCase();
    if (isOnlyCase) return wrongCase(request, shown(search, meant), toRequest(meant));
    return moduleNotFound(request, toRequest(meant));
  }
  if (!isBare) return moduleNotFound(request, findMovedFile(search, directory, request));

  const { name } = splitPackageRequest(request);
  const isInstalled = folders.some((folder) => search.files.kindOf(resolvePath(folder, name)));
  return isInstalled || !/^[@\w][^:]*$/.test(name) ? moduleNotFound(request) : packageNotFound(request, name);
}

/** Mends a path one part at a time: "/app/Scr/gret.js" becomes "/app/src/greet.js". */
function findNearPath(search: Search, path: string, isLast: boolean = true): string | undefined {
  if (!isLast && search.files.kindOf(path) === "directory") return path;
  const parent = directoryOf(path) === path ? undefined : findNearPath(search, directoryOf(path), false);
  if (parent === undefined) return undefined;

  const written = baseName(path);
  const { names, folders } = indexOf(search, parent);
  const { byLowerCase, byStem, nearestStem } = isLast ? names : folders;
  // A request without an extension is compared with names without theirs.
  const spellings = (name: string): string[] =>
    ["", ...search.options.extensions].flatMap((extension) => {
      const found = byLowerCase.get((name + extension).toLowerCase());
      return found?.slice(0, name.length) ?? [];
    });
  const stem = byStem.has(stemOf(written)) ? undefined : nearestStem(stemOf(written));
  const near = stem?.concat(extensionOf(written));
  const alike = spellings(written);
  const name =
    (alike.includes(written) ? written : alike[0]) ??
    (near && spellings(near).includes(near) ? near : byStem.get(stem ?? stemOf(written)));
  return name && resolvePath(parent, name);
}

interface NameIndex {
  readonly byLowerCase: ReadonlyMap<string, string>;
  readonly byStem: ReadonlyMap<string, string>;
  readonly nearestStem: (stem: string) => string | undefined;
}

/** By listing. A thousand failures in one folder must not each go through all of its names. */
const indexes = new WeakMap<object, { names: NameIndex; folders: NameIndex; below: string[] }>();
const MOST_FOLDERS_BELOW = 50;

function indexOf({ files }: Search, directory: string): NonNullable<ReturnType<typeof indexes.get>> {
  const listing = files.list(directory);
  if (!indexes.has(listing)) {
    const names = [...listing.keys()];
    const folders = names.filter((name) => listing.get(name) === "directory");
    const below = folders.slice(0, MOST_FOLDERS_BELOW).map((name) => resolvePath(directory, name));
    indexes.set(listing, { names: indexNames(names), folders: indexNames(folders), below });
  }
  return indexes.get(listing)!;
}

function indexNames(names: readonly string[]): NameIndex {
  // In a map the last of equal keys wins.
  const reversed = names.toReversed();
  return {
    byLowerCase: new Map(reversed.map((name) => [name.toLowerCase(), name])),
    byStem: new Map(reversed.map((name) => [stemOf(name), name])),
    nearestStem: indexForNearest(names.map(stemOf)),
  };
}

/** A file of the right name one folder up or down, where a move would have left it. */
function findMovedFile(search: Search, directory: string, request: string): string | undefined {
  const places = [directory, directoryOf(directory), ...indexOf(search, directory).below];
  for (const place of places.filter((path) => `${path}/`.startsWith(search.context))) {
    const finding = findPath(search, place, baseName(request), "");
    if (finding?.kind === "file" && !/^\.*$/.test(baseName(request)))
      return relativeRequest(directory, finding.path);
  }
  return undefined;
}

function stemOf(name: string): string {
  return name.slice(0, name.length - extensionOf(name).length);
}
