// The limits of the three smallest runtimes. Most come of having no cache:
//
//   index ──> header ──> config      config is asked for twice, so it runs twice
//     └─────> footer ──────^
//
//   even <──> odd                    neither can learn that the other has started, so they never stop

import {
  cycleOverflows,
  moreRunAgain,
  needsHelpers,
  noImportMeta,
  notLazy,
  requestCollides,
  runsAgain,
  runsAtEachCall,
  starsClash,
  type Meaning,
} from "../../../diagnostics/style-problems.ts";
import type { Problem, Severity } from "../../../diagnostics/diagnostic.ts";
import { isStatic } from "../../../model/module-graph.ts";
import { scriptOf, type Module, type ScriptModule } from "../../../model/module.ts";
import { findComponents } from "../../components.ts";
import { checkClassicLimits, reportAt } from "../classic/limits.ts";
import { surveyOf } from "../classic/survey.ts";
import type { Checking } from "../runtime-style.ts";
import { tableFrom, type Ask, type Table } from "./asks.ts";

/** A library has hundreds of shared modules, and after this many the reader has got the point. */
const MOST_WARNINGS = 10;

const fileOf = (module: Module): string => module.origin.file;

/** Nothing can tell two runs of a stylesheet, an image or an external apart. */
const hasState = (module: Module): boolean => "script" in module || module.format === "json";

function reportAsk(severity: Severity, problem: Problem, { module, record }: Ask, checking: Checking): void {
  reportAt(severity, problem, module, module.records[record]!.requestRange, checking);
}

export function checkLimits(checking: Checking): void {
  const { graph } = checking;
  const table = tableFrom(graph.entryModules(), checking);
  checkClassicLimits(checking);
  checkSecondRuns(checkCycles(table, checking), checking);
  for (const [module, asks] of table) {
    checkRequests(module, asks, checking);
    checkStars(module, checking);
  }
}

/** Reports the shortest cycle in each knot of modules. Gives, for each module in one, its knot. */
function checkCycles(table: Table, checking: Checking): Map<Module, ReadonlySet<Module>> {
  // An import() waits for the stack to empty, so it closes no cycle.
  const loadsOf = (module: Module): Ask[] =>
    table.get(module)!.filter(({ kind, target }) => target && kind !== "dynamic");
  const knots = new Map<Module, ReadonlySet<Module>>();

  for (const component of findComponents(table.keys(), (module) =>
    loadsOf(module).map(({ target }) => target!),
  )) {
    const knot = new Set(component);
    const first = component[0]!;
    const cameBy = new Map<Module, Ask>();
    const queue = new Set([first]);
    for (const module of queue) {
      for (const ask of loadsOf(module)) {
        if (!knot.has(ask.target!) || cameBy.has(ask.target!)) continue;
        cameBy.set(ask.target!, ask);
        queue.add(ask.target!);
      }
    }
    if (!cameBy.has(first)) continue;

    const backwards = [cameBy.get(first)!];
    while (backwards.at(-1)!.module !== first) backwards.push(cameBy.get(backwards.at(-1)!.module)!);
    const files = [...backwards.map(({ module }) => module).reverse(), first].map(fileOf);
    const problem = cycleOverflows(checking.options.output.runtime, files, backwards.every(isStatic));
    reportAsk("warning", problem, backwards[0]!, checking);
    for (const module of knot) knots.set(module, knot);
  }
  return knots;
}

/** Each entry is a program of its own, so a module that two entries share runs once in each. */
function checkSecondRuns(knots: ReadonlyMap<Module, ReadonlySet<Module>>, checking: Checking): void {
  const { graph, options } = checking;
  const shared = new Map<Module, { askers: string[]; again: Ask }>();

  for (const name of graph.entries.keys()) {
    const roots = graph.entryModules(name);
    const askers = new Map(roots.map((root) => [root, [`the entry "${name}"`]]));
    for (const ask of [...tableFrom(roots, checking).values()].flat()) {
      const { module, target } = ask;
      if (!target || !hasState(target) || knots.get(module)?.has(target)) continue;
      const known = askers.get(target) ?? askers.set(target, []).get(target)!;
      if (known.push(fileOf(module)) === 2 && !shared.has(target))
        shared.set(target, { askers: known, again: ask });
    }
  }

  const style = options.output.runtime;
  const found = [...shared];
  for (const [module, { askers, again }] of found.splice(0, MOST_WARNINGS))
    reportAsk("warning", runsAgain(style, fileOf(module), [...new Set(askers)]), again, checking);
  const others = found.map(([module]) => fileOf(module));
  if (found[0]) reportAsk("warning", moreRunAgain(style, others), found[0][1].again, checking);
}

function checkRequests(module: Module, asks: readonly Ask[], checking: Checking): void {
  const style = checking.options.output.runtime;
  const url = module.records.find(({ kind }) => kind === "url" || kind === "worker");
  if (url && module.format !== "css")
    reportAt("error", noImportMeta(style, fileOf(module), true), module, url.range, checking);

  const site = scriptOf(module)?.sites.find((each) =>
    each.kind === "composed" ? !each.call : each.kind === "public-path" && each.use === "write",
  );
  // What is left as it was written fails when it runs. But `import.meta` would keep the whole bundle from starting.
  const isFatal =
    module.format === "esm" &&
    scriptOf(module)!.sites.some(
      (each) => each.kind === "composed" && module.origin.code.startsWith("import.", each.start),
    );
  if (site && !url)
    reportAt(isFatal ? "error" : "warning", needsHelpers(style, fileOf(module)), module, site, checking);

  // A computed request has a record for each file that it may mean, and all have one range.
  const seen = new Set<number>();
  for (const ask of asks) {
    const { start } = module.records[ask.record]!.range;
    if (!ask.target || isStatic(ask) || seen.has(start)) continue;
    seen.add(start);
    const [file, target] = [fileOf(module), fileOf(ask.target)];
    if (ask.kind === "dynamic") reportAsk("warning", notLazy(style, file, target), ask, checking);
    else if (hasState(ask.target) && surveyOf(module as ScriptModule).innerCalls.has(start))
      reportAsk("warning", runsAtEachCall(style, target, file), ask, checking);
  }
  // `import "x"` and `require("x")` can lead to two files of one package.
  if (style !== "request-table") checkCollisions(asks, new Map(), checking);
}

/** Reports each request that means two things among `asks`, or not what it does in `meanings`. */
export function checkCollisions(
  asks: readonly Ask[],
  meanings: Map<string, Meaning>,
  checking: Checking,
): void {
  const reported = new Set<string>();
  for (const ask of asks) {
    const { request, module, target } = ask;
    const meaning = { asker: fileOf(module), file: target?.id ?? null };
    const first = meanings.get(request) ?? meanings.set(request, meaning).get(request)!;
    if (first.file === meaning.file || reported.has(request)) continue;
    reported.add(request);
    reportAsk(
      "error",
      requestCollides(checking.options.output.runtime, request, first, meaning),
      ask,
      checking,
    );
  }
}

/** Natively a name that two stars offer is left out. Babel copies each star's names as the module runs. */
function checkStars(module: Module, checking: Checking): void {
  const { graph, links, options } = checking;
  for (const record of scriptOf(module)?.stars.toReversed() ?? []) {
    const name = links
      .namesOf(graph.targetOf(module, record)!)
      .find((each) => each !== "default" && "failure" in links.lookUp(module, each));
    if (name === undefined) continue;
    const problem = starsClash(options.output.runtime, fileOf(module), name);
    return reportAt("warning", problem, module, module.records[record]!.range, checking);
  }
}
