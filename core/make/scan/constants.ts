import type { Node, ObjectPattern } from "@babel/types";
import { keyOf, memberOf } from "../../syntax/identifiers.ts";

/** A value that is known at build time. */
export interface Constant {
  readonly value: unknown;
}

/** The code that the build puts in the place of a node, if any. */
export type CodeFor = (node: Node) => string | undefined;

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

  /** With these too, where it has no such name. */
  over(others: Readonly<Record<string, string>>): Defines {
    return new Defines({ ...others, ...Object.fromEntries(this.#code) });
  }

  /** For `const { MODE, DEBUG } = process.env`, if one of those is defined: `{ MODE: "test", DEBUG: process.env.DEBUG }`. */
  codeToDestructure({ properties }: ObjectPattern, name: string): string | undefined {
    const whole = this.#code.has(name) ? `(${this.#code.get(name)})` : name;
    if (whole === "import.meta" && properties.length > 1) return undefined;
    let [isAnyDefined, takesOthers] = [false, false];
    const members = properties.flatMap((property) => {
      const key = property.type === "ObjectProperty" ? keyName(property) : undefined;
      takesOthers ||= key === undefined;
      if (key === undefined || property.type !== "ObjectProperty") return [];
      const pattern = property.value.type === "AssignmentPattern" ? property.value.left : property.value;
      const inner =
        pattern.type === "ObjectPattern" ? this.codeToDestructure(pattern, `${name}.${key}`) : undefined;
      const code = inner ?? this.#code.get(`${name}.${key}`);
      isAnyDefined ||= code !== undefined;
      return `${keyOf(key)}: ${code === undefined ? memberOf(whole, key) : code}`;
    });
    return isAnyDefined
      ? `{ ${[...(takesOthers ? [`...${whole}`] : []), ...members].join(", ")} }`
      : undefined;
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

export function keyName({ key, computed }: { key: Node; computed?: boolean | null }): string | undefined {
  if (key.type === "StringLiteral") return key.value;
  return key.type === "Identifier" && !computed ? key.name : undefined;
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
export function evaluate(node: Node, codeFor: CodeFor): Constant | undefined {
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
