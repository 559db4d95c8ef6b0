import type * as t from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Range } from "../files/place.ts";
import type { Construct } from "../model/steps.ts";
import { freeName } from "../syntax/identifiers.ts";
import { rangeOf } from "../syntax/parse.ts";
import { boundNames } from "../syntax/scopes.ts";
import { Edits } from "./edits.ts";
import { declarationOf, Scope, type Meaning } from "./meanings.ts";
import type { LanguageSettings } from "./settings.ts";
import { Tokens } from "./tokens.ts";

/** One file on its way to JavaScript: what the parts of the work share. `Translator` walks it. */
export abstract class Translation {
  readonly code: string;
  readonly ast: t.File;
  readonly settings: LanguageSettings;
  readonly tokens: Tokens;
  readonly edits: Edits;
  /** Each node that stays in the tree. */
  readonly nodes: t.Node[] = [];
  /** What has been dealt with, for the steps. */
  readonly constructs = new Map<Construct, Range[]>();
  readonly warnings: (Range & { readonly problem: Problem })[] = [];
  /** Which of `require`, `module` and `exports` it uses. */
  readonly commonJsNames = new Set<string>();
  /** The lines that go before and after its code. */
  readonly header: { readonly text: string; readonly cause?: Range }[] = [];
  readonly footer: string[] = [];
  scope: Scope;
  inFunction = false;
  /** Whether its imports and exports become `require` and `exports`. */
  isCommonJs = false;
  /** Whether it has standard decorators, which are left to Babel. */
  needsBabel = false;
  /** Where the current statement starts and the one before it ends, if that has no semicolon. */
  protected afterOpen: { readonly start: number; readonly previousEnd: number } | undefined;
  readonly #names = new Set<string>();
  readonly #helpers = new Map<string, string>();

  constructor(code: string, ast: t.File, settings: LanguageSettings) {
    this.code = code;
    this.ast = ast;
    this.settings = settings;
    this.tokens = new Tokens(code, ast.comments ?? []);
    this.edits = new Edits(code);
    this.scope = new Scope(ast.program);
    for (const name of COMMONJS_NAMES) this.scope.watched.add(name);
  }

  /** Gives the node that takes this one's place in the tree. */
  abstract visit(node: t.Node, parent: t.Node): t.Node;

  /** Gives those that stay. */
  abstract visitStatements(statements: readonly t.Statement[], parent: t.Node): t.Statement[];

  within(scope: Scope, visit: () => void): void {
    const outer = this.scope;
    this.scope = scope;
    visit();
    this.scope = outer;
  }

  note(construct: Construct, range: t.Node | Range): void {
    const found = rangeOf(range as t.Node);
    if (!this.constructs.get(construct)?.push(found)) this.constructs.set(construct, [found]);
  }

  erase(start: number, end: number): void {
    this.edits.cut(start, end);
    this.note("type", { start, end });
  }

  /** Takes away a statement or a member of a class. */
  remove(node: t.Node, construct: Construct = "type"): void {
    // The comment above an overload is as good for the function itself.
    const keepsComment = construct !== "type" || /^TSDeclare/.test(declarationOf(node).type);
    const from = keepsComment ? node.start! : this.tokens.startOfDocumented(node.start!);
    const { start, end } = this.tokens.withLines({ start: from, end: node.end! });
    this.edits.cut(start, end);
    this.note(construct, node);
  }

  /** Call it before putting a "(" at `start`, which could continue the statement before. */
  endPrevious(start: number): void {
    if (this.afterOpen?.start !== start) return;
    this.edits.insert(this.afterOpen.previousEnd, ";");
    this.afterOpen = undefined;
  }

  /** Notes that the program reads a name, and gives the code that does. */
  use(name: string, scope: Scope = this.scope): string {
    const { meaning, through } = scope.find(name) ?? {};
    if (!meaning?.exists && COMMONJS_NAMES.includes(name)) this.commonJsNames.add(name);
    if (meaning) this.markUsed(meaning);
    return through ? `${through.variable}.${name}` : (meaning?.readAs ?? name);
  }

  /** `import a = b.c` uses b only if something uses a. */
  markUsed(meaning: Meaning): void {
    if (meaning.isUsed) return;
    meaning.isUsed = true;
    const { node, scope } = meaning.declarations[0]!;
    const root = node.type === "TSImportEqualsDeclaration" ? rootOf(node.moduleReference) : undefined;
    if (root) this.use(root.name, scope);
  }

  /** A name that is nowhere in the file. */
  newName(wanted: string): string {
    const name = freeName(wanted, (each) => this.#names.has(each) || this.code.includes(each));
    this.#names.add(name);
    return name;
  }

  /** The name of a function that is written once, at the end of the file. */
  helper(wanted: string, afterName: string): string {
    if (!this.#helpers.has(wanted)) {
      this.#helpers.set(wanted, this.newName(wanted));
      this.footer.push(`function ${this.#helpers.get(wanted)}${afterName}`);
    }
    return this.#helpers.get(wanted)!;
  }
}

const COMMONJS_NAMES: readonly string[] = ["require", "module", "exports"];

/** The `a` of `a.b.c`. A `require("a")` has none. */
export function rootOf(node: t.Node): t.Identifier | undefined {
  return node.type === "TSQualifiedName" ? rootOf(node.left) : node.type === "Identifier" ? node : undefined;
}

/** `inner` stands where `outer` did, and so inside its brackets. */
export function inPlaceOf<Inner extends t.Node>(outer: t.Node, inner: Inner): Inner {
  if (outer.extra?.parenthesized) inner.extra = { ...inner.extra, ...outer.extra };
  return inner;
}

export function namesDeclaredBy(node: t.Node): string[] {
  return boundNames("id" in node ? node.id : node);
}
