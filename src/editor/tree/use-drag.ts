import { type DragEvent, useRef, useState } from "react";
import { notify } from "../../state/notices.ts";
import { prefixAt } from "./commands.ts";
import { move } from "./operations.ts";
import type { TreeNode, TreeRow } from "./rows.ts";

type Handler = (event: DragEvent) => void;

export interface TreeDrag {
  /** The folder that a drop would move into, with its slash; null while nothing hovers. */
  readonly target: string | null;
  readonly handlers: Readonly<
    Record<"onDragStart" | "onDragOver" | "onDragLeave" | "onDragEnd" | "onDrop", Handler>
  >;
}

/** The row that an event happened on. */
export function rowOf(
  rows: readonly TreeRow[],
  { target }: { readonly target: EventTarget },
): TreeRow | undefined {
  const path = (target as Element).closest<HTMLElement>("[data-path]")?.dataset.path;
  return rows.find(({ node }) => node.path === path);
}

/** Moving a row by dragging it onto a folder, or onto the empty space for the top level. */
export function useDrag(rows: readonly TreeRow[]): TreeDrag {
  const dragged = useRef<TreeNode | undefined>(undefined);
  const [target, setTarget] = useState<string | null>(null);

  function end(): void {
    dragged.current = undefined;
    setTarget(null);
  }

  return {
    target,
    handlers: {
      onDragStart(event) {
        dragged.current = rowOf(rows, event)?.node;
        event.dataTransfer.setData("application/x-glasspack-path", dragged.current?.path ?? "");
        event.dataTransfer.effectAllowed = "move";
      },
      onDragOver(event) {
        const node = rowOf(rows, event)?.node;
        if (!dragged.current || node?.installed) return;
        event.preventDefault();
        setTarget(prefixAt(node));
      },
      onDragLeave: () => setTarget(null),
      onDragEnd: end,
      onDrop(event) {
        const node = dragged.current;
        end();
        if (!node) return;
        event.preventDefault();
        const problem = move(node.path, prefixAt(rowOf(rows, event)?.node) + node.name);
        if (problem !== null) notify({ tone: "error", message: problem });
      },
    },
  };
}
