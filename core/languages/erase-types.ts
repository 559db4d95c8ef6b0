// The types inside expressions, patterns and signatures.

import type * as t from "@babel/types";
import { outerStart } from "./tokens.ts";
import { inPlaceOf, type Translation } from "./translation.ts";

type Annotated = t.Identifier | t.ObjectPattern | t.ArrayPattern | t.RestElement;

/** The `?: T` of a parameter, or the `!: T` of a variable. */
export function eraseAnnotation(node: Annotated, file: Translation): void {
  if (!node.typeAnnotation && !node.optional) return;
  const { tokens, code } = file;
  const start = tokens.before(node.typeAnnotation?.start ?? node.end!);
  file.erase("?!".includes(code[start - 1]!) ? tokens.before(start - 1) : start, node.end!);
  node.typeAnnotation = node.optional = undefined;
}

/** Type parameters, a `this` parameter, the modifiers of parameter properties, and the return type. */
export function eraseSignature(node: t.Function, file: Translation): void {
  const { tokens, code } = file;
  const { typeParameters, returnType } = node;
  // No line break may be left after `async` or `return`, or before `=>`.
  if (typeParameters) file.erase(typeParameters.start!, tokens.after(typeParameters.end!));
  if (returnType) file.erase(tokens.before(returnType.start!), returnType.end!);
  node.typeParameters = node.returnType = undefined;

  const [first] = node.params;
  if (first?.type === "Identifier" && first.name === "this") {
    const next = tokens.after(first.end!);
    file.erase(first.start!, code[next] === "," ? tokens.after(next + 1) : first.end!);
    node.params.shift();
  }
  node.params.forEach((each, index) => {
    if (each.type !== "TSParameterProperty") return;
    node.params[index] = each.parameter;
    each.parameter.decorators = undefined;
  });
}

type Cast =
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSTypeAssertion
  | t.TSNonNullExpression
  | t.TSInstantiationExpression;

/** At the start of a statement or of an arrow's body, these would begin something other than an expression. */
const AMBIGUOUS_START = /\{|(?:function|class|async|let)\b/y;

/** `a as T`, `a satisfies T`, `<T>a`, `a!` and `a<T>`. Gives the node of `a`. */
export function eraseCast(node: Cast, parent: t.Node, file: Translation): t.Node {
  const { tokens, edits, code } = file;
  const [start, end] = [node.start!, node.end!];
  const innerStart = outerStart(node.expression);
  AMBIGUOUS_START.lastIndex = innerStart;
  const needsBrackets =
    !node.extra?.parenthesized &&
    (node.type === "TSTypeAssertion"
      ? mayComeFirst(parent, node) && AMBIGUOUS_START.test(code)
      : bindsTighter(parent, node));
  if (needsBrackets) {
    file.endPrevious(start);
    edits.insert(start, "(");
  }
  const inner = file.visit(node.expression, node);

  if (node.type === "TSTypeAssertion") file.erase(start, innerStart);
  else if (node.type === "TSNonNullExpression") file.erase(tokens.before(end - 1), end);
  else if (node.type === "TSInstantiationExpression")
    file.erase(tokens.before(node.typeParameters!.start!), end);
  else {
    const keyword = node.type === "TSAsExpression" ? "as" : "satisfies";
    file.erase(tokens.before(tokens.before(node.typeAnnotation.start!) - keyword.length), end);
  }
  if (needsBrackets) edits.insert(end, ")");
  return inPlaceOf(node, inner);
}

function mayComeFirst(parent: t.Node, cast: Cast): boolean {
  return parent.start === cast.start || /^(?:Arrow|ExportDefault|TSTypeAssertion)/.test(parent.type);
}

/** `a + b as T * c` multiplies the sum. */
function bindsTighter(parent: t.Node, cast: Cast): boolean {
  if (parent.type !== "BinaryExpression" || parent.left !== cast) return false;
  let inner = cast.expression;
  while (inner.type.startsWith("TS") && !inner.extra?.parenthesized) inner = (inner as Cast).expression;
  if (inner.extra?.parenthesized) return false;
  const isUnary = inner.type === "UnaryExpression" || inner.type === "AwaitExpression";
  return inner.type === "BinaryExpression" || (isUnary && parent.operator === "**");
}
