import type * as t from "@babel/types";
import type { EditKind } from "../../model/minified.ts";
import type { Binding, Scope } from "../bindings.ts";
import { rangeOf } from "../parse.ts";
import { boundNodes, hoistedNames } from "../scopes.ts";
import { when } from "./effects.ts";
import { ExpressionSimplifier } from "./simplify-expressions.ts";
import { givesValue, isBlockScoped, MOST_JOINED } from "./statement-list.ts";
import { constantOf, costOfNot, isUndefined, logical, nodeAt, not } from "./values.ts";

/** The jump that the end of a block makes anyway. */
export type Ending = "ReturnStatement" | "ContinueStatement" | undefined;

/** What statements stand in. In a `case` any declaration may be jumped over, and in a block a `var` may. */
export type Place = "body" | "block" | "case";

/** Rewrites one statement at a time. */
export abstract class StatementSimplifier extends ExpressionSimplifier {
  protected abstract list(statements: readonly t.Statement[], ending?: Ending, place?: Place): t.Statement[];

  protected declaration(node: t.VariableDeclaration): t.VariableDeclaration {
    for (const part of node.declarations) {
      part.init &&= this.expression(part.init);
      this.pattern(part.id);
    }
    // The two differ only when something assigns to one.
    if (
      node.kind === "const" &&
      boundNodes(node).every((id) => this.variables.freeToChange(id)?.writes === 0)
    )
      node.kind = "let";
    return node;
  }

  protected initialise(pattern: t.Node | null | undefined): void {
    for (const id of boundNodes(pattern)) {
      const binding = this.variables.of(id);
      if (binding) this.effects.ready.add(binding);
    }
  }

  protected dropIfUnused(id: t.Node): boolean {
    const binding = this.variables.declaredOnlyBy(id);
    return binding?.uses === 0 && this.drop(id, binding, "dead-code");
  }

  protected drop(id: t.Node, binding: Binding, kind: EditKind): true {
    this.note(kind, id);
    this.variables.gone.add(binding);
    return true;
  }

  /** What must stay of code that never runs: its `var`s exist all the same, and so may its functions. */
  protected cut(node: t.Statement): t.Statement | undefined {
    if (this.variables.hasDoubtIn(rangeOf(node))) return this.statement(node);
    this.note("dead-code", node);
    const { bindings } = this.variables;
    const names = [...new Set(hoistedNames(node))];
    if (names.length === 0) return undefined;
    const scope = bindings.scopes.find((each) => each.node === this.effects.owner) as Scope;
    const declarations = names.map((name) => {
      const id = { type: "Identifier", name, start: scope.bindings.get(name)!.start } as const;
      return nodeAt(node, { type: "VariableDeclarator", id });
    });
    return nodeAt(node, { type: "VariableDeclaration", kind: "var", declarations });
  }

  protected statement(node: t.Statement): t.Statement | undefined {
    switch (node.type) {
      case "EmptyStatement":
        return undefined;
      case "ExpressionStatement":
        return this.asStatement(node, this.effectOf(node.expression));
      case "ReturnStatement": {
        node.argument &&= this.expression(node.argument);
        // An async generator awaits what it returns, which takes a turn.
        const { async, generator } = (this.effects.owner ?? {}) as t.FunctionExpression;
        if (isUndefined(node.argument) && !(async && generator)) node.argument = null;
        return node;
      }
      case "ThrowStatement":
        return { ...node, argument: this.expression(node.argument) };
      case "VariableDeclaration":
        return this.declaration(node);
      case "ClassDeclaration":
        this.class(node);
        return node;
      case "BlockStatement":
        return asOne(node, this.list(node.body));
      case "IfStatement":
        return this.#if(node);
      case "WhileStatement":
        return this.#loop(nodeAt(node, { type: "ForStatement", test: node.test, body: node.body }));
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "DoWhileStatement":
        return this.#loop(node);
      case "LabeledStatement":
        if (node.body.type !== "FunctionDeclaration")
          return { ...node, body: this.#inner(node.body) ?? empty(node) };
        this.function(node.body);
        return node;
      case "WithStatement":
        return { ...node, object: this.expression(node.object), body: this.#inner(node.body) ?? empty(node) };
      case "SwitchStatement":
        return this.#switch(node);
      case "TryStatement":
        return this.#try(node);
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration": {
        const { declaration } = node;
        if (declaration?.type.endsWith("Declaration")) this.statement(declaration as t.Statement);
        else if (declaration) node.declaration = this.expression(declaration);
        return node;
      }
      default:
        return node;
    }
  }

  /** The body of an `if`, a loop or a label. */
  #inner(node: t.Statement, ending?: Ending): t.Statement | undefined {
    return asOne(node, this.list(node.type === "BlockStatement" ? node.body : [node], ending));
  }

  protected asStatement(from: t.Node, expression: t.Expression | null | undefined): t.Statement | undefined {
    return expression ? nodeAt(from, { type: "ExpressionStatement", expression }) : undefined;
  }

  #if(node: t.IfStatement): t.Statement | undefined {
    const test = this.expression(node.test, "truth");
    const known = this.variables.hasDoubtIn(rangeOf(node)) ? undefined : constantOf(test);
    const [yes, no] = [node.consequent, node.alternate].map((branch, index) =>
      !branch
        ? undefined
        : known && Boolean(known.value) !== (index === 0)
          ? this.cut(branch)
          : this.#inner(branch),
    );
    return known
      ? asOne(
          node,
          [known.value ? no : yes, known.value ? yes : no].flatMap((each) => each ?? []),
        )
      : this.#branch(node, test, yes, no);
  }

  /** `if (test) yes; else no`, or something shorter. All three are simplified already. */
  #branch(
    from: t.Node,
    test: t.Expression,
    yes: t.Statement | undefined,
    no: t.Statement | undefined,
  ): t.Statement | undefined {
    if (no && (!yes || costOfNot(test) < 0)) [test, yes, no] = [not(test), no, yes];
    if (!yes) return this.asStatement(from, this.effects.remainderOf(test));
    if (!no && yes.type === "IfStatement" && !yes.alternate)
      return nodeAt(from, { ...yes, test: logical("&&", test, yes.test) });
    if (no && givesValue(yes) && givesValue(no) && yes.type === no.type) {
      this.note("statements", from);
      return nodeAt(from, { ...yes, argument: this.choice(test, yes.argument, no.argument) });
    }
    if (yes.type === "ExpressionStatement" && (!no || no.type === "ExpressionStatement")) {
      this.note("statements", from);
      return this.asStatement(
        from,
        no ? this.choice(test, yes.expression, no.expression) : when(test, yes.expression),
      );
    }
    return nodeAt(from, { type: "IfStatement", test, consequent: yes, alternate: no });
  }

  #loop(node: t.For | t.DoWhileStatement): t.Statement {
    if (node.type === "ForStatement") {
      const { init } = node;
      node.init = init?.type === "VariableDeclaration" ? this.declaration(init) : init && this.effectOf(init);
      node.test &&= this.expression(node.test, "truth");
      if (node.test && constantOf(node.test)?.value) node.test = null;
      node.update &&= this.effectOf(node.update);
    } else if (node.type !== "DoWhileStatement") {
      node.right = this.expression(node.right);
      if (node.left.type === "VariableDeclaration") this.declaration(node.left);
      else this.pattern(node.left);
    }
    const head = node.type === "ForStatement" ? node.init : "left" in node ? node.left : undefined;
    if (head?.type === "VariableDeclaration" && head.kind !== "var") this.initialise(head);
    node.body = this.#inner(node.body, "ContinueStatement") ?? empty(node);
    if (node.type === "DoWhileStatement") node.test = this.expression(node.test, "truth");
    return node;
  }

  #switch(node: t.SwitchStatement): t.Statement {
    node.discriminant = this.expression(node.discriminant);
    for (const each of node.cases) {
      each.test &&= this.expression(each.test);
      each.consequent = this.list(each.consequent, undefined, "case");
    }
    // `case 1: default:` is `default:`, if no later case could be asked instead.
    const { cases } = node;
    const isNeedless = (each: t.SwitchCase | undefined): boolean =>
      each?.consequent.length === 0 && this.effects.isPure(each.test);
    while (cases.at(-1)?.test === null && isNeedless(cases.at(-2)))
      this.note("dead-code", cases.splice(-2, 1)[0]!);
    const lastCase = node.cases.at(-1)?.consequent;
    if (isBareJump(lastCase?.at(-1), "BreakStatement")) lastCase!.pop();
    return node;
  }

  #try(node: t.TryStatement): t.Statement {
    const { block, handler, finalizer } = node;
    block.body = this.list(block.body);
    if (handler?.param) {
      this.pattern(handler.param);
      this.initialise(handler.param);
      if (!this.settings.es5 && this.dropIfUnused(handler.param)) handler.param = null;
    }
    for (const each of [handler?.body, finalizer]) if (each) each.body = this.list(each.body);
    return node;
  }

  /** At the end of a function, `if (a) return; b()` is `a || b()`. So it is with `continue`, in a loop. */
  protected withoutLastJumps(
    statements: t.Statement[],
    ending: Ending,
    hasMovedFunctions: boolean,
  ): t.Statement[] {
    if (isBareJump(statements.at(-1), ending)) statements.pop();
    const hasFunctions =
      hasMovedFunctions ||
      statements.some(({ type }) => type === "FunctionDeclaration" || type === "LabeledStatement");
    for (let index = statements.length - 1, left = MOST_JOINED; index >= 0 && left > 0; index--) {
      const statement = statements[index]!;
      if (isBlockScoped(statement) && (hasFunctions || !this.#mayMoveIntoBlock(statement))) break;
      if (statement.type !== "IfStatement" || statement.alternate) continue;
      const before =
        statement.consequent.type === "BlockStatement" ? statement.consequent.body : [statement.consequent];
      if (!isBareJump(before.at(-1), ending)) continue;

      left--;
      const rest = asOne(statement, statements.splice(index).slice(1));
      const result = this.#branch(statement, statement.test, asOne(statement, before.slice(0, -1)), rest);
      if (result) statements.push(result);
    }
    return statements;
  }

  /** Not if it declares something that code above it needs. */
  #mayMoveIntoBlock(node: t.Statement): boolean {
    return (
      node.type === "VariableDeclaration" &&
      boundNodes(node).every((id) => {
        const binding = this.variables.freeToChange(id);
        return binding && !this.effects.mentionedEarly.has(binding);
      })
    );
  }
}

function asOne(from: t.Node, body: t.Statement[]): t.Statement | undefined {
  if (body.length <= 1 && !body.some(isBlockScoped)) return body[0];
  return nodeAt(from, { type: "BlockStatement", body, directives: [] });
}

function empty(from: t.Node): t.Statement {
  return nodeAt(from, { type: "EmptyStatement" });
}

function isBareJump(node: t.Statement | undefined, type: string | undefined): boolean {
  return (
    node !== undefined &&
    node.type === type &&
    !(node as t.ReturnStatement).argument &&
    !(node as t.BreakStatement).label
  );
}
