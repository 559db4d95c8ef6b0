import { invalidPackageJson } from "../diagnostics/resolve-problems.ts";
import { extensionOf, resolvePath } from "../files/paths.ts";
import { fail, firstFinding, note, shown, type Finding, type Search } from "./search.ts";

// TypeScript has its authors write the name that a file will have once it is compiled.
const TYPESCRIPT_SOURCES: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** What `request` means in `directory`: a file, a file with an extension added, or a directory's main file. */
export function findPath(search: Search, directory: string, request: string, rule: string): Finding {
  const path = resolvePath(directory, request);
  const onlyDirectory = /(?:^|\/)\.{0,2}$/.test(request);
  const finding = (onlyDirectory ? undefined : findFile(search, path, rule)) ?? findInDirectory(search, path);
  if (!finding) search.misses.push(path);
  return finding;
}

function tryFile(search: Search, path: string, rule: string): Finding {
  search.listener?.onFile(path);
  const exists = search.files.kindOf(path) === "file";
  note(search, path, rule, exists ? "found" : "missing");
  return exists ? { kind: "file", path, query: "", fragment: "" } : undefined;
}

function findFile(search: Search, path: string, rule: string): Finding {
  const written = extensionOf(path);
  const trySwaps = (extensions: readonly string[]): Finding =>
    firstFinding(extensions, (extension) =>
      tryFile(search, path.slice(0, -written.length) + extension, `with "${extension}" for "${written}"`),
    );

  const aliases = written && search.options.extensionAlias[written];
  if (aliases) return trySwaps(aliases);
  return (
    tryFile(search, path, rule) ??
    (search.fromTypeScript ? trySwaps(TYPESCRIPT_SOURCES[written] ?? []) : undefined) ??
    firstFinding(search.options.extensions, (extension) =>
      tryFile(search, path + extension, `with "${extension}" added`),
    )
  );
}

function findInDirectory(search: Search, directory: string): Finding {
  if (search.files.kindOf(directory) !== "directory") {
    note(search, directory, "as a directory", "missing");
    return undefined;
  }
  const manifest = search.packages.at(directory);
  if (manifest?.fault) return fail(invalidPackageJson(shown(search, manifest.path), manifest.fault));

  const main = firstFinding(search.options.mainFields, (field) => {
    const value = manifest?.fields[field];
    if (typeof value !== "string" || value === "") return undefined;
    const path = resolvePath(directory, value);
    return findFile(search, path, `"${field}" of its package.json`) ?? findIndex(search, path);
  });
  return main ?? findIndex(search, directory);
}

function findIndex(search: Search, directory: string): Finding {
  if (search.files.kindOf(directory) !== "directory") return undefined;
  const { mainFiles, extensions } = search.options;
  const names = mainFiles.flatMap((name) => extensions.map((extension) => name + extension));
  return firstFinding(names, (name) =>
    tryFile(search, resolvePath(directory, name), "the directory's index file"),
  );
}
