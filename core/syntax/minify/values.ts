// What can be told of an expression from its form alone, and ways to put expressions together.

import type * as t from "@babel/types";
import { precedenceOf, UNARY } from "./precedence.ts";

/** A new node, that stands for the text of `from`. */
export function nodeAt<const Node extends t.Node>(from: t.Node, node: Node): Node {
  node.start = from.start;
  node.end = from.end;
  return node;
}

export function constantOf(node: t.Node): { readonly value: unknown } | undefined {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node;
    case "NullLiteral":
      return { value: null };
    case "UnaryExpression":
      if (node.argument.type !== "NumericLiteral") return undefined;
      if (node.operator === "-") return { value: -node.argument.value };
      return node.operator === "void" ? { value: undefined } : undefined;
    default:
      return undefined;
  }
}

export function isUndefined(node: t.Node | null | undefined): boolean {
  return (
    node?.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "NumericLiteral"
  );
}

export function isFunction({ type }: t.Node): boolean {
  return type === "FunctionExpression" || type === "ArrowFunctionExpression";
}

/** Whether it takes its `.name` from where it stands. */
export function isAnonymous(node: t.Node): boolean {
  return (isFunction(node) || node.type === "ClassExpression") && !(node as t.Class).id;
}

const OPPOSITES: Readonly<Record<string, t.BinaryExpression["operator"]>> = {
  "==": "!=",
  "!=": "==",
  "===": "!==",
  "!==": "===",
};

export function typeOf(node: t.Node): string | undefined {
  switch (node.type) {
    case "TemplateLiteral":
      return "string";
    case "UnaryExpression":
      if (node.operator === "typeof") return "string";
      if (node.operator === "!") return "boolean";
      break;
    case "BinaryExpression":
      if (/^(?:[!=]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return "boolean";
      return undefined;
    case "LogicalExpression": {
      const type = typeOf(node.right);
      return type && type === typeOf(node.left) ? type : undefined;
    }
  }
  const constant = constantOf(node);
  return constant && constant.value !== null ? typeof constant.value : undefined;
}

export function isEquality(node: t.Node): boolean {
  return node.type === "BinaryExpression" && node.operator in OPPOSITES;
}

/** How many characters longer the opposite test is. `a < b` has none but `!(a < b)`, because of NaN. */
export function costOfNot(node: t.Expression): number {
  if (node.type === "UnaryExpression" && node.operator === "!")
    return precedenceOf(node.argument) < UNARY ? -3 : -1;
  if (node.type === "SequenceExpression") return costOfNot(node.expressions.at(-1)!);
  if (node.type === "LogicalExpression" && node.operator !== "??")
    return Math.min(3, costInside(node, node.left) + costInside(node, node.right));
  return isEquality(node) ? 0 : precedenceOf(node) < UNARY ? 3 : 1;
}

/** The opposite of `a || b && c` needs parentheses, and that of `a && (b || c)` loses them. */
function costInside(outer: t.LogicalExpression, node: t.Expression): number {
  const cost = costOfNot(node);
  if (node.type !== "LogicalExpression" || node.operator === outer.operator) return cost;
  return node.operator === "&&" ? Math.min(3, cost + 2) : cost - 2;
}

/** The opposite test. Only its truth is opposite: for `!a` it is `a`. */
export function not(node: t.Expression): t.Expression {
  if (node.type === "UnaryExpression" && node.operator === "!") return node.argument;
  if (node.type === "BooleanLiteral") return { ...node, value: !node.value };
  if (node.type === "SequenceExpression") return onLast(node, not);
  if (node.type === "BinaryExpression" && isEquality(node))
    return { ...node, operator: OPPOSITES[node.operator]! };
  if (node.type === "LogicalExpression" && costOfNot(node) < 3)
    return logical(node.operator === "&&" ? "||" : "&&", not(node.left), not(node.right));
  return unary("!", node);
}

export function unary(operator: t.UnaryExpression["operator"], argument: t.Expression): t.Expression {
  return nodeAt(argument, { type: "UnaryExpression", operator, argument, prefix: true });
}

export function number(from: t.Node, value: number): t.Expression {
  return nodeAt(from, { type: "NumericLiteral", value });
}

export function sequence(...parts: (t.Expression | null | undefined)[]): t.Expression {
  const expressions: t.Expression[] = [];
  for (const part of parts) {
    if (part?.type === "SequenceExpression") for (const inner of part.expressions) expressions.push(inner);
    else if (part) expressions.push(part);
  }
  if (expressions.length === 1) return expressions[0]!;
  return nodeAt(expressions[0]!, { type: "SequenceExpression", expressions });
}

/** `(a, b) && c` is `a, b && c`, with no parentheses. */
export function onLast(node: t.Expression, change: (last: t.Expression) => t.Expression): t.Expression {
  if (node.type !== "SequenceExpression") return change(node);
  return sequence({ ...node, expressions: node.expressions.slice(0, -1) }, change(node.expressions.at(-1)!));
}

/** `a && (b && c)` is `a && b && c`. */
export function logical(
  operator: t.LogicalExpression["operator"],
  first: t.Expression,
  right: t.Expression,
): t.Expression {
  if (right.type === "LogicalExpression" && right.operator === operator)
    return logical(operator, logical(operator, first, right.left), right.right);
  return onLast(first, (left) => nodeAt(left, { type: "LogicalExpression", operator, left, right }));
}
