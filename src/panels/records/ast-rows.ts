import type { Range } from "../../../core/files/place.ts";

export interface AstNode extends Range {
  readonly type: string;
}

export interface AstRow {
  /** The fields that lead to it from the root, such as "/body[0]/source". */
  readonly path: string;
  readonly field: string;
  readonly node: AstNode;
  readonly depth: number;
  /** Null for a leaf. */
  readonly open: boolean | null;
}

function isNode(value: unknown): value is AstNode {
  return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

function childrenOf(node: AstNode): { readonly field: string; readonly node: AstNode }[] {
  const fields = Object.entries(node).filter(([name]) => !/comments$/i.test(name));
  const children = fields.flatMap(([field, value]: [string, unknown]) =>
    Array.isArray(value)
      ? value.map((item: unknown, index) => ({ field: `${field}[${index}]`, node: item }))
      : [{ field, node: value }],
  );
  return children
    .filter((child): child is { field: string; node: AstNode } => isNode(child.node))
    .sort((a, b) => a.node.start - b.node.start);
}

/** The path of the node that a range came from: the innermost that holds it, but for a specifier's bare name. */
export function pathTo(root: AstNode, { start, end }: Range): string {
  let path = "";
  for (let node = root; !node.type.endsWith("Specifier");) {
    const child = childrenOf(node).find(
      (candidate) => candidate.node.start <= start && end <= candidate.node.end,
    );
    if (!child) break;
    path += `/${child.field}`;
    node = child.node;
  }
  return path;
}

/** The tree as a list. The way to `target` is open, unless `toggled` says otherwise. */
export function astRows(root: AstNode, target: string, toggled: ReadonlyMap<string, boolean>): AstRow[] {
  const rows: AstRow[] = [];
  const stack = [{ path: "", field: "", node: root, depth: 0 }];
  for (let row; (row = stack.pop());) {
    const { path, depth } = row;
    const children = childrenOf(row.node);
    const open = children.length === 0 ? null : (toggled.get(path) ?? `${target}/`.startsWith(`${path}/`));
    rows.push({ ...row, open });
    if (!open) continue;
    for (const child of children.reverse())
      stack.push({ ...child, path: `${path}/${child.field}`, depth: depth + 1 });
  }
  return rows;
}

const LONGEST_EXCERPT = 60;

/** The start of a node's own text. */
export function excerptOf({ start, end }: Range, code: string): string {
  const text = code.slice(start, Math.min(end, start + LONGEST_EXCERPT)).replaceAll(/\s+/g, " ");
  return end - start > LONGEST_EXCERPT ? `${text}…` : text;
}
