import type * as t from "@babel/types";
import type { Named, TopStatement } from "../../model/shaking-facts.ts";
import { hoistedNames } from "../../syntax/scopes.ts";
import type { Annotations } from "./annotations.ts";
import { ARITHMETIC, isBuiltIn, makesValue } from "./built-ins.ts";
import { dottedName, memberName } from "./constants.ts";
import { OwnObjects } from "./own-objects.ts";
import type { TopLevel } from "./scanner.ts";

type Judgement = Pick<TopStatement, "hasEffects" | "readsImports" | "callsImports" | "completes">;

/**
 * Decides whether running a top-level statement can be noticed, other than through the names that it declares.
 * In doubt it can: `a.b` may run a getter, `a + b` a `valueOf`, and an unknown name may throw.
 */
export class Purity {
  readonly #top: TopLevel;
  readonly #reassigned: ReadonlySet<string>;
  readonly #annotations: Annotations;
  readonly #objects = new OwnObjects();
  readonly #declared = new Set<string>();
  /** The names that are safe to read so far, and those among them that hold a primitive. */
  readonly #ready = new Set<string>();
  readonly #primitives = new Set<string>();
  /** The names that hold a function, and those that hold one which a class can safely extend. */
  readonly #functions = new Set<string>();
  readonly #constructors = new Set<string>();
  #readsImports: string[] = [];
  #callsImports: Named[] = [];

  constructor(program: t.Program, top: TopLevel, reassigned: ReadonlySet<string>, annotations: Annotations) {
    this.#top = top;
    this.#reassigned = reassigned;
    this.#annotations = annotations;
    for (const name of hoistedNames(program)) this.#ready.add(name);
    for (const statement of program.body) {
      const inner = "declaration" in statement ? statement.declaration : statement;
      if (inner?.type === "FunctionDeclaration" && inner.id) this.#declare(inner.id.name, inner);
    }
  }

  /** Statements must be judged in order: reading a `let` before its line throws. */
  judge(node: t.Node, declares: readonly string[]): Judgement {
    this.#readsImports = [];
    this.#callsImports = [];
    const completes = node.type === "ExpressionStatement" ? this.#completedBy(node.expression) : undefined;
    const hasEffects = !completes && !this.#isPure(node);
    const judgement = { hasEffects, readsImports: this.#readsImports, callsImports: this.#callsImports };

    const isPrimitive = node.type === "VariableDeclarator" && node.init && this.#isPrimitive(node.init);
    for (const name of node.type === "FunctionDeclaration" ? [] : declares) {
      // A second `var x` with no value leaves x as it was.
      if (node.type === "VariableDeclarator" && !node.init && this.#declared.has(name)) continue;
      this.#declared.add(name);
      this.#objects.forget(name);
      this.#ready.add(name);
      if (node.type === "ClassDeclaration") this.#declare(name, node);
      if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") continue;
      this.#declare(name, node.init);
      if (isPrimitive && !this.#reassigned.has(name)) this.#primitives.add(name);
    }
    return { ...judgement, completes: completes ?? [] };
  }

  #declare(name: string, value: t.Node | null | undefined): void {
    this.#ready.add(name);
    this.#objects.declare(name, value);
    if (!value || this.#reassigned.has(name)) return;
    if (value.type.includes("Function")) this.#functions.add(name);
    if (
      /^(?:Class|Function)/.test(value.type) &&
      !(value as t.Function).async &&
      !(value as t.Function).generator
    )
      this.#constructors.add(name);
  }

  /** The names of the module's own objects that an expression changes, if it does nothing else. */
  #completedBy(node: t.Node): string[] | undefined {
    if (node.type === "CallExpression") {
      const name = this.#objects.enumOf(node);
      return name === undefined ? undefined : [name];
    }
    const owners: string[] = [];
    for (; node.type === "AssignmentExpression" && node.operator === "="; node = node.right) {
      const owner = this.#objects.ownerOf(node.left);
      if (owner === undefined) return undefined;
      owners.push(owner);
    }
    return owners.length > 0 && this.#isPure(node) ? owners : undefined;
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
      case "VariableDeclarator":
        return node.id.type === "Identifier" && this.#isPure(node.init);
      case "Identifier":
        if (!this.#top.imported.has(node.name))
          return this.#ready.has(node.name) || isBuiltIn(this.#globalName(node));
        this.#readsImports.push(node.name);
        return true;
      case "MemberExpression":
        return (
          isBuiltIn(this.#globalName(node)) || (this.#isNamespaceMember(node) && this.#isPure(node.object))
        );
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
        return this.#isPureCall(node);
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
        return /^(?:Math|Number)\.[A-Z][A-Z\d_]*$/.test(this.#globalName(node));
      case "TemplateLiteral":
        return node.expressions.every(this.#isPrimitive);
      case "CallExpression":
        return ARITHMETIC.test(this.#globalName(node.callee)) && node.arguments.every(this.#isPrimitive);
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
        if (
          /^[!=]==$/.test(node.operator) ||
          (/^[!=]=$/.test(node.operator) && node.right.type === "NullLiteral")
        )
          return this.#isPure(node.left) && this.#isPure(node.right);
        return (
          !node.operator.startsWith("in") && this.#isPrimitive(node.left) && this.#isPrimitive(node.right)
        );
      default:
        return false;
    }
  };

  #isPureMember(member: t.Node): boolean {
    if (member.type === "StaticBlock") return member.body.length === 0;
    if ("computed" in member && member.computed && "key" in member) {
      if (!this.#isPrimitive(member.key) && !/^Symbol\.\w+$/.test(this.#globalName(member.key))) return false;
    }
    const runsNow = member.type === "ObjectProperty" || ("static" in member && member.static);
    return !runsNow || !("value" in member) || this.#isPure(member.value as t.Node | null);
  }

  /** An imported parent is taken to be a class: otherwise no library of classes could be shaken. */
  #canExtend(parent: t.Node | null | undefined): boolean {
    if (parent?.type === "Identifier" && this.#top.declared.has(parent.name))
      return this.#constructors.has(parent.name);
    return (
      !parent ||
      (/^(?:Identifier|(?:Member|Call)Expression|NullLiteral)$/.test(parent.type) && this.#isPure(parent))
    );
  }

  #isPureCall(node: t.CallExpression | t.NewExpression): boolean {
    const { callee, arguments: values } = node;
    if (this.#annotations.calls.has(node.start!)) return values.every(this.#isPure);
    const name = this.#globalName(callee);
    if (name) return makesValue(name, node, { isPure: this.#isPure, isPrimitive: this.#isPrimitive });
    if (node.type === "NewExpression") return false;

    const isMember = callee.type === "MemberExpression" && this.#isNamespaceMember(callee);
    const root = isMember ? callee.object : callee;
    if (root.type !== "Identifier" || !values.every(this.#isPure)) return false;
    if (!this.#top.imported.has(root.name))
      return this.#functions.has(root.name) && this.#annotations.functions.has(root.name);
    // Only the module that it comes from can say.
    this.#callsImports.push({ kind: "name", name: root.name, path: isMember ? [memberName(callee)!] : [] });
    return this.#isPure(root);
  }

  #isNamespaceMember(node: t.MemberExpression): boolean {
    const { object } = node;
    return (
      object.type === "Identifier" &&
      this.#top.imported.get(object.name) === true &&
      memberName(node) !== undefined
    );
  }

  #globalName(node: t.Node): string {
    return dottedName(node, (name) => !this.#top.declared.has(name) && !this.#top.imported.has(name)) ?? "";
  }
}
