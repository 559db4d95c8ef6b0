// The limits that all four classic styles share: a module is a plain function, and its exports a plain object.

import { diagnose, type Problem, type Severity } from "../../../diagnostics/diagnostic.ts";
import { cannotAwait, looseNamespace, noImportMeta } from "../../../diagnostics/style-problems.ts";
import type { Range } from "../../../files/place.ts";
import { isImportedExternal, type Module, type ScriptModule } from "../../../model/module.ts";
import { targetsOf } from "../../shake/usage.ts";
import type { Checking } from "../runtime-style.ts";
import { surveyOf } from "./survey.ts";

/** What an ordinary exports object has, and a namespace does not. */
const isLooseName = (name: string): boolean => name === "__esModule" || name in Object.prototype;

export function reportAt(
  severity: Severity,
  problem: Problem,
  module: Module,
  range: Range,
  { report }: Checking,
): void {
  report(diagnose(severity, problem, module.origin.siteOf(range, module.id)));
}

/** The modules that an entry may come to need, breadth first. */
export function modulesInBundle({ graph, usage }: Checking): Set<Module> {
  const modules = new Set(graph.entryModules());
  for (const module of modules) for (const target of targetsOf(usage.kept.get(module)!)) modules.add(target);
  return modules;
}

export function checkClassicLimits(checking: Checking): void {
  for (const module of modulesInBundle(checking)) {
    if (!("script" in module)) continue;
    checkAwaits(module, checking);
    checkImportMeta(module, checking);
    checkNamespaces(module, checking);
  }
  // It has no importer to point at.
  for (const { id } of checking.graph.entryModules().filter(isImportedExternal))
    checking.report(diagnose("error", cannotAwait(checking.options.output.runtime, id)));
}

function checkAwaits(module: ScriptModule, checking: Checking): void {
  const style = checking.options.output.runtime;
  if (module.script.awaits)
    reportAt("error", cannotAwait(style, module.origin.file), module, surveyOf(module).firstAwait!, checking);
  for (const { target, record } of checking.graph.edgesOf(module)) {
    const { requestRange } = module.records[record]!;
    if (isImportedExternal(target))
      reportAt("error", cannotAwait(style, target.id), module, requestRange, checking);
  }
}

function checkImportMeta(module: ScriptModule, checking: Checking): void {
  const site = module.script.sites.find(({ kind }) => kind === "import-meta");
  if (!site) return;
  const problem = noImportMeta(checking.options.output.runtime, module.origin.file, false);
  reportAt("error", problem, module, site, checking);
}

/** Reading `namespace.name` gives the right value in any style. Only a use of the object itself can tell. */
function checkNamespaces(module: ScriptModule, checking: Checking): void {
  const { options, graph, links } = checking;
  module.records.forEach(({ whole, local, exported, range }, record) => {
    const target = graph.targetOf(module, record);
    const name = local ?? exported;
    if (!whole || !target || name === undefined) return;

    const { wholeUses, members } = surveyOf(module);
    const readsLooseName = (site: (typeof members)[number]): boolean =>
      site.local === local &&
      isLooseName(site.members[0]!.name) &&
      !links.namesOf(target).includes(site.members[0]!.name);
    const isPassedOn = [...module.script.exports.values()].some(
      (each) => "record" in each && each.record === record,
    );
    const use = isPassedOn ? range : (wholeUses.get(name) ?? members.find(readsLooseName));
    const problem = looseNamespace(options.output.runtime, name, module.origin.file, target.origin.file);
    if (use) reportAt("warning", problem, module, use, checking);
  });
}
