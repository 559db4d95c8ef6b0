import { notify } from "../notices.ts";
import { loadProject, saveChange } from "../../project/saving/database.ts";
import { clearJournal, readJournals } from "../../project/saving/journal.ts";
import { type Change, newId } from "../../project/saving/saved-format.ts";

/** Finishes the saves that a reload or a crash cut short. Replaying a live tab's journal does no harm. */
export async function recoverJournals(): Promise<void> {
  for (const change of readJournals()) {
    const verdict = await saveChange(change);
    if (verdict === "changed-elsewhere" || verdict === "deleted-elsewhere") await saveAside(change);
    clearJournal(change.head.writer, change.head.sequence);
  }
}

async function saveAside({ head, files: changed }: Change): Promise<void> {
  const stored = await loadProject(head.id).catch(() => undefined);
  const files = [...new Map([...(stored?.files ?? []), ...changed])].filter(([, data]) => data !== null);
  const name = `${head.name} (recovered)`;
  await saveChange({
    head: { ...head, id: newId(), name, fileCount: files.length },
    base: null,
    renames: true,
    files,
  });
  notify({
    tone: "warning",
    message: `A tab closed with edits to "${head.name}", which another tab had changed. They are in your saved projects as "${name}".`,
  });
}
