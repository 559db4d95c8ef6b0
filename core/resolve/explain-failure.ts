import type { Problem } from "../diagnostics/diagnostic.ts";
import { moduleNotFound, nodeBuiltin, packageNotFound, wrongCase } from "../diagnostics/resolve-problems.ts";
import { nearest } from "../diagnostics/suggest.ts";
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
  const entries = [...search.files.list(parent)].filter(([, kind]) => isLast || kind === "directory");
  const fullNames = entries.map(([name]) => name);
  // A request without an extension is compared with names without theirs.
  const stems = fullNames.filter((name) => search.options.extensions.includes(extensionOf(name))).map(stemOf);
  const names = [...fullNames, ...stems];
  const name =
    names.find((candidate) => candidate === written) ??
    names.find((candidate) => candidate.toLowerCase() === written.toLowerCase()) ??
    fullNames.find((candidate) => stemOf(candidate) === stemOf(written)) ??
    nearest(stemOf(written), fullNames.map(stemOf))?.concat(extensionOf(written));
  if (name === undefined) return undefined;
  const existing = names.includes(name) ? name : fullNames.find((full) => stemOf(full) === stemOf(name));
  return resolvePath(parent, existing ?? name);
}

/** A file of the right name one folder up or down, where a move would have left it. */
function findMovedFile(search: Search, directory: string, request: string): string | undefined {
  const below = [...search.files.list(directory)].filter(([, kind]) => kind === "directory");
  const places = [directory, directoryOf(directory), ...below.map(([name]) => resolvePath(directory, name))];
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
