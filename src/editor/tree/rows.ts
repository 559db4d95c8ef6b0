import type { Diagnostic, Severity } from "../../../core/diagnostics/diagnostic.ts";
import { directoryOf } from "../../../core/files/paths.ts";

export interface TreeNode {
  readonly path: string;
  readonly name: string;
  /** Null for a file. */
  readonly children: TreeNode[] | null;
  /** Whether it is, or holds only, files of installed packages. */
  readonly installed: boolean;
}

export interface TreeRow {
  readonly node: TreeNode;
  readonly depth: number;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
  readonly open: boolean;
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The top level of the tree. `folders` are the empty ones, which no file's path implies. */
export function buildTree(
  own: Iterable<string>,
  installed: Iterable<string>,
  folders: Iterable<string>,
): TreeNode[] {
  const root: TreeNode[] = [];
  const nodes = new Map<string, TreeNode>();

  function add(path: string, isFolder: boolean, isInstalled: boolean): TreeNode {
    let node = nodes.get(path);
    if (node) return node;
    const parent = directoryOf(path);
    node = {
      path,
      name: path.slice(parent ? parent.length + 1 : 0),
      children: isFolder ? [] : null,
      installed: isInstalled,
    };
    nodes.set(path, node);
    (parent ? add(parent, true, isInstalled).children : root)?.push(node);
    return node;
  }

  for (const path of own) add(path, false, false);
  for (const path of folders) add(path, true, false);
  for (const path of installed) add(path, false, true);
  return root;
}

/** The rows that can be seen: folders before files, each by name. */
export function visibleRows(
  nodes: readonly TreeNode[],
  isOpen: (path: string) => boolean,
  depth = 0,
): TreeRow[] {
  return nodes
    .toSorted((a, b) => Number(!a.children) - Number(!b.children) || byName(a.name, b.name))
    .flatMap((node, index) => {
      const open = node.children !== null && isOpen(node.path);
      const row = { node, depth, position: index + 1, siblings: nodes.length, open };
      return open ? [row, ...visibleRows(node.children!, isOpen, depth + 1)] : [row];
    });
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** "a/b/c.js" gives "a/b" and "a". */
export function foldersAbove(path: string): string[] {
  const folder = directoryOf(path);
  return folder ? [folder, ...foldersAbove(folder)] : [];
}

/** The worst problem in each file, and under each folder. */
export function severitiesByPath(diagnostics: readonly Diagnostic[]): Map<string, Severity> {
  const worst = new Map<string, Severity>();
  for (const { file, severity } of diagnostics) {
    if (file === undefined) continue;
    for (const path of [file, ...foldersAbove(file)])
      if (worst.get(path) !== "error") worst.set(path, severity);
  }
  return worst;
}
