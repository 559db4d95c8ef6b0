import type { Node } from "@babel/types";

/** The variables that a declaration or a pattern makes. */
export function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "VariableDeclarator":
      return namesBoundBy(node.id);
    case "VariableDeclaration":
      return node.declarations.flatMap(namesBoundBy);
    case "ObjectPattern":
      return node.properties.flatMap(namesBoundBy);
    case "ArrayPattern":
      return node.elements.flatMap(namesBoundBy);
    case "ObjectProperty":
      return namesBoundBy(node.value);
    case "AssignmentPattern":
      return namesBoundBy(node.left);
    case "RestElement":
      return namesBoundBy(node.argument);
    default:
      return [];
  }
}
