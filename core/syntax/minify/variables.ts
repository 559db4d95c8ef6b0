import type * as t from "@babel/types";
import type { Range } from "../../files/place.ts";
import type { Binding, Bindings, Scope } from "../bindings.ts";

export interface MinifySettings {
  /** Every function and class keeps its `.name`. */
  readonly keepNames: boolean;
  /** No newer syntax may be brought in. */
  readonly es5: boolean;
  readonly withMap: boolean;
}

/** Which variables of a stretch of code are the minifier's to rename, move or drop. */
export class Variables {
  readonly bindings: Bindings;
  /** Those of the stretch, outer ones first. */
  readonly scopes: readonly Scope[];
  /** Whether a direct `eval` or a `with` may give any name a meaning that the text does not show. */
  readonly dynamic: boolean;
  /** The names that stay, and so cannot be given to another. */
  readonly reserved: Set<string>;
  /** Those that `eval` might look for, or that give a function the `.name` that it must keep. */
  readonly keptPrivateNames = new Set<string>();
  /** The variables that simplifying has done away with. */
  readonly gone = new Set<Binding>();
  /** Those among them whose every use becomes a constant, or another variable. */
  readonly constants = new Map<Binding, t.Expression>();
  readonly aliases = new Map<Binding, Binding>();
  /** Those that another file can reach at any time, though it does not see their names. */
  readonly exported = new Set<Binding>();

  readonly #own: ReadonlySet<Scope>;
  readonly #pinned = new Set<Binding>();

  constructor(
    bindings: Bindings,
    scopes: readonly Scope[],
    { keepNames }: MinifySettings,
    reserved: readonly string[] = [],
  ) {
    this.reserved = new Set(reserved);
    this.bindings = bindings;
    this.scopes = scopes;
    this.#own = new Set(scopes);
    this.dynamic = bindings.doubts.some(({ name }) => name === undefined);

    const opaque = new Set<Scope>();
    for (const { scope: innermost, name } of bindings.doubts) {
      if (name !== undefined) this.reserved.add(name);
      for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
        if (name === undefined) opaque.add(scope);
        else this.pin(scope.bindings.get(name));
      }
    }
    for (const scope of scopes) {
      for (const binding of scope.bindings.values()) {
        const isSpecial = binding.declarations === 0 || binding.name === "arguments";
        if (opaque.has(scope) || (keepNames && binding.titles) || (isSpecial && !isInnerClassName(binding)))
          this.pin(binding);
        // Where the program plainly asks a function or a class for its name, it gets the one that it was given.
        if (binding.nameIsRead && (binding.titles || isInnerClassName(binding))) this.pin(binding);
        if (binding.nameIsRead && binding.valueName) this.pin(bindings.bindingOf(binding.valueName));
      }
    }
  }

  pin(binding: Binding | undefined): void {
    if (!binding) return;
    this.#pinned.add(this.standsFor(binding));
    this.reserved.add(binding.name);
  }

  /** The variable that a name means, unless it is declared outside the stretch. */
  of(node: t.Node): Binding | undefined {
    const binding = node.type === "Identifier" ? this.bindings.bindingOf(node) : undefined;
    return binding && this.#own.has(binding.scope) ? this.standsFor(binding) : undefined;
  }

  /** The same, if every use of it is in sight. */
  freeToChange(node: t.Node): Binding | undefined {
    const binding = this.of(node);
    return binding && this.mayChange(binding) ? binding : undefined;
  }

  /** The same, if this declaration is all that ever gives it a value, and so may go. */
  declaredOnlyBy(id: t.Node): Binding | undefined {
    const binding = this.freeToChange(id);
    return binding?.declarations === 1 && binding.writes === 0 && !this.exported.has(binding)
      ? binding
      : undefined;
  }

  mayChange(binding: Binding): boolean {
    return this.#own.has(binding.scope) && !this.#pinned.has(binding);
  }

  /** Itself, unless it is an alias, or the inner one of the two variables that `class A {}` declares with one word. */
  standsFor(binding: Binding): Binding {
    if (isInnerClassName(binding)) return this.bindings.bindingOf((binding.scope.node as t.Class).id!)!;
    return this.aliases.get(binding) ?? binding;
  }

  isGlobal(node: t.Identifier): boolean {
    const binding = this.bindings.bindingOf(node);
    return !this.dynamic && binding?.scope === this.bindings.top && binding.declarations === 0;
  }

  hasDoubtIn({ start, end }: Range): boolean {
    return this.bindings.doubts.some((doubt) => start <= doubt.start && doubt.start < end);
  }
}

function isInnerClassName({ scope }: Binding): boolean {
  return scope.node?.type === "ClassDeclaration";
}
