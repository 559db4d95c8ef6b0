import { parse } from "@babel/parser";
import type * as t from "@babel/types";
import type { SloppyHabit } from "../../diagnostics/make-problems.ts";
import type { Range } from "../../files/place.ts";
import type { Use } from "../../model/names.ts";
import { rangeOf, toSourceError, type SourceError } from "../../syntax/parse.ts";
import { isBuiltIn } from "./built-ins.ts";
import { memberName } from "./constants.ts";

export type SloppyPlace = Range & { readonly habit: SloppyHabit };

/** Assigning to one of these changes a global, and does not make one. */
const HOST_GLOBAL =
  /^(?:console|location|self|window|(?:set|clear)(?:Timeout|Interval)|on(?:load|error|message))$/;

/** Listens to the walk of a CommonJS file for what would stop working in strict mode. Mere resemblance does not count. */
export class Sloppiness {
  readonly #certain: SloppyPlace[] = [];
  /** The targets of assignments that do the same in either mode, or whose failure the author has provided for. */
  readonly #harmless = new Set<t.Node>();
  readonly #blockFunctions: { readonly id: t.Identifier; readonly owner: t.Node | null }[] = [];
  readonly #globalUses = new Map<string, t.Identifier[]>();
  /** Where each function uses `this`. One that asks `this instanceof …` copes with having none. */
  readonly #thisUses = new Map<t.Node, { readonly use: t.Node; readonly isCertain: boolean }>();
  readonly #checksThis = new Set<t.Node | null>();
  /** Where each function's latest `if` ends, and the functions that are made methods, by name. */
  readonly #branchEnds = new Map<t.Node | null, number>();
  readonly #methods = new Set<string>();
  /** The functions that are called with no `this`, by node or by name. */
  readonly #calledPlainly = new Set<t.Node | string>();

  /** Hears of each node outside strict functions, before its children. `owner` is the function that it is in. */
  see(node: t.Node, owner: t.Node | null): void {
    switch (node.type) {
      case "MemberExpression":
        if (
          node.object.type === "Identifier" &&
          node.object.name === "arguments" &&
          memberName(node) === "callee"
        )
          this.#certain.push({ ...rangeOf(node), habit: { kind: "callee" } });
        return;
      case "AssignmentExpression":
        // `x += 1` reads x first, and that throws in either mode if there is none.
        if (node.operator !== "=") this.#harmless.add(node.left);
        if (node.left.type === "MemberExpression" && node.right.type === "Identifier")
          this.#methods.add(node.right.name);
        return;
      case "IfStatement":
        return void this.#branchEnds.set(owner, Math.max(node.end!, this.#branchEnds.get(owner) ?? 0));
      case "UpdateExpression":
        return void this.#harmless.add(node.argument);
      case "TryStatement": {
        const [only, ...others] = node.block.body;
        const isGuarded = node.handler?.body.body.length && others.length === 0;
        if (
          isGuarded &&
          only?.type === "ExpressionStatement" &&
          only.expression.type === "AssignmentExpression"
        )
          this.#harmless.add(only.expression.left);
        return;
      }
      case "BlockStatement":
      case "SwitchStatement":
        for (const each of "body" in node ? node.body : node.cases.flatMap(({ consequent }) => consequent))
          if (each.type === "FunctionDeclaration") this.#blockFunctions.push({ id: each.id!, owner });
        return;
      case "ThisExpression":
        if (owner && !this.#thisUses.get(owner)?.isCertain)
          this.#thisUses.set(owner, {
            use: node,
            isCertain: node.start! > (this.#branchEnds.get(owner) ?? 0),
          });
        return;
      case "BinaryExpression":
        if (node.operator === "instanceof" && node.left.type === "ThisExpression")
          this.#checksThis.add(owner);
    }
  }

  seeCall({ callee }: t.CallExpression | t.OptionalCallExpression): void {
    this.#calledPlainly.add(callee.type === "Identifier" ? callee.name : callee);
  }

  seeGlobal(node: t.Identifier, use: Use, isStrict: boolean): void {
    const { name } = node;
    if (!this.#globalUses.get(name)?.push(node)) this.#globalUses.set(name, [node]);
    if (
      use === "write" &&
      !isStrict &&
      !this.#harmless.has(node) &&
      !isBuiltIn(name) &&
      !HOST_GLOBAL.test(name)
    )
      this.#certain.push({ ...rangeOf(node), habit: { kind: "global", name } });
  }

  /** The first thing that needs sloppy mode, if any does. */
  find(code: string, program: t.Program, inPackage: boolean): SloppyPlace | undefined {
    return (
      (program.sourceType === "module" ? undefined : findSloppySyntax(code)) ??
      this.#certain[0] ??
      this.#findLeakedFunction() ??
      // In a package, a function that seems to be called plainly nearly always has a namesake, or works either way.
      (inPackage ? undefined : this.#findGlobalThis())
    );
  }

  /** Outside strict mode, a function that is declared in a block can be seen in the rest of the function round it. */
  #findLeakedFunction(): SloppyPlace | undefined {
    for (const { id, owner } of this.#blockFunctions) {
      const use = this.#globalUses
        .get(id.name)
        ?.find(({ start }) => !owner || (owner.start! < start! && start! < owner.end!));
      if (use) return { ...rangeOf(use), habit: { kind: "block-function", name: id.name } };
    }
    return undefined;
  }

  /** Outside strict mode, a function that is called with no `this` gets the global object. */
  #findGlobalThis(): SloppyPlace | undefined {
    for (const [owner, { use, isCertain }] of this.#thisUses) {
      const name = owner.type === "FunctionDeclaration" ? owner.id!.name : undefined;
      // One that is a method too, and uses `this` only in a branch, is written to be called either way.
      const copes = this.#checksThis.has(owner) || (!isCertain && this.#methods.has(name ?? ""));
      if (this.#calledPlainly.has(name ?? owner) && !copes)
        return { ...rangeOf(use), habit: { kind: "this" } };
    }
    return undefined;
  }
}

/** What a module forbids, such as `with` or `010`. */
function findSloppySyntax(code: string): SloppyPlace | undefined {
  try {
    parse(code, {
      sourceType: "module",
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowNewTargetOutsideFunction: true,
    });
    return undefined;
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { range, message } = toSourceError(error) as SourceError;
    return { ...range, habit: { kind: "syntax", message } };
  }
}
