import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import type { Node, Statement } from "@babel/types";
import { Code } from "../../configs/source-text.ts";

// A config is a stranger's code, so it is parsed and never run. Only what is spelt out can be read.

/** Stands for a value that only running the code would give. */
export const COMPUTED = Symbol("computed");

const SYNTAX: ParserOptions = { sourceType: "module", plugins: ["typescript"] };
const LONGEST_SOURCE = 200_000;
const MOST_NODES = 10_000;

/** The value of a literal in JavaScript's loose syntax. */
export function staticExpression(code: string): unknown {
  return attempt(code, () => valueReader(new Map())(parseExpression(code, SYNTAX)));
}

/** The same, but what would be `COMPUTED` is its own source text, to be written out again. */
export function expressionWithCode(code: string): unknown {
  const quote = (node: Node): Code =>
    new Code(
      node.type === "ObjectMethod"
        ? `${node.async ? "async " : ""}function ${code.slice(node.key.end!, node.end!)}`
        : code.slice(node.start!, node.end!),
    );
  return attempt(code, () => valueReader(new Map(), quote)(parseExpression(code, SYNTAX)));
}

function exportedBy(statement: Statement): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const { left, right } = statement.expression;
  return dottedName(left) === "module.exports" ? right : undefined;
}

/** Where a config file's export begins, and its value. Undefined if it has none; null if it cannot be parsed. */
export function exportStatement(code: string): { start: number; valueStart: number } | null | undefined {
  const found = attempt(code, () => parse(code, SYNTAX).program.body.findLast(exportedBy)) as
    | Statement
    | typeof COMPUTED
    | undefined;
  if (found === COMPUTED) return null;
  const value = found && exportedBy(found)!;
  return (
    value && {
      start: found.start!,
      valueStart: (value.extra?.parenStart as number | undefined) ?? value.start!,
    }
  );
}

/** The value that a config file exports. */
export function staticExport(code: string): unknown {
  return attempt(code, () => {
    const constants = new Map<string, Node>();
    let exported: Node | undefined;
    for (const statement of parse(code, SYNTAX).program.body) {
      exported = exportedBy(statement) ?? exported;
      if (statement.type === "VariableDeclaration" && statement.kind === "const") {
        for (const { id, init } of statement.declarations) {
          if (id.type === "Identifier" && init) constants.set(id.name, init);
        }
      }
    }
    return valueReader(constants)(exported);
  });
}

function attempt(code: string, read: () => unknown): unknown {
  try {
    return code.length > LONGEST_SOURCE ? COMPUTED : read();
  } catch {
    return COMPUTED;
  }
}

function valueReader(
  constants: ReadonlyMap<string, Node>,
  computed: (node: Node) => unknown = () => COMPUTED,
): (node: Node | null | undefined) => unknown {
  // Constants that name each other can describe a value of any size.
  let nodesLeft = MOST_NODES;

  return function valueOf(node): unknown {
    if (--nodesLeft < 0) throw new RangeError("The value is too large.");
    switch (node?.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "TemplateLiteral":
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : computed(node);
      case "Identifier":
        return constants.has(node.name) ? valueOf(constants.get(node.name)) : computed(node);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return valueOf(node.expression);
      case "MemberExpression":
        // Rolldown's playground puts the flagged entries here, which is also the default.
        return dottedName(node) === "import.meta.input" ? undefined : computed(node);
      case "ArrayExpression":
        return node.elements.map(valueOf);
      case "ObjectExpression":
        return Object.fromEntries(
          node.properties.map((property) => {
            if (property.type === "SpreadElement" || property.computed) return ["...", COMPUTED];
            const { key } = property;
            const name = key.type === "Identifier" ? key.name : String(valueOf(key));
            return [name, property.type === "ObjectProperty" ? valueOf(property.value) : computed(property)];
          }),
        );
      case "CallExpression": {
        const callee = dottedName(node.callee);
        const argument = valueOf(node.arguments[0]);
        if (callee === "defineConfig") return argument;
        const isPlain = ["string", "number", "boolean"].includes(typeof argument);
        return callee === "JSON.stringify" && isPlain ? JSON.stringify(argument) : computed(node);
      }
      default:
        return node ? computed(node) : COMPUTED;
    }
  };
}

function dottedName(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node.type !== "MemberExpression" || node.computed) return "";
  return `${dottedName(node.object)}.${dottedName(node.property)}`;
}
