// Make finds every module. It takes one from the queue, builds it, resolves its requests, and queues those that
// it has not seen. A module is queued once, so a diamond or a cycle in the imports needs no special care.

import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Place } from "../files/place.ts";
import { relativePath } from "../files/paths.ts";
import { constantsOf } from "../options/define.ts";
import type { StepReport } from "../trace/steps.ts";
import { buildModule, type ModuleJob } from "./build-module.ts";
import { FaultReporter } from "./fault-reporter.ts";
import { groupByRequest } from "./import-record.ts";
import type { LoadBuild } from "./load-source.ts";
import type { ModuleCache } from "./module-cache.ts";
import type { FactoryResult, ModuleFactory } from "./module-factory.ts";
import { ModuleGraph, type DeadEnd } from "./module-graph.ts";
import type { ModuleTarget } from "./module-target.ts";
import type { Module } from "./module.ts";
import { Defines } from "./scan/constants.ts";

/** The moments of make that plugins hear of. */
export interface MakeHooks {
  addEntry(name: string, request: string): void;
  beforeModule(target: ModuleTarget, isReused: boolean): void;
  afterModule(module: Module, isReused: boolean): void;
}

export interface MakeBuild extends LoadBuild {
  readonly hooks?: MakeHooks;
  readonly factory: Pick<ModuleFactory, "create">;
  readonly moduleCache: ModuleCache;
}

interface Making extends MakeBuild {
  readonly graph: ModuleGraph;
  readonly queue: ModuleJob[];
  readonly visited: Set<string>;
  readonly defines: Defines;
  readonly faults: FaultReporter;
}

export async function make(build: MakeBuild): Promise<ModuleGraph> {
  const graph = new ModuleGraph();
  const defines = new Defines(constantsOf(build.options));
  const making: Making = {
    ...build,
    graph,
    defines,
    queue: [],
    visited: new Set(),
    faults: new FaultReporter(build),
  };

  await addEntries(making);
  for (const job of making.queue) {
    const module = await takeFromQueue(job, making);
    await followRequests(module, making);
  }

  making.faults.settle(graph);
  build.moduleCache.keepOnly(making.visited);
  return graph;
}

async function addEntries(making: Making): Promise<void> {
  const { options, factory, graph, faults, hooks, record } = making;
  for (const [name, requests] of Object.entries(options.entry)) {
    const ids: string[] = [];
    graph.entries.set(name, ids);
    for (const request of requests) {
      hooks?.addEntry(name, request);
      const result = await factory.create({ request, kind: "entry", importer: null });
      recordResolution(result, { module: null, request, records: [] }, making);
      if ("problem" in result) {
        making.report(diagnose("error", result.problem));
        continue;
      }
      faults.needs(null, result.target.id);
      for (const warning of result.warnings ?? []) faults.warnOnce(warning);
      addModule({ target: result.target, required: false }, null, making);
      record?.({ kind: "add-entry", name, module: result.target.id });
      ids.push(result.target.id);
    }
  }
}

/** Builds the next module, unless the last build's is still good. */
async function takeFromQueue(job: ModuleJob, making: Making): Promise<Module> {
  const { moduleCache, hooks, record } = making;
  const { freshness, cached } = moduleCache.lookUp(job);
  record?.({ kind: "dequeue", module: job.target.id, freshness });
  hooks?.beforeModule(job.target, cached !== undefined);

  let module = cached?.module;
  if (record && cached) for (const step of cached.steps) record(step);
  if (!module) {
    const steps: StepReport[] = [];
    const keepAndRecord = record && ((step: StepReport): void => record(steps[steps.push(step) - 1]!));
    const built = await buildModule(
      job,
      keepAndRecord ? { ...making, record: keepAndRecord } : making,
      definesFor(job.target, making),
    );
    moduleCache.store({ ...built, job, steps });
    module = built.module;
  }
  for (const diagnostic of module.diagnostics) making.faults.report(diagnostic);
  hooks?.afterModule(module, cached !== undefined);
  return module;
}

/** webpack gives even an ES module a `module.id`, and the code that css-loader writes counts on it. */
function definesFor({ id, loaders }: ModuleTarget, { defines, options }: Making): Defines {
  return loaders.length === 0
    ? defines
    : new Defines({ "module.id": JSON.stringify(id), ...constantsOf(options) });
}

/** Turns a module's raw import records into resolved ones. */
async function followRequests(module: Module, making: Making): Promise<void> {
  const { factory, faults, record } = making;
  const targets: (string | null)[] = module.records.map(() => null);
  const deadEnds: DeadEnd[] = [];

  for (const records of groupByRequest(module.records)) {
    const { request, kind, attributes, optional, requestRange } = module.records[records[0]!]!;
    const creating = factory.create({ request, kind, attributes, importer: module.target });
    const result = creating instanceof Promise ? await creating : creating;
    const at = record && module.origin.placeOf(requestRange);
    recordResolution(result, { module: module.id, request, records, at }, making);

    if ("problem" in result) {
      deadEnds.push({ records, problem: result.problem });
      const severity: Diagnostic["severity"] = optional || kind === "hot" ? "warning" : "error";
      faults.report(diagnose(severity, result.problem, module.origin.siteOf(requestRange, module.id)));
      continue;
    }
    const { target } = result;
    for (const index of records) targets[index] = target.id;
    for (const warning of result.warnings ?? [])
      faults.warnOnce(warning, module.origin.siteOf(requestRange, module.id));
    if (kind === "hot") continue;

    if (!optional) faults.needs(module.id, target.id);
    addModule({ target, required: kind === "require" }, module.id, making, at);
    record?.({ kind: "add-edge", module: module.id, target: target.id, request, importKind: kind, at });
  }
  making.graph.add(module, targets, deadEnds);
}

function addModule(job: ModuleJob, importer: string | null, making: Making, at?: Place): void {
  const { visited, queue, record } = making;
  const { id, type } = job.target;
  if (visited.has(id)) return record?.({ kind: "skip-module", module: id, importer, at });
  visited.add(id);
  queue.push(job);
  record?.({ kind: "add-module", module: id, file: fileOf(job.target, making), type, importer, at });
}

function recordResolution(
  result: FactoryResult,
  asked: { module: string | null; request: string; records: readonly number[]; at?: Place },
  { record }: Making,
): void {
  record?.({
    kind: "resolve",
    ...asked,
    attempts: result.attempts,
    target: "target" in result ? result.target.id : null,
  });
}

function fileOf({ resolved }: ModuleTarget, { options }: Making): string | null {
  return resolved.kind === "file" ? relativePath(options.context, resolved.path) : null;
}
