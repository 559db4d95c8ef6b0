import type { Size } from "../../ui/use-size.ts";
import type { FolderTree } from "../folders/folder-tree.ts";
import { gridIn, inset, layOutMap, type MapLayout } from "../folders/map-layout.ts";
import { groupBy, nameIn, pathOf, type Nest } from "../folders/nest.ts";
import { routeAcross } from "../graph/curve.ts";
import { canUntangle } from "../graph/layout.ts";
import { HEADING } from "../graph/scene.ts";
import { foldersToOpen, foldModules, type IsOpen } from "./folders.ts";
import type { ImportGraph } from "./import-graph.ts";
import {
  edgesBetween,
  MOST_BOXES,
  nodesOf,
  plan,
  type Plan,
  type PlannedEdge,
  type PlannedNode,
} from "./plan.ts";

export interface FolderView {
  /** The folders that the person has gone into. */
  readonly trail: readonly Nest<string>[];
  /** Whether the folders in there are drawn as one node each. */
  readonly folded: boolean;
  readonly labels: boolean | null;
  /** The size of the frame, which a map fills. */
  readonly room: Size;
}

const MOST_FOLDED_LABELS = 12;
const OUTSIDE = "outside";
const OUTSIDE_CELL = { width: 96, height: 20 };

/** The whole graph, or one folder of it and its neighbours. What is too much for boxes and arrows becomes a map. */
export function planFolder(graph: ImportGraph, tree: FolderTree, view: FolderView): Plan {
  const inside = view.trail.at(-1) ?? tree.root;
  const open = view.folded ? foldersToOpen(inside) : null;
  const isOpen: IsOpen = (nest) => open?.has(nest) ?? true;
  const nodes = nodesOf(graph, tree, foldModules(graph, tree, view.trail, isOpen));
  const within = new Set(inside === tree.root ? graph.ids : inside.all);
  const edges = edgesBetween(
    nodes,
    graph.imports.filter(({ from, to }) => within.has(from) || within.has(to)),
  );
  const tangled = inside !== tree.root && !canUntangle(nodes.length, edges.length);
  if (nodes.length <= MOST_BOXES && !tangled) return planBoxes(nodes, edges, view);

  // Each node lies in the innermost folder round it that is open, but an entry stands apart.
  const homes = groupBy(nodes, ({ members: [id = ""] }) => {
    const below = graph.entries.has(id) ? [] : (tree.trails.get(id)?.slice(view.trail.length) ?? []);
    const closed = below.findIndex((nest) => !isOpen(nest));
    return within.has(id) ? ((closed < 0 ? below : below.slice(0, closed)).at(-1) ?? inside) : OUTSIDE;
  });
  function nodesIn(nest: Nest<string>): Nest<PlannedNode> {
    const titleOf = ({ key, role, title }: PlannedNode): string =>
      graph.missing.has(key) ? title : nameIn(nest.folder, role === "folder" ? key : pathOf(key));
    const items = (homes.get(nest) ?? [])
      .map((node) => ({ ...node, title: titleOf(node) }))
      .sort((a, b) => (a.title.toLowerCase() < b.title.toLowerCase() ? -1 : 1));
    const nests = nest.nests
      .filter(isOpen)
      .map(nodesIn)
      .filter(({ all }) => all.length > 0);
    return { ...nest, items, nests, all: items.concat(...nests.map(({ all }) => all)) };
  }
  return planMap(nodesIn(inside), homes.get(OUTSIDE) ?? [], edges, tree, view.room);
}

/** In a frame that is much wider than tall, a graph is turned on its side if that lets it be drawn larger. */
function planBoxes(nodes: readonly PlannedNode[], edges: readonly PlannedEdge[], view: FolderView): Plan {
  const { room, folded } = view;
  const labels = view.labels ?? (folded && edges.length > MOST_FOLDED_LABELS ? false : null);
  const upright = plan(nodes, edges, labels);
  if (upright.dense || room.width < room.height * 2) return upright;
  const turned = plan(nodes, edges, labels, "right");
  const scaleOf = ({ layout }: Plan): number =>
    Math.min(2, room.width / layout.width, room.height / layout.height);
  return scaleOf(turned) > scaleOf(upright) * 1.15 ? turned : upright;
}

function planMap(
  inside: Nest<PlannedNode>,
  outside: readonly PlannedNode[],
  edges: readonly PlannedEdge[],
  { frameHueOf }: FolderTree,
  room: Size,
): Plan {
  const rows = Math.ceil((outside.length * OUTSIDE_CELL.width) / room.width);
  const band = rows > 0 ? Math.min(room.height / 3, rows * OUTSIDE_CELL.height) + HEADING + 10 : 0;
  const map: MapLayout<PlannedNode> = layOutMap(inside, { x: 0, y: 0, ...room, height: room.height - band });
  const nests: NonNullable<Plan["nests"]>[number][] = map.nests.map((placed) => ({
    ...placed,
    hue: frameHueOf(placed.nest.folder),
    opens: placed.nest.key,
  }));
  const cells = map.items.map(({ item, box, nest, lid }) => ({
    box,
    node: { ...item, lid, opens: item.opens ?? (nest === inside ? undefined : nest.key) },
  }));
  if (band > 0) {
    const box = { x: 1, y: room.height - band + 6, width: room.width - 2, height: band - 7 };
    const nest = {
      key: OUTSIDE,
      folder: "",
      title: "Neighbours outside",
      all: outside,
      items: outside,
      nests: [],
    };
    nests.push({ nest, box, form: "group" });
    gridIn(inset(box, 2, HEADING), outside.length).forEach((cell, index) =>
      cells.push({ box: cell, node: { ...outside[index]!, lid: undefined, opens: outside[index]!.opens } }),
    );
  }
  const boxes = new Map(cells.map(({ node, box }) => [node.key, box]));
  const routes = edges.map(({ from, to }) => routeAcross(boxes.get(from)!, boxes.get(to)!));
  const layout = { ...room, nodes: cells.map(({ box }) => box), routes };
  return { nodes: cells.map(({ node }) => node), edges, nests, layout, dense: true, labelled: false };
}
