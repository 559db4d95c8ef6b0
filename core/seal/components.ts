/**
 * The strongly connected components of a graph: the groups in which every node leads to every other. Each comes
 * after all that it leads to. This is Tarjan's algorithm with a stack of its own, so depth is no limit.
 */
export function findComponents<Node>(
  nodes: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  const components: Node[][] = [];
  /** The nodes that have no component yet, and where each stands among them; Infinity once it has one. */
  const open: Node[] = [];
  const positions = new Map<Node, number>();
  const path: { position: number; lowest: number; successors: Iterator<Node> }[] = [];

  const enter = (node: Node): void => {
    const position = open.push(node) - 1;
    positions.set(node, position);
    path.push({ position, lowest: position, successors: successorsOf(node).values() });
  };

  for (const root of nodes) {
    if (!positions.has(root)) enter(root);
    while (path.length > 0) {
      const current = path.at(-1)!;
      const next = current.successors.next();
      if (!next.done) {
        const position = positions.get(next.value);
        if (position === undefined) enter(next.value);
        else current.lowest = Math.min(current.lowest, position);
        continue;
      }
      path.pop();
      if (current.lowest < current.position) {
        path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, current.lowest);
        continue;
      }
      const component = open.splice(current.position);
      for (const node of component) positions.set(node, Infinity);
      components.push(component);
    }
  }
  return components;
}
