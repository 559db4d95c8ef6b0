// What tree shaking needs to know of an ES module, once its AST is gone.

import type { Range } from "../files/place.ts";

/** `imported.a.b`. Shaking can follow it for as long as it leads through namespaces. */
export interface MemberSite extends Range {
  readonly kind: "member";
  readonly local: string;
  readonly object: Range;
  readonly members: readonly { readonly name: string; readonly end: number }[];
  readonly called: boolean;
}

/** `x.a.b` and `const { a: { b } } = x` both read the path ["a", "b"] of x. What is at its end may go anywhere. */
export interface Read {
  readonly path: readonly string[];
  /** A call hands on what the path last went through, as `this`. */
  readonly called: boolean;
}

export const WHOLE: Read = { path: [], called: false };

/** An import, and what one mention reads of it. */
export interface ImportUse {
  readonly local: string;
  readonly reads: readonly Read[];
  readonly site?: MemberSite;
}

/** Code or data that can be taken out, the names or keys that go with it, and the edit that does so. */
export interface Removable extends Range {
  readonly declares: readonly string[];
  readonly removal: Range & { readonly text: string };
}

/** A top-level statement, or one declarator of several. */
export interface TopStatement extends Removable {
  /** For `a = 1` in `var a = 1, b = 2;`, the whole statement. The removal is of that. */
  readonly partOf?: Range;
  /** The top-level names that it mentions anywhere. */
  readonly mentions: ReadonlySet<string>;
  readonly uses: readonly ImportUse[];
  /** The imports that it reads as it runs, and not only inside a function. */
  readonly readsImports: readonly string[];
  readonly hasEffects: boolean;
  /** If its only effects are calls of imports, those. They may turn out to be `pureFunctions`. */
  readonly callsImports: readonly Named[];
  /** `Shape.sides = 3` changes nothing but `Shape`, so it is needed only if that is. */
  readonly completes: readonly string[];
}

/** A top-level name, or with a path a member of a namespace. */
export interface Named {
  readonly kind: "name";
  readonly name: string;
  readonly path: readonly string[];
}

export interface FunctionValue extends Range {
  readonly kind: "function";
  /** Whether it does more with `this` than pass it on, as in `other.apply(this, arguments)`. */
  readonly usesThis: boolean;
  readonly passesThisTo: Value[];
  readonly returns: Value[];
  /** If all that it does is `switch (arguments.length)`, what each case returns. `returns` is then the default's. */
  readonly returnsByCount: Map<number, Value[]>;
}

/** Which functions an expression can give. Null when that is not known. */
export type Value =
  | null
  | Named
  | FunctionValue
  | { readonly kind: "parameter"; readonly of: FunctionValue; readonly index: number }
  | { readonly kind: "call"; readonly callee: Value; readonly arguments: readonly Value[] }
  | { readonly kind: "either"; readonly options: readonly Value[] };

export interface ShakingFacts {
  readonly statements: readonly TopStatement[];
  /** The top-level names that are given another value somewhere. */
  readonly reassigned: ReadonlySet<string>;
  /** What the others hold. */
  readonly values: ReadonlyMap<string, Value>;
  /** The functions that can be called to no effect: seen to be so, or marked `@__NO_SIDE_EFFECTS__`. */
  readonly pureFunctions: ReadonlySet<string>;
  /** What is read of the result of an `import()`, by where the call starts. Any other is used whole. */
  readonly loads: ReadonlyMap<number, readonly Read[]>;
}
