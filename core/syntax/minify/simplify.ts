import type * as t from "@babel/types";
import { saysUseStrict } from "../walk.ts";
import { StatementSimplifier, type Ending, type Place } from "./simplify-statements.ts";
import { isBlockScoped, jumps, StatementList, type Joining } from "./statement-list.ts";
import { isAnonymous, isUndefined, nodeAt } from "./values.ts";

/** Rewrites a program, a function or a class as a shorter one that does the same, block by block. */
export class Simplifier extends StatementSimplifier {
  #strict = false;
  readonly #joining: Joining = {
    variables: this.variables,
    effects: this.effects,
    areApart: this.settings.areApart,
    note: (kind, node) => this.note(kind, node),
    choice: (test, yes, no) => this.choice(test, yes, no),
  };

  program(node: t.Program): void {
    this.#strict = node.sourceType === "module";
    this.#body(node, undefined);
  }

  function(node: t.Function): void {
    if (this.#isBlank(node.body)) return;
    const { effects } = this;
    const { owner, hasThis } = effects;
    effects.owner = node;
    if (node.type !== "ArrowFunctionExpression")
      effects.hasThis = !("kind" in node && node.kind === "constructor");
    if (node.type === "FunctionExpression" && node.id && this.dropIfUnused(node.id)) node.id = null;
    for (const parameter of node.params) this.pattern(parameter);
    for (const parameter of node.params) this.initialise(parameter);

    if (node.body.type !== "BlockStatement") node.body = this.expression(node.body);
    else {
      this.#body(node.body, "ReturnStatement");
      const [only, second] = node.body.body;
      const isOneValue = only?.type === "ReturnStatement" && !second && node.body.directives.length === 0;
      if (node.type === "ArrowFunctionExpression" && isOneValue) node.body = only.argument!;
    }
    effects.owner = owner;
    effects.hasThis = hasThis;
  }

  class(node: t.Class): void {
    if (node.type === "ClassExpression" && node.id && this.dropIfUnused(node.id)) node.id = null;
    node.superClass &&= this.expression(node.superClass);
    this.classBody(node.body);
  }

  classBody(node: t.ClassBody): void {
    if (this.#isBlank(node)) return;
    const { owner } = this.effects;
    for (const member of node.body) {
      if ("computed" in member && member.computed) member.key = this.expression(member.key);
      if (member.type === "ClassPrivateMethod" || member.type === "ClassPrivateProperty") {
        const titles = "params" in member || (member.value && isAnonymous(member.value));
        if (this.variables.dynamic || (this.settings.keepNames && titles))
          this.variables.keptPrivateNames.add(member.key.id.name);
      }
      // A field's value runs later, like a function's body.
      this.effects.owner = member;
      if (member.type === "StaticBlock") member.body = this.list(member.body, undefined, "body");
      else if ("params" in member) this.function(member as t.Function);
      else if ("value" in member) member.value &&= this.expression(member.value);
      this.effects.owner = owner;
    }
  }

  #isBlank(body: t.Node): boolean {
    const mentions = this.settings.mentionsOf?.(body);
    for (const binding of mentions ?? []) this.effects.mention(binding);
    return mentions !== undefined;
  }

  #body(node: t.Program | t.BlockStatement, ending: Ending): void {
    const wasStrict = this.#strict;
    if (wasStrict) node.directives = node.directives.filter(({ value }) => value.value !== "use strict");
    this.#strict ||= saysUseStrict(node);
    node.body = this.list(node.body, ending, "body");
    this.#strict = wasStrict;
  }

  protected list(statements: readonly t.Statement[], ending?: Ending, place: Place = "block"): t.Statement[] {
    const catchUp = this.#putFunctionsToSleep(statements, place);
    const list = new StatementList(this.#joining);
    let reached = true;
    for (const statement of statements) {
      if (statement.type === "VariableDeclaration" && (reached || statement.kind !== "var")) {
        const isSure = place === "body" || (place === "block" && statement.kind !== "var");
        for (const part of statement.declarations) {
          const result = this.#declarator(statement, part, isSure, catchUp);
          if (result) list.add(result);
        }
        continue;
      }
      const result: t.Statement | undefined =
        reached || isBlockScoped(statement) ? this.statement(statement) : this.cut(statement);
      catchUp();
      if (statement.type === "ClassDeclaration" && place !== "case") this.initialise(statement.id);
      if (result) list.add(result);
      reached &&= !jumps(result);
    }
    catchUp();
    const functions = list.functions.filter(({ id }) => {
      const binding = this.variables.of(id!)!;
      return !this.effects.sleeping.has(binding) || !this.drop(id!, binding, "dead-code");
    });
    return [
      ...functions,
      ...(ending ? this.withoutLastJumps(list.statements, ending, functions.length > 0) : list.statements),
    ];
  }

  /**
   * A declared function exists from the top of its block, but cannot run until something has mentioned it. So it is
   * simplified then, with what is ready by then, or dropped. Gives the way to do those that have been woken.
   */
  #putFunctionsToSleep(statements: readonly t.Statement[], place: Place): () => void {
    const woken: t.FunctionDeclaration[] = [];
    for (const statement of statements) {
      const { type } = statement;
      const isExport = type === "ExportNamedDeclaration" || type === "ExportDefaultDeclaration";
      const inner = isExport ? statement.declaration : statement;
      if (inner?.type !== "FunctionDeclaration") continue;
      const binding = inner === statement && place !== "case" && this.variables.declaredOnlyBy(inner.id!);
      if (binding) this.effects.sleeping.set(binding, () => woken.push(inner));
      else woken.push(inner);
    }
    return () => {
      while (woken.length > 0) this.function(woken.pop()!);
    };
  }

  /** `isSure`: whatever comes after it in its scope runs after it. */
  #declarator(
    whole: t.VariableDeclaration,
    part: t.VariableDeclarator,
    isSure: boolean,
    catchUp: () => void,
  ): t.Statement | undefined {
    const binding = whole.kind.endsWith("using") ? undefined : this.variables.declaredOnlyBy(part.id);
    if (binding?.uses === 0) {
      this.drop(part.id, binding, "dead-code");
      return this.asStatement(
        part,
        part.init && !this.effects.isPure(part.init) ? this.effectOf(part.init) : undefined,
      );
    }
    const declaration = this.declaration(nodeAt(part, { ...whole, declarations: [part] }));
    catchUp();
    if (isSure) this.initialise(part.id);
    if (isSure && binding && part.init && this.effects.spread(binding, part.init))
      return void this.drop(part.id, binding, "statements");
    if (declaration.kind === "let" && part.id.type === "Identifier" && isUndefined(part.init))
      part.init = null;
    return declaration;
  }
}
