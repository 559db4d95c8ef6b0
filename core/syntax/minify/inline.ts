import type * as t from "@babel/types";
import type { Binding } from "../bindings.ts";
import type { Effects } from "./effects.ts";
import type { Variables } from "./variables.ts";

/** A place in the tree that holds an expression. */
type Slot = readonly [holder: object, key: string | number];

/**
 * `let a = f(); return a.b` becomes `return f().b`. That changes nothing if `a` has no other use, and all that runs
 * between the two places is settled. Returns true if `value` has taken the variable's place in `node`.
 */
export function inline(
  node: t.Node,
  binding: Binding,
  value: t.Expression,
  variables: Variables,
  effects: Effects,
): boolean {
  for (const [holder, key] of firstToRun(node)) {
    const slots = holder as Record<string | number, t.Node | null | undefined>;
    const child = slots[key];
    if (!child) continue;
    if (variables.of(child) === binding) {
      // A call would give `a.b` a `this`, and `typeof` would forgive a missing global.
      const wantsReference =
        key === "callee" || (node.type === "UnaryExpression" && node.operator === "typeof");
      if (wantsReference && /^Identifier|Member|^Optional/.test(value.type) && !variables.freeToChange(value))
        return false;
      slots[key] = value;
      return true;
    }
    if (inline(child, binding, value, variables, effects)) return true;
    if (!effects.isSettled(child) && !isSettledTarget(node, child, variables, effects)) return false;
  }
  return false;
}

/** In `a.b = c`, nothing is done with `a.b` before `c` has run. */
function isSettledTarget(parent: t.Node, node: t.Node, variables: Variables, effects: Effects): boolean {
  if (parent.type !== "AssignmentExpression" || parent.operator !== "=" || parent.left !== node) return false;
  if (node.type !== "MemberExpression") return Boolean(variables.freeToChange(node));
  return !node.computed && effects.isSettled(node.object);
}

/** The operands that always run, once and in this order, before the node itself does anything. */
function firstToRun(node: t.Node): Slot[] {
  const each = (list: readonly unknown[]): Slot[] =>
    list.slice(0, MOST_OPERANDS).map((_, index) => [list, index]);
  const fields = (...keys: string[]): Slot[] => keys.map((key) => [node, key]);
  switch (node.type) {
    case "ExpressionStatement":
      return fields("expression");
    case "VariableDeclaration":
      return [[node.declarations[0]!, "init"]];
    case "IfStatement":
    case "ConditionalExpression":
      return fields("test");
    case "SwitchStatement":
      return fields("discriminant");
    case "ReturnStatement":
    case "ThrowStatement":
    case "AwaitExpression":
    case "SpreadElement":
      return fields("argument");
    case "UnaryExpression":
      return node.operator === "delete" ? [] : fields("argument");
    case "MemberExpression":
      return node.computed ? fields("object", "property") : fields("object");
    case "OptionalMemberExpression":
      return fields("object");
    case "CallExpression":
    case "NewExpression":
      return [[node, "callee"], ...each(node.arguments)];
    case "LogicalExpression":
      return fields("left");
    case "BinaryExpression":
    case "AssignmentExpression":
      return fields("left", "right");
    case "SequenceExpression":
      return each(node.expressions);
    case "ArrayExpression":
      return each(node.elements);
    case "TemplateLiteral":
      return each(node.expressions).slice(0, 1);
    case "ObjectExpression": {
      const end = node.properties.findIndex((member) => member.type !== "ObjectProperty" || member.computed);
      return node.properties.slice(0, end < 0 ? MOST_OPERANDS : end).map((member) => [member, "value"]);
    }
    default:
      return [];
  }
}

const MOST_OPERANDS = 16;
