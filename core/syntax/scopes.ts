import type { Identifier, Node, Statement } from "@babel/types";
import type { NameSite } from "../model/names.ts";

/**
 * Which names the scopes round the current node declare. The top level is not among them, so a name that is
 * not hidden means an import, a top-level binding or a global.
 */
export class Scopes {
  readonly #depths = new Map<string, number>();

  hides(name: string): boolean {
    return this.depthOf(name) > 0;
  }

  /** How many of them declare it. */
  depthOf(name: string): number {
    return this.#depths.get(name) ?? 0;
  }

  enter(names: readonly string[], _node: Node): void {
    for (const name of names) this.#depths.set(name, (this.#depths.get(name) ?? 0) + 1);
  }

  leave(names: readonly string[]): void {
    for (const name of names) this.#depths.set(name, this.#depths.get(name)! - 1);
  }

  /** Hears of each name in the text, and of the value that it is given there. Only `Bindings` listens. */
  note(_node: Identifier, _role: NameSite["role"], _shorthand: boolean, _value?: Node | null): void {}

  /** Hears that from here outwards `name`, or with none any name, may not mean what it seems to. */
  doubt(_node: Node, _name?: string): void {}

  /** Hears of `a.name`, once `a` has been noted. */
  noteNameRead(_object: Identifier): void {}

  /** Hears of a function's declaration outside strict mode, once it has been noted. */
  noteSloppyFunction(_id: Identifier): void {}

  /** Every name that any scope has declared so far. */
  get everDeclared(): Iterable<string> {
    return this.#depths.keys();
  }
}

/** The names that a pattern or a declaration binds: `{ a, b: [c] = d }` binds a and c. */
export function boundNodes(node: Node | null | undefined, found: Identifier[] = []): Identifier[] {
  switch (node?.type) {
    case "Identifier":
      found.push(node);
      break;
    case "VariableDeclaration":
      for (const { id } of node.declarations) boundNodes(id, found);
      break;
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return boundNodes(node.id, found);
    case "ObjectPattern":
      for (const property of node.properties) boundNodes(property, found);
      break;
    case "ArrayPattern":
      for (const element of node.elements) boundNodes(element, found);
      break;
    case "ObjectProperty":
      return boundNodes(node.value, found);
    case "AssignmentPattern":
      return boundNodes(node.left, found);
    case "RestElement":
      return boundNodes(node.argument, found);
    case "ExportNamedDeclaration":
      return boundNodes(node.declaration, found);
    case "ExportDefaultDeclaration":
      if (node.declaration.type.endsWith("Declaration")) boundNodes(node.declaration, found);
  }
  return found;
}

export function boundNames(node: Node | null | undefined, names: string[] = []): string[] {
  if (node?.type === "Identifier") names.push(node.name);
  else for (const { name } of boundNodes(node)) names.push(name);
  return names;
}

/** The names that belong to a block: its `let`, `const`, classes and functions. */
export function blockNames(statements: readonly Statement[], names: string[] = []): string[] {
  for (const statement of statements) {
    if (statement.type !== "VariableDeclaration" || statement.kind !== "var") boundNames(statement, names);
  }
  return names;
}

/** The `var` names in a statement, however deep, which hoist to the function round it. */
export function hoistedNames(node: Node | null | undefined, names: string[] = []): string[] {
  switch (node?.type) {
    case "VariableDeclaration":
      return node.kind === "var" ? boundNames(node, names) : names;
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
      for (const statement of node.body) hoistedNames(statement, names);
      break;
    case "IfStatement":
      return hoistedNames(node.alternate, hoistedNames(node.consequent, names));
    case "ForStatement":
      return hoistedNames(node.body, hoistedNames(node.init, names));
    case "ForInStatement":
    case "ForOfStatement":
      return hoistedNames(node.body, hoistedNames(node.left, names));
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return hoistedNames(node.body, names);
    case "TryStatement":
      for (const block of [node.block, node.handler?.body, node.finalizer]) hoistedNames(block, names);
      break;
    case "SwitchStatement":
      for (const { consequent } of node.cases)
        for (const statement of consequent) hoistedNames(statement, names);
      break;
    case "ExportNamedDeclaration":
      return hoistedNames(node.declaration, names);
  }
  return names;
}
