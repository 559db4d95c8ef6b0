// Natively every module of a cycle is linked before any runs. Here an import is a variable, set when its turn comes:
//
//   a.js   var _b = __webpack_require__("b");   function f() { return _b["g"](); }
//   b.js   var _a = __webpack_require__("a");   _a["f"]();        runs inside a's first line, when _b is undefined

import { usedBeforeLinked } from "../../../diagnostics/style-problems.ts";
import type { Module, ScriptModule } from "../../../model/module.ts";
import { findComponents } from "../../components.ts";
import { checkClassicLimits, modulesInBundle, reportAt } from "../classic/limits.ts";
import { surveyOf } from "../classic/survey.ts";
import type { Checking } from "../runtime-style.ts";

export function checkLimits(checking: Checking): void {
  checkClassicLimits(checking);
  const importsOf = (module: Module): readonly Module[] => checking.usage.kept.get(module)!.imports;
  for (const cycle of findComponents(modulesInBundle(checking), importsOf)) {
    if (cycle.length > 1) checkCycle(cycle as ScriptModule[], checking);
  }
}

/** `cycle` starts with the module by which it is entered. */
function checkCycle(cycle: readonly ScriptModule[], checking: Checking): void {
  const { usage, graph, options } = checking;
  const members = new Set<Module>(cycle);
  const finished = new Set<Module>();
  const started = new Set<Module>([cycle[0]!]);
  const stack = [{ module: cycle[0]!, imports: usage.kept.get(cycle[0]!)!.imports.values() }];
  /** The modules that have finished, but whose code can reach one that has not. */
  const leadOn = new Set<Module>();

  while (stack.length > 0) {
    const { module, imports } = stack.at(-1)!;
    const next = imports.next().value as ScriptModule | undefined;
    if (next) {
      if (members.has(next) && !started.has(next))
        stack.push({ module: next, imports: usage.kept.get(next)!.imports.values() });
      started.add(next);
      continue;
    }
    stack.pop();
    finished.add(module);
    if (stack.length === 0) return;

    const isUnready = (target: Module): boolean =>
      members.has(target) && (!finished.has(target) || leadOn.has(target));
    if (usage.kept.get(module)!.imports.some(isUnready)) leadOn.add(module);
    const early = namesUsedEarly(module);
    const found = [...module.script.imports].find(
      ([local, record]) => early.has(local) && isUnready(graph.targetOf(module, record)!),
    );
    if (!found) continue;
    const problem = usedBeforeLinked(
      options.output.runtime,
      found[0],
      module.origin.file,
      cycle[0]!.origin.file,
    );
    return reportAt("warning", problem, module, module.records[found[1]]!.range, checking);
  }
}

/** The top-level names that a module may use as it runs: those in its statements that do something, and so on. */
function namesUsedEarly(module: ScriptModule): Set<string> {
  const { statements } = surveyOf(module);
  const names = new Set<string>();
  const running = new Set(
    statements.filter(({ hasEffects, readsImports }) => hasEffects || readsImports.length > 0),
  );
  for (const { mentions } of running) {
    for (const name of mentions) {
      if (names.has(name)) continue;
      names.add(name);
      for (const statement of statements)
        if ([...statement.declares, ...statement.completes].includes(name)) running.add(statement);
    }
  }
  return names;
}
