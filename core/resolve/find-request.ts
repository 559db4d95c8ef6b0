import { aliasNotFound, redirectLoop } from "../diagnostics/resolve-problems.ts";
import { isAbsolute, resolvePath } from "../files/paths.ts";
import { isRelative } from "../model/request.ts";
import { findPath } from "./find-file.ts";
import { findPackage, findPackageImport } from "./find-package.ts";
import { matchAlias, matchSwappedFile, matchSwappedPackage, type Redirect } from "./redirects.ts";
import { fail, firstFinding, note, shown, type Finding, type Search } from "./search.ts";

const MAX_REDIRECTS = 32;

/** The whole algorithm, for a request without its query: aliases, then the request itself, then fallbacks. */
export function findRequest(search: Search, directory: string, request: string): Finding {
  const { alias, fallback } = search.options;
  const isPath = isRelative(request) || isAbsolute(request);
  const before =
    matchAlias(search, alias, directory, request) ??
    (isPath
      ? matchSwappedFile(search, resolvePath(directory, request))
      : matchSwappedPackage(search, directory, request));
  if (before) return follow(search, request, before);

  const finding = findAsWritten(search, directory, request);
  if (finding && finding.kind !== "file") return finding;
  const path = finding?.path ?? (isPath ? resolvePath(directory, request) : undefined);
  const swap =
    path && (matchAlias(search, alias, directory, path) ?? matchSwappedFile(search, path, !isPath));
  if (swap) return follow(search, shown(search, path), swap);
  if (finding) return finding;

  const lastResort = matchAlias(search, fallback, directory, request);
  return lastResort && follow(search, request, lastResort);
}

function findAsWritten(search: Search, directory: string, request: string): Finding {
  if (isRelative(request)) return findPath(search, directory, request, "as written");
  if (!isAbsolute(request)) return request ? findBare(search, directory, request) : undefined;
  // On the web, "/src/a.js" starts at the root of the site.
  return (
    findPath(search, directory, request, "as written") ??
    findPath(search, search.context, `.${request}`, "from the project's root")
  );
}

function findBare(search: Search, directory: string, request: string): Finding {
  const mapped = firstFinding(search.paths?.candidates(request) ?? [], ({ path, rule }) => {
    note(search, path, rule, "redirected");
    return findPath(search, directory, path, "as written");
  });
  return mapped ?? (request.startsWith("#") ? findPackageImport : findPackage)(search, directory, request);
}

function follow(search: Search, request: string, { targets, directories, rule }: Redirect): Finding {
  if (++search.redirects > MAX_REDIRECTS) return fail(redirectLoop(request));
  const finding = firstFinding(targets, (target) => {
    note(search, target || "(an empty module)", rule, "redirected");
    if (target === false) return { kind: "ignored", name: shown(search, request) };
    const starts = isRelative(target) ? directories : directories.slice(0, 1);
    return firstFinding(starts, (directory) => findRequest(search, directory, target));
  });
  return finding ?? fail(aliasNotFound(request, shown(search, String(targets[0]))));
}
