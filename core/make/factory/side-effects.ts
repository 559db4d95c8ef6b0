import { relativePath } from "../../files/paths.ts";
import type { PackageJson } from "../../resolve/package-json.ts";

/** `"sideEffects": false` clears every file of a package, and an array of globs all but those that it lists. */
export function mayHaveSideEffects(path: string, manifest: PackageJson | null): boolean {
  const flag = manifest?.fields.sideEffects;
  if (!manifest || flag === undefined || flag === null) return true;
  if (typeof flag === "boolean") return flag;
  const file = relativePath(manifest.directory, path);
  return [flag].flat().some((glob) => typeof glob !== "string" || matchesGlob(glob, file));
}

const GLOB_TOKENS: Readonly<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "[!": "[^",
};

function matchesGlob(glob: string, file: string): boolean {
  // A glob without a slash, such as "*.css", applies in every folder.
  const anchored = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
  let depth = 0;
  const source = anchored.replace(/\*\*\/?|\[!|[*?{},.+^$()|\\]/g, (token) => {
    if (token === "{") return (depth++, "(?:");
    // Outside braces, these two are part of a file's name.
    if (token === "}" && depth > 0) return (depth--, ")");
    if (token === "," && depth > 0) return "|";
    return GLOB_TOKENS[token] ?? `\\${token}`;
  });
  try {
    return new RegExp(`^(?:${source})$`).test(file);
  } catch {
    // In doubt, the file is kept.
    return true;
  }
}
