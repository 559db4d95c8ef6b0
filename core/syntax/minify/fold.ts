import type * as t from "@babel/types";
import { joinStrings, spellNumber } from "./literals.ts";
import { constantOf, isEquality, nodeAt, number, typeOf } from "./values.ts";

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

/** The value of an operation on constants, or a shorter way to write it. Its operands are folded already. */
export function fold(node: t.Expression): t.Expression | undefined {
  if (node.type === "BinaryExpression") return isEquality(node) ? foldEquality(node) : foldArithmetic(node);
  if (node.type === "TemplateLiteral") {
    const { raw } = node.quasis[0]!.value;
    return node.expressions.length === 0 && !/[\\\n\r\u2028\u2029]/.test(raw)
      ? string(node, raw, `"${raw}"`)
      : undefined;
  }
  const known = node.type === "UnaryExpression" && constantOf(node.argument);
  if (!known) return undefined;
  if (node.operator === "!") return nodeAt(node, { type: "BooleanLiteral", value: !known.value });
  return node.operator === "typeof" ? string(node, typeof known.value, `"${typeof known.value}"`) : undefined;
}

function foldEquality(node: t.BinaryExpression): t.Expression {
  const [left, right] = [constantOf(node.left), constantOf(node.right)];
  const type = typeOf(node.left);
  const areAlike = type !== undefined && type === typeOf(node.right);
  if (left && right && (areAlike || node.operator.length === 3))
    return nodeAt(node, {
      type: "BooleanLiteral",
      value: (left.value === right.value) === node.operator.startsWith("="),
    });
  if (areAlike) node.operator = node.operator.slice(0, 2) as "==" | "!=";
  // `null==` and `void 0===` are then the same bytes wherever they stand, which suits gzip.
  if (right && !left) [node.left, node.right] = [node.right, node.left as t.Expression];
  return node;
}

function foldArithmetic(node: t.BinaryExpression): t.Expression | undefined {
  const { operator, left, right } = node;
  if (left.type === "NumericLiteral" && right.type === "NumericLiteral") {
    const value = ARITHMETIC[operator]?.(left.value, right.value) ?? NaN;
    const room = spellNumber(left.value).length + operator.length + spellNumber(right.value).length;
    return value >= 0 && value < Infinity && spellNumber(value).length <= room
      ? number(node, value)
      : undefined;
  }
  if (operator !== "+" || right.type !== "StringLiteral") return undefined;
  // In `a + "b" + "c"` the sum is a string by the time that it meets "c".
  const before = left.type === "BinaryExpression" && left.operator === "+" ? left.right : left;
  if (before.type !== "StringLiteral") return undefined;
  const raw = joinStrings(before.extra!.raw as string, right.extra!.raw as string);
  if (raw === undefined) return undefined;
  const joined = string(before, before.value + right.value, raw);
  return before === left ? joined : { ...(left as t.BinaryExpression), right: joined };
}

/** The quotes in `raw` need not be escaped: `spellString` sees to that. */
function string(from: t.Node, value: string, raw: string): t.StringLiteral {
  return nodeAt(from, { type: "StringLiteral", value, extra: { raw } });
}
