// What a rename must know of a script. It is kept only when hoisting or minifying.

import type { Range } from "../files/place.ts";

/** How a name is used. A "tag" is the function of a tagged template. */
export type Use = "read" | "write" | "call" | "tag" | "typeof";

export type Declaration = "var" | "let" | "const" | "using" | "function" | "class" | "parameter";

/** One place where a name is written. */
export interface NameSite extends Range {
  readonly role: Declaration | Use;
  /** `{ name }`, in an object or a pattern, where it is the key too. */
  readonly shorthand: boolean;
  /** The function or class that takes its `.name` from here: in `function f() {}`, `f = () => {}` or `[f = class {}]`. */
  readonly titles: Range | undefined;
}

export interface Names {
  /** Where each name that the top level declares is written, in source order. Uses of imports are the script's `sites`. */
  readonly top: ReadonlyMap<string, readonly NameSite[]>;
  /** Inside `class A {}`, A is a second binding that never changes. These are its uses, for each top-level class. */
  readonly inOwnClass: ReadonlyMap<string, readonly NameSite[]>;
  /** The names that nothing declares, in the file or in what `define` puts there. */
  readonly globals: ReadonlySet<string>;
  /** Each name that is declared below the top level, and the scopes that declare it. */
  readonly inner: ReadonlyMap<string, readonly Range[]>;
}

/** Whether `name`, written at this offset, would mean something other than the top level's. */
export function isHiddenAt({ inner }: Names, name: string, offset: number): boolean {
  return inner.get(name)?.some(({ start, end }) => start <= offset && offset < end) ?? false;
}
