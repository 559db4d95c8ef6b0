// What a name means in TypeScript. It has scopes that JavaScript lacks: all the blocks of a namespace see each other's
// exports, and an enum's members see each other. Few names need looking up, so a scope is read only when one is.

import type * as t from "@babel/types";
import { nameOf } from "../syntax/parse.ts";
import { boundNames, hoistedNames } from "../syntax/scopes.ts";

/** A value that has a name. Declarations that merge share one. */
export interface Meaning {
  readonly name: string;
  readonly declarations: { readonly node: t.Node; readonly scope: Scope }[];
  /** An enum's members, or a namespace's exports. */
  readonly members: Map<string, Meaning>;
  /** False if it is only declared, with `declare`, and so has no variable here. */
  exists: boolean;
  isUsed: boolean;
  /** The code for it, where that is not its name. */
  readAs?: string;
}

export class Scope {
  readonly node: t.Node;
  readonly parent: Scope | undefined;
  /** The namespace or enum whose body this is. */
  readonly owner: Meaning | undefined;
  /** What the owner is called in here. */
  variable = "";
  /** The names that may need more than leaving alone. All the scopes of a file share them. */
  readonly watched: Set<string>;
  readonly #bodies = new Map<t.Node, Scope>();
  #types: Set<string> | undefined;
  #locals: Map<string, Meaning> | undefined;

  constructor(node: t.Node, parent?: Scope, owner?: Meaning) {
    this.node = node;
    this.parent = parent;
    this.owner = owner;
    this.watched = parent?.watched ?? new Set();
    if (!parent || owner || statementsOf(node).some(isEnumOrNamespace)) this.#read();
  }

  /** The scope inside one of this scope's enums or namespaces. */
  bodyOf(declaration: t.TSEnumDeclaration | t.TSModuleDeclaration): Scope {
    // `if (a) enum E {}` is in no list of statements.
    if (!this.#bodies.has(declaration)) this.#declareStatement(declaration, false);
    return this.#bodies.get(declaration)!;
  }

  /** `through` is the body whose owner holds it, if it has no variable in sight. */
  find(name: string): { readonly meaning: Meaning; readonly through?: Scope } | undefined {
    const local = this.#read().get(name);
    if (local) return { meaning: local };
    const member = this.owner?.members.get(name);
    return member ? { meaning: member, through: this } : this.parent?.find(name);
  }

  /** What `a.b.c` means, as far as this file says. */
  meaningOf(node: t.Node, aliasesLeft: number = 32): Meaning | undefined {
    const [object, key] = partsOf(node);
    const meaning = object
      ? this.meaningOf(object, aliasesLeft)?.members.get(key!)
      : node.type === "Identifier"
        ? this.find(node.name)?.meaning
        : undefined;
    const { node: alias, scope } = meaning?.declarations[0] ?? {};
    if (alias?.type !== "TSImportEqualsDeclaration" || aliasesLeft === 0) return meaning;
    return scope!.meaningOf(alias.moduleReference, aliasesLeft - 1) ?? meaning;
  }

  /** Whether this file shows that `a.b.c` is nothing when the program runs. */
  isOnlyType(node: t.Node, aliasesLeft: number = 32): boolean {
    const [object, key] = partsOf(node);
    if (object) {
      const parent = this.meaningOf(object);
      const isClosed = parent?.declarations.every((each) => each.node.type === "TSModuleDeclaration");
      return this.isOnlyType(object, aliasesLeft) || (isClosed === true && !parent!.members.has(key!));
    }
    if (node.type !== "Identifier") return false;
    const { node: alias, scope } = this.find(node.name)?.meaning.declarations[0] ?? {};
    if (!alias) return this.#knowsType(node.name);
    const isAlias = alias.type === "TSImportEqualsDeclaration" && aliasesLeft > 0;
    return isAlias && scope!.isOnlyType(alias.moduleReference, aliasesLeft - 1);
  }

  #knowsType(name: string): boolean {
    return this.#types?.has(name) || (this.parent !== undefined && this.parent.#knowsType(name));
  }

  #read(): Map<string, Meaning> {
    if (this.#locals) return this.#locals;
    this.#locals = new Map();
    const { node, parent } = this;
    for (const name of namesOf(node)) this.#declare(name, node);
    if (node.type === "TSEnumDeclaration")
      for (const member of node.members) this.#declare(nameOf(member.id), member, "property");

    const holdsVars = !parent || this.owner || node.type === "StaticBlock" || "params" in parent.node;
    for (const statement of statementsOf(node)) {
      const inner = declarationOf(statement);
      // All that a declared namespace holds is exported, and so is the B of `namespace A.B`.
      const isExported =
        inner !== statement ||
        (inner.type === "TSImportEqualsDeclaration" && inner.isExport) ||
        (node.type === "TSModuleDeclaration" && (node.body === (inner as t.Node) || !this.owner!.exists));
      this.#declareStatement(inner, isExported && this.owner !== undefined);
      if (holdsVars && inner.type !== "VariableDeclaration")
        for (const name of hoistedNames(inner)) this.#declare(name, inner);
    }
    return this.#locals;
  }

  #declareStatement(node: t.Node, isExported: boolean): void {
    const place = isExported ? "property" : "variable";
    if (node.type === "VariableDeclaration") {
      for (const part of node.declarations) {
        const isConstant = node.kind === "const" && part.id.type === "Identifier";
        for (const name of boundNames(part.id))
          this.#declare(name, isConstant ? part : node, place, !node.declare);
      }
    } else if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) {
        const { name } = specifier.local;
        if (isTypeOnly(node) || isTypeOnly(specifier)) (this.#types ??= new Set()).add(name);
        else this.watched.add(this.#declare(name, specifier).name);
      }
    } else if (/^TS|Declaration$/.test(node.type) && "id" in node && node.id?.type === "Identifier") {
      const { name } = node.id;
      if (!declaresValue(node)) return void (this.#types ??= new Set()).add(name);
      const exists = !isErased(node) && this.owner?.exists !== false;
      const hasVariable = exists && node.type !== "TSImportEqualsDeclaration";
      const meaning = this.#declare(name, node, isExported && hasVariable ? "both" : place, exists);
      if (node.type.startsWith("TS")) this.watched.add(name);
      if (isEnumOrNamespace(node)) this.#bodies.set(node, new Scope(node, this, meaning));
    }
  }

  #declare(
    name: string,
    node: t.Node,
    place: "variable" | "property" | "both" = "variable",
    exists: boolean = true,
  ): Meaning {
    const table = place === "variable" ? this.#read() : this.owner!.members;
    const meaning: Meaning = table.get(name) ?? {
      name,
      declarations: [],
      members: new Map(),
      exists,
      isUsed: false,
    };
    meaning.declarations.push({ node, scope: this });
    meaning.exists ||= exists;
    table.set(name, meaning);
    if (place === "both") this.#read().set(name, meaning);
    if (place !== "variable") this.watched.add(name);
    return meaning;
  }
}

/** A statement without its `export`. */
export function declarationOf(statement: t.Node): t.Node {
  return ("declaration" in statement && statement.declaration) || statement;
}

export function isEnumOrNamespace(node: t.Node): node is t.TSEnumDeclaration | t.TSModuleDeclaration {
  return node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration";
}

/** `import type` and `export type`, of a statement or of one name in it. */
export function isTypeOnly(node: t.Node): boolean {
  return ("importKind" in node ? node.importKind : (node as t.ExportSpecifier).exportKind) === "type";
}

/** Whether a statement leaves nothing behind. Other files may want a declared `const enum`, so that stays. */
export function isErased(node: t.Node): boolean {
  const { type, declare = false } = node as t.Node & { declare?: boolean };
  if (type === "TSEnumDeclaration") return declare && !(node as t.TSEnumDeclaration).const;
  return declare || type === "TSDeclareFunction" || !declaresValue(node);
}

function declaresValue(node: t.Node): boolean {
  switch (node.type) {
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSNamespaceExportDeclaration":
      return false;
    case "TSImportEqualsDeclaration":
      return !isTypeOnly(node);
    case "TSModuleDeclaration":
      return statementsOf(node).some((each) =>
        each.type === "TSImportEqualsDeclaration" ? each.isExport : declaresValue(declarationOf(each)),
      );
    default:
      return true;
  }
}

function statementsOf(node: t.Node): readonly t.Statement[] {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
      return node.body;
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    case "TSModuleDeclaration":
      return node.body?.type === "TSModuleDeclaration" ? [node.body] : (node.body?.body ?? []);
    default:
      return [];
  }
}

/** The names that a node declares for itself, other than by statements. */
function namesOf(node: t.Node): string[] {
  const names = node.type.endsWith("Expression") && "id" in node ? boundNames(node.id) : [];
  if (node.type === "CatchClause") return boundNames(node.param);
  for (const each of "params" in node ? (node.params as t.Node[]) : [])
    boundNames(each.type === "TSParameterProperty" ? each.parameter : each, names);
  const head = node.type === "ForStatement" ? node.init : "left" in node ? node.left : undefined;
  return head?.type === "VariableDeclaration" && head.kind !== "var" ? boundNames(head) : names;
}

/** The object and the key of `a.b` or `a["b"]`. */
function partsOf(node: t.Node): [object?: t.Node, key?: string] {
  if (node.type === "TSQualifiedName") return [node.left, node.right.name];
  if (node.type !== "MemberExpression") return [];
  const { object, property, computed } = node;
  return property.type === (computed ? "StringLiteral" : "Identifier")
    ? [object, nameOf(property as t.Identifier)]
    : [];
}
