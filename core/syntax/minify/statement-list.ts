import type * as t from "@babel/types";
import type { EditKind } from "../../model/minified.ts";
import type { Effects } from "./effects.ts";
import { inline } from "./inline.ts";
import { constantOf, logical, nodeAt, sequence } from "./values.ts";
import type { Variables } from "./variables.ts";

export interface Joining {
  readonly variables: Variables;
  readonly effects: Effects;
  areApart?(a: t.Node, b: t.Node): boolean;
  note(kind: EditKind, node: t.Node): void;
  choice(test: t.Expression, yes: t.Expression, no: t.Expression): t.Expression;
}

/** Longer chains would gain nothing, and an engine must be able to parse what they nest into. */
export const MOST_JOINED = 100;

/** The simplified statements of one block. Each new one is joined to the one before it, where the two can be one. */
export class StatementList {
  readonly statements: t.Statement[] = [];
  readonly functions: t.FunctionDeclaration[] = [];
  readonly #joining: Joining;

  constructor(joining: Joining) {
    this.#joining = joining;
  }

  add(statement: t.Statement): void {
    if (statement.type === "BlockStatement" && !statement.body.some(isBlockScoped))
      return statement.body.forEach((each) => this.add(each));
    // What follows an `if` that jumps away needs no `else`.
    if (statement.type === "IfStatement" && statement.alternate && jumps(statement.consequent)) {
      this.add({ ...statement, alternate: null });
      return this.add(statement.alternate);
    }

    // It exists from the top of its block anyway, and there it keeps no two statements apart.
    if (statement.type === "FunctionDeclaration" && this.#joining.variables.freeToChange(statement.id!))
      return void this.functions.push(statement);

    for (let joins = 0; joins < MOST_JOINED && this.statements.length > 0; joins++) {
      if (this.#inlineInto(statement)) continue;
      const joined = this.#join(this.statements.at(-1)!, statement);
      if (!joined) break;
      this.#joining.note("statements", statement);
      this.statements.pop();
      statement = joined;
      if (joined.type === "VariableDeclaration" || joined.type === "ExpressionStatement") break;
    }
    this.statements.push(statement);
  }

  #inlineInto(statement: t.Statement): boolean {
    const { variables, effects, note } = this.#joining;
    const previous = this.statements.at(-1)!;
    if (previous.type !== "VariableDeclaration" || previous.kind.endsWith("using")) return false;
    const declarator = previous.declarations.at(-1)!;
    const binding = variables.declaredOnlyBy(declarator.id);
    if (binding?.uses !== 1) return false;
    if (this.#joining.areApart?.(declarator, statement) && !effects.isPure(declarator.init)) return false;
    if (!declarator.init || !inline(statement, binding, declarator.init, variables, effects)) return false;
    note("statements", declarator);
    variables.gone.add(binding);
    previous.declarations.pop();
    if (previous.declarations.length === 0) this.statements.pop();
    return true;
  }

  #join(previous: t.Statement, next: t.Statement): t.Statement | undefined {
    if (next.type !== "VariableDeclaration" && this.#joining.areApart?.(previous, next)) return undefined;
    if (previous.type === "ExpressionStatement") return afterExpression(previous.expression, next);
    if (previous.type === "VariableDeclaration") return afterDeclaration(previous, next);
    if (previous.type !== "IfStatement" || previous.alternate) return undefined;

    // `if (a) return b; return c` is `return a ? b : c`, and `if (a) break; if (b) break` is `if (a || b) break`.
    const { test, consequent } = previous;
    if (next.type === "IfStatement" && !next.alternate && areOneJump(consequent, next.consequent))
      return next.test.type === "SequenceExpression"
        ? undefined
        : { ...previous, test: logical("||", test, next.test) };
    if (!givesValue(consequent) || !givesValue(next) || consequent.type !== next.type) return undefined;
    return nodeAt(previous, {
      ...next,
      argument: this.#joining.choice(test, consequent.argument, next.argument),
    });
  }
}

function afterExpression(first: t.Expression, next: t.Statement): t.Statement | undefined {
  switch (next.type) {
    case "ExpressionStatement":
      // In place, or a long run of statements would be copied once for each.
      if (first.type !== "SequenceExpression" || next.expression.type === "SequenceExpression")
        return nodeAt(first, { ...next, expression: sequence(first, next.expression) });
      first.expressions.push(next.expression);
      return nodeAt(first, { ...next, expression: first });
    case "ReturnStatement":
    case "ThrowStatement":
      return next.argument ? { ...next, argument: sequence(first, next.argument) } : undefined;
    case "IfStatement":
      return { ...next, test: sequence(first, next.test) };
    case "SwitchStatement":
      return { ...next, discriminant: sequence(first, next.discriminant) };
    case "ForStatement":
      return next.init?.type === "VariableDeclaration"
        ? undefined
        : { ...next, init: sequence(first, next.init) };
    default:
      return undefined;
  }
}

function afterDeclaration(first: t.VariableDeclaration, next: t.Statement): t.Statement | undefined {
  const second =
    next.type === "ForStatement" && first.kind === "var"
      ? (next.init ?? { ...first, declarations: [] })
      : next;
  if (second.type !== "VariableDeclaration" || second.kind !== first.kind) return undefined;
  first.declarations.push(...second.declarations);
  return next.type === "ForStatement" ? { ...next, init: first } : first;
}

export function givesValue(
  node: t.Statement,
): node is (t.ReturnStatement | t.ThrowStatement) & { argument: t.Expression } {
  return (node.type === "ReturnStatement" || node.type === "ThrowStatement") && Boolean(node.argument);
}

function areOneJump(a: t.Statement, b: t.Statement): boolean {
  if (a.type === "BreakStatement" || a.type === "ContinueStatement")
    return b.type === a.type && a.label?.name === b.label?.name;
  if (a.type !== "ReturnStatement" || b.type !== a.type) return false;
  if (!a.argument || !b.argument) return !a.argument && !b.argument;
  const [first, second] = [constantOf(a.argument), constantOf(b.argument)];
  return Boolean(first && second && Object.is(first.value, second.value));
}

/** Whether the statement after this one is never reached from it. */
export function jumps(node: t.Statement | undefined): boolean {
  if (node?.type === "BlockStatement") return jumps(node.body.at(-1));
  return node !== undefined && JUMPS.has(node.type);
}

const JUMPS: ReadonlySet<string> = new Set([
  "ReturnStatement",
  "ThrowStatement",
  "BreakStatement",
  "ContinueStatement",
]);

export function isBlockScoped(node: t.Statement): boolean {
  if (node.type === "LabeledStatement") return isBlockScoped(node.body);
  return node.type === "VariableDeclaration" ? node.kind !== "var" : node.type.endsWith("Declaration");
}
