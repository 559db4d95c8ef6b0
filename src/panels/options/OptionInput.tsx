import { type ReactElement, useId } from "react";
import { isJsonObject } from "../../project/json.ts";
import { setOptions, useProject } from "../../state/project/store.ts";
import { DraftInput } from "./DraftInput.tsx";
import { type OptionField, usedValue, valueForChoice, wordsFor } from "./fields.ts";
import { originOf, valueAt, withValue } from "../../project/option-paths.ts";

export interface OptionInputProps {
  readonly field: OptionField;
  /** What the config file gave, and what the last build made of it all. */
  readonly config: unknown;
  readonly normalised: unknown;
}

export function OptionInput({ field, config, normalised }: OptionInputProps): ReactElement {
  const { label, path, choices, type } = field;
  const options = useProject((project) => project.options);
  const id = useId();
  const value = valueAt(options, path);
  const origin = originOf(options, config, path);
  const set = (next: unknown): void => setOptions(withValue(options, path, next));

  // What leaving it unset gives. A default is known only while the build is using it.
  const fallback = valueAt(config, path) ?? (value === undefined ? usedValue(field, normalised) : undefined);
  const unset = origin === "config" || origin === "override" ? "config" : "default";
  const shared = { id, "data-origin": origin, "aria-describedby": `${id}-about` };
  const chosen = choices?.findIndex((choice) => wordsFor(choice) === wordsFor(value)) ?? -1;

  return (
    <div className="field">
      <div className="option-label">
        <label htmlFor={id} className="field-label">
          {label}
        </label>
        {origin === "config" && <span className="badge badge-success">from config</span>}
        {origin === "override" && <span className="badge badge-warning">overrides config</span>}
      </div>
      {choices ? (
        <select
          {...shared}
          value={value === undefined ? "" : wordsFor(value)}
          onChange={({ target }) => set(valueForChoice(choices[target.selectedIndex - 1], value))}
        >
          <option value="">
            {fallback === undefined ? `(${unset})` : `${wordsFor(fallback)} (${unset})`}
          </option>
          {choices.map((choice) => (
            <option key={wordsFor(choice)}>{wordsFor(choice)}</option>
          ))}
          {value !== undefined && chosen < 0 && <option disabled>{wordsFor(value)}</option>}
        </select>
      ) : (
        <DraftInput
          {...shared}
          type={type}
          min={type && 0}
          value={wordsFor(value)}
          placeholder={wordsFor(fallback)}
          // A list or a map of entries is edited in the JSON below.
          readOnly={isJsonObject(value) || Array.isArray(value)}
          onCommit={(text) => set(text === "" ? undefined : type === "number" ? Number(text) : text)}
        />
      )}
      <code id={`${id}-about`} className="option-name truncate">
        {path.slice(path[0] === "optimization" ? 1 : 0).join(".")}
      </code>
    </div>
  );
}
