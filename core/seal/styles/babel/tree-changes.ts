// Babel changes a syntax tree and prints all of it afresh. That would make a whole module one step, and lose its
// layout. So this compares the tree with a copy from before, and prints only the nodes that Babel changed:
//
//   import { name } from "./name.js";     var _name = require("./name.js");     a statement in place of another
//   export const text = `Hi ${name}`;     const text = exports.text = `Hi ${_name.name}`;
//                                         ^ "export" goes     ^ a node round the old one      ^ a new node

import type * as t from "@babel/types";
import type { Range } from "../../../files/place.ts";
import type { Babel } from "../../../syntax/lazy-tools.ts";
import { keyOf } from "../../../syntax/identifiers.ts";
import { isModuleSyntax, isRequesting } from "../../../make/scan/module-syntax.ts";
import { endsOpen, removalOf } from "../../../syntax/semicolons.ts";

/** `before` is the node that stood there, as it was, and `after` the one that Babel made. */
export interface Change extends Range {
  readonly text: string;
  readonly before?: t.Node;
  readonly after?: t.Node;
}

type Fields = Record<string, t.Node | t.Node[] | null | undefined>;

const HOLE = "$glasspackHole$";

export class TreeChanges {
  readonly #code: string;
  readonly #tools: Babel["packages"];
  /** A shallow copy of every node that the author wrote. */
  readonly #copies = new Map<t.Node, t.Node>();
  /** Where a statement starts that a "(" would join to the one before it. */
  readonly #afterOpen = new Set<number>();
  readonly #changes: Change[] = [];

  /** Call it before Babel has changed anything. */
  constructor(program: t.Program, code: string, tools: Babel["packages"]) {
    this.#code = code;
    this.#tools = tools;
    tools.types.traverseFast(program, (node) => {
      const copy = { ...node };
      for (const key of tools.types.VISITOR_KEYS[node.type]!) {
        const children = (node as unknown as Fields)[key];
        if (!Array.isArray(children)) continue;
        Object.assign(copy, { [key]: [...children] });
        children.forEach((child, index) => {
          if (tools.types.isStatement(child) && endsOpen(children[index - 1], code))
            this.#afterOpen.add(child.start!);
        });
      }
      this.#copies.set(node, copy);
    });
  }

  /** In source order. */
  findIn(program: t.Program): Change[] {
    this.#compareStatements(this.#was(program).body, program.body, this.#code.length);
    return this.#changes;
  }

  #was<Node extends t.Node>(node: Node): Node {
    return this.#copies.get(node) as Node;
  }

  #print(node: t.Node): string {
    return this.#tools.generator.default(node, { comments: false }).code;
  }

  #compare(node: t.Node): void {
    const was = this.#was(node);
    if (node.type === "Identifier" && node.name !== (was as t.Identifier).name)
      return this.#replace(node, node);
    if (node.type === "BlockStatement")
      return this.#compareStatements(this.#was(node).body, node.body, was.end! - 1);
    if (node.type === "ObjectProperty" && this.#was(node).shorthand) return this.#compareShorthand(node);

    const mark = this.#changes.length;
    for (const key of this.#tools.types.VISITOR_KEYS[node.type]!) {
      const [olds, news] = [was, node].map((each) => [(each as unknown as Fields)[key] ?? []].flat());
      if (key === "id" && olds!.length < news!.length) this.#nameDefault(was, news![0] as t.Identifier);
      else if (
        olds!.length !== news!.length ||
        !olds!.every((old, index) => this.#compareChild(old, news![index]!, node))
      ) {
        // It was rebuilt in a way that has no smaller description.
        this.#changes.length = mark;
        return this.#replace(node, node);
      }
    }
  }

  #compareChild(old: t.Node | null, node: t.Node, parent: t.Node): boolean {
    const { isExpression } = this.#tools.types;
    // A hole in an array is null.
    if (!old) return true;
    if (old === node) this.#compare(node);
    else if (isExpression(old) && isExpression(node))
      this.#replace(old, node, needsBrackets(old, node, parent));
    else return false;
    return true;
  }

  /** `{ name }` must spell out its key once its value is something else. */
  #compareShorthand(node: t.ObjectProperty): void {
    const { key, value, start } = this.#was(node);
    const mark = this.#changes.length;
    if (!this.#compareChild(value, node.value, node)) this.#replace(value, node.value);
    const first = this.#changes[mark];
    if (first && first.start === start)
      this.#changes[mark] = {
        ...first,
        text: `${keyOf((this.#was(key) as t.Identifier).name)}: ${first.text}`,
      };
  }

  #nameDefault(was: t.Node, id: t.Identifier): void {
    const keywords = /^(?:class|(?:async\s+)?function(?:\s*\*)?)/.exec(
      this.#code.slice(was.start!, was.end!),
    );
    const at = was.start! + (keywords?.[0].length ?? 0);
    this.#changes.push({ start: at, end: at, text: ` ${id.name}`, before: was, after: id });
  }

  /** If the new node is built round the old one, as `exports.a = a = 1` is, the old one's text stays. */
  #replace(old: t.Node, node: t.Node, bracket: boolean = false): void {
    const before = this.#was(old);
    const [start, end] = [before.start!, before.end!];
    const parts = old === node ? [this.#print(node)] : this.#printAround(node, old);
    if (bracket) {
      parts[0] = `${this.#afterOpen.has(start) ? ";" : ""}(${parts[0]}`;
      parts.push(`${parts.pop()})`);
    }
    if (parts.length === 1)
      return void this.#changes.push({ start, end, text: parts[0]!, before, after: node });
    this.#changes.push({ start, end: start, text: parts[0]!, before, after: node });
    this.#compare(old);
    this.#changes.push({ start: end, end, text: parts[1]!, before, after: node });
  }

  /** The text of `node` on each side of `inner`, or all of it if `inner` is not there just once. */
  #printAround(node: t.Node, inner: t.Node): string[] {
    const { type, name } = inner as t.Identifier;
    Object.assign(inner, { type: "Identifier", name: HOLE });
    const parts = this.#print(node).split(HOLE);
    Object.assign(inner, { type, name });
    return parts.length === 2 ? parts : [this.#print(node)];
  }

  /** Babel adds statements, and takes away or unwraps imports and exports. It never reorders what stays. */
  #compareStatements(olds: readonly t.Statement[], news: readonly t.Statement[], emptyAt: number): void {
    const indexes = new Map<unknown, number>();
    olds.forEach((old, index) => {
      indexes.set(old, index).set(declarationOf(this.#was(old)), index);
      // The `require` that Babel makes of an import is given the import's location.
      if (isRequesting(old)) indexes.set(old.loc, index);
    });
    const isGone = (old: t.Statement): boolean => isModuleSyntax(old) && !declarationOf(this.#was(old));
    let next = 0;
    let cursor = olds[0]?.start ?? emptyAt;
    const advanceTo = (index: number): void => {
      for (; next < index; next++) {
        const removal = removalOf(olds[next]!, olds[next - 1], this.#code);
        this.#changes.push({ ...removal, before: this.#was(olds[next]!) });
      }
      cursor = olds[next++]?.end ?? cursor;
    };

    for (const node of news) {
      const kept = indexes.get(node) ?? indexes.get(defaultValueIn(node) ?? node);
      const requested = indexes.get(node.loc ?? node) ?? -1;
      if (kept !== undefined) {
        advanceTo(kept);
        this.#compareKept(this.#was(olds[kept]!), node);
      } else if (requested >= next && olds.slice(next, requested).every(isGone)) {
        advanceTo(requested);
        this.#replace(olds[requested]!, node);
      } else {
        const text = next === 0 ? `${this.#print(node)}\n` : `\n${this.#print(node)}`;
        const before = requested < 0 ? undefined : olds[requested];
        this.#changes.push({ start: cursor, end: cursor, text, before, after: node });
      }
    }
    advanceTo(olds.length);
  }

  #compareKept(was: t.Statement, node: t.Statement): void {
    const inner = declarationOf(was);
    if (!inner) return this.#compare(node);
    const { start, extra } = this.#was(inner);
    const text = inner === node ? "" : this.#printAround(node, inner)[0]!;
    const end = (extra?.parenStart as number | undefined) ?? start!;
    this.#changes.push({ start: was.start!, end, text, before: was, after: node });
    this.#compare(inner);
  }
}

function declarationOf(statement: t.Node): t.Node | undefined {
  return ("declaration" in statement && statement.declaration) || undefined;
}

/** The `value` of `var _default = exports.default = value`. */
function defaultValueIn(statement: t.Statement): t.Node | undefined {
  let value = statement.type === "VariableDeclaration" ? statement.declarations[0]!.init : undefined;
  while (value?.type === "AssignmentExpression" && typeof value.start !== "number") value = value.right;
  return value ?? undefined;
}

function needsBrackets(old: t.Node, node: t.Node, parent: t.Node): boolean {
  if (parent.type === "ExpressionStatement") return false;
  if (node.type === "AssignmentExpression")
    return parent.type !== "VariableDeclarator" && old.type !== node.type;
  // `this.name` becomes `(void 0).name`.
  if (node.type === "UnaryExpression")
    return ["object", "callee", "tag"].some((key) => (parent as unknown as Fields)[key] === node);
  return node.type === "SequenceExpression";
}
