// Paths in the core always use forward slashes. A Windows drive ("C:/") or share ("//server/share") counts as a root.

const ROOT = /^(?:\/\/[^/]+\/[^/]+|(?:[A-Za-z]:)?\/)/;
const NEEDS_NORMALISING = /(?:^|\/)\.\.?(?:\/|$)|\/\/|.\/$/;

export function isAbsolute(path: string): boolean {
  return ROOT.test(path);
}

/** The absolute path that `path` means when it is written in `directory`. */
export function resolvePath(directory: string, path: string): string {
  const base = directory.endsWith("/") ? directory : `${directory}/`;
  const joined = isAbsolute(path) ? path : base + (path.startsWith("./") ? path.slice(2) : path);
  if (!NEEDS_NORMALISING.test(joined)) return joined;

  const root = ROOT.exec(joined)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root.startsWith("//") ? [root, ...parts].join("/") : root + parts.join("/");
}

/** The directory that holds `path`. A root is its own directory. */
export function directoryOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), ROOT.exec(path)?.[0].length ?? 0));
}

/** The path, and each directory above it, nearest first. */
export function upwardsFrom(path: string): string[] {
  const parent = directoryOf(path);
  return parent === path ? [path] : [path, ...upwardsFrom(parent)];
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The extension with its dot, or "" when there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot) : "";
}

export function isTypeScriptFile(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

/** The way from `directory` to `path`, both absolute: "src/a.js" or "../lib/b.js". */
export function relativePath(directory: string, path: string): string {
  if (path.startsWith(directory) && path[directory.length] === "/") return path.slice(directory.length + 1);
  const from = directory.split("/").filter(Boolean);
  const to = path.split("/").filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

/** The same way, written as a request: "./src/a.js" or "../lib/b.js". */
export function relativeRequest(directory: string, path: string): string {
  const relative = relativePath(directory, path);
  return relative.startsWith("../") ? relative : `./${relative}`;
}
