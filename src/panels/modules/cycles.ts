import { findComponents } from "../../../core/seal/components.ts";

/** The edges that lie on a cycle: those whose ends can each reach the other. */
export function edgesOnCycles<Edge extends Readonly<Record<"from" | "to", string>>>(
  edges: readonly Edge[],
): Edge[] {
  const targets = new Map(edges.map(({ from }): [string, string[]] => [from, []]));
  for (const { from, to } of edges) targets.get(from)!.push(to);
  const components = findComponents(targets.keys(), (node) => targets.get(node) ?? []);
  const componentOf = new Map(
    components.flatMap((nodes, index) => nodes.map((node) => [node, index] as const)),
  );
  return edges.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
}
