import type * as t from "@babel/types";
import type { Edit, EditKind } from "../../model/minified.ts";
import type { Binding } from "../bindings.ts";
import { isPlainName } from "../identifiers.ts";
import { Effects } from "./effects.ts";
import { fold } from "./fold.ts";
import {
  constantOf,
  costOfNot,
  isAnonymous,
  logical,
  nodeAt,
  not,
  number,
  onLast,
  sequence,
  typeOf,
  unary,
} from "./values.ts";
import type { MinifySettings, Variables } from "./variables.ts";

export interface Simplifying extends MinifySettings {
  readonly variables: Variables;
  readonly edits: Edit[];
  /** Whether the two are in different modules. A run can be watched only if those keep their own statements. */
  areApart?(a: t.Node, b: t.Node): boolean;
  /** If this body is a blank, the variables that its part mentions. */
  mentionsOf?(body: t.Node): readonly Binding[] | undefined;
}

/** What is wanted of an expression: its value, only its truth, or what it refers to, as a call and `typeof` do. */
type Need = "value" | "truth" | "reference";

/** Rewrites expressions from the inside out, in the order that they run. It changes the tree that it is given. */
export abstract class ExpressionSimplifier {
  protected readonly settings: Simplifying;
  protected readonly variables: Variables;
  protected readonly effects: Effects;

  constructor(settings: Simplifying) {
    this.settings = settings;
    this.variables = settings.variables;
    this.effects = new Effects(settings.variables);
  }

  abstract function(node: t.Function): void;
  abstract class(node: t.Class): void;

  protected note(kind: EditKind, { start, end }: t.Node, text?: string): void {
    this.settings.edits.push({ kind, start: start!, end: end!, text });
  }

  protected expression(node: t.Node, need: Need = "value"): t.Expression {
    const result = this.#simplify(node as t.Expression, need);
    if (result === node) return result;
    // `(1 && a.b)()` gives b no `this`, and `f = 1 && (() => {})` gives f no name.
    const wouldChange =
      need === "reference"
        ? /^Identifier|Member|^Optional/.test(result.type) && !this.variables.freeToChange(result)
        : this.settings.keepNames && isAnonymous(result);
    return wouldChange ? sequence(number(node, 0), result) : result;
  }

  #all(nodes: (t.Node | null)[]): void {
    for (let index = 0; index < nodes.length; index++)
      if (nodes[index]) nodes[index] = this.expression(nodes[index]!);
  }

  #simplify(node: t.Expression | t.SpreadElement, need: Need): t.Expression {
    switch (node.type) {
      case "Identifier":
        return this.#name(node, need);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return this.#member(node);
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        node.callee = this.expression(node.callee, node.type === "NewExpression" ? "value" : "reference");
        this.#all(node.arguments);
        return node;
      case "TaggedTemplateExpression":
        node.tag = this.expression(node.tag, "reference");
        this.#all(node.quasi.expressions);
        return node;
      case "TemplateLiteral":
        this.#all(node.expressions);
        return fold(node) ?? node;
      case "ImportExpression":
        node.source = this.expression(node.source);
        node.options &&= this.expression(node.options);
        return node;
      case "ArrayExpression":
        this.#all(node.elements);
        return node;
      case "ObjectExpression":
        for (const member of node.properties) {
          if (member.type === "SpreadElement") this.expression(member);
          else if (member.computed) member.key = this.expression(member.key);
          if (member.type === "ObjectMethod") this.function(member);
          else if (member.type === "ObjectProperty") member.value = this.expression(member.value);
        }
        return node;
      case "SpreadElement":
      case "AwaitExpression":
      case "YieldExpression":
        node.argument &&= this.expression(node.argument);
        return node as t.Expression;
      case "UpdateExpression":
        this.pattern(node.argument);
        return node;
      case "AssignmentExpression":
        return this.#assignment(node);
      case "UnaryExpression":
        return this.#unary(node, need);
      case "BinaryExpression":
        node.left = this.expression(node.left);
        node.right = this.expression(node.right);
        return fold(node) ?? node;
      case "LogicalExpression":
        return this.#logical(node, need);
      case "ConditionalExpression": {
        const inner = need === "truth" ? need : "value";
        const test = this.expression(node.test, "truth");
        return this.choice(
          test,
          this.expression(node.consequent, inner),
          this.expression(node.alternate, inner),
        );
      }
      case "SequenceExpression":
        return this.#sequence(node, need);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        this.function(node);
        return node;
      case "ClassExpression":
        this.class(node);
        return node;
      default:
        return node;
    }
  }

  #sequence(node: t.SequenceExpression, need: Need): t.Expression {
    const last = node.expressions.length - 1;
    const parts = node.expressions.map((part, index) =>
      index < last ? this.effectOf(part) : this.expression(part, need === "truth" ? need : "value"),
    );
    const expressions = parts.flatMap((part) =>
      part?.type === "SequenceExpression" ? part.expressions : (part ?? []),
    );
    return sequence({ ...node, expressions });
  }

  #name(node: t.Identifier, need: Need): t.Expression {
    const binding = this.variables.of(node);
    const constant = binding && this.variables.constants.get(binding);
    if (constant) return nodeAt(node, { ...constant });
    this.effects.mention(binding);
    if (node.name !== "undefined" || need === "reference" || !this.variables.isGlobal(node)) return node;
    this.note("spelling", node, "void 0");
    return unary("void", number(node, 0));
  }

  /** For an expression whose value nobody reads. */
  protected effectOf(node: t.Expression): t.Expression | undefined {
    return this.effects.remainderOf(this.expression(node));
  }

  /** What is declared or assigned to. Only its defaults, keys and members are expressions. */
  protected pattern(node: t.Node | null | undefined): void {
    switch (node?.type) {
      case "Identifier": {
        const binding = this.variables.of(node);
        return binding?.start === node.start ? undefined : this.effects.mention(binding);
      }
      case "MemberExpression":
        return void this.#member(node);
      case "ObjectPattern":
        return node.properties.forEach((property) => this.pattern(property));
      case "ArrayPattern":
        return node.elements.forEach((element) => this.pattern(element));
      case "ObjectProperty":
        if (node.computed) node.key = this.expression(node.key);
        return this.pattern(node.value);
      case "AssignmentPattern":
        node.right = this.expression(node.right);
        return this.pattern(node.left);
      case "RestElement":
        return this.pattern(node.argument);
    }
  }

  #member<Node extends t.MemberExpression | t.OptionalMemberExpression>(node: Node): Node {
    node.object = this.expression(node.object);
    if (!node.computed) return node;
    const key = (node.property = this.expression(node.property));
    if (key.type === "StringLiteral" && isPlainName(key.value)) {
      this.note("spelling", node);
      node.computed = false;
    }
    return node;
  }

  #assignment(node: t.AssignmentExpression): t.Expression {
    this.pattern(node.left);
    const right = (node.right = this.expression(node.right));
    if (node.operator !== "=" || right.type !== "BinaryExpression" || typeOf(right) === "boolean")
      return node;
    if (!this.#areOneVariable(node.left, right.left)) return node;
    this.note("spelling", node);
    return { ...node, operator: `${right.operator}=`, right: right.right } as t.AssignmentExpression;
  }

  #unary(node: t.UnaryExpression, need: Need): t.Expression {
    const { operator } = node;
    if (operator === "delete" && node.argument.type === "Identifier") {
      this.pattern(node.argument);
      return node;
    }
    const inner =
      operator === "!" ? "truth" : operator === "typeof" || operator === "delete" ? "reference" : "value";
    const argument = this.expression(node.argument, inner);
    // `delete (0, a)` deletes nothing.
    node.argument =
      operator === "delete" && argument.type === "Identifier"
        ? sequence(number(node, 0), argument)
        : argument;
    if (operator === "!" && costOfNot(argument) < 3) {
      const opposite = not(argument);
      if (need === "truth" || typeOf(opposite) === "boolean") return fold(opposite) ?? opposite;
    }
    return fold(node) ?? node;
  }

  #logical(node: t.LogicalExpression, need: Need): t.Expression {
    const { operator } = node;
    const inner = need === "truth" && operator !== "??" ? need : "value";
    const left = this.expression(node.left, inner);
    const known = constantOf(left);
    if (!known) return logical(operator, left, this.expression(node.right, inner));
    this.note("dead-code", node);
    const stops =
      operator === "??"
        ? known.value !== null && known.value !== undefined
        : Boolean(known.value) === (operator === "||");
    return stops ? left : this.expression(node.right, inner);
  }

  /** `whole ? yes : no`, or something shorter. All three are simplified already. */
  protected choice(whole: t.Expression, yes: t.Expression, no: t.Expression): t.Expression {
    return onLast(whole, (test) => {
      const known = constantOf(test);
      if (known) {
        this.note("dead-code", known.value ? no : yes);
        return known.value ? yes : no;
      }
      if (costOfNot(test) < 0) [test, yes, no] = [not(test), no, yes];

      const exactly = typeOf(test) === "boolean" ? test : unary("!", not(test));
      const opposite = typeOf(not(test)) === "boolean" ? not(test) : unary("!", test);
      if (yes.type === "BooleanLiteral" && no.type === "BooleanLiteral" && yes.value !== no.value)
        return yes.value ? exactly : opposite;
      if (no.type === "BooleanLiteral" && (no.value ? costOfNot(test) < 3 : exactly === test))
        return no.value ? logical("||", opposite, yes) : logical("&&", test, yes);
      if (yes.type === "BooleanLiteral" && (yes.value ? exactly === test : costOfNot(test) < 3))
        return yes.value ? logical("||", test, no) : logical("&&", opposite, no);
      if (this.#areOneVariable(test, yes)) return logical("||", test, no);
      if (this.#areOneVariable(test, no)) return logical("&&", test, yes);
      if (isPlainAssignment(yes) && isPlainAssignment(no) && this.#areOneVariable(yes.left, no.left))
        return { ...yes, right: this.choice(test, yes.right, no.right) };
      return nodeAt(test, { type: "ConditionalExpression", test, consequent: yes, alternate: no });
    });
  }

  #areOneVariable(a: t.Node, b: t.Node): boolean {
    const binding = this.variables.freeToChange(a);
    return binding !== undefined && binding === this.variables.of(b);
  }
}

function isPlainAssignment(node: t.Node): node is t.AssignmentExpression {
  return node.type === "AssignmentExpression" && node.operator === "=";
}
