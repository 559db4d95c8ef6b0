import type * as t from "@babel/types";
import type { Binding } from "../bindings.ts";
import { spellConstant } from "./literals.ts";
import { constantOf, costOfNot, isFunction, logical, not, sequence } from "./values.ts";
import type { Variables } from "./variables.ts";

/** To gzip, a constant that it has seen costs about as much as a name. */
const LONGEST_SPREAD = 20;

/**
 * Whether an expression can be noticed, at the point that simplifying has reached. In doubt it can: `a.b` may run a
 * getter, `${a}` a `toString`, `{ ...a }` either, and a `let` throws if it is read before its line.
 */
export class Effects {
  /** The variables whose declaration is sure to have run by here. */
  readonly ready = new Set<Binding>();
  /** Those that something mentions before that, if only inside a function. */
  readonly mentionedEarly = new Set<Binding>();
  /** The declared functions that nothing has mentioned yet, so that none can have run; and what to call at that moment. */
  readonly sleeping = new Map<Binding, () => void>();
  /** The function that the point is in. */
  owner: t.Node | undefined;
  /** False where `this` throws until `super()` has been called, or may. */
  hasThis = false;
  readonly #variables: Variables;

  constructor(variables: Variables) {
    this.#variables = variables;
  }

  mention(binding: Binding | undefined): void {
    if (!binding || this.ready.has(binding)) return;
    this.mentionedEarly.add(binding);
    this.sleeping.get(binding)?.();
    this.sleeping.delete(binding);
  }

  /** It runs no code and cannot throw. */
  readonly isPure = (node: t.Node | null | undefined): boolean => {
    if (!node || constantOf(node) || isFunction(node)) return true;
    switch (node.type) {
      case "Identifier": {
        const binding = this.#variables.freeToChange(node);
        return Boolean(
          binding && (binding.kind === "var" || binding.kind === "function" || this.ready.has(binding)),
        );
      }
      case "ThisExpression":
        return this.hasThis;
      case "RegExpLiteral":
      case "BigIntLiteral":
        return true;
      case "ArrayExpression":
        return node.elements.every(this.isPure);
      case "ObjectExpression":
        return node.properties.every(
          (member) =>
            "key" in member &&
            !member.computed &&
            (member.type === "ObjectMethod" || this.isPure(member.value)),
        );
      case "UnaryExpression":
        return /^(?:!|void|typeof)$/.test(node.operator) && this.isPure(node.argument);
      case "BinaryExpression":
        return (
          (node.operator === "===" || node.operator === "!==") &&
          this.isPure(node.left) &&
          this.isPure(node.right)
        );
      case "LogicalExpression":
        return this.isPure(node.right) && this.isPure(node.left);
      default:
        return false;
    }
  };

  /** Pure, and the same whatever runs before it. */
  isSettled(node: t.Node): boolean {
    if (node.type !== "Identifier")
      return node.type === "ThisExpression" ? this.hasThis : Boolean(constantOf(node)) || isFunction(node);
    const binding = this.#variables.freeToChange(node);
    if (!binding || binding.writes > 0 || binding.declarations > 1 || !this.isPure(node)) return false;
    // Another function's `var` may get its value while this one waits, and `arguments[0] = 1` can set a parameter.
    if (binding.kind === "var") return this.ready.has(binding) || binding.scope.node === this.owner;
    const list = this.#variables.bindings.top.bindings.get("arguments");
    return binding.kind !== "parameter" || !list || !binding.scope.captures.has(list);
  }

  /** Puts a variable's value in place of all of its uses, if it is another variable or a constant that is worth it. */
  spread(binding: Binding, value: t.Expression): boolean {
    if (this.mentionedEarly.has(binding) || !this.isSettled(value)) return false;
    const other = this.#variables.of(value);
    if (other) {
      if (other.kind === "var" && !this.ready.has(other)) return false;
      other.uses += binding.uses - 1;
      this.#variables.aliases.set(binding, other);
      return true;
    }
    const known = constantOf(value);
    if (!known || known.value === "use strict") return false;
    if (binding.uses > 1 && spellConstant(value).length > LONGEST_SPREAD) return false;
    this.#variables.constants.set(binding, value);
    return true;
  }

  /** What must still run of an expression whose value nobody reads. */
  remainderOf(node: t.Expression): t.Expression | undefined {
    if (this.isPure(node)) return undefined;
    switch (node.type) {
      case "UnaryExpression":
        return node.operator === "!" || node.operator === "void" ? this.remainderOf(node.argument) : node;
      case "SequenceExpression": {
        const parts = node.expressions.flatMap((part) => this.remainderOf(part) ?? []);
        return parts.length > 0 ? sequence({ ...node, expressions: parts }) : undefined;
      }
      case "LogicalExpression": {
        const right = this.remainderOf(node.right);
        if (!right) return this.remainderOf(node.left);
        return node.operator === "??"
          ? { ...node, right }
          : when(node.operator === "&&" ? node.left : not(node.left), right);
      }
      case "ConditionalExpression": {
        const consequent = this.remainderOf(node.consequent);
        const alternate = this.remainderOf(node.alternate);
        if (consequent && alternate) return { ...node, consequent, alternate };
        if (consequent) return when(node.test, consequent);
        return alternate ? when(not(node.test), alternate) : this.remainderOf(node.test);
      }
      default:
        return node;
    }
  }
}

/** `test && effect`, or `opposite || effect` if that is shorter. Its own value means nothing. */
export function when(test: t.Expression, effect: t.Expression): t.Expression {
  const last = test.type === "SequenceExpression" ? test.expressions.at(-1)! : test;
  const parentheses = (node: t.Node, operator: string): number =>
    node.type === "LogicalExpression" && node.operator === operator ? 2 : 0;
  const saved = parentheses(last, "||") + parentheses(effect, "||");
  return costOfNot(test) < saved ? logical("||", not(test), effect) : logical("&&", test, effect);
}
