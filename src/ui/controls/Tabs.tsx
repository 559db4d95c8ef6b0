import { type KeyboardEvent, type ReactElement, type ReactNode, useId } from "react";
import { indexAfterKey } from "./roving.ts";

export interface Tab<Id extends string> {
  readonly id: Id;
  readonly label: string;
  /** A count beside the label. It is no part of the tab's name. */
  readonly badge?: number | string;
}

export interface TabsProps<Id extends string> {
  /** The name of the tab list. */
  readonly label: string;
  readonly tabs: readonly Tab<Id>[];
  readonly value: Id;
  readonly onChange: (id: Id) => void;
  /** Controls at the end of the row of tabs. */
  readonly actions?: ReactNode;
  /** The chosen tab's content. It fills the remaining height, as a flex column. */
  readonly children: ReactNode;
  readonly className?: string;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): ReactElement {
  const { label, tabs, value, onChange, actions, children, className = "" } = props;
  const prefix = useId();
  const chosen = tabs.findIndex(({ id }) => id === value);

  function onKeyDown(event: KeyboardEvent): void {
    const next = indexAfterKey(event.key, chosen, tabs.length, "row");
    if (next === null || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    onChange(tabs[next]!.id);
    (event.currentTarget.children[next] as HTMLElement).focus();
  }

  return (
    <div className={`tabs ${className}`}>
      <div className="tabs-bar">
        <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {tabs.map((tab, index) => (
            <button
              key={tab.id}
              id={`${prefix}-${index}`}
              type="button"
              role="tab"
              aria-selected={index === chosen}
              aria-controls={index === chosen ? prefix : undefined}
              tabIndex={index === Math.max(chosen, 0) ? 0 : -1}
              onClick={() => onChange(tab.id)}
            >
              {tab.label}
              {tab.badge !== undefined && (
                <span aria-hidden className="badge">
                  {tab.badge}
                </span>
              )}
            </button>
          ))}
        </div>
        {actions && <div className="tabs-actions">{actions}</div>}
      </div>
      <div
        id={prefix}
        role="tabpanel"
        aria-labelledby={`${prefix}-${Math.max(chosen, 0)}`}
        className="tabs-panel"
      >
        {children}
      </div>
    </div>
  );
}
