import { fileFromJson, type FileJson, fileToJson } from "../project-json.ts";
import { lenientStorage } from "./lenient-storage.ts";
import { type Change, isHead, SAVED_VERSION } from "./saved-format.ts";

// IndexedDB writes later, and a reload or a crash can come first. localStorage writes now, so each
// change waits there until the database has it.

const PREFIX = "glasspack:journal:";
/** localStorage holds about 5 MB in all, and writing to it blocks the page. */
const LARGEST = 1024 * 1024;

type ChangeJson = Omit<Change, "files"> & { readonly files: readonly [string, FileJson | null][] };

/** Whether the change is now safe from a crash. */
export function writeJournal(change: Change): boolean {
  if (change.files.reduce((sum, [path, data]) => sum + path.length + (data?.length ?? 0), 0) > LARGEST)
    return false;
  const files = change.files.map(([path, data]) => [path, data === null ? null : fileToJson(data)]);
  try {
    localStorage.setItem(PREFIX + change.head.writer, JSON.stringify({ ...change, files }));
    return true;
  } catch {
    return false;
  }
}

/** Removes a writer's journal, unless it holds an edit later than `sequence`. */
export function clearJournal(writer: string, sequence = Infinity): void {
  const isLater = sequence !== Infinity && (readJournal(PREFIX + writer)?.head.sequence ?? 0) > sequence;
  if (!isLater) lenientStorage.removeItem(PREFIX + writer);
}

/** The changes that no database is known to hold, oldest first. */
export function readJournals(): Change[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => readJournal(key) ?? []).sort((a, b) => a.head.edited - b.head.edited);
  } catch {
    return [];
  }
}

function readJournal(key: string): Change | null {
  try {
    const json = JSON.parse(localStorage.getItem(key) ?? "") as ChangeJson;
    if (!isHead(json.head) || json.head.version !== SAVED_VERSION) return null;
    return {
      ...json,
      files: json.files.map(([path, file]) => [path, file === null ? null : fileFromJson(path, file)]),
    };
  } catch {
    return null;
  }
}
