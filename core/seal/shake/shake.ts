import type { Build } from "../../model/build.ts";
import { isStatic, type ModuleGraph } from "../../model/module-graph.ts";
import { scriptOf, type Module } from "../../model/module.ts";
import type { Removable, TopStatement } from "../../model/shaking-facts.ts";
import type { Links } from "../link/links.ts";
import { Effects } from "./effects.ts";
import { dropKeys, Keys } from "./json-keys.ts";
import { removeFromList } from "./lists.ts";
import { Marker, type Marks } from "./marker.ts";
import type { KeptModule, Usage } from "./usage.ts";

/** Tree shaking: mark what is needed, then drop the rest. */
export function shake(
  graph: ModuleGraph,
  links: Links,
  broken: ReadonlyMap<Module, unknown>,
  build: Build,
): Usage {
  const effects = new Effects(graph, links, build.options.optimization);
  const marker = new Marker(graph, links, effects, broken, build);
  marker.markFromEntries();

  const ordered = new Set<Module>();
  for (const [module, { statements }] of marker.marks)
    if (effects.dependsOnOrder(module, statements)) ordered.add(module);

  const kept = new Map<Module, KeptModule>();
  for (const module of graph.modules.values()) {
    if (module.format === "html") continue;
    const marks = marker.marks.get(module);
    if (!marks) {
      const unused = marker.opened.has(module) ? "no-side-effects" : "unreachable";
      const because = effects.isFlaggedFree(module) ? "side-effects-flag" : unused;
      const at = module.origin.placeOf({ start: 0, end: module.origin.code.length });
      build.record?.({ kind: "drop", module: module.id, range: null, names: [], because, at });
      continue;
    }
    kept.set(module, {
      imports: orderImports(module, marker, ordered, graph),
      edges: graph.edgesOf(module).filter((edge) => marks.edges.has(edge)),
      exports: marks.whole ? "all" : marks.exports,
      namesAreSeen: marks.namespace,
      locals: marks.names,
      dropped:
        module.format === "json"
          ? dropUnreadKeys(module, marks, build)
          : dropStatements(module, marks, build),
    });
  }
  return {
    kept,
    sourceOf: (binding) => marker.members.sourceOf(binding),
    memberOf: (module, site) => marker.members.memberOf(module, site),
  };
}

function dropUnreadKeys(module: Module, { whole, keys }: Marks, build: Build): Removable[] {
  const dropped = whole ? [] : dropKeys(module, keys ?? new Keys(module.id), build.record);
  recordDrops(module, dropped, "unused-key", build);
  return dropped;
}

function dropStatements(module: Module, { statements: kept }: Marks, build: Build): Removable[] {
  const statements = scriptOf(module)?.shaking?.statements ?? [];
  const isKept = (statement: TopStatement): boolean => kept.has(statement);
  if (build.record)
    recordDrops(
      module,
      statements.filter((each) => !isKept(each)),
      "unused",
      build,
    );

  const dropped: Removable[] = [];
  for (let next = 0; next < statements.length;) {
    const first = statements[next++]!;
    const { partOf, removal } = first;
    const parts = [first];
    while (partOf && statements[next]?.partOf === partOf) parts.push(statements[next++]!);

    if (parts.some(isKept)) {
      // With no semicolon, the next line could continue the declarator that is now the last.
      const ending = parts.at(-1)!.end === partOf?.end ? ";" : "";
      for (const run of removeFromList(parts, isKept, ending)) dropped.push(run);
    } else
      dropped.push(
        partOf ? { ...partOf, declares: parts.flatMap(({ declares }) => declares), removal } : first,
      );
  }
  return dropped;
}

function recordDrops(
  module: Module,
  dropped: readonly Removable[],
  because: "unused" | "unused-key",
  { record }: Build,
): void {
  for (const { start, end, declares: names } of record ? dropped : []) {
    const range = { start, end };
    record!({ kind: "drop", module: module.id, range, names, because, at: module.origin.placeOf(range) });
  }
}

/**
 * A module that is gone round leaves its own imports in its place, so whatever still runs does so in native order.
 *
 *   index -> barrel -> [polyfill, used, unused]     becomes     index -> [polyfill, used]
 */
function orderImports(
  module: Module,
  { marks, opened }: Marker,
  ordered: ReadonlySet<Module>,
  graph: ModuleGraph,
): Module[] {
  const { reads } = marks.get(module)!;
  const importsOf = (importer: Module): Module[] =>
    graph
      .edgesOf(importer)
      .filter(isStatic)
      .map(({ target }) => target);
  const imports = new Set<Module>();
  const seen = new Set<Module>();
  const stack = importsOf(module).reverse();

  for (let next = stack.pop(); next; next = stack.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    if (reads.has(next) || ordered.has(next)) imports.add(next);
    else if (opened.has(next)) stack.push(...importsOf(next).reverse());
  }
  // What is left lies behind a module that is imported here, and so has already had its turn.
  return [...new Set([...imports, ...reads])];
}
