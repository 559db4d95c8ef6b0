// Make finds every module. It takes one from the queue, builds it, resolves its requests, and queues those that
// it has not seen. A module is queued once, so a diamond or a cycle in the imports needs no special care.

import { diagnose } from "../diagnostics/diagnostic.ts";
import { relativePath } from "../files/paths.ts";
import type { Place } from "../files/place.ts";
import { ModuleGraph } from "../model/module-graph.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import type { Module } from "../model/module.ts";
import type { StepReport } from "../model/steps.ts";
import { constantsOf } from "../options/define.ts";
import { findTemplate } from "../options/entry.ts";
import { buildModule, type ModuleJob } from "./build-module.ts";
import { FaultReporter } from "./fault-reporter.ts";
import type { LoadBuild } from "./loaded-source.ts";
import type { ModuleCache } from "./module-cache.ts";
import type { FactoryResult, ModuleFactory } from "./module-factory.ts";
import { knownResolutions, resolveRequests, type Resolutions } from "./resolve-requests.ts";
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
  const joinPages = await addPages(making);
  for (const job of making.queue) {
    const reused = takeFromQueue(job, making);
    const module = reused ?? (await buildAndKeep(job, making));
    for (const diagnostic of module.diagnostics) making.faults.report(diagnostic);
    build.hooks?.afterModule(module, module === reused);

    const resolutions =
      knownResolutions(module, build.factory) ?? (await resolveRequests(module, build.factory));
    followRequests(module, resolutions, making);
  }

  joinPages?.();
  making.faults.settle(graph);
  // What lies behind a half-typed line will be wanted again in a moment.
  const isCut = [...graph.modules.values()].some(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity === "error"),
  );
  if (!isCut) build.moduleCache.keepOnly(making.visited);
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
      recordResolution(result, null, request, [], making);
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

/** A page is an entry, or the template that goes with the entries. Gives what is left to do once its scripts are known. */
async function addPages(making: Making): Promise<(() => void) | undefined> {
  const { options, files, graph, queue, record } = making;
  const isEntry = queue.some(({ target }) => target.type === "html");
  const template = isEntry ? undefined : findTemplate(options, files);
  if (!isEntry && template === undefined) return undefined;

  const { joinPages, targetOfTemplate } = await import("./page/join-pages.ts");
  const target = template && targetOfTemplate(template, [...making.visited], making);
  if (target) {
    addModule({ target, required: false }, null, making);
    record?.({ kind: "add-entry", name: [...graph.entries.keys()][0]!, module: target.id });
  }
  return () => joinPages(graph, template, making);
}

/** Gives the last build's module if that is still good. */
function takeFromQueue(job: ModuleJob, { moduleCache, hooks, record }: Making): Module | undefined {
  const { freshness, cached } = moduleCache.lookUp(job);
  record?.({ kind: "dequeue", module: job.target.id, freshness });
  hooks?.beforeModule(job.target, cached !== undefined);
  if (record && cached) for (const step of cached.steps) record(step);
  return cached?.module;
}

async function buildAndKeep(job: ModuleJob, making: Making): Promise<Module> {
  const steps: StepReport[] = [];
  const keepAndRecord = (step: StepReport): void => {
    steps.push(step);
    making.record?.(step);
  };
  const build = { ...making, record: making.record && keepAndRecord };
  const built = await buildModule(job, build, definesFor(job.target, making));
  making.moduleCache.store({ job, steps, ...built });
  return built.module;
}

/** webpack gives even an ES module a `module.id`, and the code that css-loader writes counts on it. */
function definesFor({ id, loaders }: ModuleTarget, { defines, options }: Making): Defines {
  return loaders.length === 0
    ? defines
    : new Defines({ "module.id": JSON.stringify(id), ...constantsOf(options) });
}

/** Adds an edge for each request, and a module for each that leads somewhere new. */
function followRequests(
  module: Module,
  { requests, targetIds, deadEnds }: Resolutions,
  making: Making,
): void {
  const { faults, record } = making;
  making.graph.add(module, targetIds, deadEnds);

  for (const { records, result } of requests) {
    const { request, kind, optional, requestRange } = module.records[records[0]!]!;
    const at = record && module.origin.placeOf(requestRange);
    if (record) recordResolution(result, module.id, request, records, making, at);

    if ("problem" in result) {
      const severity = optional || kind === "hot" ? "warning" : "error";
      faults.report(diagnose(severity, result.problem, module.origin.siteOf(requestRange, module.id)));
      continue;
    }
    const { target, warnings } = result;
    warnings?.forEach((warning) => faults.warnOnce(warning, module.origin.siteOf(requestRange, module.id)));
    if (kind === "hot") continue;

    if (!optional) faults.needs(module.id, target.id);
    addModule({ target, required: kind === "require" }, module.id, making, at);
    record?.({ kind: "add-edge", module: module.id, target: target.id, request, importKind: kind, at });
  }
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
  module: string | null,
  request: string,
  records: readonly number[],
  { record }: Making,
  at?: Place,
): void {
  const target = "target" in result ? result.target.id : null;
  record?.({ kind: "resolve", module, request, records, attempts: result.attempts, target, at });
}

function fileOf({ resolved }: ModuleTarget, { options }: Making): string | null {
  return resolved.kind === "file" ? relativePath(options.context, resolved.path) : null;
}
