import type { Node } from "@babel/types";

/** A value that is known at build time. */
export interface Constant {
  readonly value: unknown;
}

type IsGlobal = (name: string) => boolean;

/** The `define` option, ready to be matched against nodes. */
export class Defines {
  readonly #code: ReadonlyMap<string, string>;
  /** The last part of each name, so that most nodes are ruled out with one lookup. */
  readonly #endings: ReadonlySet<string>;

  constructor(define: Readonly<Record<string, string>>) {
    this.#code = new Map(Object.entries(define));
    this.#endings = new Set([...this.#code.keys()].map((name) => name.split(/[. ]/).at(-1)!));
  }

  /** False for most files, which can then skip the question at every node. */
  mayOccurIn(code: string): boolean {
    return [...this.#endings].some((ending) => code.includes(ending));
  }

  /** The code that replaces `node`, which is a name, a member or a `typeof`. */
  codeFor(node: Node, isGlobal: IsGlobal): string | undefined {
    const typeOf = node.type === "UnaryExpression" && node.operator === "typeof";
    const subject = typeOf ? node.argument : node;
    const ending = subject.type === "Identifier" ? subject.name : memberName(subject);
    if (ending === undefined || !this.#endings.has(ending)) return undefined;
    const name = dottedName(subject, isGlobal);
    return name === undefined ? undefined : this.#code.get(typeOf ? `typeof ${name}` : name);
  }
}

/** "b" for `a.b` and for `a["b"]`. */
export function memberName(node: Node): string | undefined {
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  if (node.computed) return node.property.type === "StringLiteral" ? node.property.value : undefined;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

/** "process.env.NODE_ENV", provided that `process` is the global. */
export function dottedName(node: Node, isGlobal: IsGlobal): string | undefined {
  if (node.type === "Identifier") return isGlobal(node.name) ? node.name : undefined;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  const name = memberName(node);
  const object = name !== undefined && "object" in node ? dottedName(node.object, isGlobal) : undefined;
  return object === undefined ? undefined : `${object}.${name}`;
}

/** The value of a condition made of literals and defined names, such as `process.env.NODE_ENV !== "production"`. */
export function evaluate(node: Node, codeFor: (node: Node) => string | undefined): Constant | undefined {
  const code = codeFor(node);
  if (code !== undefined) return valueOfCode(code);

  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node;
    case "NullLiteral":
      return { value: null };
    case "UnaryExpression": {
      if (node.operator !== "!" && node.operator !== "typeof") return undefined;
      const argument = evaluate(node.argument, codeFor);
      return argument && { value: node.operator === "!" ? !argument.value : typeof argument.value };
    }
    case "LogicalExpression": {
      const left = evaluate(node.left, codeFor);
      return left && (shortCircuits(node.operator, left) ? left : evaluate(node.right, codeFor));
    }
    case "BinaryExpression": {
      if (!/^[!=]==?$/.test(node.operator)) return undefined;
      const left = evaluate(node.left, codeFor);
      const right = left && evaluate(node.right, codeFor);
      // `==` between types is left to the engine.
      if (!right || (node.operator.length === 2 && typeof left.value !== typeof right.value))
        return undefined;
      return { value: (left.value === right.value) === node.operator.startsWith("=") };
    }
    default:
      return undefined;
  }
}

export function shortCircuits(operator: "&&" | "||" | "??", { value }: Constant): boolean {
  if (operator === "??") return value !== null && value !== undefined;
  return Boolean(value) === (operator === "||");
}

function valueOfCode(code: string): Constant | undefined {
  if (code === "undefined") return { value: undefined };
  try {
    return { value: JSON.parse(code.replace(/^'([^'"\\]*)'$/, '"$1"')) };
  } catch {
    return undefined;
  }
}
