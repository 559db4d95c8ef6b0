import { type ReactElement, useState } from "react";
import { Field } from "../../ui/controls/Field.tsx";
import { isJsonObject } from "../../project/json.ts";
import type { ProjectOptions } from "../../project/project.ts";
import { setOptions, useProject } from "../../state/project/store.ts";

interface Draft {
  readonly text: string;
  /** The options that it stands for. Once they change in some other way, the draft is over. */
  readonly options: ProjectOptions;
  readonly problem: string | null;
}

function read(text: string): ProjectOptions | string {
  try {
    const value: unknown = JSON.parse(text.trim() || "{}");
    return isJsonObject(value) ? value : "The options must be one object, in braces.";
  } catch (error) {
    return `Not applied, as this is not JSON yet: ${(error as Error).message}`;
  }
}

/** All the project's own options as text, for whatever the form has no field for. */
export function OptionsJson(): ReactElement {
  const options = useProject((project) => project.options);
  const [typed, setTyped] = useState<Draft | null>(null);
  const draft = typed?.options === options ? typed : null;
  const text = draft?.text ?? JSON.stringify(options, null, 2);

  function change(next: string): void {
    const result = read(next);
    if (typeof result === "string") return setTyped({ text: next, options, problem: result });
    setTyped({ text: next, options: result, problem: null });
    setOptions(result);
  }

  return (
    <>
      <Field
        label="Options as JSON"
        hint="Any option that JSON can hold. Functions and patterns go in glasspack.config.js."
      >
        <textarea
          value={text}
          rows={Math.min(Math.max(text.split("\n").length, 3), 14)}
          spellCheck={false}
          autoCapitalize="off"
          aria-invalid={Boolean(draft?.problem)}
          onChange={(event) => change(event.target.value)}
        />
      </Field>
      <p className="field-problem" aria-live="polite">
        {draft?.problem}
      </p>
    </>
  );
}
