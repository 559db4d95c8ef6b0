import type * as t from "@babel/types";
import { nameOf } from "../parse.ts";
import { spellString } from "./literals.ts";
import { CALL, SEQUENCE } from "./precedence.ts";
import { ExpressionWriter, nameAmong } from "./write-expressions.ts";

type ModuleStatement = t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration;

/** Writes the tokens of statements, functions and classes. */
export class Writer extends ExpressionWriter {
  readonly #labels = new Map<string, string>();

  statements(node: t.Program | t.BlockStatement | t.StaticBlock): void {
    for (const { value } of "directives" in node ? node.directives : []) {
      this.out.add(value.value === "use strict" ? '"use strict"' : (value.extra!.raw as string));
      this.out.endStatement();
    }
    const { reached } = this.writing;
    for (const statement of node.body) {
      reached?.(node, statement, this.out.settle());
      this.#statement(statement, node);
    }
    reached?.(node, undefined, this.out.length);
  }

  /** A declaration's name, or a method's key, is written before this. */
  function(node: t.Function): void {
    const { out } = this;
    if (this.writing.fillBlank?.(node.body, out)) return;
    if (node.type === "FunctionExpression") this.#functionHead(node);
    if (node.type !== "ArrowFunctionExpression") {
      this.list("(", node.params, ")");
      return this.#block(node.body);
    }

    if (node.async) out.add("async");
    if (node.params.length === 1 && node.params[0]!.type === "Identifier") this.name(node.params[0]!);
    else this.list("(", node.params, ")");
    out.add("=>");
    if (node.body.type === "BlockStatement") return this.#block(node.body);
    this.arrowBodyStart = out.count;
    this.expression(node.body);
  }

  #functionHead({ async, generator, id }: t.FunctionDeclaration | t.FunctionExpression): void {
    this.out.add(`${async ? "async " : ""}function${generator ? "*" : ""}`);
    if (id) this.name(id);
  }

  class({ id, superClass, body }: t.Class): void {
    this.out.add("class");
    if (id) this.name(id);
    if (superClass) {
      this.out.add("extends");
      this.expression(superClass, CALL);
    }
    this.classBody(body);
  }

  classBody(node: t.ClassBody): void {
    if (this.writing.fillBlank?.(node, this.out)) return;
    this.out.add("{");
    for (const member of node.body) {
      if (member.type === "StaticBlock") this.#block(member, "static{");
      else this.member(member);
    }
    this.out.add("}");
  }

  #block(node: t.BlockStatement | t.StaticBlock, opening: string = "{"): void {
    const { inLoopHead } = this;
    this.inLoopHead = false;
    this.out.add(opening);
    this.statements(node);
    this.out.add("}");
    this.inLoopHead = inLoopHead;
  }

  #statement(node: t.Statement, block?: t.Node): void {
    const { out } = this;
    out.from(node);
    switch (node.type) {
      case "ExpressionStatement":
        this.statementStart = out.count;
        this.expression(node.expression, SEQUENCE);
        return out.endStatement();
      case "VariableDeclaration":
        this.#declaration(node, block);
        return out.endStatement();
      case "ReturnStatement":
      case "ThrowStatement":
        out.add(node.type === "ReturnStatement" ? "return" : "throw");
        if (node.argument) this.expression(node.argument, SEQUENCE);
        return out.endStatement();
      case "BreakStatement":
      case "ContinueStatement":
        out.add(node.type === "BreakStatement" ? "break" : "continue");
        if (node.label) out.add(nameAmong(this.#labels, node.label.name));
        return out.endStatement();
      case "LabeledStatement":
        out.add(`${nameAmong(this.#labels, node.label.name)}:`);
        return this.#statement(node.body);
      case "BlockStatement":
        return this.#block(node);
      case "IfStatement":
        return this.#if(node);
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        return this.#for(node);
      case "DoWhileStatement":
        out.add("do");
        this.#statement(node.body);
        this.#headed("while(", node.test);
        return out.endStatement();
      case "WithStatement":
        this.#headed("with(", node.object);
        return this.#statement(node.body);
      case "SwitchStatement":
        return this.#switch(node);
      case "TryStatement":
        this.#block(node.block, "try{");
        if (node.handler) out.add("catch");
        if (node.handler?.param) this.list("(", [node.handler.param], ")");
        if (node.handler) this.#block(node.handler.body);
        return node.finalizer ? this.#block(node.finalizer, "finally{") : undefined;
      case "FunctionDeclaration":
        this.#functionHead(node);
        return this.function(node);
      case "ClassDeclaration":
        return this.class(node);
      case "EmptyStatement":
        return out.add(";");
      case "DebuggerStatement":
        out.add("debugger");
        return out.endStatement();
      case "ExportDefaultDeclaration":
        out.add("export default");
        if (node.declaration.type.endsWith("Declaration"))
          return this.#statement(node.declaration as t.Statement);
        this.statementStart = out.count;
        this.expression(node.declaration);
        return out.endStatement();
      case "ImportDeclaration":
      case "ExportNamedDeclaration":
      case "ExportAllDeclaration":
        return this.#importOrExport(node);
      default:
        throw new Error(`The minifier does not know the syntax ${node.type}.`);
    }
  }

  #headed(opening: string, node: t.Expression): void {
    this.out.add(opening);
    this.expression(node, SEQUENCE);
    this.out.add(")");
  }

  #declaration({ kind, declarations }: t.VariableDeclaration, block?: t.Node): void {
    this.out.add(kind);
    this.commas(declarations, (part) => {
      const { id, init } = part;
      if (block && part !== declarations[0]) this.writing.reached?.(block, part, this.out.length);
      this.expression(id);
      if (!init) return;
      this.out.add("=");
      this.expression(init);
    });
  }

  #if({ test, consequent, alternate }: t.IfStatement): void {
    const needsBraces = alternate && wouldTakeElse(consequent);
    this.#headed("if(", test);
    if (needsBraces) this.out.add("{");
    this.#statement(consequent);
    if (needsBraces) this.out.add("}");
    if (!alternate) return;
    this.out.add("else");
    this.#statement(alternate);
  }

  #for(node: t.ForStatement | t.ForInStatement | t.ForOfStatement): void {
    const { out } = this;
    const first = node.type === "ForStatement" ? node.init : node.left;
    out.add(node.type === "ForOfStatement" && node.await ? "for await(" : "for(");
    this.inLoopHead = true;
    if (first?.type !== "ObjectPattern") this.statementStart = out.count;
    if (first?.type === "VariableDeclaration") this.#declaration(first);
    else if (first) this.expression(first, SEQUENCE);
    this.inLoopHead = false;

    if (node.type === "ForStatement") {
      for (const part of [node.test, node.update]) {
        out.add(";");
        if (part) this.expression(part, SEQUENCE);
      }
    } else {
      out.add(node.type === "ForInStatement" ? "in" : "of");
      this.expression(node.right);
    }
    out.add(")");
    this.#statement(node.body);
  }

  #switch({ discriminant, cases }: t.SwitchStatement): void {
    this.#headed("switch(", discriminant);
    this.out.add("{");
    for (const { test, consequent } of cases) {
      this.out.add(test ? "case" : "default");
      if (test) this.expression(test, SEQUENCE);
      this.out.add(":");
      for (const statement of consequent) this.#statement(statement);
    }
    this.out.add("}");
  }

  #importOrExport(node: ModuleStatement): void {
    const { out } = this;
    out.add(node.type === "ImportDeclaration" ? "import" : "export");
    if (node.type === "ExportNamedDeclaration" && node.declaration) return this.#statement(node.declaration);

    if (node.type === "ExportAllDeclaration") out.add("*");
    else if (node.type === "ExportNamedDeclaration" || node.specifiers.length > 0) this.#specifiers(node);
    if (node.source) {
      if (node.type !== "ImportDeclaration" || node.specifiers.length > 0) out.add("from");
      this.expression(node.source);
    }
    if (node.attributes?.length) {
      out.add("with{");
      this.commas(node.attributes, ({ key, value }) =>
        out.add(`${spellName(key)}:${spellString(value.extra!.raw as string)}`),
      );
      out.add("}");
    }
    out.endStatement();
  }

  #specifiers({ specifiers, source }: t.ImportDeclaration | t.ExportNamedDeclaration): void {
    const { out } = this;
    let inBraces = specifiers.length === 0;
    if (inBraces) out.add("{");
    this.commas<(typeof specifiers)[number]>(specifiers, (node) => {
      if (node.type === "ImportDefaultSpecifier") return this.name(node.local);
      const isNamed = node.type === "ImportSpecifier" || node.type === "ExportSpecifier";
      if (isNamed && !inBraces) out.add("{");
      inBraces = isNamed;
      const local =
        "local" in node && (!source || node.type !== "ExportSpecifier") && this.writing.nameOf(node.local);
      const from =
        "imported" in node
          ? spellName(node.imported)
          : node.type === "ExportSpecifier"
            ? local || spellName(node.local)
            : "*";
      const to = "exported" in node ? spellName(node.exported) : (local as string);
      for (const word of from === to ? [to] : [from, "as", to]) out.add(word);
    });
    if (inBraces) out.add("}");
  }
}

function spellName(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : JSON.stringify(nameOf(node));
}

/** In `if (a) if (b) c; else d`, the `else` goes with the nearer `if`. */
function wouldTakeElse(node: t.Statement): boolean {
  if (node.type === "IfStatement") return !node.alternate || wouldTakeElse(node.alternate);
  return /^(?:For|With|Labeled)/.test(node.type) && wouldTakeElse((node as t.For).body);
}
