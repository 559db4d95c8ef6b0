// What can be known of an expression without running it.

import type * as t from "@babel/types";
import { evaluate, memberName, type CodeFor, type Constant } from "../scan/constants.ts";

/** The fixed parts of a request, with something unknown between each two: ["./locale/", ".js"]. */
export type RequestPattern = readonly string[];

const UNKNOWN: RequestPattern = ["", ""];
const MOST_PATTERNS = 64;

/** Every shape that a computed request can take: `"./" + (a ? "x" : b)` is "./x" or "./*". */
export function patternsOf(node: t.Node, codeFor: CodeFor): RequestPattern[] {
  const known = evaluate(node, codeFor);
  if (typeof known?.value === "string") return [[known.value]];
  const of = (part: t.Node): RequestPattern[] => patternsOf(part, codeFor);
  switch (node.type) {
    case "TemplateLiteral":
      return node.quasis
        .flatMap(({ value }, index) => [
          [[value.cooked ?? ""]],
          node.expressions[index] ? of(node.expressions[index]) : [[""]],
        ])
        .reduce<RequestPattern[]>(join, [[""]]);
    case "BinaryExpression":
      return node.operator === "+" ? join(of(node.left), of(node.right)) : [UNKNOWN];
    case "CallExpression":
      // It is what Babel and TypeScript make of a template for ES5.
      if (memberName(node.callee) !== "concat") return [UNKNOWN];
      return node.arguments.map(of).reduce(join, of((node.callee as t.MemberExpression).object));
    case "ConditionalExpression": {
      const test = evaluate(node.test, codeFor);
      if (test) return of(test.value ? node.consequent : node.alternate);
      return [...of(node.consequent), ...of(node.alternate)];
    }
    case "LogicalExpression":
      return [...of(node.left), ...of(node.right)];
    case "SequenceExpression":
      return of(node.expressions.at(-1)!);
    case "AssignmentExpression":
      return node.operator === "=" ? of(node.right) : [UNKNOWN];
    default:
      return [UNKNOWN];
  }
}

function join(lefts: readonly RequestPattern[], rights: readonly RequestPattern[]): RequestPattern[] {
  const endings = lefts.length * rights.length > MOST_PATTERNS ? [UNKNOWN] : rights;
  return lefts.flatMap((left) =>
    endings.map((right) => [...left.slice(0, -1), left.at(-1)! + right[0], ...right.slice(1)]),
  );
}

/** The value of an argument that is written out: a string, a regular expression, or an array or an object of such. */
export function literalOf(node: t.Node, codeFor: CodeFor): Constant | undefined {
  switch (node.type) {
    case "RegExpLiteral":
      return regExpOf([node.pattern, node.flags]);
    case "NewExpression": {
      const isRegExp = node.callee.type === "Identifier" && node.callee.name === "RegExp";
      const values = isRegExp ? literalsOf(node.arguments, codeFor) : undefined;
      return values && regExpOf(values);
    }
    case "ArrayExpression": {
      const value = literalsOf(node.elements, codeFor);
      return value && { value };
    }
    case "ObjectExpression": {
      const properties = node.properties.filter(
        (each): each is t.ObjectProperty => each.type === "ObjectProperty" && !each.computed,
      );
      const values = literalsOf(
        properties.map(({ value }) => value),
        codeFor,
      );
      if (values?.length !== node.properties.length) return undefined;
      const keys = properties.map(({ key }) =>
        key.type === "Identifier" ? key.name : (key as t.StringLiteral).value,
      );
      return { value: Object.fromEntries(keys.map((key, index) => [key, values[index]])) };
    }
    default: {
      const [only, other] = patternsOf(node, codeFor);
      return only!.length === 1 && !other ? { value: only![0] } : evaluate(node, codeFor);
    }
  }
}

export function literalsOf(nodes: readonly (t.Node | null)[], codeFor: CodeFor): unknown[] | undefined {
  const literals = nodes.map((node) => node && literalOf(node, codeFor));
  return literals.every(Boolean) ? literals.map((literal) => literal!.value) : undefined;
}

export function regExpOf([source, flags]: readonly unknown[]): { value: RegExp } | undefined {
  try {
    return { value: new RegExp(source as string, flags as string) };
  } catch {
    return undefined;
  }
}
