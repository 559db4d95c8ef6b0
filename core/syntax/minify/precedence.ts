import type * as t from "@babel/types";

// How tightly each kind of expression holds together. One that stands where a tighter one is due needs parentheses.
export const SEQUENCE = 0;
export const ASSIGNMENT = 1;
export const CONDITIONAL = 2;
export const UNARY = 15;
export const UPDATE = 16;
export const CALL = 17;

const OPERATORS = new Map(
  [
    "??",
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== != === !==",
    "< > <= >= in instanceof",
    "<< >> >>>",
    "+ -",
    "* / %",
    "**",
  ].flatMap((row, index) => row.split(" ").map((operator) => [operator, CONDITIONAL + 1 + index] as const)),
);

export function precedenceOf(node: t.Node): number {
  switch (node.type) {
    case "SequenceExpression":
      return SEQUENCE;
    case "AssignmentExpression":
    case "ArrowFunctionExpression":
    case "YieldExpression":
      return ASSIGNMENT;
    case "ConditionalExpression":
      return CONDITIONAL;
    case "BinaryExpression":
    case "LogicalExpression":
      return OPERATORS.get(node.operator)!;
    case "UnaryExpression":
    case "AwaitExpression":
    case "BooleanLiteral": // written as !0 or !1
      return UNARY;
    case "UpdateExpression":
      return UPDATE;
    default:
      return CALL;
  }
}

/** What is due on each side. `-a ** b` and `a ?? b || c` are not allowed at all. */
export function operandLevels(node: t.BinaryExpression | t.LogicalExpression): [number, number] {
  const own = precedenceOf(node);
  if (node.operator === "**") return [UPDATE, own];
  if (node.operator !== "??") return [own, own + 1];
  const aboveLogic = OPERATORS.get("|")!;
  return [
    node.left.type === "LogicalExpression" && node.left.operator === "??" ? own : aboveLogic,
    aboveLogic,
  ];
}
