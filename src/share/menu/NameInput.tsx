import type { ReactElement } from "react";
import { Button } from "../../ui/controls/Button.tsx";

export interface NameInputProps {
  readonly name: string;
  readonly onRename: (name: string) => void;
  readonly onCancel: () => void;
}

export function NameInput({ name, onRename, onCancel }: NameInputProps): ReactElement {
  return (
    <form
      className="project-name-form"
      onSubmit={(event) => {
        event.preventDefault();
        onRename(String(new FormData(event.currentTarget).get("name")).trim() || name);
      }}
    >
      <input
        name="name"
        aria-label="Project name"
        defaultValue={name}
        maxLength={100}
        autoComplete="off"
        autoFocus
        data-autofocus
        onFocus={(event) => event.target.select()}
      />
      <Button variant="primary" type="submit">
        Rename
      </Button>
      <Button onClick={onCancel}>Cancel</Button>
    </form>
  );
}
