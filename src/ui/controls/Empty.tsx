import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

export interface EmptyProps {
  readonly icon?: LucideIcon;
  readonly title: string;
  readonly children?: ReactNode;
}

/** What a pane says when it has nothing to show. */
export function Empty({ icon: Icon, title, children }: EmptyProps): ReactElement {
  return (
    <div className="empty">
      {Icon && <Icon aria-hidden />}
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}
