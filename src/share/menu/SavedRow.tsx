import { Pencil, Trash2 } from "lucide-react";
import { type ReactElement, useId, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import type { SavedHead } from "../../project/saving/saved-format.ts";
import { NameInput } from "./NameInput.tsx";

export interface SavedRowProps {
  readonly head: SavedHead;
  readonly isOpen: boolean;
  readonly onOpen: () => void;
  readonly onRename: (name: string) => void;
  readonly onDelete: () => void;
}

export function SavedRow({ head, isOpen, onOpen, onRename, onDelete }: SavedRowProps): ReactElement {
  const { name, edited, fileCount } = head;
  const nameId = useId();
  const [doing, setDoing] = useState<"rename" | "delete" | null>(null);
  // The control that had the focus is gone after a rename or a question, so the row takes it back.
  const [wasBusy, setWasBusy] = useState(false);

  function done(): void {
    setDoing(null);
    setWasBusy(true);
  }

  if (doing === "rename") {
    const rename = (next: string): void => {
      onRename(next);
      done();
    };
    return (
      <li>
        <NameInput name={name} onRename={rename} onCancel={done} />
      </li>
    );
  }
  if (doing === "delete") {
    return (
      <li>
        <span className="saved-question">Delete “{name}” from this browser, for good?</span>
        <Button variant="danger" onClick={onDelete}>
          Delete
        </Button>
        <Button autoFocus onClick={done}>
          Keep
        </Button>
      </li>
    );
  }
  return (
    <li>
      <button type="button" role="link" className="saved-open" autoFocus={wasBusy} onClick={onOpen}>
        <strong id={nameId} className="truncate">
          {name}
        </strong>
        <small className="muted">
          {fileCount} {fileCount === 1 ? "file" : "files"} ·{" "}
          {new Date(edited).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
        </small>
      </button>
      {isOpen && <span className="badge badge-accent">Open now</span>}
      <IconButton icon={Pencil} label="Rename" aria-describedby={nameId} onClick={() => setDoing("rename")} />
      <IconButton icon={Trash2} label="Delete" aria-describedby={nameId} onClick={() => setDoing("delete")} />
    </li>
  );
}
