import "./dialogs.css";
import { FolderOpen } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { deleteProject, listProjects, loadProject, renameProject } from "../../project/saving/database.ts";
import { openSaved } from "../../state/project/open-saved.ts";
import type { SavedHead } from "../../project/saving/saved-format.ts";
import { useProject } from "../../state/project/store.ts";
import { forgetSavedCopy, save, useSaving } from "../../state/project/visit.ts";
import { SavedRow } from "./SavedRow.tsx";

export function SavedDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [heads, setHeads] = useState<readonly SavedHead[] | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const { id: openId, status } = useSaving();

  function thenList(action: Promise<void>): void {
    action.then(listProjects).then(setHeads, (error: unknown) => setProblem(messageOf(error)));
  }
  useEffect(() => thenList(Promise.resolve()), [openId, status]);

  async function open(id: string): Promise<void> {
    if (id === openId) return onClose();
    const saved = await loadProject(id);
    if (saved === undefined) return setProblem("That project was deleted in another tab.");
    openSaved(saved);
    onClose();
  }

  async function rename(id: string, name: string): Promise<void> {
    if (id === openId) useProject.setState({ name });
    else await renameProject(id, name);
  }

  async function remove(id: string): Promise<void> {
    await deleteProject(id);
    if (id === openId) forgetSavedCopy();
    // There may be room now.
    else if (status === "failed") save();
  }

  return (
    <Dialog title="Saved projects" onClose={onClose}>
      {problem !== null && (
        <p role="alert" className="project-problem">
          {problem}
        </p>
      )}
      {heads?.length === 0 && (
        <Empty icon={FolderOpen} title="Nothing is saved yet">
          A project saves itself from its first edit.
        </Empty>
      )}
      {heads !== null && heads.length > 0 && (
        <ul className="saved-list">
          {heads.map((head) => (
            <SavedRow
              key={head.id}
              head={head}
              isOpen={head.id === openId}
              onOpen={() => thenList(open(head.id))}
              onRename={(name) => thenList(rename(head.id, name))}
              onDelete={() => thenList(remove(head.id))}
            />
          ))}
        </ul>
      )}
      <small className="muted">They are kept in this browser only, and go if you clear its site data.</small>
    </Dialog>
  );
}
