import type { Size } from "../../ui/use-size.ts";
import { overlaps, type Box } from "./geometry.ts";
import type { Scene, SceneEdge, SceneNode } from "./scene.ts";

/** Past these counts, elements of their own would make a step slow to draw, so items share a few paths. */
const MOST_NODES = 260;
const MOST_CELLS = 700;
const MOST_EDGES = 160;
const MOST_LIT_EDGES = 40;
const ALWAYS_DRAWN = new Set(["current", "selected", "error", "missing", "entry"]);
const LIVE_EDGES = new Set(["running", "bubbled"]);
/** The least size of a cell with its name in it, and the size at which a lid comes off. */
const LEGIBLE = { width: 44, height: 11 };
const ROOMY = { width: 72, height: 44 };
/** As a map is magnified, its names grow by only this power of the zoom, so more of them fit. */
const GROWTH = 0.2;

/** How much of a scene is drawn in full. */
export interface Detail {
  readonly nodes: readonly SceneNode[];
  readonly edges: readonly SceneEdge[];
  /** The keys of the edges of the node that is pointed at, or else of the selected and current ones. */
  readonly lit: ReadonlySet<string>;
  /** All the rest. Those that look alike share a path. */
  readonly nodeBatches: readonly Batch[];
  readonly edgeBatches: readonly Batch[];
  /** How many times more room than at first a map's cells have for their names. */
  readonly lens: number;
}

export interface Batch extends Pick<SceneNode, "key" | "states" | "hue"> {
  path: string;
}

/** With a null `visible`, as for a file, every node is drawn in full. */
export function detailOf(scene: Scene, visible: Box | null, pointed: string | null, zoom = 1): Detail {
  const stands = ({ key, states }: SceneNode | SceneEdge): boolean =>
    key === pointed || states.some((state) => ALWAYS_DRAWN.has(state));

  const centres = new Set(pointed === null ? scene.nodes.filter(isMarked).map(({ key }) => key) : [pointed]);
  for (const { key, lid } of scene.nodes) if (lid === pointed) centres.add(key);
  const litEdges = scene.edges.filter(
    ({ key, from, to }) => centres.has(from) || centres.has(to) || key === pointed,
  );
  const lit = new Set(litEdges.map(({ key }) => key));

  // Where edges pass behind nodes, their far ends are marked too.
  const near = new Set(scene.dense ? litEdges.flatMap(({ from, to }) => [from, to]) : []);
  for (const { key, lid } of scene.nodes) if (lid !== undefined && near.has(key)) near.add(lid);
  let nodes = uncovered(scene, zoom).map((node) =>
    near.has(node.key) ? { ...node, states: [...node.states, "near"] } : node,
  );
  const lens = lensAt(zoom);
  const nodeBatches = new Map<string, Batch>();
  if (visible && nodes.length > MOST_NODES) {
    nodes = nodes.filter((node) => overlaps(node.box, visible) || node.key === pointed);
    const named = scene.mapped
      ? nodes.filter((node) => node.form !== "cell" || isLegible(node.box, lens))
      : [];
    const own = new Set([...named.slice(0, MOST_CELLS), ...nodes.filter(stands).slice(-MOST_NODES)]);
    if (nodes.length > MOST_NODES) {
      for (const node of nodes) {
        const { x, y, width, height } = node.box;
        if (!own.has(node)) append(nodeBatches, node, `M${x} ${y}h${width}v${height}h${-width}z`);
      }
      nodes = nodes.filter((node) => own.has(node));
    }
  }

  const edgeBatches = new Map<string, Batch>();
  const matters = (edge: SceneEdge): boolean =>
    lit.has(edge.key) || stands(edge) || edge.states.some((state) => LIVE_EDGES.has(state));
  let edges = scene.mapped ? scene.edges.filter(matters) : scene.edges;
  if (edges.length > (scene.mapped ? MOST_LIT_EDGES : MOST_EDGES)) {
    const own = new Set([
      ...(lit.size <= MOST_LIT_EDGES ? litEdges : []),
      ...edges.filter(stands).slice(0, MOST_EDGES),
    ]);
    for (const edge of edges) {
      const states = lit.has(edge.key) ? [...edge.states, "lit"] : edge.states;
      if (!own.has(edge)) append(edgeBatches, { states }, edge.route.line);
    }
    edges = [...own];
  }
  return {
    nodes,
    edges,
    lit,
    lens,
    nodeBatches: [...nodeBatches.values()],
    edgeBatches: [...edgeBatches.values()],
  };
}

/** The nodes less the lids that have come off, and less what lies under the others. */
export function uncovered({ nodes, mapped }: Scene, zoom: number): readonly SceneNode[] {
  if (!mapped) return nodes;
  const lens = lensAt(zoom);
  const isOff = ({ form, box }: SceneNode): boolean => form === "lid" && holds(box, lens, ROOMY);
  const off = new Set(nodes.filter(isOff).map(({ key }) => key));
  return nodes.filter(({ key, lid }) => (lid === undefined ? !off.has(key) : off.has(lid)));
}

export function lensAt(zoom: number): number {
  return Math.max(1, zoom) ** (1 - GROWTH);
}

export function isLegible(box: Size, lens: number): boolean {
  return holds(box, lens, LEGIBLE);
}

/** The zoom at which a node can be read. */
export function zoomToRead({ form, box }: SceneNode): number {
  if (form !== "cell" || isLegible(box, 1)) return 0.75;
  return Math.max((LEGIBLE.width * 2) / box.width, (LEGIBLE.height * 1.8) / box.height) ** (1 / (1 - GROWTH));
}

function holds({ width, height }: Size, lens: number, least: Size): boolean {
  return width * lens >= least.width && height * lens >= least.height;
}

export function isMarked({ states }: SceneNode | SceneEdge): boolean {
  return states.includes("selected") || states.includes("current");
}

function append(
  batches: Map<string, Batch>,
  { states, hue }: Pick<Batch, "states" | "hue">,
  path: string,
): void {
  const key = `${hue} ${states.join(" ")}`;
  if (!batches.has(key)) batches.set(key, { key, states, hue, path: "" });
  batches.get(key)!.path += path;
}
