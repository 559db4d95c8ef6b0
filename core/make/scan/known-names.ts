import type * as t from "@babel/types";
import { OwnObjects } from "./own-objects.ts";

/** What is sure of a variable's value. With nothing set, only that reading it will not throw. */
export interface Known {
  /** Not an object, symbol or bigint, so operators on it run no code and cannot throw. */
  readonly isPrimitive?: boolean;
  /** A class can extend it. */
  readonly isConstructor?: boolean;
  /** Of a parameter, which only the call that is being judged can see. */
  readonly isParameter?: boolean;
  /** The global that it stands for: "Math.sqrt". */
  readonly builtIn?: string;
  readonly function?: { readonly node: t.Function; readonly scope: KnownNames };
}

/** The variables of a module, or of a function that it calls as it loads, at the statement that is being judged. */
export class KnownNames {
  readonly objects = new OwnObjects();
  readonly #parent: KnownNames | undefined;
  /** Null until a variable may be read. */
  readonly #names = new Map<string, Known | null>();

  constructor(names: Iterable<string>, parent?: KnownNames) {
    this.#parent = parent;
    for (const name of names) this.#names.set(name, null);
  }

  set(name: string, known: Known): void {
    this.#names.set(name, known);
  }

  /** Undefined for an import or a global. */
  get(name: string): Known | null | undefined {
    return this.#names.has(name) ? this.#names.get(name) : this.#parent?.get(name);
  }
}
