import type * as t from "@babel/types";
import type { Use } from "../../model/names.ts";
import { WHOLE, type MemberSite, type Read } from "../../model/shaking-facts.ts";
import type { Bindings } from "../../syntax/bindings.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { memberName } from "./constants.ts";

/** A chain of members, and where its value goes: into a pattern, with null nowhere, and otherwise anywhere. */
interface Chain extends Read {
  readonly into?: t.Node | null;
}

/**
 * Finds how much of an import, or of the result of an `import()`, the code looks at. Each of these reads only `a`:
 *
 *   ns.a                   (await import("./x.js")).a                import("./x.js").then(({ a }) => …)
 *   const { a } = ns       const { a } = await import("./x.js")      const x = await import("./x.js"); x.a
 */
export class Reads {
  readonly #code: string;
  readonly #bindings: Bindings;
  readonly #imported: ReadonlyMap<string, unknown>;
  /** By the name or the `import()` that each starts from. */
  readonly #chains = new Map<t.Node, Chain>();
  /** The names of the variables that hold the result of an `import()`, and where a chain starts from one. */
  readonly #holders = new Map<string, t.Identifier[]>();
  readonly #exported = new Set<t.Node>();

  constructor(code: string, bindings: Bindings, imported: ReadonlyMap<string, unknown>) {
    this.#code = code;
    this.#bindings = bindings;
    this.#imported = imported;
  }

  /** Hears of each node before its children. */
  see(node: t.Node, use: Use): void {
    switch (node.type) {
      case "MemberExpression":
      case "OptionalMemberExpression":
        if (use !== "write") this.#follow(node, use === "call" || use === "tag");
        return;
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) if (init) this.#follow(init, false, id);
        return;
      case "ExpressionStatement": {
        const { expression } = node;
        const value = expression.type === "AwaitExpression" ? expression.argument : expression;
        if (value.type === "ImportExpression") this.#add(value, { ...WHOLE, into: null });
        return;
      }
      case "CallExpression":
        return this.#seeThen(node);
      case "ExportNamedDeclaration":
        for (const specifier of node.specifiers)
          if ("local" in specifier) this.#exported.add(specifier.local);
        if (node.declaration?.type === "VariableDeclaration")
          for (const { id } of node.declaration.declarations) this.#exported.add(id);
    }
  }

  /** What is read of a name at one place. */
  of(start: t.Node): readonly Read[] {
    const chain = this.#chains.get(start);
    if (chain?.into === undefined) return [chain ?? WHOLE];
    return chain.into ? readsOfPattern(chain.into, chain.path) : [];
  }

  /** Call it after the walk. A direct `eval` can read any variable. */
  loads(callsEval: boolean): Map<number, readonly Read[]> {
    const loads = new Map<number, readonly Read[]>();
    for (const [node, { path, into }] of this.#chains) {
      if (node.type !== "ImportExpression" || callsEval) continue;
      const isHeld = path.length === 0 && into?.type === "Identifier";
      loads.set(node.start!, isHeld ? this.#ofVariable(into) : this.of(node));
    }
    return loads;
  }

  #ofVariable(id: t.Identifier): readonly Read[] {
    const binding = this.#bindings.bindingOf(id)!;
    const uses = this.#holders.get(id.name)!.filter((use) => this.#bindings.bindingOf(use) === binding);
    const isExported =
      binding.scope === this.#bindings.top &&
      [...this.#exported].some((other) => other.type === "Identifier" && other.name === id.name);
    return isExported || uses.length < binding.uses ? [WHOLE] : uses.flatMap((use) => this.of(use));
  }

  #seeThen({ callee, arguments: [callback] }: t.CallExpression): void {
    if (callee.type !== "MemberExpression" || callee.object.type !== "ImportExpression") return;
    if (memberName(callee) !== "then") return;
    const hasOnlyParameters =
      callback?.type === "ArrowFunctionExpression" ||
      (callback?.type === "FunctionExpression" &&
        !this.#code.slice(callback.start!, callback.end!).includes("arguments"));
    if (hasOnlyParameters) this.#add(callee.object, { ...WHOLE, into: callback.params[0] ?? null });
  }

  #follow(node: t.Node, called: boolean, into?: t.Node): void {
    const root = rootOfChain(node);
    const isLoad = root.type === "AwaitExpression" && root.argument.type === "ImportExpression";
    if (
      isLoad ||
      (root.type === "Identifier" && (this.#imported.has(root.name) || this.#holders.has(root.name)))
    )
      this.#add(isLoad ? root.argument : root, {
        path: membersOf(node).map(({ name }) => name),
        called,
        into,
      });
  }

  /** The walk meets the longest chain first. */
  #add(start: t.Node, chain: Chain): void {
    if (this.#chains.has(start)) return;
    this.#chains.set(start, chain);
    if (start.type === "Identifier") this.#holders.get(start.name)?.push(start);
    else if (chain.into?.type === "Identifier" && !this.#holders.has(chain.into.name))
      this.#holders.set(chain.into.name, []);
  }
}

/** The site of `node`, if it is `imported.a.b` with no brackets inside, so that any start of it can be replaced. */
export function memberSiteOf(
  node: t.Node,
  called: boolean,
  isImport: (name: string) => boolean,
): { node: t.Identifier; site: MemberSite } | undefined {
  const root = rootOfChain(node);
  if (root.type !== "Identifier" || !isImport(root.name)) return undefined;
  for (let link = node; link !== root;) {
    link = (link as t.MemberExpression).object;
    if (link.extra?.parenthesized) return undefined;
  }
  const [object, members] = [rangeOf(root), membersOf(node)];
  return {
    node: root,
    site: { kind: "member", ...rangeOf(node), local: root.name, object, members, called },
  };
}

/** The `a` of `a.b.c`. Few chains start at an import, so this comes before anything is made of one. */
function rootOfChain(node: t.Node): t.Node {
  while (memberName(node) !== undefined) node = (node as t.MemberExpression).object;
  return node;
}

function membersOf(node: t.Node): MemberSite["members"] {
  const members = [];
  for (let name = memberName(node); name !== undefined; name = memberName(node)) {
    members.push({ name, end: node.end! });
    node = (node as t.MemberExpression).object;
  }
  return members.reverse();
}

function readsOfPattern(pattern: t.Node, path: readonly string[]): Read[] {
  if (pattern.type === "AssignmentPattern") return readsOfPattern(pattern.left, path);
  const whole = [{ path, called: false }];
  if (pattern.type !== "ObjectPattern" || pattern.properties.length === 0) return whole;

  const reads: Read[] = [];
  for (const property of pattern.properties) {
    if (property.type === "RestElement") return whole;
    const { key, value, computed } = property;
    const name =
      key.type === "StringLiteral" ? key.value : key.type === "Identifier" && !computed && key.name;
    if (name === false) return whole;
    reads.push(...readsOfPattern(value, [...path, name]));
  }
  return reads;
}
