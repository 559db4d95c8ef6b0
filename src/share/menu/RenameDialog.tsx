import "./dialogs.css";
import type { ReactElement } from "react";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { useProject } from "../../state/project/store.ts";
import { NameInput } from "./NameInput.tsx";

export function RenameDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  function rename(name: string): void {
    useProject.setState({ name });
    onClose();
  }
  return (
    <Dialog title="Rename this project" onClose={onClose}>
      <NameInput name={useProject((project) => project.name)} onRename={rename} onCancel={onClose} />
    </Dialog>
  );
}
