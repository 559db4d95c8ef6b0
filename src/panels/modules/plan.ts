// A plan is where everything will stand once the graph is complete. Each step draws the part of it that exists.

import { baseName } from "../../../core/files/paths.ts";
import type { ImportKind } from "../../../core/model/import-record.ts";
import { count, shortName } from "../../state/timeline/phrases.ts";
import type { Size } from "../../ui/use-size.ts";
import type { FolderTree } from "../folders/folder-tree.ts";
import type { PlacedNest } from "../folders/map-layout.ts";
import { nameIn, pathOf } from "../folders/nest.ts";
import { canUntangle, layOut } from "../graph/layout.ts";
import { edgeLabel, FONT, labelSize, NODE_PADDING, type EdgeLabel, type SceneNode } from "../graph/scene.ts";
import type { Direction, Layout } from "../graph/shape.ts";
import { textWidth } from "../graph/text-width.ts";
import { packagePath } from "../subject.ts";
import type { Unit } from "./folders.ts";
import type { Import, ImportGraph } from "./import-graph.ts";

export interface PlannedNode extends Pick<SceneNode, "hue" | "opens" | "lid"> {
  readonly key: string;
  /** "more" stands for the neighbours that are on other pages. */
  readonly role: "module" | "folder" | "more";
  readonly members: readonly string[];
  readonly title: string;
  /** Written under the title when there is nothing more pressing to say. */
  readonly note?: string;
}

export interface PlannedEdge {
  readonly key: string;
  readonly from: string;
  readonly to: string;
  readonly members: Import[];
  readonly label: EdgeLabel;
  /** Once all its members exist. */
  readonly description: string;
}

export interface Plan {
  readonly nodes: readonly PlannedNode[];
  readonly edges: readonly PlannedEdge[];
  readonly layout: Layout;
  /** Only a map has them: the folders round its nodes. */
  readonly nests?: readonly (PlacedNest<PlannedNode> & Pick<SceneNode, "hue" | "opens">)[];
  readonly dense: boolean;
  readonly labelled: boolean;
}

export const KIND_WORDS: Readonly<Record<ImportKind, string>> = {
  import: "import",
  reexport: "export from",
  dynamic: "import()",
  require: "require()",
  url: "url",
  "css-import": "@import",
  hot: "hot.accept",
  worker: "new Worker()",
};

const MOST_LABELLED = 20;
export const MOST_BOXES = 40;
const LONGEST_TITLE = 20;

export function nodesOf(
  graph: ImportGraph,
  tree: FolderTree,
  units: ReadonlyMap<Unit, string[]>,
): PlannedNode[] {
  const titles = titlesOf(
    graph,
    [...units.keys()].filter((unit) => typeof unit === "string"),
  );
  return [...units].map(([unit, members]): PlannedNode => {
    if (typeof unit !== "string") {
      const { key, folder } = unit;
      const title = nameIn("", folder).length <= LONGEST_TITLE ? nameIn("", folder) : unit.title;
      return { key, role: "folder", members, title, hue: tree.hueOf(folder), opens: key };
    }
    const trail = tree.trails.get(unit);
    const hue = trail && tree.hueOf(trail.at(-1)?.folder ?? pathOf(unit));
    return { key: unit, role: "module", members, title: titles.get(unit)!, hue };
  });
}

/** An edge for each import between modules, and one for all that join a folder to another node. */
export function edgesBetween(nodes: readonly PlannedNode[], imports: readonly Import[]): PlannedEdge[] {
  const holders = new Map(nodes.flatMap((node) => node.members.map((id) => [id, node] as const)));
  const edges = new Map<string, Omit<PlannedEdge, "label" | "description">>();
  for (const member of imports) {
    const from = holders.get(member.from)!;
    const to = holders.get(member.to)!;
    const alone = from.role === "module" && to.role === "module";
    if (from === to && !alone) continue;
    const key = alone ? member.key : `${from.key} to ${to.key}`;
    if (!edges.has(key)) edges.set(key, { key, from: from.key, to: to.key, members: [] });
    edges.get(key)!.members.push(member);
  }
  return [...edges.values()].map((edge) => ({
    ...edge,
    label: labelOf(edge.members),
    description: describeImports(edge.from, edge.to, edge.members),
  }));
}

/** `labels` null leaves it to the graph's size. */
export function plan(
  nodes: readonly PlannedNode[],
  edges: readonly PlannedEdge[],
  labels: boolean | null,
  direction?: Direction,
): Plan {
  const indexes = new Map(nodes.map(({ key }, index) => [key, index]));
  const dense = !canUntangle(nodes.length, edges.length);
  const labelled = !dense && (labels ?? edges.length <= MOST_LABELLED);
  const shape = {
    nodes: nodes.map(sizeOf),
    edges: edges.map(({ from, to, label }) => ({
      from: indexes.get(from)!,
      to: indexes.get(to)!,
      label: labelled ? labelSize(label) : null,
    })),
  };
  // One colour for all says nothing.
  const plain = new Set(nodes.flatMap(({ hue }) => hue ?? [])).size < 2;
  const drawn = plain ? nodes.map((node) => ({ ...node, hue: undefined })) : nodes;
  return { nodes: drawn, edges, layout: layOut(shape, direction), dense, labelled };
}

/** `members` are those that exist yet, of `planned`. */
export function describeImports(
  from: string,
  to: string,
  members: readonly Import[],
  planned = members.length,
): string {
  const { kind, request } = members[0]!;
  return planned === 1
    ? `${KIND_WORDS[kind]} ${request ? `"${request}"` : `of ${shortName(to)}`} in ${shortName(from)}`
    : `${count(members.length, "import")} from ${shortName(from)} to ${shortName(to)}`;
}

function labelOf(members: readonly Import[]): EdgeLabel {
  const { kind, request } = members[0]!;
  return members.length === 1
    ? edgeLabel(KIND_WORDS[kind], request)
    : edgeLabel(count(members.length, "import"), "");
}

function sizeOf({ role, title, note = "" }: PlannedNode): Size {
  // Room for the longest word of a status, so that a node keeps its size as its status changes.
  const least = role === "folder" ? 98 : 66;
  const text = Math.max(least, textWidth(title, FONT.title), textWidth(note, FONT.detail));
  return { width: Math.min(text, 200) + 2 * NODE_PADDING, height: 39 };
}

/** Whole paths where they are short; otherwise the file's name, with its folder if another file shares it. */
export function titlesOf(graph: ImportGraph, ids: readonly string[]): Map<string, string> {
  const names = new Map<string, number>();
  for (const id of ids) names.set(baseName(id), (names.get(baseName(id)) ?? 0) + 1);
  const titleOf = (id: string): string => {
    const path = packagePath(id);
    if (path.length <= LONGEST_TITLE) return path;
    const ambiguous = names.get(baseName(id))! > 1 || baseName(id).startsWith("index.");
    return ambiguous ? path.split("/").slice(-2).join("/") : baseName(path);
  };
  return new Map(ids.map((id) => [id, graph.missing.get(id)?.request ?? titleOf(id)]));
}
