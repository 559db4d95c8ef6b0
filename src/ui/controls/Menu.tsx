import { ChevronDown, type LucideIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { type MenuItem, MenuList } from "./MenuList.tsx";

export type { MenuItem };

export interface MenuProps {
  readonly label: string;
  readonly items: readonly MenuItem[];
  readonly icon?: LucideIcon;
  /** Shows the icon alone, with the label as its name. */
  readonly iconOnly?: boolean;
  /** A class for the open list. */
  readonly className?: string;
}

/** A button that opens a menu. */
export function Menu({ label, items, icon: Icon, iconOnly = false, className }: MenuProps): ReactElement {
  const [anchor, setAnchor] = useState<DOMRect | null>(null);
  return (
    <>
      <button
        type="button"
        className={`button button-quiet ${iconOnly ? "button-icon" : ""}`}
        aria-haspopup="menu"
        aria-expanded={anchor !== null}
        aria-label={iconOnly ? label : undefined}
        title={iconOnly ? label : undefined}
        // Focus stays in the open list, or its blur would close it and this click open it again.
        onMouseDown={(event) => anchor && event.preventDefault()}
        onClick={(event) => setAnchor(anchor ? null : event.currentTarget.getBoundingClientRect())}
      >
        {Icon && <Icon aria-hidden />}
        {!iconOnly && <span className="button-text">{label}</span>}
        {!iconOnly && <ChevronDown aria-hidden className="menu-chevron" />}
      </button>
      {anchor && (
        <MenuList
          label={label}
          items={items}
          anchor={anchor}
          className={className}
          onClose={() => setAnchor(null)}
        />
      )}
    </>
  );
}
