import type { LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button, type ButtonProps } from "./Button.tsx";

export interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: LucideIcon;
  /** The accessible name, and the tooltip. */
  readonly label: string;
  /** A key that does the same, shown in the tooltip only. */
  readonly shortcut?: string;
}

export function IconButton({ label, shortcut, className = "", ...rest }: IconButtonProps): ReactElement {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <Button
      variant="quiet"
      aria-label={label}
      title={title}
      className={`button-icon ${className}`}
      {...rest}
    />
  );
}
