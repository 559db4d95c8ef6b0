import type * as t from "@babel/types";
import type { Named } from "../../model/shaking-facts.ts";
import type { Annotations } from "./annotations.ts";
import { ARITHMETIC, isBuiltIn, isBuiltInConstructor, makesValue } from "./built-ins.ts";
import { evaluate, memberName, shortCircuits } from "./constants.ts";
import { KnownNames, type Known } from "./known-names.ts";

export interface PuritySettings {
  /** Each imported name, and whether it is a namespace. */
  readonly imported: ReadonlyMap<string, boolean>;
  readonly annotations: Annotations;
  /** What `define` puts in the place of a node. */
  readonly codeFor: (node: t.Node) => string | undefined;
}

const ANY: Known = {};
const PRIMITIVE: Known = { isPrimitive: true };

/**
 * Decides whether working out an expression can be noticed. In doubt it can: `a.b` may run a getter, `a + b` a
 * `valueOf`, and an unknown name may throw.
 */
export abstract class PureExpressions {
  protected scope: KnownNames;
  protected readsImports: string[] = [];
  protected callsImports: Named[] = [];
  protected readonly settings: PuritySettings;

  constructor(scope: KnownNames, settings: PuritySettings) {
    this.scope = scope;
    this.settings = settings;
  }

  protected abstract isPureClass(node: t.Class): boolean;
  protected abstract isPureCall(callee: NonNullable<Known["function"]>, values: readonly Known[]): boolean;

  readonly isPure = (node: t.Node | null | undefined): boolean => !node || this.knownOf(node) !== undefined;

  readonly isPrimitive = (node: t.Node): boolean => this.knownOf(node)?.isPrimitive ?? false;

  /** What is known of the value, or undefined if working it out may have an effect. */
  protected knownOf(node: t.Node): Known | undefined {
    if (this.settings.codeFor(node) !== undefined) {
      const defined = evaluate(node, this.settings.codeFor);
      return defined && (Object(defined.value) === defined.value ? ANY : PRIMITIVE);
    }
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
        return PRIMITIVE;
      case "RegExpLiteral":
      case "BigIntLiteral":
      case "ThisExpression":
      case "MetaProperty":
        return ANY;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression": {
        const isConstructor = node.type !== "ArrowFunctionExpression" && !node.async && !node.generator;
        return { isConstructor, function: { node, scope: this.scope } };
      }
      case "ClassDeclaration":
      case "ClassExpression":
        return this.isPureClass(node) ? { isConstructor: true } : undefined;
      case "Identifier":
        return this.#name(node.name);
      case "MemberExpression":
        return this.memberOf(node.object, memberName(node));
      case "TemplateLiteral":
        return node.expressions.every(this.isPrimitive) ? PRIMITIVE : undefined;
      case "ArrayExpression":
        return node.elements.every(this.isPure) ? ANY : undefined;
      case "ObjectExpression": {
        const isPure = (member: t.Node): boolean =>
          member.type !== "SpreadElement" &&
          this.hasPureKey(member) &&
          (member.type !== "ObjectProperty" || this.isPure(member.value));
        return node.properties.every(isPure) ? ANY : undefined;
      }
      case "SequenceExpression":
        return node.expressions.every(this.isPure) ? ANY : undefined;
      case "UnaryExpression":
        return this.#isPureUnary(node) ? PRIMITIVE : undefined;
      case "BinaryExpression":
        return this.#isPureBinary(node) ? PRIMITIVE : undefined;
      case "AssignmentExpression": {
        // `size = +size`. What is known of the parameter stays true, whether or not this runs.
        const target = node.left.type === "Identifier" ? this.scope.get(node.left.name) : undefined;
        return target?.isParameter && target.isPrimitive && this.isPrimitive(node.right)
          ? PRIMITIVE
          : undefined;
      }
      case "LogicalExpression": {
        const { operator, left, right } = node;
        const fixed = evaluate(left, this.settings.codeFor);
        if (fixed) return this.knownOf(shortCircuits(operator, fixed) ? left : right);
        const first = this.knownOf(left);
        return (
          first &&
          either(
            first,
            this.when(left, operator === "&&", () => this.knownOf(right)),
          )
        );
      }
      case "ConditionalExpression": {
        const { test, consequent, alternate } = node;
        const fixed = evaluate(test, this.settings.codeFor);
        if (fixed) return this.knownOf(fixed.value ? consequent : alternate);
        const first = this.isPure(test) && this.when(test, true, () => this.knownOf(consequent));
        return first
          ? either(
              first,
              this.when(test, false, () => this.knownOf(alternate)),
            )
          : undefined;
      }
      case "CallExpression":
      case "NewExpression":
        return this.#call(node);
      default:
        return undefined;
    }
  }

  /** A member can be read safely from a built-in or a namespace, and `prototype` from a function. */
  protected memberOf(object: t.Node, name: string | undefined): Known | undefined {
    const known = name === undefined ? undefined : this.knownOf(object);
    if (known?.builtIn) return builtIn(`${known.builtIn}.${name}`);
    if (known && this.#isNamespace(object)) return IMPORTED;
    return known?.function && known.isConstructor && name === "prototype" ? ANY : undefined;
  }

  protected hasPureKey(member: t.Node): boolean {
    if (!("computed" in member && member.computed && "key" in member)) return true;
    const key = this.knownOf(member.key);
    return Boolean(key?.isPrimitive || /^Symbol\.(?!prototype)\w+$/.test(key?.builtIn ?? ""));
  }

  /** Where `typeof window !== "undefined"` holds, `window` can be read. */
  protected when<Result>(test: t.Node, outcome: boolean, judge: () => Result): Result {
    if (test.type !== "BinaryExpression" || !/^[!=]==?$/.test(test.operator)) return judge();
    const { left, right } = test;
    const subject = left.type === "UnaryExpression" && left.operator === "typeof" ? left.argument : undefined;
    if (subject?.type !== "Identifier" || right.type !== "StringLiteral" || !this.#isGlobal(subject.name))
      return judge();
    const isEqual = test.operator.startsWith("=") === outcome;
    if (isEqual === (right.value === "undefined")) return judge();

    const { scope } = this;
    this.scope = new KnownNames([], scope);
    this.scope.set(subject.name, builtIn(subject.name) ?? (/^[A-Z]/.test(subject.name) ? IMPORTED : ANY));
    const result = judge();
    this.scope = scope;
    return result;
  }

  #name(name: string): Known | undefined {
    const known = this.scope.get(name);
    if (known !== undefined) return known ?? undefined;
    if (!this.settings.imported.has(name)) return builtIn(name);
    this.readsImports.push(name);
    return IMPORTED;
  }

  #isPureUnary({ operator, argument }: t.UnaryExpression): boolean {
    if (operator === "typeof" && argument.type === "Identifier" && this.#isGlobal(argument.name)) return true;
    if (operator === "typeof" || operator === "void" || operator === "!") return this.isPure(argument);
    return operator !== "delete" && this.isPrimitive(argument);
  }

  #isPureBinary({ operator, left, right }: t.BinaryExpression): boolean {
    if (/^[!=]==$/.test(operator) || (/^[!=]=$/.test(operator) && right.type === "NullLiteral"))
      return this.isPure(left) && this.isPure(right);
    if (operator === "instanceof" || !this.isPrimitive(left)) return false;
    return operator === "in"
      ? isBuiltInConstructor(this.knownOf(right)?.builtIn ?? "")
      : this.isPrimitive(right);
  }

  #call(node: t.CallExpression | t.NewExpression): Known | undefined {
    const { callee, arguments: written } = node;
    if (this.settings.annotations.calls.has(node.start!))
      return written.every(this.isPure) ? IMPORTED : undefined;
    if (node.type === "CallExpression" && this.#mapsPurely(node)) return ANY;
    const known = this.knownOf(callee);
    if (known?.builtIn) {
      if (node.type === "CallExpression" && ARITHMETIC.test(known.builtIn))
        return written.every(this.isPrimitive) ? PRIMITIVE : undefined;
      return makesValue(known.builtIn, node, this) ? ANY : undefined;
    }
    if (!known || node.type === "NewExpression") return undefined;

    const values = written.map((value) => this.knownOf(value)!);
    if (!values.every(Boolean)) return undefined;
    if (known.function) return this.isPureCall(known.function, values) ? ANY : undefined;

    const root = callee.type === "MemberExpression" ? callee.object : callee;
    if (root.type !== "Identifier" || this.scope.get(root.name) !== undefined) return undefined;
    // Only the module that it comes from can say.
    this.callsImports.push({
      kind: "name",
      name: root.name,
      path: root === callee ? [] : [memberName(callee)!],
    });
    return ANY;
  }

  /** `["a", "b"].map(make)` */
  #mapsPurely({ callee, arguments: [first, ...others] }: t.CallExpression): boolean {
    if (callee.type !== "MemberExpression" || callee.object.type !== "ArrayExpression") return false;
    const callback =
      memberName(callee) === "map" && first && others.length === 0 && this.knownOf(first)?.function;
    return callback ? this.isPure(callee.object) && this.isPureCall(callback, []) : false;
  }

  #isGlobal(name: string): boolean {
    return this.scope.get(name) === undefined && !this.settings.imported.has(name);
  }

  #isNamespace(node: t.Node): boolean {
    return (
      node.type === "Identifier" &&
      this.scope.get(node.name) === undefined &&
      this.settings.imported.get(node.name) === true
    );
  }
}

/** What comes from elsewhere and is extended is taken to be a class: otherwise no library of classes could be shaken. */
const IMPORTED: Known = { isConstructor: true };

function builtIn(name: string): Known | undefined {
  if (!isBuiltIn(name)) return undefined;
  if (/^(?:undefined|NaN|Infinity|(?:Math|Number)\.[A-Z][A-Z\d_]*)$/.test(name)) return PRIMITIVE;
  return { builtIn: name, isConstructor: isBuiltInConstructor(name) };
}

function either(first: Known, second: Known | undefined): Known | undefined {
  return (
    second && {
      isPrimitive: first.isPrimitive && second.isPrimitive,
      isConstructor: first.isConstructor && second.isConstructor,
    }
  );
}
