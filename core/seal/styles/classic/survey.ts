// The classic styles need to know a few things that the default has no use for. Rather than slow every build down,
// they parse and walk a module a second time.

import type * as t from "@babel/types";
import type { Range } from "../../../files/place.ts";
import type { ScriptModule } from "../../../model/module.ts";
import { Defines } from "../../../make/scan/constants.ts";
import { parseJavaScript, rangeOf } from "../../../syntax/parse.ts";
import { readTopLevel } from "../../../make/scan/scan.ts";
import { Scanner } from "../../../make/scan/scanner.ts";
import type { SiteOf, Use } from "../../../model/script.ts";
import type { TopStatement } from "../../../model/shaking-facts.ts";
import { describeStatements } from "../../../make/scan/top-statements.ts";

interface Survey {
  /** Each `this` that belongs to the top level, less those in code that is cut. */
  readonly topLevelThis: readonly Range[];
  readonly firstAwait: Range | undefined;
  readonly returnsAtTopLevel: boolean;
  /** Whether it uses `require` other than by calling it, as in `typeof require`. */
  readonly readsRequire: boolean;
  /** Where each call that stands inside a function starts. */
  readonly innerCalls: ReadonlySet<number>;
  readonly topLevelNames: ReadonlySet<string>;
  /** The names that it declares in any scope. */
  readonly declaredNames: ReadonlySet<string>;
  /** Of an ES module, as tree shaking would see them. */
  readonly statements: readonly TopStatement[];
  readonly members: readonly SiteOf<"member">[];
  /** For each import, its first use other than to read a property of it. */
  readonly wholeUses: ReadonlyMap<string, Range>;
}

class Surveyor extends Scanner {
  readonly topLevelThis: Range[] = [];
  readonly wholeUses = new Map<string, Range>();
  readonly innerCalls = new Set<number>();
  firstAwait: Range | undefined;
  returnsAtTopLevel = false;

  protected override meetUnusual(): void {}

  protected override intercept(node: t.Node, use: Use): boolean {
    const handled = super.intercept(node, use);
    if (this.awaits) this.firstAwait ??= rangeOf(node);
    if (node.type === "ThisExpression" && !this.thisOwner) this.topLevelThis.push(rangeOf(node));
    if (node.type === "ReturnStatement" && !this.inFunction) this.returnsAtTopLevel = true;
    if (node.type === "CallExpression" && this.inFunction) this.innerCalls.add(node.start!);
    return handled;
  }

  protected override reference(node: t.Identifier, use: Use, shorthand: boolean): void {
    if (!this.wholeUses.has(node.name)) this.wholeUses.set(node.name, rangeOf(node));
    super.reference(node, use, shorthand);
  }
}

const surveys = new WeakMap<ScriptModule, Survey>();

export function surveyOf(module: ScriptModule): Survey {
  let survey = surveys.get(module);
  if (!survey) surveys.set(module, (survey = takeSurvey(module)));
  return survey;
}

function takeSurvey({ origin: { code, file }, target, script }: ScriptModule): Survey {
  const ast = parseJavaScript(code, target.type);
  const top = readTopLevel(ast.program);
  const isEsm = script.format === "esm";
  const settings = {
    defines: new Defines({}),
    hot: false,
    shake: isEsm,
    rename: false,
    file,
  };
  const found = new Surveyor(code, top, isEsm ? "loose-esm" : "commonjs", settings).scan(ast.program);
  const isCut = ({ start, end }: Range): boolean =>
    script.sites.some((site) => site.start <= start && end <= site.end);

  return {
    topLevelThis: found.topLevelThis.filter((range) => !isCut(range)),
    firstAwait: found.firstAwait,
    returnsAtTopLevel: found.returnsAtTopLevel,
    readsRequire: found.wholeUses.has("require") && !top.declared.has("require"),
    innerCalls: found.innerCalls,
    topLevelNames: new Set([...top.declared.keys(), ...top.imported.keys()]),
    declaredNames: new Set([...top.declared.keys(), ...top.imported.keys(), ...found.innerNames]),
    statements: isEsm ? describeStatements({ code, ast }, top, found, "_default").statements : [],
    members: found.found.sites.filter((site) => site.kind === "member"),
    wholeUses: found.wholeUses,
  };
}
