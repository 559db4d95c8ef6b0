import {
  invalidPackageJson,
  invalidPackageTarget,
  missingPackageTarget,
  noMatchingCondition,
  notExported,
} from "../diagnostics/resolve-problems.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { baseName, isAbsolute, resolvePath, upwardsFrom } from "../files/paths.ts";
import { splitPackageRequest } from "../model/request.ts";
import { isRecord } from "../options/option.ts";
import { findPath } from "./find-file.ts";
import { isNodeBuiltin } from "./node-builtins.ts";
import type { PackageJson } from "./package-json.ts";
import { fail, firstFinding, note, shown, type Finding, type Search } from "./search.ts";
import { lookUpSubpath, toExportsMap, type SubpathMap } from "./subpath-map.ts";

/** A bare request, such as "react" or "lodash-es/map.js". The nearest node_modules that has it wins. */
export function findPackage(search: Search, directory: string, request: string): Finding {
  if (search.builtinsAreExternal && isNodeBuiltin(request)) {
    note(search, request, "a Node built-in, left to Node", "found");
    return { kind: "external", type: "commonjs", name: request };
  }
  const { name, subpath } = splitPackageRequest(request);

  // A package with "exports" can import itself by name.
  const own = search.packages.around(directory);
  if (own?.fields.name === name && hasExports(own)) return findExport(search, own, subpath);

  return firstFinding(packageFolders(search, directory), (folder) => {
    const root = resolvePath(folder, name);
    const manifest = search.files.kindOf(root) === "directory" ? search.packages.at(root) : null;
    if (manifest?.fault) return fail(invalidPackageJson(shown(search, manifest.path), manifest.fault));
    if (manifest && hasExports(manifest)) return findExport(search, manifest, subpath);
    return findPath(search, folder, request, `in ${baseName(folder)}`);
  });
}

/** "#name" is looked up in the "imports" of the importer's own package. */
export function findPackageImport(search: Search, directory: string, request: string): Finding {
  const manifest = search.packages.around(directory);
  if (!manifest) return undefined;
  if (manifest.fault) return fail(invalidPackageJson(shown(search, manifest.path), manifest.fault));
  const { imports } = manifest.fields;
  return findMapped(search, manifest, isRecord(imports) ? imports : {}, request);
}

/**
 * The folders that may hold packages for `directory`. Only those that exist. Names that stand together in
 * `resolve.modules` are all tried in one directory before any is in its parent.
 */
export function* packageFolders(search: Search, directory: string): Generator<string> {
  const runs: string[][] = [];
  for (const name of search.options.modules) {
    const last = runs.at(-1);
    if (last && !isAbsolute(name) && !isAbsolute(last[0]!)) last.push(name);
    else runs.push([name]);
  }
  for (const names of runs) {
    for (const place of isAbsolute(names[0]!) ? [directory] : upwardsFrom(directory)) {
      for (const name of names) {
        if (baseName(place) === "node_modules" && name === "node_modules") continue;
        const folder = resolvePath(place, name);
        if (search.files.kindOf(folder) === "directory") yield folder;
        else note(search, folder, "a folder of packages", "missing");
      }
    }
  }
}

function hasExports({ fields }: PackageJson): boolean {
  return fields.exports !== undefined && fields.exports !== null;
}

function findExport(search: Search, manifest: PackageJson, subpath: string): Finding {
  const map = toExportsMap(manifest.fields.exports);
  if (map) return findMapped(search, manifest, map, subpath);
  return fail(invalidPackageJson(shown(search, manifest.path), 'its "exports" mix subpaths with conditions'));
}

/** A map has the last word: what it does not list cannot be imported, even when the file is there. */
function findMapped(search: Search, manifest: PackageJson, map: SubpathMap, subpath: string): Finding {
  const file = shown(search, manifest.path);
  const isImport = subpath.startsWith("#");
  const rule = `"${subpath}" in the "${isImport ? "imports" : "exports"}" of ${file}`;
  const { options, kindCondition } = search;
  const conditionNames = kindCondition ? [kindCondition, ...options.conditionNames] : options.conditionNames;
  search.listener?.onMap(subpath, Object.keys(map), manifest.path);
  let result = lookUpSubpath(map, subpath, options.exactConditions ? options.conditionNames : conditionNames);
  // Where webpack would give up, the kind of request can still decide.
  if (result.kind === "no-condition") result = lookUpSubpath(map, subpath, conditionNames);
  if (result.kind !== "target") note(search, manifest.path, rule, "missing");

  switch (result.kind) {
    case "unlisted":
      return fail(notExported(subpath, file, nearest(subpath, Object.keys(map))));
    case "no-condition":
      return fail(noMatchingCondition(subpath, file, conditionNames));
    case "invalid":
      return fail(invalidPackageTarget(subpath, file, result.target));
    case "target": {
      const { target } = result;
      const missing = fail(missingPackageTarget(subpath, file, target));
      // What a package exports is built already, so `extensionAlias` is not for that.
      const inside = isImport ? search : { ...search, options: { ...options, extensionAlias: {} } };
      if (target.startsWith("./")) return findPath(inside, manifest.directory, target, rule) ?? missing;
      note(search, target, rule, "redirected");
      return findPackage(search, manifest.directory, target) ?? missing;
    }
  }
}
