import { ChevronDown, ChevronRight, Lock } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { FileIcon } from "../FileIcon.tsx";
import type { TreeRow } from "./rows.ts";

export interface RowProps extends ComponentProps<"div"> {
  readonly row: TreeRow;
  readonly top: number;
  /** The worst problem in it, or under it. */
  readonly severity: string | undefined;
}

export function Row({ row, top, severity, ...rest }: RowProps): ReactElement {
  const { node, depth, open } = row;
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <div
      role="treeitem"
      aria-level={depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={node.children ? open : undefined}
      aria-description={[node.installed && "read-only", severity].filter(Boolean).join(", ") || undefined}
      data-path={node.path}
      data-severity={severity}
      draggable={!node.installed}
      className="tree-row"
      style={{ top, paddingLeft: `${0.375 + depth * 0.625}rem` }}
      // Only a name that is cut short needs a tooltip.
      onPointerEnter={({ currentTarget }) => {
        const name = currentTarget.querySelector(".truncate")!;
        currentTarget.title = name.scrollWidth > name.clientWidth ? node.path : "";
      }}
      {...rest}
    >
      {node.children ? <Chevron aria-hidden className="file-icon muted" /> : <FileIcon path={node.path} />}
      <span className="truncate">{node.name}</span>
      {node.installed && node.children && <Lock aria-hidden className="tree-lock" />}
    </div>
  );
}
