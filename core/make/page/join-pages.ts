// A page is in the graph, but in no chunk. In its entry, its module scripts take its place:
//
//   main: [index.html]    becomes    main: [src/main.js, index.html?script=1]
//
// So they run in the order of the document, and share the modules that they import.

import { diagnose, type Problem } from "../../diagnostics/diagnostic.ts";
import { doubtfulEncoding } from "../../diagnostics/make-problems.ts";
import { scriptNotBundled } from "../../diagnostics/page-problems.ts";
import { relativePath, relativeRequest } from "../../files/paths.ts";
import type { Range } from "../../files/place.ts";
import type { Build } from "../../model/build.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import type { ModuleTarget } from "../../model/module-target.ts";
import type { Module } from "../../model/module.ts";
import type { Page } from "../../model/page.ts";
import { scanPage } from "./scan-page.ts";
import { checkViteConfig } from "./vite-config.ts";

/** A template is a module only if it asks for more than the entries. `entries` has their ids. */
export function targetOfTemplate(
  path: string,
  entries: readonly string[],
  build: Build,
): ModuleTarget | undefined {
  const idOf = (file: string): string => relativeRequest(build.options.context, file);
  const isEntry = (file: string): boolean => entries.some((id) => id.split("!").at(-1) === idOf(file));
  if (
    scanPage(path, build).references.every(
      (each) => each.record === undefined || (each.role === "module" && isEntry(each.path)),
    )
  )
    return undefined;
  const resolved = { kind: "file", path, query: "", fragment: "" } as const;
  return { id: idOf(path), resolved, type: "html", loaders: [], sideEffects: true };
}

export function joinPages(graph: ModuleGraph, template: string | undefined, build: Build): void {
  for (const [name, ids] of graph.entries) {
    const roots = graph.entryModules(name).flatMap((module) => {
      if (module.format !== "html") return module.id;
      graph.pages.push({ page: module.page, module, entries: [name] });
      return scriptsOf(module, graph).map(({ id }) => id);
    });
    // A page with no module script needs no bundle.
    if (roots.length === 0 && ids.length > 0) graph.entries.delete(name);
    else graph.entries.set(name, [...new Set(roots)]);
  }
  if (template !== undefined) joinTemplate(template, graph, build);
  checkViteConfig(build);
}

/** Its other scripts join the entry that it names, or else the first. One with a fault stays as it is. */
function joinTemplate(path: string, graph: ModuleGraph, build: Build): void {
  const module = graph.modules.get(relativeRequest(build.options.context, path));
  const entries = [...graph.entries.keys()];
  if (module?.format !== "html") {
    const page = scanPage(path, build);
    for (const { problem, ...range } of page.warnings) warn(problem, range, page, undefined, build);
    const { doubt, encoding } = build.files.read(path).decoded;
    const file = relativePath(build.options.context, path);
    if (doubt)
      warn(
        doubtfulEncoding(file, doubt.why, encoding),
        { start: doubt.at, end: doubt.at + 1 },
        page,
        undefined,
        build,
      );
    return void graph.pages.push({ page, entries });
  }
  graph.pages.push({ page: module.page, module, entries });

  const scripts = scriptsOf(module, graph);
  const name =
    entries.find((each) => graph.entryModules(each).some((root) => scripts.includes(root))) ?? entries[0]!;
  const own = graph.entryModules(name);
  const others = graph.entryModules();
  const joining = scripts.filter((script) => {
    if (others.includes(script)) return own.includes(script);
    if (isSound(script, graph)) return true;
    const { requestRange } = module.records[graph.neighboursOf(module).targets.indexOf(script)]!;
    const problem = scriptNotBundled(
      "it or one of its imports has a fault",
      "Mend what the other warnings name.",
    );
    warn(problem, requestRange, module.page, module, build);
    return false;
  });
  const roots = new Set([...own.filter((root) => !joining.includes(root)), ...joining]);
  graph.entries.set(
    name,
    [...roots].map(({ id }) => id),
  );
}

function scriptsOf(page: Module, graph: ModuleGraph): Module[] {
  return graph.edgesOf(page).flatMap(({ kind, target }) => (kind === "import" ? target : []));
}

function isSound(script: Module, graph: ModuleGraph): boolean {
  const needed = new Set([script]);
  for (const module of needed) {
    const isLost = graph.deadEndsOf(module).some(({ records }) => !module.records[records[0]!]!.optional);
    if (isLost || module.format === "failed") return false;
    for (const { target, optional } of graph.edgesOf(module)) if (!optional) needed.add(target);
  }
  return true;
}

function warn(
  problem: Problem,
  range: Range,
  { path }: Page,
  module: Module | undefined,
  build: Build,
): void {
  const file = relativePath(build.options.context, path);
  const { text } = build.files.read(path).decoded;
  build.report(diagnose("warning", problem, { ...range, file, text, ...(module && { module: module.id }) }));
}
