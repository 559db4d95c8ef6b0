import type { Build } from "../../model/build.ts";
import { diagnose, type Problem } from "../../diagnostics/diagnostic.ts";
import { requireOfAsyncModule } from "../../diagnostics/seal-problems.ts";
import { isStatic, type Edge, type ModuleGraph } from "../../model/module-graph.ts";
import { hasTopLevelAwait, type Module } from "../../model/module.ts";

/** What cannot be loaded, in a build that goes on because no entry needs it to start. */
export interface Unloadable {
  /** Modules with a fault, and those that import one. Natively none of their code would run, so none is bundled. */
  readonly broken: ReadonlyMap<Module, Problem>;
  /** Modules that `require` cannot load, because they or their imports have a top-level await. */
  readonly asynchronous: ReadonlyMap<Module, unknown>;
}

export function findUnloadable(
  graph: ModuleGraph,
  unlinkable: ReadonlyMap<Module, Problem>,
  build: Build,
): Unloadable {
  const broken = new Map(unlinkable);
  const asynchronous = new Map<Module, true>();
  for (const module of graph.modules.values()) {
    const deadEnd = graph.deadEndsOf(module).find(({ records }) => loadsFirst(module.records[records[0]!]!));
    const problem = module.diagnostics.find(({ severity }) => severity === "error") ?? deadEnd?.problem;
    if (problem) broken.set(module, problem);
    if (hasTopLevelAwait(module)) asynchronous.set(module, true);
  }
  spreadToImporters(broken, graph);
  spreadToImporters(asynchronous, graph);

  for (const module of asynchronous.size > 0 ? graph.modules.values() : []) {
    for (const { kind, target, record } of graph.edgesOf(module)) {
      if (kind !== "require" || !asynchronous.has(target)) continue;
      const site = module.origin.siteOf(module.records[record]!.range, module.id);
      build.report(diagnose("warning", requireOfAsyncModule(target.origin.file), site));
    }
  }
  return { broken, asynchronous };
}

/** Whether a fault in the target stops the module before its first line, and not at the call that asks. */
function loadsFirst(edge: Pick<Edge, "kind">): boolean {
  return isStatic(edge) || edge.kind === "css-import" || edge.kind === "url";
}

function spreadToImporters<Value>(marked: Map<Module, Value>, graph: ModuleGraph): void {
  if (marked.size === 0) return;
  const importers = new Map([...graph.modules.values()].map((module) => [module, [] as Module[]]));
  for (const module of graph.modules.values()) {
    for (const edge of graph.edgesOf(module)) if (loadsFirst(edge)) importers.get(edge.target)!.push(module);
  }
  for (const [module, value] of marked) {
    for (const importer of importers.get(module)!) if (!marked.has(importer)) marked.set(importer, value);
  }
}
