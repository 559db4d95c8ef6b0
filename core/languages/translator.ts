// The one walk over a file of TypeScript or JSX. It edits the text, and leaves the tree as that of the new text.
//
//   const area = (r: number): number => PI * r! ** 2;      const area = (r) => PI * r ** 2;

import type * as t from "@babel/types";
import { keyOf } from "../syntax/identifiers.ts";
import { endsOpen } from "../syntax/semicolons.ts";
import { translateClass } from "./classes.ts";
import { inlineConstEnum, translateEnum } from "./enums.ts";
import { eraseAnnotation, eraseCast, eraseSignature } from "./erase-types.ts";
import { Exports } from "./exports.ts";
import { Imports } from "./imports.ts";
import { Jsx } from "./jsx.ts";
import { declarationOf, isEnumOrNamespace, isErased, Scope } from "./meanings.ts";
import { exportFromNamespace, translateNamespace } from "./namespaces.ts";
import { Translation } from "./translation.ts";

/** Without a semicolon before it, a line that starts with one of these continues the last. */
const CONTINUES = "([`+-/<";

const BODIES: ReadonlySet<string> = new Set(["body", "consequent", "alternate"]);

export class Translator extends Translation {
  readonly imports = new Imports(this);
  readonly exports = new Exports(this, this.imports);
  readonly #jsx = new Jsx(this);

  translate(): this {
    const { program } = this.ast;
    for (const directive of program.directives) this.visit(directive, program);
    const kept = this.visitStatements(program.body, program);
    // Only now is it known which imports are used.
    this.exports.finish();
    this.imports.finish();
    this.#jsx.importRuntime(this.imports.mustRequire);
    program.body = kept.filter((statement) => !this.imports.removed.has(statement));
    this.exports.keepAsModule();

    const opening = program.directives.at(-1) ?? program.interpreter;
    for (const { text, cause } of this.header)
      this.edits.insert(opening?.end ?? 0, opening ? `\n${text}` : `${text}\n`, cause);
    const { code, footer } = this;
    if (footer.length > 0)
      this.edits.insert(code.length, `${code.endsWith("\n") ? "" : "\n"}${footer.join("\n")}\n`);
    return this;
  }

  visitStatements(statements: readonly t.Statement[], parent: t.Node): t.Statement[] {
    const kept: t.Statement[] = [];
    let previous: t.Node | undefined = "directives" in parent ? parent.directives.at(-1) : undefined;
    for (const statement of statements) {
      if (this.exports.isErased(statement)) {
        this.remove(statement);
        continue;
      }
      const start = statement.start!;
      this.afterOpen = endsOpen(previous, this.code) ? { start, previousEnd: previous!.end! } : undefined;
      // What ended the line before may have been a type: `let a: T` and then `(b)()`.
      if (CONTINUES.includes(this.code[start]!)) this.endPrevious(start);
      kept.push(this.visit(statement, parent) as t.Statement);
      if (isEnumOrNamespace(declarationOf(statement))) previous = undefined;
      else if (!mayGoLater(statement)) previous = statement;
    }
    return kept;
  }

  visit(node: t.Node, parent: t.Node): t.Node {
    switch (node.type) {
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSTypeAssertion":
      case "TSNonNullExpression":
      case "TSInstantiationExpression":
        return eraseCast(node, parent, this);
      case "JSXElement":
      case "JSXFragment":
        return this.#jsx.translate(node);
      default:
        this.nodes.push(node);
        if (!this.#visitSpecial(node, parent)) this.#visitChildren(node);
        return node;
    }
  }

  /** True means that it has dealt with the node's children too. */
  #visitSpecial(node: t.Node, parent: t.Node): boolean | void {
    switch (node.type) {
      case "Identifier":
        if (this.scope.watched.has(node.name)) this.#visitName(node, parent);
        eraseAnnotation(node, this);
        return true;
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
      case "ThisExpression":
        return true;
      case "ObjectPattern":
      case "ArrayPattern":
      case "RestElement":
        return eraseAnnotation(node, this);
      case "MemberExpression":
        return inlineConstEnum(node, this);
      case "ObjectProperty":
        return node.shorthand ? this.#spellOutShorthand(node.key as t.Identifier) : false;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
      case "ObjectMethod":
      case "ClassMethod":
      case "ClassPrivateMethod":
        this.#visitFunction(node);
        return true;
      case "ClassDeclaration":
      case "ClassExpression":
        translateClass(node, parent, this);
        return true;
      case "BlockStatement":
      case "StaticBlock":
      case "SwitchStatement":
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "CatchClause":
        this.#visitScope(node);
        return true;
      case "SwitchCase":
        node.test &&= this.visit(node.test, node) as t.Expression;
        node.consequent = this.visitStatements(node.consequent, node);
        return true;
      case "TSEnumDeclaration":
        translateEnum(node, parent, this);
        return true;
      case "TSModuleDeclaration":
        translateNamespace(node, parent, this);
        return true;
      case "ImportDeclaration":
      case "TSImportEqualsDeclaration":
        this.imports.add(node);
        return true;
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
      case "ExportAllDeclaration":
      case "TSExportAssignment":
        if (this.scope.owner) exportFromNamespace(node, this);
        else this.exports.add(node);
        return true;
      case "Decorator":
        this.needsBabel = true;
    }
  }

  #visitChildren(node: t.Node): void {
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
    for (const key in fields) {
      const child = fields[key];
      if (typeof child !== "object" || !child || key === "loc" || key === "extra") continue;
      if (Array.isArray(child)) {
        for (let index = 0; index < child.length; index++) child[index] &&= this.visit(child[index]!, node);
      } else if (key === "typeParameters" || key === "typeArguments") {
        this.erase(child.start!, child.end!);
        fields[key] = undefined;
      } else if (child.type === "Identifier" && !isVariable(node, key)) this.nodes.push(child);
      // The body of an `if`, a loop or a label cannot be left out.
      else if (BODIES.has(key) && isErased(child)) this.edits.replace(child.start!, child.end!, ";");
      else if (child.type) fields[key] = this.visit(child, node);
    }
  }

  #visitScope(node: t.Node): void {
    if (node.type === "SwitchStatement")
      node.discriminant = this.visit(node.discriminant, node) as t.Expression;
    this.within(new Scope(node, this.scope), () => {
      if (node.type === "SwitchStatement") return node.cases.forEach((each) => this.visit(each, node));
      if (node.type !== "BlockStatement" && node.type !== "StaticBlock") return this.#visitChildren(node);
      for (const directive of "directives" in node ? node.directives : []) this.visit(directive, node);
      node.body = this.visitStatements(node.body, node);
    });
  }

  #visitFunction(node: t.Function): void {
    // A method's key cannot see its parameters.
    if ("key" in node && (node.computed || node.key.type !== "Identifier"))
      node.key = this.visit(node.key, node) as t.Expression;
    else if ("key" in node) this.nodes.push(node.key);
    else if ("id" in node && node.id) this.nodes.push(node.id);

    const { inFunction } = this;
    this.inFunction = true;
    eraseSignature(node, this);
    this.within(new Scope(node, this.scope), () => {
      node.params = node.params.map((parameter) => this.visit(parameter, node) as t.Identifier);
      node.body = this.visit(node.body, node) as t.BlockStatement;
    });
    this.inFunction = inFunction;
  }

  #visitName(node: t.Identifier, parent: t.Node): void {
    const { name, start } = node;
    const text = this.use(name);
    if (text === name) return;
    // As a property of `require("a")`, an imported function would get a `this`.
    const isCalled =
      parent.type !== "NewExpression" &&
      ((parent as t.CallExpression).callee ?? (parent as t.TaggedTemplateExpression).tag) === node &&
      !this.scope.find(name)!.through;
    if (isCalled) this.endPrevious(start!);
    const end = node.typeAnnotation ? start! + name.length : node.end!;
    this.edits.replace(start!, end, isCalled ? `(0, ${text})` : text);
  }

  #spellOutShorthand({ name, start }: t.Identifier): void {
    if (this.scope.watched.has(name) && this.use(name) !== name)
      this.edits.insert(start!, `${keyOf(name)}: `);
  }
}

/** Whether a name in this field of a node is a variable, and not a key or a label. */
function isVariable(node: t.Node, field: string): boolean {
  if (field === "key" || field === "property") return (node as t.MemberExpression).computed;
  return field !== "label" && field !== "meta" && node.type !== "PrivateName";
}

function mayGoLater(statement: t.Statement): boolean {
  return /^(?:Import|TSImport|ExportNamed|TSExport)/.test(declarationOf(statement).type);
}
