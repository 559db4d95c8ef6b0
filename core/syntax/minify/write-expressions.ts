import type * as t from "@babel/types";
import type { Edit } from "../../model/minified.ts";
import { isPlainName } from "../identifiers.ts";
import { spellNumber, spellString } from "./literals.ts";
import { Output } from "./output.ts";
import { ASSIGNMENT, CALL, CONDITIONAL, operandLevels, precedenceOf, SEQUENCE, UNARY } from "./precedence.ts";
import { shortName } from "./short-names.ts";
import { isAnonymous } from "./values.ts";
import type { MinifySettings } from "./variables.ts";

export interface Writing extends MinifySettings {
  readonly edits: Edit[];
  readonly keptPrivateNames: ReadonlySet<string>;
  /** Undefined for a variable whose name is not settled yet. */
  nameOf(node: t.Identifier): string | undefined;
  /** Hears that such a name has just been written as it was. */
  leftOpen?(node: t.Identifier, out: Output): void;
  place?(offset: number): number;
  /** Hears where each statement of a block, and each declarator among them, is about to be written; and of its end. */
  reached?(block: t.Node, next: t.Node | undefined, at: number): void;
  /** Writes the part that this body is a blank for, if it is one. */
  fillBlank?(body: t.Node, out: Output): boolean;
}

export type Member = t.ObjectExpression["properties"][number] | t.ClassBody["body"][number];

/** Writes the tokens of expressions and patterns, with only the parentheses that they need. */
export abstract class ExpressionWriter {
  readonly out: Output;
  protected readonly writing: Writing;
  /** The token at which `function`, `class` or `{` would start a declaration or a block. */
  protected statementStart = -1;
  /** The token at which `{` would start an arrow's body. */
  protected arrowBodyStart = -1;
  /** In the first part of a `for`, where `in` would end the expression. */
  protected inLoopHead = false;
  readonly #privateNames = new Map<string, string>();

  constructor(writing: Writing) {
    this.writing = writing;
    this.out = new Output(writing.withMap, writing.place);
  }

  abstract function(node: t.Function): void;
  abstract class(node: t.Class): void;

  /** `level` is the precedence that is due here. */
  protected expression(node: t.Node, level: number = ASSIGNMENT): void {
    const { out } = this;
    const mayBeMisread =
      this.inLoopHead || out.count === this.statementStart || out.count === this.arrowBodyStart;
    const wraps = precedenceOf(node) < level || (mayBeMisread && this.#wouldBeMisread(node));
    if (wraps) out.add("(");
    out.from(node);
    this.#bare(node, level);
    if (wraps) out.add(")");
  }

  #wouldBeMisread(node: t.Node): boolean {
    const { count } = this.out;
    switch (node.type) {
      case "Identifier":
        // These can be variables, but `let[0]` and `for (async of a)` do not read so.
        return (node.name === "let" || node.name === "async") && count === this.statementStart;
      case "FunctionExpression":
      case "ClassExpression":
        return count === this.statementStart;
      case "ObjectExpression":
        return count === this.statementStart || count === this.arrowBodyStart;
      case "AssignmentExpression":
        return (
          node.left.type === "ObjectPattern" &&
          (count === this.statementStart || count === this.arrowBodyStart)
        );
      case "BinaryExpression":
        return this.inLoopHead && node.operator === "in";
      case "ArrowFunctionExpression":
        return this.inLoopHead;
      default:
        return false;
    }
  }

  #bare(node: t.Node, level: number): void {
    const { out } = this;
    switch (node.type) {
      case "Identifier":
        return this.name(node);
      case "MemberExpression":
      case "OptionalMemberExpression":
        this.#head(node.object, node);
        if (node.object.type === "NumericLiteral" && !node.computed && !node.optional)
          if (/^\d+$/.test(spellNumber(node.object.value))) out.add(".");
        if (node.optional || !node.computed) out.add(node.optional ? "?." : ".");
        return this.key(node.property, node.computed);
      case "CallExpression":
      case "OptionalCallExpression":
        this.#head(node.callee, node);
        return this.list(node.optional ? "?.(" : "(", node.arguments, ")");
      case "NewExpression":
        out.add("new");
        this.expression(node.callee, startsWithCall(node.callee) ? Infinity : CALL);
        return node.arguments.length > 0 || level >= CALL ? this.list("(", node.arguments, ")") : undefined;
      case "ImportExpression":
        return this.list("import(", node.options ? [node.source, node.options] : [node.source], ")");
      case "TaggedTemplateExpression":
        this.#head(node.tag, node);
        return this.#bare(node.quasi, level);
      case "TemplateLiteral":
        return this.#template(node);
      case "BinaryExpression":
      case "LogicalExpression": {
        const [left, right] = operandLevels(node);
        this.expression(node.left, left);
        out.add(node.operator);
        return this.expression(node.right, right);
      }
      case "AssignmentExpression":
      case "AssignmentPattern": {
        // `(f) = () => {}` gives the function no name.
        const hidesName = node.left.extra?.parenthesized && this.writing.keepNames && isAnonymous(node.right);
        this.expression(node.left, hidesName ? Infinity : CALL);
        out.add("operator" in node ? node.operator : "=");
        return this.expression(node.right);
      }
      case "ConditionalExpression":
        this.expression(node.test, CONDITIONAL + 1);
        out.add("?");
        this.expression(node.consequent);
        out.add(":");
        return this.expression(node.alternate);
      case "UnaryExpression":
      case "AwaitExpression":
        out.add("operator" in node ? node.operator : "await");
        return this.expression(node.argument, UNARY);
      case "UpdateExpression":
        if (node.prefix) out.add(node.operator);
        this.expression(node.argument, CALL);
        return node.prefix ? undefined : out.add(node.operator);
      case "YieldExpression":
        out.add(node.delegate ? "yield*" : "yield");
        return node.argument ? this.expression(node.argument) : undefined;
      case "SpreadElement":
      case "RestElement":
        out.add("...");
        return this.expression(node.argument);
      case "SequenceExpression":
        return this.#expressions(node.expressions);
      case "ArrayExpression":
      case "ArrayPattern":
        // A hole at the end needs a comma of its own.
        return this.list("[", node.elements, node.elements.at(-1) === null ? ",]" : "]");
      case "ObjectExpression":
      case "ObjectPattern":
        return this.#object(node.properties as Member[]);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.function(node);
      case "ClassExpression":
        return this.class(node);
      default:
        return out.add(this.#word(node));
    }
  }

  #template({ quasis, expressions }: t.TemplateLiteral): void {
    quasis.forEach(({ value, tail }, index) => {
      this.out.add(`${index === 0 ? "`" : "}"}${value.raw}${tail ? "`" : "${"}`);
      if (!tail) this.expression(expressions[index]!, SEQUENCE);
    });
  }

  #word(node: t.Node): string {
    const raw = node.extra?.raw as string;
    switch (node.type) {
      case "StringLiteral":
        return spellString(raw);
      case "NumericLiteral":
        return this.#respell(node, raw, spellNumber(node.value));
      case "BooleanLiteral":
        return this.#respell(node, "", node.value ? "!0" : "!1");
      case "RegExpLiteral":
      case "BigIntLiteral":
        return raw;
      case "NullLiteral":
        return "null";
      case "ThisExpression":
        return "this";
      case "Super":
        return "super";
      case "MetaProperty":
        return `${node.meta.name}.${node.property.name}`;
      case "PrivateName":
        return `#${nameAmong(this.#privateNames, node.id.name, this.writing.keptPrivateNames)}`;
      default:
        throw new Error(`The minifier does not know the syntax ${node.type}.`);
    }
  }

  #respell({ start, end }: t.Node, before: string | undefined, text: string): string {
    if (before !== undefined && text !== before)
      this.writing.edits.push({ kind: "spelling", start: start!, end: end!, text });
    return text;
  }

  /** What a member, a call or a template follows. `(a?.b).c` throws where `a?.b.c` does not. */
  #head(node: t.Node, parent: t.Node): void {
    this.expression(node, isOptional(node) && !isOptional(parent) ? Infinity : CALL);
  }

  protected name(node: t.Identifier): void {
    const name = this.writing.nameOf(node);
    this.out.from(node);
    this.out.add(name ?? node.name);
    if (name === undefined) this.writing.leftOpen?.(node, this.out);
  }

  protected key(node: t.Node, computed: boolean | null | undefined): void {
    if (computed) return this.list("[", [node], "]");
    this.out.from(node);
    if (node.type === "Identifier") this.out.add(node.name);
    else if (
      node.type === "StringLiteral" &&
      (isPlainName(node.value) || /^(?:0|[1-9]\d{0,8})$/.test(node.value))
    )
      this.out.add(node.value);
    else this.out.add(this.#word(node));
  }

  /** Of an object, a pattern or a class. */
  protected member(node: Member): void {
    const { out } = this;
    if (node.type === "ObjectProperty") return this.#property(node);
    if (!("key" in node)) return this.expression(node);

    out.from(node);
    if ("static" in node && node.static) out.add("static");
    if ("params" in node) {
      if (node.async) out.add("async");
      if (node.generator) out.add("*");
      if (node.kind === "get" || node.kind === "set") out.add(node.kind);
    }
    this.key(node.key, "computed" in node && node.computed);
    if ("params" in node) return this.function(node as t.Function);
    if (node.value) {
      out.add("=");
      this.expression(node.value);
    }
    out.endStatement();
  }

  #property({ key, value, computed, shorthand }: t.ObjectProperty): void {
    const variable = value.type === "AssignmentPattern" ? value.left : value;
    const name = !computed && key.type === "Identifier" ? key.name : undefined;
    // `{ __proto__ }` makes a property, and `{ __proto__: a }` sets the prototype.
    if (name === "__proto__" && shorthand) this.out.add('["__proto__"]:');
    else if (
      variable.type !== "Identifier" ||
      name === undefined ||
      name !== this.writing.nameOf(variable) ||
      (!shorthand && (this.writing.es5 || name === "__proto__"))
    ) {
      this.key(key, computed);
      this.out.add(":");
    }
    this.expression(value);
  }

  protected list(open: string, nodes: readonly (t.Node | null)[], close: string): void {
    this.out.add(open);
    this.#expressions(nodes);
    this.out.add(close);
  }

  #expressions(nodes: readonly (t.Node | null)[]): void {
    for (let index = 0; index < nodes.length; index++) {
      if (index > 0) this.out.add(",");
      if (nodes[index]) this.expression(nodes[index]!);
    }
  }

  #object(members: readonly Member[]): void {
    this.out.add("{");
    this.commas(members, (member) => this.member(member));
    this.out.add("}");
  }

  protected commas<Item>(items: readonly Item[], write: (item: Item) => unknown): void {
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.out.add(",");
      write(items[index]!);
    }
  }
}

/** For labels and private names, which can only meet their own kind: one short name for each long one. */
export function nameAmong(names: Map<string, string>, name: string, kept?: ReadonlySet<string>): string {
  if (kept?.has(name)) return name;
  let short = names.get(name);
  if (short === undefined) {
    for (short = shortName(names.size); kept?.has(short);) short += "$$$";
    names.set(name, short);
  }
  return short;
}

function isOptional({ type }: t.Node): boolean {
  return type === "OptionalMemberExpression" || type === "OptionalCallExpression";
}

/** In `new a().b`, the first parentheses would be taken for those of `new`. */
function startsWithCall(node: t.Node): boolean {
  if (node.type === "MemberExpression") return startsWithCall(node.object);
  if (node.type === "TaggedTemplateExpression") return startsWithCall(node.tag);
  return node.type === "CallExpression" || node.type === "ImportExpression" || isOptional(node);
}
