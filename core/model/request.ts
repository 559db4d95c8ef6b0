/** One way to read a request: "./a.js?raw#top" is a path, a query and a fragment. */
export interface Reading {
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** Vite's "?worker" and "?sharedworker". */
export const WORKER_QUERY = /[?&](?:shared)?worker(?:&|$)/;

export function isRelative(request: string): boolean {
  return /^\.\.?(?:\/|$)/.test(request);
}

/** "@scope/name/lib/a.js" is the package "@scope/name" and the subpath "./lib/a.js". */
export function splitPackageRequest(request: string): { name: string; subpath: string } {
  const name = request.split("/", request.startsWith("@") ? 2 : 1).join("/");
  return { name, subpath: `.${request.slice(name.length)}` };
}

/**
 * To `import`, a request is a URL: "?" starts a query, "#" a fragment, and "%20" is a space. To `require` it is
 * a file's name, whatever it holds. Each gets its own reading first, and the others when that finds nothing.
 */
export function readingsOf(request: string, isUrl: boolean): Reading[] {
  const literal = { path: request, query: "", fragment: "" };
  if (!/[?#%]/.test(request)) return [literal];

  // A "#" at the very start belongs to a package's `imports`.
  const [, path = "", query = "", fragment = ""] = /^(#?[^?#]*)(\?[^#]*)?(#.*)?$/s.exec(request)!;
  const [beforeQuery = ""] = request.split("?", 1);
  const split = [
    { path: decode(path), query, fragment },
    { path, query, fragment },
    { path: beforeQuery, query: request.slice(beforeQuery.length), fragment: "" },
  ];
  const all = isUrl ? [...split, literal] : [literal, ...split];
  return all.filter((reading, index) => all.findIndex((other) => other.path === reading.path) === index);
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
