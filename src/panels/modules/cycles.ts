interface Arc {
  readonly from: string;
  readonly to: string;
}

/** The edges that lie on a cycle: those whose ends can each reach the other (Kosaraju's algorithm). */
export function edgesOnCycles<Edge extends Arc>(edges: readonly Edge[]): Edge[] {
  const finished: string[] = [];
  const forward = walker(edges, "from", "to");
  for (const { from } of edges) forward(from, (node) => finished.push(node));

  const groups = new Map<string, string>();
  const backward = walker(edges, "to", "from");
  for (const root of finished.toReversed()) backward(root, (node) => groups.set(node, root));
  return edges.filter(({ from, to }) => groups.get(from) === groups.get(to));
}

/** A depth-first walk that visits each node once over all its calls, and keeps its own stack. */
function walker(
  edges: readonly Arc[],
  tail: keyof Arc,
  head: keyof Arc,
): (root: string, leave: (node: string) => void) => void {
  const untried = new Map<string, string[]>();
  for (const edge of edges) {
    if (!untried.has(edge[tail])) untried.set(edge[tail], []);
    untried.get(edge[tail])!.push(edge[head]);
  }
  const seen = new Set<string>();
  return (root, leave) => {
    const stack = seen.has(root) ? [] : [root];
    seen.add(root);
    while (stack.length > 0) {
      const next = untried.get(stack.at(-1)!)?.pop();
      if (next === undefined) leave(stack.pop()!);
      else if (!seen.has(next)) {
        seen.add(next);
        stack.push(next);
      }
    }
  };
}
