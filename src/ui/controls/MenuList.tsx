import { Check, type LucideIcon } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useId, useLayoutEffect, useRef } from "react";
import { indexAfterKey } from "./roving.ts";

export interface MenuAction {
  readonly label: string;
  readonly run: () => void;
  readonly icon?: LucideIcon;
  /** A second, quieter line. */
  readonly description?: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** When given, the item is one of a set of choices. */
  readonly checked?: boolean;
}

export type MenuItem = MenuAction | "separator" | { readonly heading: string };

export interface MenuListProps {
  readonly label: string;
  readonly items: readonly MenuItem[];
  /** What it opens beside, in the viewport's coordinates. */
  readonly anchor: Pick<DOMRect, "left" | "top" | "bottom">;
  readonly onClose: () => void;
  readonly className?: string | undefined;
}

const MARGIN = 6;

/** An open menu. It is in the top layer, so no pane clips it. */
export function MenuList({ label, items, anchor, onClose, className = "" }: MenuListProps): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement);
  const id = useId();
  const enabled = (): HTMLElement[] => [...list.current!.querySelectorAll<HTMLElement>("button:enabled")];

  useLayoutEffect(() => {
    const menu = list.current!;
    menu.showPopover();
    const below = innerHeight - anchor.bottom - 2 * MARGIN;
    const above = anchor.top - 2 * MARGIN;
    const opensUp = menu.offsetHeight > below && above > below;
    menu.style.maxHeight = `${opensUp ? above : below}px`;
    menu.style.top = `${opensUp ? anchor.top - MARGIN - menu.offsetHeight : anchor.bottom + MARGIN}px`;
    menu.style.left = `${Math.max(MARGIN, Math.min(anchor.left, innerWidth - menu.offsetWidth - MARGIN))}px`;
    (enabled()[0] ?? menu).focus();
  }, [anchor]);

  function close(): void {
    if (opener.current instanceof HTMLElement) opener.current.focus();
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === "Escape") event.preventDefault();
    if (event.key === "Escape" || event.key === "Tab") return close();
    const buttons = enabled();
    const next = indexAfterKey(
      event.key,
      buttons.indexOf(event.target as HTMLElement),
      buttons.length,
      "column",
    );
    if (next === null) return;
    event.preventDefault();
    buttons[next]?.focus();
  }

  return (
    <div
      ref={list}
      popover="manual"
      role="menu"
      aria-label={label}
      tabIndex={0}
      className={`menu ${className}`}
      onKeyDown={onKeyDown}
      // Safari gives a pressed button no focus, which would close the menu before the click.
      onMouseDown={(event) => event.preventDefault()}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || onClose()}
    >
      {items.map((item, index) => {
        if (item === "separator") return <hr key={index} />;
        if ("heading" in item) {
          return (
            <div key={index} role="presentation" className="menu-heading pane-title">
              {item.heading}
            </div>
          );
        }
        const Icon = item.checked ? Check : item.icon;
        return (
          <button
            key={index}
            type="button"
            role={item.checked === undefined ? "menuitem" : "menuitemradio"}
            aria-checked={item.checked}
            aria-label={item.label}
            aria-describedby={item.description && `${id}-${index}`}
            tabIndex={-1}
            disabled={item.disabled}
            onClick={() => {
              close();
              item.run();
            }}
          >
            {Icon ? <Icon aria-hidden /> : item.checked === false && <span className="menu-gap" />}
            <span className="menu-text">
              {item.label}
              {item.description && <small id={`${id}-${index}`}>{item.description}</small>}
            </span>
            {item.shortcut && <kbd>{item.shortcut}</kbd>}
          </button>
        );
      })}
    </div>
  );
}
