import { overlaps, type Box } from "./geometry.ts";
import type { Scene, SceneEdge, SceneNode } from "./scene.ts";

/** Past these counts, elements of their own would make a step slow to draw, so items share a few paths. */
const MOST_NODES = 260;
const MOST_EDGES = 160;
const MOST_LIT_EDGES = 40;
const ALWAYS_DRAWN = new Set(["current", "selected", "error", "missing", "entry"]);

/** How much of a scene is drawn in full. */
export interface Detail {
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly SceneEdge[];
  /** The keys of the edges of the node that is pointed at, or else of the selected and current ones. */
  readonly lit: ReadonlySet<string>;
  /** Path data for all the rest, by their states joined with spaces. */
  readonly nodeBatches: ReadonlyMap<string, string>;
  readonly edgeBatches: ReadonlyMap<string, string>;
}

/** With a null `visible`, as for a file, every node is drawn in full. */
export function detailOf(scene: Scene, visible: Box | null, pointed: string | null): Detail {
  const stands = ({ key, states }: SceneNode | SceneEdge): boolean =>
    key === pointed || states.some((state) => ALWAYS_DRAWN.has(state));

  const centres = new Set(pointed === null ? scene.nodes.filter(isMarked).map(({ key }) => key) : [pointed]);
  const litEdges = scene.edges.filter(
    ({ key, from, to }) => centres.has(from) || centres.has(to) || key === pointed,
  );
  const lit = new Set(litEdges.map(({ key }) => key));

  // Where edges pass behind nodes, their far ends are marked too.
  const near = new Set(scene.dense ? litEdges.flatMap(({ from, to }) => [from, to]) : []);
  let nodes = scene.nodes.map((node) =>
    near.has(node.key) ? { ...node, states: [...node.states, "near"] } : node,
  );
  const nodeBatches = new Map<string, string>();
  if (visible && nodes.length > MOST_NODES) {
    nodes = nodes.filter((node) => overlaps(node.box, visible) || node.key === pointed);
    if (nodes.length > MOST_NODES) {
      for (const { box, states } of nodes)
        append(nodeBatches, states.join(" "), `M${box.x} ${box.y}h${box.width}v${box.height}h${-box.width}z`);
      nodes = nodes.filter(stands).slice(-MOST_NODES);
    }
  }

  const edgeBatches = new Map<string, string>();
  let edges = scene.edges;
  if (edges.length > MOST_EDGES) {
    const own = new Set([
      ...(lit.size <= MOST_LIT_EDGES ? litEdges : []),
      ...edges.filter(stands).slice(0, MOST_EDGES),
    ]);
    for (const edge of edges) {
      const states = lit.has(edge.key) ? [...edge.states, "lit"] : edge.states;
      if (!own.has(edge)) append(edgeBatches, states.join(" "), edge.route.line);
    }
    edges = [...own];
  }
  return { nodes, edges, lit, nodeBatches, edgeBatches };
}

export function isMarked({ states }: SceneNode | SceneEdge): boolean {
  return states.includes("selected") || states.includes("current");
}

function append(batches: Map<string, string>, key: string, path: string): void {
  batches.set(key, (batches.get(key) ?? "") + path);
}
