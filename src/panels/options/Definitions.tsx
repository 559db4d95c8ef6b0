import { Plus, X } from "lucide-react";
import type { ReactElement, SubmitEvent } from "react";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { isJsonObject } from "../../project/json.ts";
import { setOptions, useProject } from "../../state/project/store.ts";
import { DraftInput } from "./DraftInput.tsx";
import { valueAt, withValue } from "../../project/option-paths.ts";

function entriesOf(options: unknown): [string, string][] {
  const define = valueAt(options, ["define"]);
  const entries = isJsonObject(define) ? Object.entries(define) : [];
  return entries.map(([name, code]) => [name, typeof code === "string" ? code : JSON.stringify(code)]);
}

/** The `define` option: names, and the code that replaces each. */
export function Definitions({ config }: { readonly config: unknown }): ReactElement {
  const options = useProject((project) => project.options);
  const own = entriesOf(options);
  const set = (name: string, code: string | undefined): void =>
    setOptions(withValue(options, ["define", name], code));

  function add(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    set(String(data.get("name")).trim(), String(data.get("code")).trim());
    event.currentTarget.reset();
  }

  return (
    <div className="definitions">
      {entriesOf(config)
        .filter(([name]) => !own.some(([other]) => other === name))
        .map(([name, code]) => (
          <div key={name}>
            <code className="truncate">{name}</code>
            <span className="option-label">
              <code className="truncate">{code}</code>{" "}
              <span className="badge badge-success">from config</span>
            </span>
          </div>
        ))}
      {own.map(([name, code]) => (
        <div key={name}>
          <code className="truncate">{name}</code>
          <DraftInput
            aria-label={`Code for ${name}`}
            data-origin="form"
            value={code}
            onCommit={(text) => set(name, text || undefined)}
          />
          <IconButton icon={X} label="Remove this constant" onClick={() => set(name, undefined)} />
        </div>
      ))}
      <form onSubmit={add}>
        <input
          name="name"
          aria-label="Name of a new constant"
          placeholder="DEBUG"
          required
          pattern=".*\S.*"
          spellCheck={false}
        />
        <input
          name="code"
          aria-label="Code that replaces it"
          placeholder={'true, or "text" in quotes'}
          required
          spellCheck={false}
        />
        <IconButton icon={Plus} label="Add the constant" type="submit" />
      </form>
    </div>
  );
}
