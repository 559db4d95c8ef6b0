// An enum becomes an object that leads from names to values, and from numbers back to names.
//
//   enum Kind {          var Kind; (function (Kind) {
//     Cat = 1,             Kind[Kind["Cat"] = 1] = "Cat";
//     Hen = "hen",         Kind["Hen"] = "hen";
//   }                    })(Kind || (Kind = {}));

import type * as t from "@babel/types";
import { nameOf } from "../syntax/parse.ts";
import type { Meaning, Scope } from "./meanings.ts";
import { mentions, writeFrame } from "./namespaces.ts";
import { outerStart } from "./tokens.ts";
import type { Translation } from "./translation.ts";

type Constant = number | string | undefined;

const quote = JSON.stringify;

export function translateEnum(node: t.TSEnumDeclaration, parent: t.Node, file: Translation): void {
  const { edits, tokens, code } = file;
  const { members, id } = node;
  file.note("enum", node);
  const values = valuesOf(file.scope.bodyOf(node));
  const mayBeHidden = members.some(
    (member) => values.get(member) === undefined && mentions(code.slice(member.start!, member.end!), id.name),
  );

  writeFrame(node, parent, mayBeHidden, file, ({ variable }) => {
    members.forEach((member, index) => {
      const { initializer } = member;
      const [start, end] = [member.start!, member.end!];
      const key = quote(nameOf(member.id));
      const place = `${variable}[${key}]`;
      const value = values.get(member);

      let [before, after] = [`${variable}[${place} = `, `] = ${key};`];
      if (typeof value === "string") [before, after] = [`${place} = `, ";"];
      else if (value === undefined && initializer && mayBeString(initializer))
        [before, after] = [`if (typeof (${place} = `, `) !== "string") ${variable}[${place}] = ${key};`];

      if (value !== undefined) edits.replace(start, end, before + spell(value) + after);
      else if (initializer) {
        edits.replace(start, outerStart(initializer), before);
        file.visit(initializer, member);
        edits.insert(end, after);
      } else {
        const previous = `${variable}[${quote(nameOf(members[index - 1]!.id))}]`;
        edits.replace(start, end, `${before}${previous} + 1${after}`);
      }
      const comma = tokens.after(end);
      if (code[comma] === ",") edits.cut(comma, comma + 1);
    });
  });
}

/** tsc would look into other files to see whether this is a constant string. Here the program does, as it runs. */
function mayBeString(node: t.Node): boolean {
  if (node.type === "BinaryExpression") return node.operator === "+";
  return node.type === "Identifier" || node.type === "MemberExpression" || node.type === "TemplateLiteral";
}

/** A member of a `const enum` can be used before its declaration has run, so it becomes its value. */
export function inlineConstEnum(node: t.MemberExpression, file: Translation): boolean {
  let root: t.Node = node.object;
  while (root.type === "MemberExpression") root = root.object;
  if (root.type !== "Identifier" || !file.scope.watched.has(root.name)) return false;
  const meaning = file.scope.meaningOf(node);
  const owner = meaning?.declarations[0]!.scope.node;
  const value = owner?.type === "TSEnumDeclaration" && owner.const ? constantOf(meaning!) : undefined;
  if (value === undefined) return false;

  const text = spell(value);
  if (text.startsWith("-")) file.endPrevious(node.start!);
  const name = `${(owner as t.TSEnumDeclaration).id.name}.${meaning!.name}`.replaceAll(/\*\/|\s/g, "_");
  file.edits.replace(node.start!, node.end!, `${text.startsWith("-") ? `(${text})` : text} /* ${name} */`);
  file.note("const-enum", node);
  return true;
}

function spell(value: number | string): string {
  return typeof value === "string" ? quote(value) : Object.is(value, -0) ? "-0" : String(value);
}

/** What is known so far. An entry is made before it is worked out, so that a circle of constants ends. */
const memberValues = new WeakMap<Scope, Map<t.Node, Constant>>();
const variableValues = new WeakMap<Meaning, Constant>();

function valuesOf(body: Scope): ReadonlyMap<t.Node, Constant> {
  if (memberValues.has(body)) return memberValues.get(body)!;
  const values = new Map<t.Node, Constant>();
  memberValues.set(body, values);
  const { members, declare, const: isConst } = body.node as t.TSEnumDeclaration;
  // Whatever made a declared enum may have counted otherwise.
  let next: Constant = declare && !isConst ? undefined : 0;
  for (const member of members) {
    const value: Constant = member.initializer ? evaluate(member.initializer, body) : next;
    values.set(member, value);
    next = typeof value === "number" && (isConst || !declare) ? value + 1 : undefined;
  }
  return values;
}

function constantOf(meaning: Meaning): Constant {
  const { node, scope } = meaning.declarations[0]!;
  if (node.type === "TSEnumMember") return valuesOf(scope).get(node);
  if (node.type === "VariableDeclarator" && node.init && !variableValues.has(meaning))
    variableValues.set(meaning, undefined).set(meaning, evaluate(node.init, scope));
  return variableValues.get(meaning);
}

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

/** TypeScript's constant expressions. */
function evaluate(node: t.Node, scope: Scope): Constant {
  switch (node.type) {
    case "NumericLiteral":
    case "StringLiteral":
      return node.value;
    case "UnaryExpression": {
      const value = evaluate(node.argument, scope);
      if (typeof value !== "number") return undefined;
      return ({ "+": value, "-": -value, "~": ~value } as Record<string, number>)[node.operator];
    }
    case "BinaryExpression": {
      const [left, right] = [evaluate(node.left, scope), evaluate(node.right, scope)];
      if (left === undefined || right === undefined) return undefined;
      if (typeof left === "number" && typeof right === "number")
        return OPERATORS[node.operator]?.(left, right);
      return node.operator === "+" ? `${left}${right}` : undefined;
    }
    case "TemplateLiteral": {
      const values = node.expressions.map((each) => evaluate(each, scope));
      if (values.includes(undefined)) return undefined;
      return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ""}`).join("");
    }
    default: {
      const meaning = scope.meaningOf(node);
      if (meaning) return constantOf(meaning);
      return node.type === "Identifier" && /^(?:Infinity|NaN)$/.test(node.name)
        ? Number(node.name)
        : undefined;
    }
  }
}
