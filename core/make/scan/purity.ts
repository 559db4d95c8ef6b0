import type * as t from "@babel/types";
import type { TopStatement } from "../../model/shaking-facts.ts";
import { blockNames, boundNames, hoistedNames } from "../../syntax/scopes.ts";
import { evaluate } from "./constants.ts";
import { KnownNames, type Known } from "./known-names.ts";
import { PureExpressions, type PuritySettings } from "./pure-expressions.ts";

type Judgement = Pick<TopStatement, "hasEffects" | "readsImports" | "callsImports" | "completes">;

/** How many calls one statement is followed into. */
const MOST_CALLS = 32;

/** Decides whether running a top-level statement can be noticed, other than through the names that it declares. */
export class Purity extends PureExpressions {
  readonly #top: KnownNames;
  readonly #reassigned: ReadonlySet<string>;
  #callsLeft = 0;

  constructor(
    program: t.Program,
    declared: Iterable<string>,
    reassigned: ReadonlySet<string>,
    settings: PuritySettings,
  ) {
    super(new KnownNames(declared), settings);
    this.#top = this.scope;
    this.#reassigned = reassigned;
    const statements = program.body.map((each) => ("declaration" in each && each.declaration) || each);
    this.#hoist(hoistedNames(program), statements);
  }

  /** Statements must be judged in order: reading a `let` before its line throws. */
  judge(node: t.Node, declares: readonly string[]): Judgement {
    this.#begin();
    const completes = this.#completedBy(node);
    const hasEffects = !completes && !this.#runsPurely(node);
    const { readsImports } = this;
    const callsImports = hasEffects ? [] : [...this.callsImports];

    for (const name of declares) {
      if (hasEffects) this.#top.objects.forget(name);
      if (this.#top.get(name)) continue;
      // What is left is a default export, or was declared with an effect.
      const isConstructor = node.type === "ClassDeclaration" && !this.#reassigned.has(name);
      this.#top.set(name, (!hasEffects && this.knownOf(node)) || { isConstructor });
    }
    return {
      hasEffects: hasEffects || callsImports.length > 0,
      readsImports,
      callsImports,
      completes: completes ?? [],
    };
  }

  /** Whether a call of `name`, with any arguments and once the module has run, has no effect. */
  isPureFunction(name: string): boolean {
    this.#begin();
    const callee = this.#top.get(name)?.function;
    return callee !== undefined && this.isPureCall(callee, []) && this.callsImports.length === 0;
  }

  /** A function that only makes things and returns, as a factory or a compiled class does, has no effect. */
  protected isPureCall({ node, scope }: NonNullable<Known["function"]>, values: readonly Known[]): boolean {
    if (this.settings.annotations.functions.has(node)) return true;
    const { params, body } = node;
    if (node.async || this.#callsLeft-- <= 0 || params.some(({ type }) => type !== "Identifier"))
      return false;

    const own = new KnownNames([], scope);
    if (node.type === "FunctionExpression" && node.id) own.set(node.id.name, {});
    return this.#within(own, () => {
      params.forEach((parameter, index) =>
        own.set((parameter as t.Identifier).name, { ...values[index], isParameter: true }),
      );
      return body.type === "BlockStatement" ? this.#isPureBlock(body, hoistedNames(body)) : this.isPure(body);
    });
  }

  protected isPureClass(node: t.Class): boolean {
    const { id, superClass, body } = node;
    const own = new KnownNames(boundNames(id), this.scope);
    return this.#within(own, () => {
      if (superClass && superClass.type !== "NullLiteral" && !this.knownOf(superClass)?.isConstructor)
        return false;
      if (!body.body.every((member) => this.hasPureKey(member))) return false;
      if (id) own.set(id.name, {});
      return body.body.every((member) => {
        if (member.type !== "StaticBlock")
          return !("static" in member && member.static && "value" in member) || this.isPure(member.value);
        return this.#isPureBlock(member, hoistedNames(member), node);
      });
    });
  }

  #runsPurely(node: t.Node | null | undefined): boolean {
    switch (node?.type) {
      case undefined:
      case "EmptyStatement":
      case "FunctionDeclaration":
        return true;
      case "ExpressionStatement":
        return this.isPure(node.expression);
      case "ReturnStatement":
        return this.isPure(node.argument);
      case "BlockStatement":
        return this.#isPureBlock(node, []);
      case "IfStatement": {
        const { test, consequent, alternate } = node;
        const fixed = evaluate(test, this.settings.codeFor);
        if (fixed) return this.#runsPurely(fixed.value ? consequent : alternate);
        return (
          this.isPure(test) &&
          this.when(test, true, () => this.#runsPurely(consequent)) &&
          this.when(test, false, () => this.#runsPurely(alternate))
        );
      }
      case "VariableDeclaration":
        // A `var` in a block would change what is known outside it.
        return (node.kind === "let" || node.kind === "const") && this.#declaresAll(node);
      case "VariableDeclarator":
        return this.#declaresPurely(node);
      case "ClassDeclaration": {
        const known = this.knownOf(node);
        if (known && node.id) this.#declare(node.id.name, known, node);
        return known !== undefined;
      }
      default:
        return this.isPure(node);
    }
  }

  #declaresAll({ declarations }: t.VariableDeclaration): boolean {
    return declarations.every((part) => this.#declaresPurely(part));
  }

  #declaresPurely({ id, init }: t.VariableDeclarator): boolean {
    if (id.type === "Identifier") {
      const known = init ? this.knownOf(init) : {};
      // A `var` with no value leaves the variable as it was.
      if (init || !this.scope.get(id.name)) this.#declare(id.name, known ?? {}, init);
      return known !== undefined;
    }
    if (id.type !== "ObjectPattern" || !init || id.properties.length === 0) return false;
    return id.properties.every((property) => {
      if (property.type !== "ObjectProperty" || property.computed || property.value.type !== "Identifier")
        return false;
      const known = this.memberOf(init, (property.key as t.Identifier).name);
      if (known) this.#declare(property.value.name, known, property);
      return known !== undefined;
    });
  }

  /** The names of this scope's own objects that a statement changes, if it does nothing else. */
  #completedBy(statement: t.Node): string[] | undefined {
    if (statement.type !== "ExpressionStatement") return undefined;
    const { objects } = this.scope;
    let node: t.Node = statement.expression;
    if (node.type === "CallExpression") {
      const name = objects.enumOf(node);
      return name === undefined ? undefined : [name];
    }
    const owners: string[] = [];
    for (; node.type === "AssignmentExpression" && node.operator === "="; node = node.right) {
      const owner = objects.ownerOf(node.left);
      if (owner === undefined) return undefined;
      owners.push(owner);
    }
    return owners.length > 0 && this.isPure(node) ? owners : undefined;
  }

  #isPureBlock(
    { body }: t.BlockStatement | t.StaticBlock,
    vars: readonly string[],
    owner?: t.Class,
  ): boolean {
    const scope = new KnownNames(blockNames(body), this.scope);
    if (owner?.id && scope.get(owner.id.name)) scope.objects.declare(owner.id.name, owner);
    return this.#within(scope, () => {
      this.#hoist(vars, body);
      return body.every((node) =>
        node.type === "VariableDeclaration" && node.kind === "var" && vars.length > 0
          ? this.#declaresAll(node)
          : this.#completedBy(node) || this.#runsPurely(node),
      );
    });
  }

  #hoist(vars: readonly string[], statements: readonly t.Node[]): void {
    // A `var` may be a parameter too, so only at the top is it known to start empty.
    for (const name of vars) {
      this.#declare(name, {}, null);
      if (this.scope !== this.#top) this.scope.objects.forget(name);
    }
    for (const node of statements)
      if (node.type === "FunctionDeclaration" && node.id)
        this.#declare(node.id.name, this.knownOf(node)!, node);
  }

  #declare(name: string, known: Known, value: t.Node | null | undefined): void {
    this.scope.set(
      name,
      this.scope === this.#top && this.#reassigned.has(name) ? {} : { ...known, isParameter: false },
    );
    this.scope.objects.forget(name);
    this.scope.objects.declare(name, value);
  }

  #within(scope: KnownNames, judge: () => boolean): boolean {
    const outer = this.scope;
    this.scope = scope;
    const result = judge();
    this.scope = outer;
    return result;
  }

  #begin(): void {
    this.readsImports = [];
    this.callsImports = [];
    this.#callsLeft = MOST_CALLS;
  }
}
