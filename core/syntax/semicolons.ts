// Without semicolons, a line that starts with "(" continues the line before it. An edit that adds such a
// line, or takes away what stood between two, must add the semicolon that the author did not need.

import type { Node } from "@babel/types";
import type { Range } from "../files/place.ts";

/** Whether a "(" after this statement would continue it. */
export function endsOpen(node: Node | null | undefined, code: string): boolean {
  if (!node || code[node.end! - 1] === ";") return false;
  switch (node.type) {
    case "IfStatement":
      return endsOpen(node.alternate ?? node.consequent, code);
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return endsOpen(node.body, code);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return endsOpen(node.declaration, code);
    case "BlockStatement":
    case "TryStatement":
    case "SwitchStatement":
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
      return false;
    default:
      return true;
  }
}

const REST_OF_LINE = /[ \t]*\r?\n/y;

/** The edit that removes a statement, and its line if nothing else is on it. */
export function removalOf(
  statement: Node,
  previous: Node | undefined,
  code: string,
): Range & { text: string } {
  const start = statement.start!;
  if (endsOpen(previous, code)) return { start, end: statement.end!, text: ";" };
  REST_OF_LINE.lastIndex = statement.end!;
  const ownsLine = (start === 0 || code[start - 1] === "\n") && REST_OF_LINE.test(code);
  return { start, end: ownsLine ? REST_OF_LINE.lastIndex : statement.end!, text: "" };
}
