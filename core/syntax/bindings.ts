import type * as t from "@babel/types";
import type { Range } from "../files/place.ts";
import type { Declaration, Names, NameSite } from "../model/names.ts";
import { rangeOf } from "./parse.ts";
import { Scopes } from "./scopes.ts";

/** A variable. At the top level, one that has no declaration is an import or a global. */
export interface Binding {
  readonly name: string;
  readonly scope: Scope;
  /** If it is declared in two ways, the one that has a dead zone. */
  kind: Declaration | undefined;
  /** Where it is first declared. */
  start: number;
  declarations: number;
  /** Reads and writes. */
  uses: number;
  writes: number;
  /** Whether a function or a class takes its `.name` from it. */
  titles: boolean;
  /** The `g` of `f = function g() {}`. */
  valueName: t.Identifier | undefined;
  /** Whether the text has `f.name`. */
  nameIsRead: boolean;
  /** Kept for the top level and its classes only. */
  readonly sites: NameSite[] | undefined;
}

export interface Scope extends Range {
  readonly parent: Scope | undefined;
  readonly node: t.Node | undefined;
  readonly bindings: Map<string, Binding>;
  /** The bindings of outer scopes that are mentioned in this one, however deep. */
  readonly captures: Set<Binding>;
}

/** Scopes that remember: which variable each name in the text means. Renaming needs that, and nothing else does. */
export class Bindings extends Scopes {
  readonly top: Scope;
  /** Outer ones first. */
  readonly scopes: Scope[];
  /** Where the text alone does not say what a name means: any name, or the one that is given. */
  readonly doubts: { readonly scope: Scope; readonly start: number; readonly name?: string }[] = [];

  #scope: Scope;
  readonly #entered: Scope[] = [];
  readonly #visible = new Map<string, Binding[]>();
  /** What each name in the text means, and for each offset at which one starts, its place in that list. */
  readonly #meanings: (Binding | undefined)[] = [undefined];
  readonly #byOffset: Uint32Array;

  constructor(code: string) {
    super();
    this.top = this.#scope = newScope(undefined, undefined, 0, code.length);
    this.scopes = [this.top];
    this.#byOffset = new Uint32Array(code.length);
  }

  bindingOf(node: t.Node): Binding | undefined {
    return this.#meanings[this.#byOffset[node.start!]!];
  }

  /** A body may not declare a parameter's name again, except as the same variable, so the two share a scope. */
  override enter(names: readonly string[], node: t.Node): void {
    super.enter(names, node);
    const outer = this.#scope;
    this.#entered.push(outer);
    if (!isBodyOf(outer.node, node) && (names.length > 0 || node.type !== "BlockStatement")) {
      const start = ("id" in node && node.id?.end) || node.start!;
      this.scopes.push((this.#scope = newScope(outer, node, start, node.end!)));
    }
    const keepsSites = outer === this.top && node.type === "ClassDeclaration";
    for (const name of names) {
      const binding = declare(this.#scope, name, keepsSites);
      if (!this.#visible.get(name)?.push(binding)) this.#visible.set(name, [binding]);
    }
  }

  override leave(names: readonly string[]): void {
    super.leave(names);
    for (const name of names) this.#visible.get(name)!.pop();
    this.#scope = this.#entered.pop()!;
  }

  override note(node: t.Identifier, role: NameSite["role"], shorthand: boolean, value?: t.Node | null): void {
    const binding = this.mention(node.name);
    const start = node.start!;
    const titles = value && takesTitle(value, node) ? rangeOf(value) : undefined;
    this.#byOffset[start] = this.#meanings.push(binding) - 1;
    // A type annotation is part of the node, and an escape makes a name longer.
    binding.sites?.push({
      start,
      end: node.typeAnnotation ? start + node.name.length : node.end!,
      role,
      shorthand,
      titles,
    });
    if (titles) binding.titles = true;
    else if (value?.type === "FunctionExpression" || value?.type === "ClassExpression")
      binding.valueName = value.id ?? undefined;
    if (USES.has(role)) binding.uses++;
    else {
      if (binding.declarations++ === 0) binding.start = start;
      if (!binding.kind || (role !== "var" && role !== "function")) binding.kind = role as Declaration;
    }
    if (role === "write") binding.writes++;

    if (role === "call" && node.name === "eval") this.doubt(node);
    // `catch (e) { var e = 1 }` declares one variable and sets another.
    if (role === "var" && binding.scope.node?.type === "CatchClause") this.doubt(node, node.name);
  }

  override noteNameRead(object: t.Identifier): void {
    this.bindingOf(object)!.nameIsRead = true;
  }

  /** One that stands in a block is also a `var` of the function round it, unless a `let` is in the way. */
  override noteSloppyFunction(id: t.Identifier): void {
    const { node, bindings } = this.#scope;
    const isInBlock = node && !("params" in node) && node.type !== "StaticBlock";
    if (isInBlock || !bindings.has(id.name)) this.doubt(id, id.name);
  }

  override doubt(node: t.Node, name?: string): void {
    this.doubts.push({ scope: this.#scope, start: node.start!, name });
  }

  /** What `name` means in the current scope. */
  mention(name: string): Binding {
    const binding = this.#visible.get(name)?.at(-1) ?? declare(this.top, name, true);
    for (
      let scope = this.#scope;
      scope !== binding.scope && !scope.captures.has(binding);
      scope = scope.parent!
    )
      scope.captures.add(binding);
    return binding;
  }

  /** What is worth keeping once the AST has gone. */
  toNames(declared: Iterable<string>, globals: ReadonlySet<string>): Names {
    const top = new Map<string, NameSite[]>();
    for (const name of declared)
      top.set(name, this.top.bindings.get(name)?.sites?.sort((a, b) => a.start - b.start) ?? []);
    const inOwnClass = new Map<string, NameSite[]>();
    const inner = new Map<string, Range[]>();
    for (const { start, end, bindings } of this.scopes.slice(1)) {
      const range = { start, end };
      for (const { name, sites } of bindings.values()) {
        if (sites) inOwnClass.set(name, sites);
        if (!inner.get(name)?.push(range)) inner.set(name, [range]);
      }
    }
    return { top, inOwnClass, globals, inner };
  }
}

const USES: ReadonlySet<string> = new Set(["read", "write", "call", "tag", "typeof"]);

function newScope(parent: Scope | undefined, node: t.Node | undefined, start: number, end: number): Scope {
  return { parent, node, start, end, bindings: new Map(), captures: new Set() };
}

function declare(scope: Scope, name: string, keepsSites: boolean): Binding {
  let binding = scope.bindings.get(name);
  if (!binding) {
    const sites = keepsSites ? [] : undefined;
    binding = {
      name,
      scope,
      kind: undefined,
      start: -1,
      declarations: 0,
      uses: 0,
      writes: 0,
      titles: false,
      valueName: undefined,
      nameIsRead: false,
      sites,
    };
    scope.bindings.set(name, binding);
  }
  return binding;
}

function isBodyOf(owner: t.Node | undefined, node: t.Node): boolean {
  if (!owner || node.type !== "BlockStatement") return false;
  return ("params" in owner || owner.type === "CatchClause") && (owner as t.Function).body === node;
}

/** `(f) = () => {}` gives no name, and `f = function g() {}` has one already. */
function takesTitle(value: t.Node, name: t.Identifier): boolean {
  if (!("params" in value) && value.type !== "ClassExpression" && value.type !== "ClassDeclaration")
    return false;
  return ((value as t.Class).id ?? name) === name && !name.extra?.parenthesized;
}
