import type { ImportGraph } from "./import-graph.ts";
import { edgesBetween, plan, titlesOf, type Plan, type PlannedNode } from "./plan.ts";

export const PAGE_SIZE = 9;
export type Side = "importers" | "imports";

/** The modules on each side of `centre`. One that is on both counts as an import. */
export function neighboursOf(graph: ImportGraph, centre: string): Record<Side, string[]> {
  const imports = new Set(graph.imports.filter(({ from }) => from === centre).map(({ to }) => to));
  const importers = new Set(graph.imports.filter(({ to }) => to === centre).map(({ from }) => from));
  return {
    importers: [...importers].filter((id) => !imports.has(id)),
    imports: [...imports].filter((id) => id !== centre),
  };
}

/** One module between its importers and its imports, a page of each. Page numbers wrap round. */
export function planNeighbours(
  graph: ImportGraph,
  centre: string,
  pages: Readonly<Record<Side, number>>,
): Plan {
  const neighbours = neighboursOf(graph, centre);
  const imports = graph.imports.filter(({ from, to }) => from === centre || to === centre);
  const titles = titlesOf(graph, [centre, ...neighbours.importers, ...neighbours.imports]);
  const nodeOf = (id: string): PlannedNode => {
    const request =
      id === centre || graph.missing.has(id)
        ? undefined
        : imports.find(({ from, to }) => from === id || to === id)?.request;
    return {
      key: id,
      role: "module",
      members: [id],
      title: titles.get(id)!,
      note: request && `"${request}"`,
    };
  };
  const column = (side: Side): PlannedNode[] => {
    const ids = neighbours[side];
    if (ids.length <= PAGE_SIZE + 1) return ids.map(nodeOf);
    const pageCount = Math.ceil(ids.length / PAGE_SIZE);
    const page = pages[side] % pageCount;
    const members = [...ids];
    const shown = members.splice(page * PAGE_SIZE, PAGE_SIZE);
    const more = { title: `${members.length} more`, note: `page ${page + 1} of ${pageCount} ›` };
    return [...shown.map(nodeOf), { key: side, role: "more", members, ...more }];
  };
  const nodes = [nodeOf(centre), ...column("importers"), ...column("imports")];
  // Edges are laid out in the order given, and the way to the other pages belongs last.
  const shown = new Set(nodes.map(({ key }) => key));
  const hidden = ({ from, to }: (typeof imports)[number]): number =>
    Number(!shown.has(from) || !shown.has(to));
  const edges = edgesBetween(
    nodes,
    imports.toSorted((a, b) => hidden(a) - hidden(b)),
  );
  return plan(nodes, edges, false, "right");
}
