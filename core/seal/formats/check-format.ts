import { diagnose, type Problem } from "../../diagnostics/diagnostic.ts";
import {
  externalRunsEarly,
  libraryAwaits,
  libraryLacksExport,
  libraryLosesExports,
} from "../../diagnostics/format-problems.ts";
import { hasTopLevelAwait, isStaticExternal, scriptOf, type Module } from "../../model/module.ts";
import { isNodeBuiltin } from "../../resolve/node-builtins.ts";
import { findComponents } from "../components.ts";
import type { Sealing } from "../sealing.ts";
import type { Checking } from "../styles/runtime-style.ts";

/** Reports what the project asks for and its format cannot give. */
export function checkFormat(checking: Checking): void {
  const { graph, options, usage } = checking;
  for (const name of options.output.module || options.output.library ? graph.entries.keys() : []) {
    const roots = graph.entryModules(name);
    const order = findComponents(roots, (module) => usage.kept.get(module)!.imports).flat();
    if (options.output.library) checkLibrary(roots.at(-1)!, order, checking);
    if (options.output.module) checkOrder(order, checking);
  }
}

function checkLibrary(
  root: Module,
  order: readonly Module[],
  { options, links, unloadable, report }: Checking,
): void {
  const {
    type,
    export: [wanted],
  } = options.output.library!;
  const say = (severity: "error" | "warning", problem: Problem, { origin, id }: Module): void =>
    report(diagnose(severity, problem, origin.siteOf({ start: 0, end: 0 }, id)));

  const awaiting = type !== "module" && unloadable.asynchronous.has(root) && order.findLast(hasTopLevelAwait);
  if (awaiting) say("error", libraryAwaits(type, awaiting.origin.file), awaiting);
  if (wanted !== undefined && "failure" in links.lookUp(root, wanted))
    say("error", libraryLacksExport(wanted, root.origin.file, links.namesOf(root)), root);
  for (const source of type === "module" && wanted === undefined ? runTimeSourcesOf(root, links) : [])
    if (!isStaticExternal(source)) say("warning", libraryLosesExports(source.origin.file), root);
}

/** The CommonJS modules and the externals that a module's `export *` statements lead to. */
export function runTimeSourcesOf(module: Module, links: Sealing["links"]): Module[] {
  const reached = new Set(links.runTimeStarsOf(module));
  for (const each of reached) for (const target of links.runTimeStarsOf(each)) reached.add(target);
  return [...reached].filter(({ format }) => format !== "esm");
}

/** A file's imports all run before its first line, and so before every module that is bundled in it. */
function checkOrder(order: readonly Module[], { report, graph }: Checking): void {
  const first = order.findIndex(
    (module) =>
      module.target.sideEffects &&
      (module.format === "commonjs" ||
        scriptOf(module)?.shaking?.statements.some(({ hasEffects }) => hasEffects)),
  );
  for (const external of first < 0 ? [] : order.slice(first).filter(isStaticExternal)) {
    const { name } = external.target.resolved as { name: string };
    if (isNodeBuiltin(name)) continue;
    const leadsThere = (module: Module): number | undefined =>
      graph.edgesOf(module).find(({ target }) => target === external)?.record;
    const importer = order.find((module) => leadsThere(module) !== undefined);
    const site = importer?.origin.siteOf(importer.records[leadsThere(importer)!]!.requestRange, importer.id);
    report(diagnose("warning", externalRunsEarly(name, order[first]!.origin.file), site));
  }
}
