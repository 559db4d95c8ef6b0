import type { Build } from "../../model/build.ts";
import { diagnose, type Problem } from "../../diagnostics/diagnostic.ts";
import {
  ambiguousExport,
  missingExport,
  onlyAType,
  stylesheetHasNoExports,
} from "../../diagnostics/seal-problems.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import { isTypeScript, scriptOf, type Module } from "../../model/module.ts";
import { pathOf } from "../../model/resolution.ts";
import type { StepOf } from "../../model/steps.ts";
import type { Decisions } from "../sealing.ts";
import { Links, type Lookup, type Unresolved } from "./links.ts";

export interface Linked {
  readonly links: Links;
  /** For each module that imports a name that is not there, the first such problem. */
  readonly unlinkable: ReadonlyMap<Module, Problem>;
  readonly cuts: Decisions["cuts"];
}

/** Follows every imported name to its declaration, and reports those that have none. */
export function linkExports(graph: ModuleGraph, build: Build): Linked {
  const links = new Links(graph);
  const unlinkable = new Map<Module, Problem>();
  const cuts = new Map<Module, ReadonlySet<number>>();

  for (const module of graph.modules.values()) {
    const types = new Set<number>();
    module.records.forEach(({ range, imported }, index) => {
      const lookup = links.lookUpRecord(module, index);
      const isMissing = lookup && "failure" in lookup && lookup.failure === "missing";
      if (isMissing && passesOnType(module, index, graph, build)) types.add(index);
      if (build.record) recordLink(module, index, types.has(index) ? "type" : lookup, graph, build);
      if (!lookup || !("failure" in lookup) || types.has(index)) return;

      const problem = explain(lookup, imported!, graph.targetOf(module, index)!, links);
      const severity = graph.isEssential(module) ? "error" : "warning";
      build.report(diagnose(severity, problem, module.origin.siteOf(range, module.id)));
      if (!unlinkable.has(module)) unlinkable.set(module, problem);
    });
    // tsc takes such a statement away, so the module does not run for it. The classic styles keep every statement.
    if (types.size > 0 && build.options.output.runtime === "esm") {
      graph.cutEdges(module, types);
      cuts.set(module, types);
    }
  }
  return { links, unlinkable, cuts };
}

/** `export { Shape } from "./shape"` in TypeScript: that file alone cannot tell whether Shape is only a type. */
function passesOnType(module: Module, index: number, graph: ModuleGraph, build: Build): boolean {
  const { kind, imported } = module.records[index]!;
  return (
    kind === "reexport" &&
    isTypeScript(module) &&
    mayBeType(graph.targetOf(module, index)!, imported!, graph, build)
  );
}

/** Follows a name that is no value along the re-exports, to a module that has it as a type. */
function mayBeType(from: Module, wanted: string, graph: ModuleGraph, { files }: Build): boolean {
  const questions = new Map([[`${from.id}\n${wanted}`, [from, wanted] as const]]);
  for (const [module, name] of questions.values()) {
    if (module.types?.has(name) || module.types?.has("*")) return true;
    // JavaScript has its types in files that are not read: beside it, or anywhere in its package.
    const path = isTypeScript(module) ? "" : (pathOf(module.target.resolved) ?? "");
    const declarations = path.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
    if (declarations !== path && (module.origin.file.includes("node_modules/") || files.kindOf(declarations)))
      return true;
    const { exports, stars = [] } = scriptOf(module) ?? {};
    const own = exports?.get(name);
    for (const record of own && "record" in own ? [own.record] : stars) {
      const target = graph.targetOf(module, record);
      const next = own ? module.records[record]!.imported! : name;
      if (target) questions.set(`${target.id}\n${next}`, [target, next]);
    }
  }
  return false;
}

function explain({ failure, declarations }: Unresolved, name: string, target: Module, links: Links): Problem {
  const { file } = target.origin;
  if (failure === "ambiguous")
    return ambiguousExport(
      name,
      file,
      declarations.map(({ module }) => module.origin.file),
    );
  if (target.types?.has(name)) return onlyAType(name, file);
  if (target.format === "css") return stylesheetHasNoExports(file);
  const names = target.format === "json" ? ["default"] : links.namesOf(target);
  return missingExport(
    name,
    file,
    names.filter((other) => other !== name),
  );
}

/** A path this long says nothing more by being longer, and a chain of re-exports would make the trace quadratic. */
const LONGEST_PATH = 32;

function recordLink(
  module: Module,
  index: number,
  lookup: Lookup | "type" | undefined,
  graph: ModuleGraph,
  { record }: Build,
): void {
  const { imported, local, exported, range } = module.records[index]!;
  const target = graph.targetOf(module, index);
  if (!target || imported === null || (local === null && exported === undefined)) return;

  const path = [target.id];
  let outcome: StepOf<"link">["outcome"] = "namespace";
  let declaration = null;
  if (lookup === "type") outcome = lookup;
  else if (lookup && "failure" in lookup) outcome = lookup.failure;
  else if (lookup) {
    for (let hop = lookup.next; hop?.next && path.length < LONGEST_PATH; hop = hop.next)
      path.push(hop.module.id);
    const { kind, module: declaring, name } = lookup.declaration;
    const found = scriptOf(declaring)?.exports.get(name);
    if (lookup.next) path.push(declaring.id);
    outcome = kind;
    declaration =
      (found &&
        declaring.origin.placeOf("local" in found ? found.range : declaring.records[found.record]!.range)) ??
      null;
  }
  const at = module.origin.placeOf(range);
  record!({ kind: "link", module: module.id, record: index, name: imported, outcome, path, declaration, at });
}
