// Two things can swap one request for another: an alias in the options, and a package's "browser" field.

import { directoryOf, relativeRequest } from "../files/paths.ts";
import { isRecord } from "../options/option.ts";
import type { Alias } from "../options/resolve-options.ts";
import { shown, type Search } from "./search.ts";
import { matchStar } from "./subpath-map.ts";

export interface Redirect {
  /** Tried in order. False stands for an empty module. */
  readonly targets: readonly (string | false)[];
  /** Where a relative target may start from. */
  readonly directories: readonly string[];
  readonly rule: string;
}

export function matchAlias(
  search: Search,
  aliases: readonly Alias[],
  directory: string,
  request: string,
): Redirect | undefined {
  for (const alias of aliases) {
    const targets = alias.targets.flatMap((target) => applyAlias(alias, target, request) ?? []);
    // webpack reads a relative target from the importer. Options in a link can only mean the project's root.
    const directories = directory === search.context ? [directory] : [directory, search.context];
    if (targets.length > 0) return { targets, directories, rule: `the alias "${shown(search, alias.name)}"` };
  }
  return undefined;
}

function applyAlias(
  { name, exact }: Alias,
  target: string | false,
  request: string,
): string | false | undefined {
  const star = name.includes("*") ? matchStar(name, request) : undefined;
  if (star !== undefined) return target && target.replace("*", () => star);
  if (request !== name && (exact || !request.startsWith(`${name}/`))) return undefined;
  // With { vue: "vue/dist/vue.js" }, the target must not be aliased again.
  if (target && `${request}/`.startsWith(`${target}/`)) return undefined;
  return target && target + request.slice(name.length);
}

/** `"browser": { "fs": false }` swaps a package, for the files of the package that says so. */
export function matchSwappedPackage(
  search: Search,
  directory: string,
  request: string,
): Redirect | undefined {
  return matchAliasField(search, directory, () => [request]);
}

/**
 * `"browser": { "./node.js": "./web.js" }` swaps a file, whoever asks for it, and even if it was left out of its
 * package. A key may lack the "./". It may lack the extension if the request does, or if a package led to the file.
 */
export function matchSwappedFile(
  search: Search,
  path: string,
  viaPackage: boolean = false,
): Redirect | undefined {
  return matchAliasField(search, directoryOf(path), (root) => {
    const request = relativeRequest(root, path);
    const keys = viaPackage ? [request, request.replace(/\.\w+$/, "")] : [request];
    return keys.flatMap((key) => [key, key.slice(2)]);
  });
}

function matchAliasField(
  search: Search,
  directory: string,
  keysFrom: (root: string) => string[],
): Redirect | undefined {
  for (const field of search.options.aliasFields) {
    const manifest = search.packages.around(directory);
    const map = manifest?.fields[field];
    if (!manifest || !isRecord(map)) continue;
    const keys = keysFrom(manifest.directory);
    const target = keys.map((key) => map[key]).find((value) => value === false || typeof value === "string");
    if (target === undefined || keys.includes(target as string)) continue;
    const rule = `"${field}" of ${shown(search, manifest.path)}`;
    // Packages write "web.js" for "./web.js" too.
    const targets: Redirect["targets"] =
      target && !target.startsWith(".") ? [target, `./${target}`] : [target];
    return { targets, directories: [manifest.directory], rule };
  }
  return undefined;
}
