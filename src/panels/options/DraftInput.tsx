import { type ComponentProps, type ReactElement, useState } from "react";

export interface DraftInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly value: string;
  readonly onCommit: (text: string) => void;
}

/** A text field that counts on Enter or when it is left, so that half a path is never built. */
export function DraftInput({ value, onCommit, ...rest }: DraftInputProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);

  function commit(): void {
    if (draft !== null && draft !== value) onCommit(draft.trim());
    setDraft(null);
  }

  return (
    <input
      value={draft ?? value}
      spellCheck={false}
      autoCapitalize="off"
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(null))}
      {...rest}
    />
  );
}
