import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

export interface ButtonProps extends ComponentProps<"button"> {
  /** "primary" is for the one main action of a place; "quiet" has no border. */
  readonly variant?: "plain" | "primary" | "quiet" | "danger";
  readonly icon?: LucideIcon;
}

export function Button({
  variant = "plain",
  icon: Icon,
  className = "",
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button button-${variant} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children !== undefined && <span className="button-text">{children}</span>}
    </button>
  );
}
