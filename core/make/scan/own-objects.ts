import type * as t from "@babel/types";
import { keyName, memberName } from "./constants.ts";

/** Whether setting a key is sure to run no setter, and not to throw: on the object, and on its `prototype`. */
interface Settable {
  readonly own: (key: string) => boolean;
  inherited: ((key: string) => boolean) | undefined;
}

/** These are read-only or accessors on every function. */
const FIXED = /^(?:name|length|caller|arguments)$/;

/**
 * The functions, classes and objects that a module has just made itself. Setting a property of one changes nothing
 * else, so `Shape.sides = 3` and `Shape.prototype.area = …` can go with `Shape`.
 *
 * Code that freezes it, or gives it a setter or another value, has to mention it. If that code stays, so does this.
 */
export class OwnObjects {
  readonly #settable = new Map<string, Settable>();
  /** The variables that were declared with no value, which is how an enum starts. */
  readonly #empty = new Set<string>();

  declare(name: string, value: t.Node | null | undefined): void {
    const settable = value && settableOf(value);
    if (settable) this.#settable.set(name, settable);
    else if (!value) this.#empty.add(name);
  }

  forget(name: string): void {
    this.#settable.delete(name);
    this.#empty.delete(name);
  }

  /** The name whose object `target = …` changes, if it is sure to do no more. */
  ownerOf(target: t.Node): string | undefined {
    const key = memberName(target);
    if (key === undefined || key === "__proto__") return undefined;
    const { object } = target as t.MemberExpression;
    const isInherited = memberName(object) === "prototype";
    const root = isInherited ? (object as t.MemberExpression).object : object;
    const settable = root.type === "Identifier" ? this.#settable.get(root.name) : undefined;
    if (!settable || !(isInherited ? settable.inherited : settable.own)?.(key)) return undefined;
    if (!isInherited && key === "prototype") settable.inherited = undefined;
    return (root as t.Identifier).name;
  }

  /** The name of the enum that `(function (E) { E[(E["A"] = 0)] = "A"; })(E || (E = {}))` fills. */
  enumOf({ callee, arguments: [argument, ...others] }: t.CallExpression): string | undefined {
    if (callee.type !== "FunctionExpression" && callee.type !== "ArrowFunctionExpression") return undefined;
    if (argument?.type !== "LogicalExpression" || argument.operator !== "||" || others.length > 0)
      return undefined;
    const { left, right } = argument;
    const [parameter, ...more] = callee.params;
    if (left.type !== "Identifier" || parameter?.type !== "Identifier" || more.length > 0) return undefined;

    const startsEmpty =
      this.#empty.has(left.name) &&
      isAssignment(right) &&
      isNamed(right.left, left.name) &&
      right.right.type === "ObjectExpression" &&
      right.right.properties.length === 0;
    const isConstant = (node: t.Node): boolean =>
      node.type === "NumericLiteral" ||
      (node.type === "StringLiteral" && node.value !== "__proto__") ||
      (node.type === "UnaryExpression" && node.operator === "-" && isConstant(node.argument)) ||
      (isAssignment(node) &&
        node.left.type === "MemberExpression" &&
        isNamed(node.left.object, parameter.name) &&
        (node.left.computed ? isConstant(node.left.property) : memberName(node.left) !== "__proto__") &&
        isConstant(node.right));
    const fills =
      callee.body.type === "BlockStatement" &&
      callee.body.body.every((line) => line.type === "ExpressionStatement" && isConstant(line.expression));
    return startsEmpty && fills ? left.name : undefined;
  }
}

function settableOf(value: t.Node): Settable | undefined {
  switch (value.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression": {
      const isConstructor = value.type !== "ArrowFunctionExpression" && !value.async && !value.generator;
      return { own: (key) => !FIXED.test(key), inherited: isConstructor ? () => true : undefined };
    }
    case "ClassDeclaration":
    case "ClassExpression": {
      // What it inherits may have setters.
      if (value.superClass) return undefined;
      const isFree = lacksAccessor(value.body.body);
      return { own: (key) => isFree(key) && !FIXED.test(key) && key !== "prototype", inherited: isFree };
    }
    case "ObjectExpression": {
      const hasParent = value.properties.some((member) => "key" in member && keyName(member) === "__proto__");
      return hasParent ? undefined : { own: lacksAccessor(value.properties), inherited: undefined };
    }
    default:
      return undefined;
  }
}

function lacksAccessor(members: readonly t.Node[]): (key: string) => boolean {
  const keys = members.flatMap((member) =>
    "kind" in member && (member.kind === "get" || member.kind === "set") && "key" in member
      ? [keyName(member)]
      : [],
  );
  return (key) => !keys.includes(key) && !keys.includes(undefined);
}

function isAssignment(node: t.Node): node is t.AssignmentExpression {
  return node.type === "AssignmentExpression" && node.operator === "=";
}

function isNamed(node: t.Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}
