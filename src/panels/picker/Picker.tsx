import { ChevronsUpDown, Search } from "lucide-react";
import { useId, useState, type KeyboardEvent, type ReactElement } from "react";
import { indexAfterKey } from "../../ui/controls/roving.ts";
import { VirtualList } from "../VirtualList.tsx";
import { search, type Choice } from "./search.ts";
import "./picker.css";

export interface PickerProps {
  readonly label: string;
  /** What it shows while closed. Without this it is a search box. */
  readonly shown?: string;
  /** Called only while it is open, as the list may be long. */
  readonly choices: () => readonly Choice[];
  readonly onChoose: (value: string) => void;
}

/** One of many, found by typing. */
export function Picker({ label, shown, choices, onChoose }: PickerProps): ReactElement {
  const id = useId();
  const [query, setQuery] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const matches = query === null ? [] : search(choices(), query);
  const Icon = shown === undefined ? Search : ChevronsUpDown;

  function open(text: string): void {
    setQuery(text);
    setActive(
      text === ""
        ? Math.max(
            0,
            choices().findIndex((choice) => choice.label === shown),
          )
        : 0,
    );
  }

  function choose(choice: Choice | undefined): void {
    if (!choice) return;
    setQuery(null);
    onChoose(choice.value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === "ArrowDown" || key === "ArrowUp") {
      if (query === null) open("");
      else setActive(indexAfterKey(key, active, Math.max(1, matches.length), "column")!);
    } else if (key === "Enter") choose(matches[active]);
    else if (key === "Escape" && query !== null) setQuery(null);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="picker">
      <input
        role="combobox"
        aria-label={label}
        aria-expanded={matches.length > 0}
        aria-controls={matches.length > 0 ? id : undefined}
        aria-activedescendant={matches[active] && `${id}-${active}`}
        aria-autocomplete="list"
        autoComplete="off"
        spellCheck={false}
        placeholder={shown ?? label}
        value={query ?? shown ?? ""}
        onChange={(event) => open(event.target.value)}
        onFocus={(event) => event.target.select()}
        onClick={() => query === null && open("")}
        onBlur={() => setQuery(null)}
        onKeyDown={onKeyDown}
      />
      <Icon aria-hidden />
      {matches.length > 0 && (
        <VirtualList
          id={id}
          className="picker-list"
          role="listbox"
          aria-label={label}
          tabIndex={-1}
          items={matches}
          heightOf={() => 26}
          focus={active}
          // The input keeps the focus.
          onMouseDown={(event) => event.preventDefault()}
        >
          {(choice, index) => (
            <div
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => choose(choice)}
            >
              <code className="truncate">{choice.label}</code>
              <small>{choice.note}</small>
            </div>
          )}
        </VirtualList>
      )}
      {query !== null && matches.length === 0 && (
        <div className="picker-list picker-none">Nothing matches.</div>
      )}
    </div>
  );
}
