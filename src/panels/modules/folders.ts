import { shortName } from "../../state/timeline/phrases.ts";
import type { ImportGraph } from "./import-graph.ts";

const COMFORTABLE = 16;
const BEARABLE = 40;

/** The folders round a module, outermost first, each ending in a slash. A package counts as a top folder. */
export function foldersOf(id: string): string[] {
  const path = shortName(id.slice(id.lastIndexOf("!") + 1)).replace(/\?.*/, "");
  const packageEnd = /^.*node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(path)?.[0].length ?? 0;
  const folders: string[] = [];
  for (let slash = path.indexOf("/", packageEnd - 1); slash >= 0; slash = path.indexOf("/", slash + 1))
    folders.push(path.slice(0, slash + 1));
  return folders;
}

function isPackage(folder: string): boolean {
  return folder.includes("node_modules/");
}

/** The modules by the closed folder that holds them. One that stands alone is under its own id. */
export function foldModules(graph: ImportGraph, open: ReadonlySet<string>): Map<string, string[]> {
  const byFolder = new Map<string, string[]>();
  for (const id of graph.ids) {
    const alone = graph.entries.has(id) || graph.missing.has(id);
    const key = (alone ? undefined : foldersOf(id).find((folder) => !open.has(folder))) ?? id;
    if (!byFolder.has(key)) byFolder.set(key, []);
    byFolder.get(key)!.push(id);
  }
  return new Map([...byFolder].map(([key, members]) => [members.length === 1 ? members[0]! : key, members]));
}

/** Opens the author's folders for as long as the picture stays small. One that holds most of the project may take more room. */
export function foldersToOpen(graph: ImportGraph): Set<string> {
  const open = new Set<string>();
  const tried = new Set<string>();
  let groups = foldModules(graph, open);
  while (groups.size < COMFORTABLE) {
    const next = [...groups].find(
      ([key, members]) => members.length > 1 && !isPackage(key) && !tried.has(key),
    );
    if (!next) break;
    const [folder, members] = next;
    tried.add(folder);
    const opened = foldModules(graph, new Set([...open, folder]));
    if (opened.size > (members.length * 2 > graph.ids.length ? BEARABLE : COMFORTABLE)) continue;
    open.add(folder);
    groups = opened;
  }
  return open;
}

export type Scope = "all" | "folders" | "neighbours";

/** The widest view that can still be read. Folding says nothing about one big, flat folder. */
export function scopeFor(graph: ImportGraph): Scope {
  if (graph.ids.length <= 30) return "all";
  const groups = foldModules(graph, foldersToOpen(graph));
  const flat = [...groups].some(
    ([key, members]) => !isPackage(key) && members.length > graph.ids.length * 0.8,
  );
  if (groups.size <= BEARABLE && !flat) return "folders";
  return graph.ids.length <= BEARABLE ? "all" : "neighbours";
}
