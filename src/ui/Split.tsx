import type { ReactElement, ReactNode } from "react";
import { Group, Separator, useDefaultLayout } from "react-resizable-panels";
import { lenientStorage } from "../project/saving/lenient-storage.ts";

export interface SplitProps {
  /** The sizes that the person chose are kept under this name. */
  readonly id: string;
  /** The ids of the panels that it holds now. */
  readonly panels: string[];
  readonly orientation: "horizontal" | "vertical";
  /** Its dividers cannot be dragged. */
  readonly disabled?: boolean;
  readonly className?: string;
  readonly children: ReactNode;
}

/** Resizable panels in a row or a column. */
export function Split({ id, panels, ...rest }: SplitProps): ReactElement {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: `glasspack:${id}`,
    panelIds: panels,
    storage: lenientStorage,
    onlySaveAfterUserInteractions: true,
  });
  return <Group defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged} {...rest} />;
}

export function Divider({ label }: { readonly label: string }): ReactElement {
  return <Separator className="divider" aria-label={label} />;
}
