import type * as t from "@babel/types";
import { boundNames, hoistedNames } from "../../syntax/scopes.ts";
import { dottedName, memberName } from "./constants.ts";
import type { Scanner, TopLevel } from "./scanner.ts";

/** Globals that every engine has, and whose members are plain values. */
const BUILT_INS = new Set(
  `undefined NaN Infinity Object Function Array String Number Boolean Symbol BigInt Math JSON Reflect Date Promise
  Map Set WeakMap WeakSet Proxy Error TypeError RangeError SyntaxError ReferenceError ArrayBuffer DataView Uint8Array
  Uint8ClampedArray Uint16Array Uint32Array Int8Array Int16Array Int32Array Float32Array Float64Array parseInt
  parseFloat isNaN isFinite`.split(/\s+/),
);
/** Members of a built-in prototype that are accessors, and throw when they are read from it. */
const ACCESSOR =
  /\.prototype\.(?:size|description|buffer|byte\w+|length|caller|arguments)$|\.(?:caller|arguments)$/;
const PURE_COMMENT = /^\s*[#@]__PURE__\s*$/;

/**
 * Decides whether running a top-level statement can be noticed, other than through the names that it declares.
 * In doubt it can: `a.b` may run a getter, `a + b` a `valueOf`, and an unknown name may throw.
 */
export class Purity {
  readonly #top: TopLevel;
  readonly #reassigned: ReadonlySet<string>;
  /** Where each call that the author marked as pure starts. */
  readonly #markedPure = new Set<number>();
  /** The top-level names that are safe to read so far, and those among them that hold a primitive. */
  readonly #ready = new Set<string>();
  readonly #primitives = new Set<string>();
  /** The names that hold a function or a class, which a class can safely extend. */
  readonly #constructors = new Set<string>();
  #readsImports: string[] = [];

  constructor(code: string, { comments, program }: t.File, top: TopLevel, { reassigned }: Scanner) {
    this.#top = top;
    this.#reassigned = reassigned;
    for (const { value, end } of comments ?? []) {
      if (!PURE_COMMENT.test(value)) continue;
      let start = end!;
      for (; /[\s(]/.test(code[start] ?? ""); start++) this.#markedPure.add(start);
      this.#markedPure.add(start);
    }
    for (const name of hoistedNames(program)) this.#ready.add(name);
    for (const statement of program.body) {
      const inner = "declaration" in statement ? statement.declaration : statement;
      if (inner?.type !== "FunctionDeclaration" || !inner.id) continue;
      this.#ready.add(inner.id.name);
      if (!inner.async && !inner.generator) this.#constructors.add(inner.id.name);
    }
  }

  /** Statements must be judged in order: reading a `let` before its line throws. */
  judge(statement: t.Node): { hasEffects: boolean; readsImports: readonly string[] } {
    this.#readsImports = [];
    const hasEffects = !this.#isPure(statement);
    if (statement.type !== "Identifier") for (const name of boundNames(statement)) this.#ready.add(name);
    if (statement.type === "ClassDeclaration" && statement.id) this.#constructors.add(statement.id.name);
    return { hasEffects, readsImports: this.#readsImports };
  }

  readonly #isPure = (node: t.Node | null | undefined): boolean => {
    if (!node || this.#isPrimitive(node)) return true;
    switch (node.type) {
      case "EmptyStatement":
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
      case "RegExpLiteral":
      case "BigIntLiteral":
      case "ThisExpression":
      case "MetaProperty":
        return true;
      case "ExpressionStatement":
        return this.#isPure(node.expression);
      case "VariableDeclaration":
        return (
          !node.kind.endsWith("using") &&
          node.declarations.every((part) => this.#declaresPurely(part, node.kind))
        );
      case "Identifier":
        if (!this.#top.imported.has(node.name)) return this.#ready.has(node.name) || this.#isBuiltIn(node);
        this.#readsImports.push(node.name);
        return true;
      case "MemberExpression":
        return this.#isBuiltIn(node) || (this.#isNamespaceMember(node) && this.#isPure(node.object));
      case "ArrayExpression":
        return node.elements.every(this.#isPure);
      case "ObjectExpression":
        return node.properties.every(
          (member) => member.type !== "SpreadElement" && this.#isPureMember(member),
        );
      case "ClassDeclaration":
      case "ClassExpression":
        return (
          this.#canExtend(node.superClass) && node.body.body.every((member) => this.#isPureMember(member))
        );
      case "SequenceExpression":
        return node.expressions.every(this.#isPure);
      case "LogicalExpression":
        return this.#isPure(node.left) && this.#isPure(node.right);
      case "ConditionalExpression":
        return [node.test, node.consequent, node.alternate].every(this.#isPure);
      case "CallExpression":
      case "NewExpression":
        return this.#markedPure.has(node.start!)
          ? node.arguments.every(this.#isPure)
          : this.#isPureBuiltInCall(node);
      default:
        return false;
    }
  };

  /** Pure, and also not an object, symbol or bigint, so operators on it run no code and cannot throw. */
  readonly #isPrimitive = (node: t.Node): boolean => {
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
      case "NullLiteral":
        return true;
      case "Identifier":
        return this.#primitives.has(node.name) || /^(?:undefined|NaN|Infinity)$/.test(this.#globalName(node));
      case "MemberExpression":
        return /^(?:Math|Number)\.[A-Z][A-Z\d_]+$/.test(this.#globalName(node));
      case "TemplateLiteral":
        return node.expressions.every(this.#isPrimitive);
      case "UnaryExpression":
        if (
          node.operator === "typeof" &&
          node.argument.type === "Identifier" &&
          this.#globalName(node.argument)
        )
          return true;
        if (["typeof", "void", "!"].includes(node.operator)) return this.#isPure(node.argument);
        return node.operator !== "delete" && this.#isPrimitive(node.argument);
      case "BinaryExpression":
        if (node.operator === "===" || node.operator === "!==")
          return this.#isPure(node.left) && this.#isPure(node.right);
        return (
          !node.operator.startsWith("in") && this.#isPrimitive(node.left) && this.#isPrimitive(node.right)
        );
      default:
        return false;
    }
  };

  #declaresPurely({ id, init }: t.VariableDeclarator, kind: string): boolean {
    if (id.type !== "Identifier") return false;
    const primitive = Boolean(init && this.#isPrimitive(init));
    if (!primitive && !this.#isPure(init)) return false;
    if (primitive && kind !== "var" && !this.#reassigned.has(id.name)) this.#primitives.add(id.name);
    this.#ready.add(id.name);
    return true;
  }

  #isPureMember(member: t.Node): boolean {
    if (member.type === "StaticBlock") return member.body.length === 0;
    if ("computed" in member && member.computed && "key" in member) {
      if (!this.#isPrimitive(member.key) && !this.#globalName(member.key).startsWith("Symbol.")) return false;
    }
    const runsNow = member.type === "ObjectProperty" || ("static" in member && member.static);
    return !runsNow || !("value" in member) || this.#isPure(member.value as t.Node | null);
  }

  /** An imported parent is taken to be a class: otherwise no library of classes could be shaken. */
  #canExtend(parent: t.Node | null | undefined): boolean {
    if (parent?.type !== "Identifier" || !this.#top.declared.has(parent.name)) {
      return (
        !parent ||
        (/^(?:Identifier|(?:Member|Call)Expression|NullLiteral)$/.test(parent.type) && this.#isPure(parent))
      );
    }
    return this.#constructors.has(parent.name) && !this.#reassigned.has(parent.name);
  }

  #isPureBuiltInCall({ type, callee, arguments: values }: t.CallExpression | t.NewExpression): boolean {
    const name = this.#globalName(callee);
    if (type === "NewExpression") return /^(?:Weak)?(?:Map|Set)$/.test(name) && values.length === 0;
    if (name === "Object.freeze")
      return values.every((value) => /^(?:Object|Array)Expression$/.test(value.type) && this.#isPure(value));
    return /^Symbol(?:\.for)?$/.test(name) && values.every(this.#isPrimitive);
  }

  #isNamespaceMember(node: t.MemberExpression): boolean {
    const { object } = node;
    return (
      object.type === "Identifier" &&
      this.#top.imported.get(object.name) === true &&
      memberName(node) !== undefined
    );
  }

  /** `Math`, `Math.max` or `Object.prototype.toString`. */
  #isBuiltIn(node: t.Node): boolean {
    const name = this.#globalName(node);
    const [, root = ""] = /^(\w+)(?:(?:\.prototype)?\.\w+)?$/.exec(name) ?? [];
    if (name.includes(".prototype.") && /^(?:Math|JSON|Reflect|Proxy|[a-z].*|NaN|Infinity)$/.test(root))
      return false;
    return BUILT_INS.has(root) && !name.startsWith("undefined.") && !ACCESSOR.test(name);
  }

  #globalName(node: t.Node): string {
    return dottedName(node, (name) => !this.#top.declared.has(name) && !this.#top.imported.has(name)) ?? "";
  }
}
