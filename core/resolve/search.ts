import type { Problem } from "../diagnostics/diagnostic.ts";
import type { InputFiles } from "../files/input-files.ts";
import { isAbsolute, relativePath } from "../files/paths.ts";
import type { PathMapping, ResolveAttempt, Resolved } from "../model/resolution.ts";
import type { ResolveOptions } from "../options/resolve-options.ts";
import type { Packages } from "./package-json.ts";

/** The hunt for one request: what it may use, and what it has tried so far. */
export interface Search {
  readonly files: InputFiles;
  readonly packages: Packages;
  readonly context: string;
  /** Adjusted for the kind of request. */
  readonly options: ResolveOptions;
  /** "import", "require" or "style". */
  readonly kindCondition: string | undefined;
  readonly builtinsAreExternal: boolean;
  readonly fromTypeScript: boolean;
  readonly paths?: PathMapping;
  /** Hears where a request is looked for, on behalf of one that is only known in part. */
  readonly listener?: Listener;
  /** Null unless the build is traced. */
  readonly attempts: ResolveAttempt[] | null;
  /** Each path that was asked for and led to no file, to explain a failure with. */
  readonly misses: string[];
  /** How many aliases have been followed, to notice a circle of them. */
  redirects: number;
}

export interface Listener {
  onFile(path: string): void;
  /** `subpath` is about to be looked up among the keys of a package's `exports` or `imports`. */
  onMap(subpath: string, keys: readonly string[], manifest: string): void;
}

/** Undefined means "not here, so try the next place". A failure ends the search. */
export type Finding = Resolved | undefined;

export function note(search: Search, path: string, rule: string, outcome: ResolveAttempt["outcome"]): void {
  search.attempts?.push({ path: shown(search, path), rule, outcome });
}

/** A path as messages show it. */
export function shown({ context }: Search, path: string): string {
  return isAbsolute(path) ? relativePath(context, path) || "." : path;
}

export function fail(problem: Problem): Resolved {
  return { kind: "failed", problem };
}

export function firstFinding<Item>(items: Iterable<Item>, find: (item: Item) => Finding): Finding {
  for (const item of items) {
    const finding = find(item);
    if (finding) return finding;
  }
  return undefined;
}
