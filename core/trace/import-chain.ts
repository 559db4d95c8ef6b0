interface Edge {
  readonly module: string;
  readonly target: string;
}

/** The edges of a shortest way from one of `starts` to `goal`: none if it is a start, and null if there is no way. */
export function importChain<E extends Edge>(
  edges: readonly E[],
  starts: readonly string[],
  goal: string,
): E[] | null {
  const outgoing = new Map<string, E[]>();
  for (const edge of edges) {
    const known = outgoing.get(edge.module);
    if (known) known.push(edge);
    else outgoing.set(edge.module, [edge]);
  }

  // A Map's iterator visits keys that are added on the way, so this one is both the queue and the visited set.
  const reachedBy = new Map<string, E | null>(starts.map((start) => [start, null]));
  for (const module of reachedBy.keys()) {
    if (module === goal) break;
    for (const edge of outgoing.get(module) ?? [])
      if (!reachedBy.has(edge.target)) reachedBy.set(edge.target, edge);
  }
  if (!reachedBy.has(goal)) return null;

  const chain: E[] = [];
  for (let edge = reachedBy.get(goal); edge; edge = reachedBy.get(edge.module)) chain.push(edge);
  return chain.reverse();
}
