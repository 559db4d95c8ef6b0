import { isPackage, type FolderTree } from "../folders/folder-tree.ts";
import { groupBy, type Nest } from "../folders/nest.ts";
import type { ImportGraph } from "./import-graph.ts";

const COMFORTABLE = 16;
const BEARABLE = 40;

/** A module that stands alone, or a folder that is drawn as one node. */
export type Unit = string | Nest<string>;
export type IsOpen = (nest: Nest<string>) => boolean;

/**
 * The modules by the outermost closed folder that holds them. With a `trail`, they are those of its last folder, and
 * what they import or are imported by outside it.
 */
export function foldModules(
  graph: ImportGraph,
  tree: FolderTree,
  trail: readonly Nest<string>[],
  isOpen: IsOpen,
): Map<Unit, string[]> {
  const inside = trail.at(-1);
  const isInside = (id: string): boolean => !inside || tree.trails.get(id)?.includes(inside) === true;
  const linked = new Set(
    inside && graph.imports.flatMap(({ from, to }) => (isInside(from) || isInside(to) ? [from, to] : [])),
  );
  const unitOf = (id: string): Unit => {
    const isClosed: IsOpen = (nest) => !trail.includes(nest) && !(isInside(id) && isOpen(nest));
    const nest = graph.entries.has(id) ? undefined : tree.trails.get(id)?.find(isClosed);
    return nest && nest.all.length > 1 ? nest : id;
  };
  const units = [...groupBy(graph.ids, unitOf)];
  return new Map(units.filter(([, members]) => members.some((id) => isInside(id) || linked.has(id))));
}

/** Opens the author's folders for as long as the picture stays small. One that holds most of it may take more room. */
export function foldersToOpen(inside: Nest<string>): Set<Nest<string>> {
  const sizeOf = ({ items, nests }: Nest<string>): number => items.length + nests.length;
  const open = new Set<Nest<string>>();
  const closed = [...inside.nests];
  let size = sizeOf(inside);
  for (const nest of closed) {
    const isMost = nest.all.length * 2 > inside.all.length;
    const opened = size + sizeOf(nest) - 1;
    if (size >= COMFORTABLE || opened > (isMost ? BEARABLE : COMFORTABLE)) continue;
    if (isPackage(nest) && !isPackage(inside)) continue;
    open.add(nest);
    closed.push(...nest.nests);
    size = opened;
  }
  return open;
}

export type Scope = "all" | "folders" | "neighbours";

/** Folders, where that makes a graph whose edges can be followed. Otherwise all, which is a map if it is large. */
export function scopeFor(graph: ImportGraph, tree: FolderTree): Scope {
  if (graph.ids.length <= 30) return "all";
  const open = foldersToOpen(tree.root);
  const { size } = foldModules(graph, tree, [], (nest) => open.has(nest));
  return size > 3 && size <= COMFORTABLE ? "folders" : "all";
}
