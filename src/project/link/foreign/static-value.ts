import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import type { Node } from "@babel/types";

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

/** The value that a config file exports. */
export function staticExport(code: string): unknown {
  return attempt(code, () => {
    const constants = new Map<string, Node>();
    let exported: Node | undefined;
    for (const statement of parse(code, SYNTAX).program.body) {
      if (statement.type === "ExportDefaultDeclaration") exported = statement.declaration;
      if (statement.type === "ExpressionStatement" && statement.expression.type === "AssignmentExpression") {
        const { left, right } = statement.expression;
        if (dottedName(left) === "module.exports") exported = right;
      }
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

function valueReader(constants: ReadonlyMap<string, Node>): (node: Node | null | undefined) => unknown {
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
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : COMPUTED;
      case "Identifier":
        return valueOf(constants.get(node.name));
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return valueOf(node.expression);
      case "MemberExpression":
        // Rolldown's playground puts the flagged entries here, which is also the default.
        return dottedName(node) === "import.meta.input" ? undefined : COMPUTED;
      case "ArrayExpression":
        return node.elements.map(valueOf);
      case "ObjectExpression":
        return Object.fromEntries(
          node.properties.map((property) => {
            if (property.type === "SpreadElement" || property.computed) return ["...", COMPUTED];
            const { key } = property;
            const name = key.type === "Identifier" ? key.name : String(valueOf(key));
            return [name, property.type === "ObjectProperty" ? valueOf(property.value) : COMPUTED];
          }),
        );
      case "CallExpression": {
        const callee = dottedName(node.callee);
        const argument = valueOf(node.arguments[0]);
        if (callee === "defineConfig") return argument;
        const isPlain = ["string", "number", "boolean"].includes(typeof argument);
        return callee === "JSON.stringify" && isPlain ? JSON.stringify(argument) : COMPUTED;
      }
      default:
        return COMPUTED;
    }
  };
}

function dottedName(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node.type !== "MemberExpression" || node.computed) return "";
  return `${dottedName(node.object)}.${dottedName(node.property)}`;
}
