// A plan is where everything will stand once the graph is complete. Each step draws the part of it that exists.

import { baseName } from "../../../core/files/paths.ts";
import type { ImportKind } from "../../../core/model/import-record.ts";
import { count } from "../../state/timeline/phrases.ts";
import type { Size } from "../../ui/use-size.ts";
import { canUntangle, layOut } from "../graph/layout.ts";
import { edgeLabel, FONT, labelSize, NODE_PADDING, type EdgeLabel } from "../graph/scene.ts";
import type { Direction, Layout } from "../graph/shape.ts";
import { textWidth } from "../graph/text-width.ts";
import { packagePath } from "../subject.ts";
import type { Import, ImportGraph } from "./import-graph.ts";

export interface PlannedNode {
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
}

export interface Plan {
  readonly nodes: readonly PlannedNode[];
  readonly edges: readonly (PlannedEdge & { readonly label: EdgeLabel })[];
  readonly layout: Layout;
  readonly tiled: boolean;
  readonly dense: boolean;
  readonly labelled: boolean;
}

export const KIND_WORDS: Readonly<Record<ImportKind | "worker", string>> = {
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
const MOST_BOXES = 40;
const LONGEST_TITLE = 20;

/** A node for each group of modules. `labels` null leaves it to the graph's size. */
export function planGroups(
  graph: ImportGraph,
  groups: ReadonlyMap<string, readonly string[]>,
  labels: boolean | null,
): Plan {
  const titles = titlesOf(graph, [...groups.keys()]);
  const nodes = [...groups].map(([key, members]): PlannedNode => {
    if (members.length === 1) return { key, role: "module", members, title: titles.get(key)! };
    return { key, role: "folder", members, title: packagePath(key) };
  });
  return plan(nodes, graph.imports, labels);
}

export function planAll(graph: ImportGraph, labels: boolean | null): Plan {
  return planGroups(graph, new Map(graph.ids.map((id) => [id, [id]])), labels);
}

export function plan(
  nodes: readonly PlannedNode[],
  imports: readonly Import[],
  labels: boolean | null,
  direction?: Direction,
): Plan {
  const indexes = new Map(nodes.flatMap(({ members }, index) => members.map((id) => [id, index] as const)));
  const edges = new Map<string, PlannedEdge>();
  for (const member of imports) {
    const from = nodes[indexes.get(member.from)!]!;
    const to = nodes[indexes.get(member.to)!]!;
    const alone = from.role === "module" && to.role === "module";
    if (from === to && !alone) continue;
    const key = alone ? member.key : `${from.key} to ${to.key}`;
    if (!edges.has(key)) edges.set(key, { key, from: from.key, to: to.key, members: [] });
    edges.get(key)!.members.push(member);
  }

  const dense = !canUntangle(nodes.length, edges.size);
  const tiled = dense && nodes.length > MOST_BOXES;
  const labelled = !dense && (labels ?? edges.size <= MOST_LABELLED);
  const planned = [...edges.values()].map((edge) => ({ ...edge, label: labelOf(edge) }));
  const shape = {
    nodes: nodes.map((node) => sizeOf(node, tiled)),
    edges: planned.map(({ members: [first], label }) => ({
      from: indexes.get(first!.from)!,
      to: indexes.get(first!.to)!,
      label: labelled ? labelSize(label) : null,
    })),
  };
  return { nodes, edges: planned, layout: layOut(shape, direction), tiled, dense, labelled };
}

function labelOf({ members }: PlannedEdge): EdgeLabel {
  const { kind, request } = members[0]!;
  return members.length === 1
    ? edgeLabel(KIND_WORDS[kind], request)
    : edgeLabel(count(members.length, "import"), "");
}

function sizeOf({ role, title, note = "" }: PlannedNode, tiled: boolean): Size {
  // Room for the longest word of a status, so that a node keeps its size as its status changes.
  const least = role === "folder" ? 98 : 66;
  const text = Math.max(least, textWidth(title, FONT.title), textWidth(note, FONT.detail));
  return { width: Math.min(text, tiled ? 132 : 200) + 2 * NODE_PADDING, height: tiled ? 24 : 39 };
}

/** Whole paths where they are short; otherwise the file's name, with its folder if another file shares it. */
export function titlesOf(graph: ImportGraph, ids: readonly string[]): Map<string, string> {
  const names = new Map<string, number>();
  for (const id of ids) names.set(baseName(id), (names.get(baseName(id)) ?? 0) + 1);
  const titleOf = (id: string): string => {
    const path = packagePath(id);
    if (path.length <= LONGEST_TITLE && ids.length <= MOST_BOXES) return path;
    const ambiguous = names.get(baseName(id))! > 1 || baseName(id).startsWith("index.");
    return ambiguous ? path.split("/").slice(-2).join("/") : baseName(path);
  };
  return new Map(ids.map((id) => [id, graph.missing.get(id)?.request ?? titleOf(id)]));
}
