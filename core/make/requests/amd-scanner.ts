// AMD hands `define` and `require` round as values, so its calls cannot all be found and rewritten. Instead the module
// gets both as real functions, which look requests up in a table. The walk only has to fill that table:
//
//   define(["./a"], function (a) {});      var { define, require: _require } = runtime.amd(module, {
//                                            "./a": () => require("./src/a.js"),
//                                          }, []);
//                                          define(["./a"], function (a) {});

import type * as t from "@babel/types";
import { directoryOf, resolvePath } from "../../files/paths.ts";
import type { Range } from "../../files/place.ts";
import { isRelative } from "../../model/request.ts";
import type { Piece, Use } from "../../model/script.ts";
import { freeName, keyOf } from "../../syntax/identifiers.ts";
import { rangeOf } from "../../syntax/parse.ts";
import { memberName } from "../scan/constants.ts";
import type { Dialect, TopLevel } from "../scan/scanner.ts";
import { addMatches, choicesOf } from "./computed.ts";
import { patternsOf } from "./literals.ts";
import { compose } from "./pieces.ts";
import { RequestScanner, type RequestSettings } from "./request-scanner.ts";

type Role = "define" | "require";
type Call = t.CallExpression | t.NewExpression;

/** Another name for `define` or `require`. It holds inside a range, where as many scopes declare it as did then. */
interface Alias extends Range {
  readonly role: Role;
  readonly depth: number;
}

const GIVEN = ["require", "exports", "module"];

interface Habits {
  readonly isAmd: boolean;
  /** It has a branch for hosts without AMD, so it may list what only an AMD loader could find. */
  readonly isGuarded: boolean;
  /** It calls some function with `require`, as UMD does its factory. */
  readonly passesRequire: boolean;
}

export class AmdScanner extends RequestScanner {
  /** False if `require` is only handed round, as in a bundle that browserify made. */
  isNeeded = false;
  readonly #habits: Habits;
  readonly #name = freeName("_require", (name) => this.code.includes(name));
  readonly #aliases = new Map<string, Alias[]>();
  /** The names that `define("name", …)` has given, and those of them that the file asks for. */
  readonly #named = new Set<string>();
  readonly #local = new Set<string>();
  #records: number[] = [];

  constructor(code: string, top: TopLevel, dialect: Dialect, settings: RequestSettings, habits: Habits) {
    super(code, top, dialect, settings);
    this.#habits = habits;
  }

  override scan(program: t.Program): this {
    super.scan(program);
    if (this.dialect !== "commonjs") return this;
    this.globals.add("module");
    const { start } = program.body[0]!;
    const names = `${this.#habits.isAmd ? "define, " : ""}require: ${this.#name}`;
    compose(this.lent, { start: start!, end: start! }, "amd", [`var { ${names} } = `], this.#make("module"), [
      ";\n",
    ]);
    return this;
  }

  #make(module: string): Piece[] {
    return [
      { helper: "amd" },
      `(${module}, `,
      ...choicesOf(this.#records, this.lent),
      `, ${JSON.stringify([...this.#local])})`,
    ];
  }

  protected override typeOfDefine(): string {
    return this.#habits.isAmd ? "function" : "undefined";
  }

  protected override reference(node: t.Identifier, use: Use, shorthand: boolean): void {
    if (this.dialect !== "commonjs" || !this.isRequire(node) || use === "write")
      return super.reference(node, use, shorthand);
    compose(this.lent, node, "amd", [shorthand ? `${keyOf(node.name)}: ` : "", this.#name]);
  }

  protected override intercept(node: t.Node, use: Use): boolean {
    if (node.type === "VariableDeclaration")
      for (const { id, init } of node.declarations) this.#learn(id, this.#roleOf(init));
    if (node.type === "AssignmentExpression") this.#learn(node.left, this.#roleOf(node.right));
    if ("object" in node && this.isRequire(node.object) && /^(?:amd|resolve)$/.test(memberName(node) ?? ""))
      this.isNeeded = true;
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return super.intercept(node, use);

    const method = memberName(node.callee);
    const callee = method === undefined ? node.callee : (node.callee as t.MemberExpression).object;
    const role =
      method === undefined || /^(?:ensure|include|config)$/.test(method) ? this.#roleOf(callee) : undefined;
    if (!role || this.#isPlainRequire(node)) {
      const given = method === "call" ? node.arguments.slice(1) : method === undefined ? node.arguments : [];
      this.#learnParameters(
        callee,
        given.map((argument) => this.#roleOf(argument)),
      );
      return super.intercept(node, use);
    }

    // An ES module has no place for a variable that nothing declares, so there each call gets a table of its own.
    const outer = this.dialect !== "commonjs" && this.isRequire(callee) ? this.#records : undefined;
    if (outer) this.#records = [];
    this.isNeeded ||= method !== undefined || this.isRequire(callee);
    if (method !== "config") this.#collect(node, role, method === "ensure");
    this.visitAll(outer ? node.arguments : [node.callee, ...node.arguments]);
    if (outer) compose(this.lent, callee, "amd", this.#make("null"), [".require"]);
    this.#records = outer ?? this.#records;
    return true;
  }

  /** It stays a call with an id. */
  #isPlainRequire({ type, callee, arguments: [first] }: Call): boolean {
    const isLocal = first?.type === "StringLiteral" && this.#named.has(first.value);
    return (
      type === "CallExpression" && this.isRequire(callee) && first?.type !== "ArrayExpression" && !isLocal
    );
  }

  /** `define("name", ["./a"], factory)`, `require(["./a"], callback)` or `require("./a")`. */
  #collect(node: Call, role: Role, isEnsure: boolean): void {
    const rest = [...node.arguments];
    const [first] = rest;
    const name =
      role === "define" && first?.type === "StringLiteral" && rest.length > 1
        ? (rest.shift(), first.value)
        : undefined;
    const list =
      rest[0]?.type === "ArrayExpression" && (role === "require" || rest.length > 1)
        ? (rest.shift() as t.ArrayExpression).elements
        : undefined;
    const optional = this.inTry || this.#habits.isGuarded || role === "require";

    for (const argument of list ?? (role === "require" ? rest.slice(0, 1) : [])) {
      const patterns = (argument ? patternsOf(argument, this.lent.codeFor) : []).filter(([request, more]) => {
        // Through another name, a package may hand on whatever it is asked for.
        if (more !== undefined)
          return list || request !== "" || !this.lent.finder.path.includes("/node_modules/");
        const local =
          name && isRelative(request!) ? resolvePath(directoryOf(`/${name}`), request!).slice(1) : request!;
        if (this.#named.has(local)) this.#local.add(local);
        return !this.#named.has(local) && !(list && GIVEN.includes(request!));
      });
      const details = optional || argument?.type !== "StringLiteral" ? { optional: true as const } : {};
      if (argument)
        this.#records.push(...addMatches("require", node, argument, details, this.lent, {}, patterns));
    }
    this.isNeeded ||= this.#records.length > 0;
    if (name !== undefined) this.#named.add(name);

    const given =
      list && !isEnsure ? list.map((each) => (each?.type === "StringLiteral" ? each.value : "")) : GIVEN;
    if (rest[0])
      this.#learnParameters(
        rest[0],
        given.map((each) => (each === "require" ? each : undefined)),
      );
  }

  #roleOf(node: t.Node | null | undefined): Role | undefined {
    if (node?.type === "ConditionalExpression")
      return this.#roleOf(node.consequent) ?? this.#roleOf(node.alternate);
    if (node?.type === "LogicalExpression") return this.#roleOf(node.right) ?? this.#roleOf(node.left);
    if (node?.type !== "Identifier") return undefined;
    const { name, start } = node;
    if (this.isRequire(node) || (name === "require" && this.#habits.passesRequire)) return "require";
    if (name === "define" && this.isGlobal(name)) return this.#habits.isAmd ? name : undefined;
    const depth = this.scopes.depthOf(name);
    return this.#aliases
      .get(name)
      ?.findLast((each) => each.depth === depth && each.start <= start! && start! < each.end)?.role;
  }

  #learnParameters(callee: t.Node, roles: readonly (Role | undefined)[]): void {
    if (callee.type === "CallExpression" && memberName(callee.callee) === "bind") {
      const bound = callee.arguments.slice(1).map(() => undefined);
      this.#learnParameters((callee.callee as t.MemberExpression).object, [...bound, ...roles]);
    } else if (callee.type === "FunctionExpression" || callee.type === "ArrowFunctionExpression")
      callee.params.forEach((parameter, index) => this.#learn(parameter, roles[index], callee));
  }

  /** `owner` is the function of a parameter, which the walk has yet to enter. */
  #learn(id: t.Node, role: Role | undefined, owner?: t.Node): void {
    if (!role || id.type !== "Identifier") return;
    const depth = this.scopes.depthOf(id.name) + (owner ? 1 : 0);
    const range = owner
      ? rangeOf(owner)
      : { start: id.start!, end: (depth > 0 && this.thisOwner?.end) || Infinity };
    this.#aliases.set(id.name, [...(this.#aliases.get(id.name) ?? []), { role, depth, ...range }]);
  }
}
