import type * as t from "@babel/types";
import type { FunctionValue, Value } from "../../model/shaking-facts.ts";
import type { Binding, Bindings } from "../../syntax/bindings.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { IGNORES_THIS } from "./built-ins.ts";
import { dottedName, memberName } from "./constants.ts";

/** Notes which functions an expression can give, and what they do with `this`, for seal/shake/receivers.ts. */
export class Values {
  readonly #bindings: Bindings;
  readonly #isGlobal: (name: string) => boolean;
  readonly #declarations: [t.Identifier, t.Node][] = [];
  readonly #usesThis = new Set<t.Node | null>();
  readonly #passesThisTo = new Map<t.Node | null, t.Node[]>();
  readonly #passed = new Set<t.Node>();
  readonly #known = new Map<t.Node, Value>();
  #initialValues: Map<Binding | undefined, t.Node> | undefined;

  constructor(bindings: Bindings, isGlobal: (name: string) => boolean) {
    this.#isGlobal = isGlobal;
    this.#bindings = bindings;
  }

  /** Hears of each node before its children. `owner` is the function that `this` belongs to there. */
  see(node: t.Node, owner: t.Node | null): void {
    switch (node.type) {
      case "VariableDeclaration":
        for (const { id, init } of node.declarations)
          if (id.type === "Identifier" && init) this.#declarations.push([id, init]);
        return;
      case "FunctionDeclaration":
      case "FunctionExpression":
        if (node.id) this.#declarations.push([node.id, node]);
        return;
      case "CallExpression": {
        const first = node.arguments[0];
        if (first?.type !== "ThisExpression" || !/^(?:call|apply)$/.test(memberName(node.callee) ?? ""))
          return;
        const { object } = node.callee as t.MemberExpression;
        if (!this.#passesThisTo.get(owner)?.push(object)) this.#passesThisTo.set(owner, [object]);
        this.#passed.add(first);
        return;
      }
      case "ThisExpression":
        if (!this.#passed.has(node)) this.#usesThis.add(owner);
    }
  }

  // What follows is for after the walk.

  ofVariable(binding: Binding | undefined): Value {
    if (!binding || binding.writes > 0 || binding.declarations !== 1) return null;
    this.#initialValues ??= new Map(
      this.#declarations.map(([id, value]) => [this.#bindings.bindingOf(id), value]),
    );
    const initial = this.#initialValues.get(binding);
    if (initial) return this.of(initial);

    const owner = binding.scope.node;
    if (!owner || !("params" in owner)) return null;
    const index = (owner as t.Function).params.findIndex(
      (parameter) => parameter.type === "Identifier" && parameter.name === binding.name,
    );
    const of = this.of(owner);
    return index >= 0 && of?.kind === "function" ? { kind: "parameter", of, index } : null;
  }

  readonly of = (node: t.Node): Value => {
    if (!this.#known.has(node)) {
      // `var a = b, b = a` leads back here.
      this.#known.set(node, null);
      this.#known.set(node, this.#describe(node));
    }
    return this.#known.get(node)!;
  };

  #describe(node: t.Node): Value {
    switch (node.type) {
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.#describeFunction(node);
      case "Identifier": {
        const binding = this.#bindings.bindingOf(node);
        // The walk leaves the import in `imported.name` unnoted.
        const isTop = !binding || binding.scope === this.#bindings.top;
        return isTop ? { kind: "name", name: node.name, path: [] } : this.ofVariable(binding);
      }
      case "MemberExpression": {
        const name = memberName(node);
        const object = name === undefined ? null : this.of(node.object);
        if (object?.kind === "name" && IGNORES_THIS.test(dottedName(node, this.#isGlobal) ?? ""))
          return { ...blankFunction(node), returns: [null] };
        return object?.kind === "name" ? { ...object, path: [...object.path, name!] } : null;
      }
      case "CallExpression": {
        const isSpread = node.arguments.some(({ type }) => type === "SpreadElement");
        const callee = isSpread ? null : this.of(node.callee);
        return callee && { kind: "call", callee, arguments: node.arguments.map(this.of) };
      }
      case "ConditionalExpression":
        return { kind: "either", options: [node.consequent, node.alternate].map(this.of) };
      case "LogicalExpression":
        return { kind: "either", options: [node.left, node.right].map(this.of) };
      default:
        return null;
    }
  }

  #describeFunction(node: t.Function): FunctionValue {
    const value = { ...blankFunction(node), usesThis: this.#usesThis.has(node) };
    // Its body may mention it.
    this.#known.set(node, value);
    value.passesThisTo.push(...(this.#passesThisTo.get(node) ?? []).map(this.of));

    const { body } = node;
    if (node.async || node.generator) value.returns.push(null);
    else if (body.type !== "BlockStatement") value.returns.push(this.of(body));
    else {
      for (const { test, consequent } of casesByCount(node) ?? [{ test: null, consequent: body.body }]) {
        const returns = consequent.flatMap(returnedIn).map(this.of);
        if (!test) value.returns.push(...returns);
        else if (!value.returnsByCount.has((test as t.NumericLiteral).value))
          value.returnsByCount.set((test as t.NumericLiteral).value, returns);
      }
    }
    return value;
  }
}

function blankFunction(node: t.Node): FunctionValue {
  return {
    kind: "function",
    ...rangeOf(node),
    usesThis: false,
    passesThisTo: [],
    returns: [],
    returnsByCount: new Map(),
  };
}

/** Currying is written as `switch (arguments.length)`, with a `return` at the end of each case. */
function casesByCount({ type, body, params }: t.Function): t.SwitchCase[] | undefined {
  const [only, ...others] = (body as t.BlockStatement).body;
  if (only?.type !== "SwitchStatement" || others.length > 0 || type === "ArrowFunctionExpression")
    return undefined;
  const isPlain =
    params.every((parameter) => parameter.type === "Identifier") &&
    dottedName(only.discriminant, () => true) === "arguments.length" &&
    only.cases.every(
      ({ test, consequent }) =>
        (!test || test.type === "NumericLiteral") && /^(?:Return|Throw)/.test(consequent.at(-1)?.type ?? ""),
    );
  return isPlain ? only.cases : undefined;
}

const PARTS = ["body", "consequent", "alternate", "block", "handler", "finalizer", "cases"];

function returnedIn(node: t.Node): t.Node[] {
  if (node.type === "ReturnStatement") return node.argument ? [node.argument] : [];
  if (node.type === "ExpressionStatement" || node.type.endsWith("Declaration")) return [];
  const parts = node as unknown as Record<string, t.Node | t.Node[] | null | undefined>;
  return PARTS.flatMap((key) => parts[key] ?? []).flatMap(returnedIn);
}
