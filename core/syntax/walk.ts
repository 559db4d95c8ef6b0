import type * as t from "@babel/types";
import type { Declaration, Use } from "../model/names.ts";
import { blockNames, boundNames, hoistedNames, Scopes } from "./scopes.ts";
import { endsOpen } from "./semicolons.ts";

/** The children of each node that needs no special care, in source order. */
const CHILDREN = new Map<string, readonly string[]>(
  Object.entries({
    ArrayExpression: ["elements"],
    AwaitExpression: ["argument"],
    ConditionalExpression: ["test", "consequent", "alternate"],
    DoWhileStatement: ["body", "test"],
    ExportDefaultDeclaration: ["declaration"],
    ExportNamedDeclaration: ["declaration"],
    IfStatement: ["test", "consequent", "alternate"],
    ImportExpression: ["source", "options"],
    LabeledStatement: ["body"],
    NewExpression: ["callee", "arguments"],
    ObjectExpression: ["properties"],
    ReturnStatement: ["argument"],
    SequenceExpression: ["expressions"],
    SpreadElement: ["argument"],
    TemplateLiteral: ["expressions"],
    ThrowStatement: ["argument"],
    WhileStatement: ["test", "body"],
    YieldExpression: ["argument"],
  }),
);

/** After `f ||= () => {}` the function is called "f". */
const NAMES_ITS_VALUE: ReadonlySet<string> = new Set(["=", "&&=", "||=", "??="]);

type Member =
  | t.ObjectMethod
  | t.ClassMethod
  | t.ClassPrivateMethod
  | t.ClassProperty
  | t.ClassPrivateProperty;

/** One pass over an AST that knows JavaScript's scopes and nothing about bundling. A subclass looks for things. */
export abstract class Walk {
  protected readonly code: string;
  protected readonly scopes: Scopes;
  /** The function or class member that `this` belongs to here; null at the top level. */
  protected thisOwner: t.Node | null = null;
  protected inFunction = false;
  protected inTry = false;
  /** Inside a function that says "use strict". */
  protected inStrictFunction = false;
  /** Where the current statement starts, if the one before it has no semicolon. */
  protected afterOpenStatement = -1;

  /** Without one, no function needs searching for what hoists. */
  readonly #hasVar: boolean;

  constructor(code: string, scopes: Scopes = new Scopes()) {
    this.scopes = scopes;
    this.code = code;
    this.#hasVar = code.includes("var");
  }

  /** Sees each node first. True means that it has dealt with the node's children too. */
  protected abstract intercept(node: t.Node, use: Use): boolean;

  /** Sees each use of a name that no inner scope declares. */
  protected abstract reference(node: t.Identifier, use: Use, shorthand: boolean): void;

  /** Sees `{ a, b } = value`, before it sees the value. */
  protected seeDestructuring?(pattern: t.ObjectPattern, value: t.Node): void;

  /** It runs for every node, so it holds no closure: the engine would make room for one at each call. */
  protected visit(node: t.Node | null | undefined, use: Use = "read"): void {
    if (!node) return;
    const { type } = node;
    if (type === "Identifier") return this.#visitName(node, use, false);
    if (this.intercept(node, use)) return;

    switch (type) {
      case "MemberExpression":
      case "OptionalMemberExpression":
        this.visit(node.object);
        if (
          node.object.type === "Identifier" &&
          !node.computed &&
          (node.property as t.Identifier).name === "name"
        )
          this.scopes.noteNameRead(node.object);
        return node.computed ? this.visit(node.property) : undefined;
      case "CallExpression":
      case "OptionalCallExpression":
        this.visit(node.callee, "call");
        return this.visitAll(node.arguments);
      case "BinaryExpression":
      case "LogicalExpression":
        this.visit(node.left);
        return this.visit(node.right);
      case "ExpressionStatement":
        return this.visit(node.expression);
      case "TaggedTemplateExpression":
        this.visit(node.tag, "tag");
        return this.visit(node.quasi);
      case "AssignmentExpression":
        this.#visitPattern(node.left, "write", false, NAMES_ITS_VALUE.has(node.operator) ? node.right : null);
        return this.visit(node.right);
      case "UpdateExpression":
        return this.visit(node.argument, "write");
      case "UnaryExpression":
        if (node.operator === "typeof") return this.visit(node.argument, "typeof");
        return this.visit(node.argument, node.operator === "delete" ? "write" : "read");
      case "ObjectProperty":
        if (node.computed) this.visit(node.key);
        return node.shorthand
          ? this.#visitName(node.value as t.Identifier, "read", true)
          : this.visit(node.value);
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          this.#visitPattern(id, node.kind === "await using" ? "using" : node.kind, false, init);
          this.visit(init);
        }
        return;
      case "FunctionDeclaration":
        if (node.id) this.scopes.note(node.id, "function", false, node);
        if (node.id && !this.inStrictFunction) this.scopes.noteSloppyFunction(node.id);
        return this.#visitFunction(node);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.#visitFunction(node);
      case "ClassDeclaration":
      case "ClassExpression":
        return this.#visitClass(node);
      case "ObjectMethod":
      case "ClassMethod":
      case "ClassPrivateMethod":
      case "ClassProperty":
      case "ClassPrivateProperty":
        return this.#visitMember(node);
      case "StaticBlock":
        return this.#visitStaticBlock(node);
      case "BlockStatement":
        return this.#visitBlock(node, []);
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        return this.#visitLoop(node);
      case "SwitchStatement":
        return this.#visitSwitch(node);
      case "TryStatement":
        return this.#visitTry(node);
      case "WithStatement":
        this.scopes.doubt(node);
        return this.visitAll([node.object, node.body]);
    }

    const keys = CHILDREN.get(type);
    if (!keys) return;
    for (const key of keys) {
      const child = (node as unknown as Record<string, t.Node | t.Node[] | null>)[key];
      if (Array.isArray(child)) this.visitAll(child);
      else this.visit(child);
    }
  }

  protected visitAll(nodes: readonly (t.Node | null | undefined)[]): void {
    for (const node of nodes) this.visit(node);
  }

  protected visitStatement(statement: t.Statement, previous: t.Node | undefined): void {
    if (endsOpen(previous, this.code)) this.afterOpenStatement = statement.start!;
    this.visit(statement);
  }

  #visitStatements(statements: readonly t.Statement[], previous?: t.Node): void {
    for (const statement of statements) {
      this.visitStatement(statement, previous);
      previous = statement;
    }
  }

  #visitName(node: t.Identifier, use: Use, shorthand: boolean, value?: t.Node | null): void {
    this.scopes.note(node, use, shorthand, value);
    if (!this.scopes.hides(node.name)) this.reference(node, use, shorthand);
  }

  /** In a declaration a pattern's names are new; in an assignment they are uses. */
  #visitPattern(
    node: t.Node | null,
    role: Declaration | "write",
    shorthand: boolean = false,
    value?: t.Node | null,
  ): void {
    switch (node?.type) {
      case "Identifier":
        if (role === "write") return this.#visitName(node, role, shorthand, value);
        return this.scopes.note(node, role, shorthand, value);
      case "ObjectPattern":
        if (value) this.seeDestructuring?.(node, value);
        for (const property of node.properties) this.#visitPattern(property, role);
        return;
      case "ArrayPattern":
        for (const element of node.elements) this.#visitPattern(element, role);
        return;
      case "ObjectProperty":
        if (node.computed) this.visit(node.key);
        return this.#visitPattern(node.value, role, node.shorthand);
      case "AssignmentPattern":
        this.#visitPattern(node.left, role, shorthand, node.right);
        return this.visit(node.right);
      case "RestElement":
        return this.#visitPattern(node.argument, role);
      default:
        return this.visit(node, "write");
    }
  }

  #visitClass(node: t.Class): void {
    const { id } = node;
    if (id && node.type === "ClassDeclaration") this.scopes.note(id, "class", false, node);
    this.#within(node, boundNames(id), () => {
      if (id && node.type === "ClassExpression") this.scopes.note(id, "class", false, node);
      this.visitAll([node.superClass, ...node.body.body]);
    });
  }

  #visitFunction(node: t.Function): void {
    const names = node.type === "FunctionExpression" ? boundNames(node.id) : [];
    for (const parameter of node.params) boundNames(parameter, names);
    const owner = node.type === "ArrowFunctionExpression" ? this.thisOwner : node;

    const { inStrictFunction } = this;
    this.inStrictFunction ||= node.body.type === "BlockStatement" && saysUseStrict(node.body);
    this.scopes.enter(names, node);
    if (node.type === "FunctionExpression" && node.id) this.scopes.note(node.id, "function", false, node);
    this.#inside(owner, () => {
      // A default value cannot see the body's variables, so the body is a scope of its own.
      for (const parameter of node.params) this.#visitPattern(parameter, "parameter");
      if (node.body.type === "BlockStatement")
        this.#visitBlock(node.body, this.#hasVar ? hoistedNames(node.body) : []);
      else this.visit(node.body);
    });
    this.scopes.leave(names);
    this.inStrictFunction = inStrictFunction;
  }

  #visitMember(node: Member): void {
    if ("computed" in node && node.computed) this.visit(node.key);
    if ("params" in node) this.#visitFunction(node);
    else this.#inside(node, () => this.visit(node.value));
  }

  #visitBlock(block: t.BlockStatement | t.StaticBlock, names: string[]): void {
    this.scopes.enter(blockNames(block.body, names), block);
    this.#visitStatements(block.body, block.type === "BlockStatement" ? block.directives.at(-1) : undefined);
    this.scopes.leave(names);
  }

  #visitStaticBlock(node: t.StaticBlock): void {
    this.#inside(node, () => this.#visitBlock(node, hoistedNames(node)));
  }

  #visitLoop(node: t.For): void {
    this.#within(node, loopNames(node.type === "ForStatement" ? node.init : node.left), () => {
      if (node.type === "ForStatement") return this.visitAll([node.init, node.test, node.update, node.body]);
      this.#visitPattern(node.left, "write");
      this.visitAll([node.right, node.body]);
    });
  }

  #visitSwitch(node: t.SwitchStatement): void {
    const { discriminant, cases } = node;
    this.visit(discriminant);
    this.#within(node, blockNames(cases.flatMap(({ consequent }) => consequent)), () => {
      for (const { test, consequent } of cases) {
        this.visit(test);
        this.#visitStatements(consequent);
      }
    });
  }

  #visitTry({ block, handler, finalizer }: t.TryStatement): void {
    const { inTry } = this;
    this.inTry ||= Boolean(handler);
    this.visit(block);
    this.inTry = inTry;
    if (handler) {
      this.#within(handler, boundNames(handler.param), () => {
        this.#visitPattern(handler.param ?? null, "parameter");
        this.visit(handler.body);
      });
    }
    this.visit(finalizer);
  }

  #within(node: t.Node, names: readonly string[], visit: () => void): void {
    this.scopes.enter(names, node);
    visit();
    this.scopes.leave(names);
  }

  #inside(owner: t.Node | null, visit: () => void): void {
    const { thisOwner, inFunction } = this;
    this.thisOwner = owner;
    this.inFunction = true;
    visit();
    this.thisOwner = thisOwner;
    this.inFunction = inFunction;
  }
}

export function saysUseStrict({ directives }: t.BlockStatement | t.Program): boolean {
  return directives.some(({ value }) => value.value === "use strict");
}

function loopNames(head: t.Node | null | undefined): string[] {
  return head?.type === "VariableDeclaration" ? blockNames([head]) : [];
}
