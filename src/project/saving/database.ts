import { createStore, promisifyRequest } from "idb-keyval";
import type { FileData, ProjectFiles } from "../project.ts";
import { Refusal } from "../refusal.ts";
import { type Change, isHead, judge, SAVED_VERSION, type SavedHead, type Verdict } from "./saved-format.ts";

// One object store holds ["head", id] and ["file", id, path], so a keystroke writes one file and one head.

export interface SavedProject {
  readonly head: SavedHead;
  readonly files: ProjectFiles;
}

const withStore = createStore("glasspack-projects", "records");

/** Runs `work` in one transaction: it is all written, or none of it. */
async function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  return withStore(mode, async (store) => {
    const committed = promisifyRequest(store.transaction);
    const worked = work(store).catch((error: unknown) => {
      // A request that throws at once, as on a full disk, leaves the transaction alive.
      if (store.transaction.error === null) store.transaction.abort();
      throw error;
    });
    return (await Promise.all([worked, committed]))[0];
  });
}

/** Every key that begins with these parts. An array sorts after any string. */
function keysUnder(...parts: string[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}

async function readHead(store: IDBObjectStore, id: string): Promise<SavedHead | undefined> {
  const head: unknown = await promisifyRequest(store.get(["head", id]));
  return isHead(head) ? head : undefined;
}

/** The last edited comes first. */
export function listProjects(): Promise<SavedHead[]> {
  return transact("readonly", async (store) => {
    const heads: unknown[] = await promisifyRequest(store.getAll(keysUnder("head")));
    return heads.filter(isHead).sort((a, b) => b.edited - a.edited);
  });
}

export function loadProject(id: string): Promise<SavedProject | undefined> {
  return transact("readonly", async (store) => {
    const head = await readHead(store, id);
    if (head === undefined) return undefined;
    if (head.version !== SAVED_VERSION) {
      throw new Refusal("newer", `"${head.name}" was saved by a newer Glasspack. Reload the page to get it.`);
    }
    const [keys, contents] = await Promise.all([
      promisifyRequest(store.getAllKeys(keysUnder("file", id))),
      promisifyRequest<FileData[]>(store.getAll(keysUnder("file", id))),
    ]);
    return { head, files: new Map(keys.map((key, index) => [(key as string[])[2]!, contents[index]!])) };
  });
}

export function saveChange(change: Change): Promise<Verdict> {
  const { head, base, renames, files } = change;
  return transact("readwrite", async (store) => {
    const stored = await readHead(store, head.id);
    const verdict = judge(stored, change);
    if (verdict !== "write") return verdict;
    if (base === null) store.delete(keysUnder("file", head.id));
    for (const [path, data] of files) {
      if (data === null) store.delete(["file", head.id, path]);
      else store.put(data, ["file", head.id, path]);
    }
    store.put(stored && !renames ? { ...head, name: stored.name } : head, ["head", head.id]);
    return verdict;
  });
}

export function renameProject(id: string, name: string): Promise<void> {
  return transact("readwrite", async (store) => {
    const head = await readHead(store, id);
    if (head) store.put({ ...head, name }, ["head", id]);
  });
}

export function deleteProject(id: string): Promise<void> {
  return transact("readwrite", async (store) => {
    store.delete(["head", id]);
    store.delete(keysUnder("file", id));
  });
}
