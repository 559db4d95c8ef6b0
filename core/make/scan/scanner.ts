import type * as t from "@babel/types";
import { evalCannotSeeImports } from "../../diagnostics/make-problems.ts";
import { envAmongOthers, unknownEnvKey } from "../../diagnostics/page-problems.ts";
import type { Range } from "../../files/place.ts";
import type { Use } from "../../model/script.ts";
import type { MemberSite } from "../../model/shaking-facts.ts";
import { Bindings } from "../../syntax/bindings.ts";
import { keyOf } from "../../syntax/identifiers.ts";
import { rangeOf, SourceError } from "../../syntax/parse.ts";
import { hoistedNames } from "../../syntax/scopes.ts";
import { Walk } from "../../syntax/walk.ts";
import {
  dottedName,
  evaluate,
  keyName,
  memberName,
  shortCircuits,
  type CodeFor,
  type Defines,
} from "./constants.ts";
import { Findings } from "./findings.ts";
import { isRequesting, scanRequest } from "./module-syntax.ts";
import { memberSiteOf, Reads } from "./reads.ts";
import { detailsOf, scanFixedCall, scanHotRequests, type RequestCall } from "./request-calls.ts";
import { Sloppiness } from "./sloppy.ts";
import { Values } from "./values.ts";

export interface ScanSettings {
  readonly defines: Defines;
  readonly hot: boolean;
  readonly shake: boolean;
  /** Whether to remember what each name means, for hoisting or minifying. */
  readonly rename: boolean;
  /** The module's path from the context, for `__filename` and `__dirname`. */
  readonly file: string;
}

/** The names that a file declares at its top level. */
export interface TopLevel {
  readonly declared: ReadonlyMap<string, Range>;
  /** Each imported name, and whether it is a namespace. */
  readonly imported: Map<string, boolean>;
}

/** "esm" is an ES module as Node has it; "loose-esm" may call `require` too, as webpack allows. */
export type Dialect = "esm" | "loose-esm" | "commonjs";

/** What CommonJS gives every module. A bundle run by Node has them too, and an ES module must not see those. */
export const COMMONJS_NAMES: readonly string[] = ["require", "module", "exports", "__filename", "__dirname"];

/** Globals that may be the start of a request, other than `require` in a plain call. */
const UNUSUAL_NAME = /^(?:require|define|importScripts|__(?:webpack_|non_webpack_|resource)\w+)$/;

/** Ends the walk of a module that needs the larger scanner in ../requests, which most projects never load. */
export class UnusualRequest extends Error {}

/** Walks a program once, and notes everything in it that the bundler will have to act on. */
export class Scanner extends Walk {
  readonly found = new Findings();
  readonly bindings: Bindings | undefined;
  readonly globals = new Set<string>();
  /** Every word of the code that `define` has put in. Some are globals. */
  readonly definedWords = new Set<string>();
  /** The code that it has put in the place of each node. */
  readonly defined = new Map<t.Node, string>();
  /** Each mention of a top-level name. Like the two listeners below, only when shaking an ES module. */
  readonly mentions: { readonly node: t.Identifier; readonly site?: MemberSite }[] = [];
  readonly reads: Reads | undefined;
  readonly values: Values | undefined;
  /** Only for CommonJS. */
  readonly sloppiness: Sloppiness | undefined;
  readonly reassigned = new Set<string>();
  /** Whether the top level mentions `this`. */
  usesThis = false;
  awaits = false;
  usesImportMeta = false;
  callsEval = false;

  readonly #destructured = new Map<t.Node, string | undefined>();
  readonly #top: TopLevel;
  protected readonly dialect: Dialect;
  readonly #settings: ScanSettings;
  readonly #mayReplace: boolean;

  constructor(code: string, top: TopLevel, dialect: Dialect, settings: ScanSettings) {
    const shakes = settings.shake && dialect !== "commonjs";
    const bindings = settings.rename || shakes ? new Bindings(code) : undefined;
    super(code, bindings);
    this.bindings = bindings;
    this.reads = shakes ? new Reads(code, bindings!, top.imported) : undefined;
    this.values = shakes ? new Values(bindings!, this.isGlobal) : undefined;
    this.sloppiness = dialect === "commonjs" ? new Sloppiness() : undefined;
    this.#top = top;
    this.dialect = dialect;
    this.#settings = settings;
    this.#mayReplace =
      dialect === "commonjs" ||
      settings.defines.mayOccurIn(code) ||
      code.includes("hot") ||
      code.includes("Hot");
  }

  scan({ body, directives }: t.Program): this {
    body.forEach((statement, index) => {
      const previous = body[index - 1] ?? directives.at(-1);
      if (isRequesting(statement)) scanRequest(statement, previous, this.code, this.found);
      else this.visitStatement(statement, previous);
    });
    return this;
  }

  get innerNames(): Iterable<string> {
    return this.scopes.everDeclared;
  }

  protected reference(node: t.Identifier, use: Use, shorthand: boolean): void {
    const { name } = node;
    const isNamespace = this.#top.imported.get(name);
    if (isNamespace === undefined && !this.#top.declared.has(name)) return this.#global(node, use, shorthand);

    if (this.reads) this.mentions.push({ node });
    if (use === "write") this.reassigned.add(name);
    // A namespace becomes a constant of the same name, so its uses stay as they are.
    if (isNamespace !== false) return;
    const prefix = shorthand ? `${keyOf(name)}: ` : isCall(use) ? this.semicolonBefore(node) : "";
    this.found.sites.push({ kind: "reference", ...rangeOf(node), local: name, use, prefix });
  }

  #global(node: t.Identifier, use: Use, shorthand: boolean): void {
    const { name } = node;
    const prefix = shorthand ? `${keyOf(name)}: ` : "";
    if (UNUSUAL_NAME.test(name)) this.meetUnusual();
    if (use !== "write" && this.#replaceDefined(node, prefix)) return;
    this.globals.add(name);

    if (name === "eval" && use === "call") {
      this.callsEval = true;
      if (this.#top.imported.size > 0) this.found.warn(node, evalCannotSeeImports());
    } else if (this.dialect === "commonjs") {
      if (!COMMONJS_NAMES.includes(name)) this.sloppiness!.seeGlobal(node, use, this.inStrictFunction);
    } else if (COMMONJS_NAMES.includes(name) || (name === "arguments" && !this.thisOwner)) {
      if (name === "module") this.meetUnusual();
      this.found.sites.push({ kind: "global", ...rangeOf(node), name, use, prefix });
    }
  }

  protected intercept(node: t.Node, use: Use): boolean {
    this.reads?.see(node, use);
    this.values?.see(node, this.thisOwner);
    if (!this.inStrictFunction) this.sloppiness?.see(node, this.thisOwner);
    switch (node.type) {
      case "MemberExpression":
      case "OptionalMemberExpression":
        return (
          use !== "write" &&
          (this.#replaceDefined(node) || this.#member(node) || this.#importedMember(node, use))
        );
      case "CallExpression":
      case "OptionalCallExpression":
        return this.#call(node);
      case "ThisExpression":
        this.usesThis ||= !this.thisOwner;
        return true;
      case "IfStatement":
      case "ConditionalExpression":
        return this.#branch(node);
      case "LogicalExpression":
        return this.#shortCircuit(node);
      case "UnaryExpression":
        return node.operator === "typeof" && this.#replaceDefined(node);
      case "ImportExpression": {
        const { source: argument, options } = node;
        return this.requestCall({ kind: "dynamic", node, argument, options, optional: true });
      }
      case "MetaProperty":
        if (node.meta.name !== "import") return true;
        this.meetUnusual();
        this.usesImportMeta = true;
        if (!this.#replaceDefined(node)) this.found.sites.push({ kind: "import-meta", ...rangeOf(node) });
        return true;
      case "RegExpLiteral":
        checkRegExp(node);
        return true;
      case "AwaitExpression":
        this.awaits ||= !this.inFunction;
        return false;
      case "ForOfStatement":
        this.awaits ||= node.await && !this.inFunction;
        return false;
      case "VariableDeclaration":
        this.awaits ||= node.kind === "await using" && !this.inFunction;
        return false;
      default:
        return false;
    }
  }

  protected override seeDestructuring(pattern: t.ObjectPattern, value: t.Node): void {
    const name = this.#mayReplace ? dottedName(value, this.isGlobal) : undefined;
    if (name) this.#destructured.set(value, this.#settings.defines.codeToDestructure(pattern, name));
    const keys =
      name === "import.meta" ? pattern.properties.map((each) => "key" in each && keyName(each)) : [];
    if (keys.length > 1 && keys.includes("env")) this.found.warn(pattern, envAmongOthers());
  }

  #member(node: t.MemberExpression | t.OptionalMemberExpression): boolean {
    const { object } = node;
    if (object.type === "MemberExpression" && object.object.type === "MetaProperty") this.#checkEnvKey(node);
    if (object.type !== "Identifier" && object.type !== "MetaProperty") return false;
    const name = memberName(node);
    if (name === undefined) return false;

    if (this.#isHot(node)) {
      this.found.sites.push({ kind: "hot", ...rangeOf(node) });
      return true;
    }
    if (object.type !== "Identifier") return false;
    if (name === "main" && this.isRequire(object)) {
      this.found.sites.push({ kind: "require-main", ...rangeOf(node) });
      this.globals.add("require");
      return true;
    }
    return false;
  }

  #checkEnvKey(node: t.Node): void {
    const key = /^import\.meta\.env\.(.+)/.exec(dottedName(node, this.isGlobal) ?? "")?.[1];
    if (key && !this.#settings.file.includes("node_modules/")) this.found.warn(node, unknownEnvKey(key));
  }

  #importedMember(node: t.Node, use: Use): boolean {
    const mention = this.reads && memberSiteOf(node, isCall(use), this.#isImport);
    if (!mention) return false;
    this.found.sites.push(mention.site);
    this.mentions.push(mention);
    return true;
  }

  #call(node: t.CallExpression | t.OptionalCallExpression): boolean {
    const { callee } = node;
    const argument = node.arguments[0];
    this.sloppiness?.seeCall(node);

    if (this.#settings.hot && "object" in callee && /^(?:accept|decline)$/.test(memberName(callee) ?? "")) {
      if (this.#isHot(callee.object)) scanHotRequests(node, this.found);
    }
    if (!argument || !this.isRequire(callee) || callee.extra?.parenthesized) return false;

    this.globals.add("require");
    if (!this.requestCall({ kind: "require", node, argument, optional: this.inTry }))
      this.visitAll(node.arguments);
    return true;
  }

  /** Returns true when the call was replaced whole. Otherwise its arguments stay, and must still be walked. */
  protected requestCall(call: RequestCall): boolean {
    const hasSettings = /webpack(?!ChunkName)[A-Z]/.test(this.code.slice(call.node.start!, call.node.end!));
    if (!hasSettings && scanFixedCall(call, detailsOf(call, this.code), this.found)) return true;
    this.meetUnusual();
    return false;
  }

  protected meetUnusual(): void {
    throw new UnusualRequest();
  }

  /** A branch that can never run is cut before its requests are collected, so it adds nothing to the graph. */
  #branch({ type, test, consequent, alternate }: t.IfStatement | t.ConditionalExpression): boolean {
    const known = evaluate(test, this.#codeFor);
    if (!known) return false;
    this.visit(test);
    for (const branch of [consequent, alternate]) {
      if (branch === (known.value ? consequent : alternate)) this.visit(branch);
      else if (branch && type === "ConditionalExpression") this.#cut(branch, "undefined");
      else if (branch) this.#cut(branch, emptyBlockFor(branch));
    }
    return true;
  }

  #shortCircuit({ operator, left, right }: t.LogicalExpression): boolean {
    const known = evaluate(left, this.#codeFor);
    if (!known || !shortCircuits(operator, known)) return false;
    this.visit(left);
    this.#cut(right, "undefined");
    return true;
  }

  #cut(node: t.Node, text: string): void {
    // The space keeps `else"x"` from becoming one word.
    const space = /[\w$]/.test(this.code[node.start! - 1]!) ? " " : "";
    this.found.edit(node.start!, node.end!, space + text, "dead-branch");
  }

  #replaceDefined(node: t.Node, prefix: string = ""): boolean {
    const code = this.codeFor(node);
    if (code === undefined) return false;
    this.defined.set(node, code);
    for (const word of code.match(/[\p{ID_Continue}$]+/gu) ?? []) this.definedWords.add(word);
    const bare = /^(?:[A-Za-z_$][\w$.]*|"[^"\\]*")$/.test(code);
    const text = bare ? code : `${this.semicolonBefore(node)}(${code})`;
    this.found.edit(node.start!, node.end!, prefix + text, "define");
    return true;
  }

  readonly #codeFor: CodeFor = (node) => this.codeFor(node);

  protected codeFor(node: t.Node): string | undefined {
    if (!this.#mayReplace) return undefined;
    const { defines, hot, file } = this.#settings;
    const defined = this.#destructured.get(node) ?? defines.codeFor(node, this.isGlobal);
    if (defined !== undefined) return defined;
    if (!hot && this.#isHot(node)) return "undefined";
    if (this.dialect !== "commonjs" || node.type !== "Identifier" || !this.isGlobal(node.name))
      return undefined;

    // Node's own names, which packages written for it expect to find.
    if (node.name === "global") return "globalThis";
    if (node.name !== "__filename" && node.name !== "__dirname") return undefined;
    this.globals.add(node.name);
    return JSON.stringify(node.name === "__filename" ? `/${file}` : `/${file.replace(/\/?[^/]*$/, "")}`);
  }

  protected readonly isGlobal = (name: string): boolean =>
    !this.scopes.hides(name) && !this.#top.declared.has(name) && !this.#top.imported.has(name);

  readonly #isImport = (name: string): boolean => this.#top.imported.has(name) && !this.scopes.hides(name);

  protected isRequire(node: t.Node): boolean {
    return (
      this.dialect !== "esm" &&
      node.type === "Identifier" &&
      node.name === "require" &&
      this.isGlobal("require")
    );
  }

  #isHot(node: t.Node): boolean {
    const name = memberName(node);
    if (name !== "hot" && name !== "webpackHot") return false;
    return dottedName(node, this.isGlobal) === (name === "hot" ? "module.hot" : "import.meta.webpackHot");
  }

  protected semicolonBefore(node: t.Node): string {
    return node.start === this.afterOpenStatement ? ";" : "";
  }
}

function isCall(use: Use): boolean {
  return use === "call" || use === "tag";
}

/** A `var` exists even if its branch never runs. */
function emptyBlockFor(branch: t.Node): string {
  const names = hoistedNames(branch);
  return names.length > 0 ? `{ var ${names.join(", ")}; }` : "{}";
}

/** Babel leaves patterns to the engine, where one bad pattern would fail its whole chunk. */
function checkRegExp(node: t.RegExpLiteral): void {
  try {
    RegExp(node.pattern, node.flags);
  } catch (error) {
    throw new SourceError(`${(error as Error).message}.`, node.start!, node.end!);
  }
}
