import { isEmbedded } from "../embed.ts";
import { runNow } from "../running.ts";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";
import { openDefaultExample } from "./examples.ts";
import { currentEntry, type Entry, onNavigation, restoreEntry } from "./address.ts";
import type { DecodedLink } from "../../project/link/read-link.ts";
import { announceFailure } from "./notices.ts";
import { openLink, readLink } from "./open-link.ts";
import { Refusal } from "../../project/refusal.ts";
import { loadProject, type SavedProject } from "../../project/saving/database.ts";
import { nextTask } from "../../project/slices.ts";
import { watchForHangs } from "./hangs.ts";
import { openProject } from "./open.ts";
import { openSaved } from "./open-saved.ts";
import { recoverJournals } from "./recover.ts";
import { fetchFolder, folderAddress, openFolder } from "./served-folder.ts";
import { useProject } from "./store.ts";
import { followProject, isVisiting, LAST_PROJECT, stayOnProject, takeLeftVisit } from "./visit.ts";

/** A browser whose storage never answers must not keep the page empty. */
const STORAGE_PATIENCE = 8000;

/** Opens a project that has been read. Reading takes time, and is wasted if something else opens meanwhile. */
type Opener = () => void;

let recovered: Promise<void> = Promise.resolve();
let navigations = 0;

/** Opens the link, the served folder, the last project or the default example, and follows the address from then on. */
export async function startProject(): Promise<void> {
  followProject();
  if (!isEmbedded) {
    watchForHangs(() => runNow());
    // Journals that cannot be written to the database now stay for the next start.
    recovered = recoverJournals().catch(() => {});
    document.addEventListener("paste", (event) => void openPasted(event));
  }
  restoreEntry();
  onNavigation(() => void followAddress());
  await followAddress();
}

async function followAddress(): Promise<void> {
  const entry = currentEntry();
  const { opened } = useProject.getState();
  const navigation = ++navigations;
  if (entry && isVisiting(entry.key)) return stayOnProject();
  const left = entry && takeLeftVisit(entry.key);
  if (left) return openProject(left, left.name, left.view, { inPlace: true, resumed: left.visit });

  const failures: unknown[] = [];
  const attempt = (reading: Promise<Opener | null>): Promise<Opener | null> =>
    reading.catch((error: unknown) => {
      failures.push(error);
      return null;
    });
  const open =
    (await attempt(entry ? readEntry(entry) : readHash())) ??
    (opened > 0 ? stayOnProject : ((await attempt(readStartingProject())) ?? openDefaultExample));
  // Reading a large project is one long task, and opening it another.
  await nextTask();
  if (navigation !== navigations || opened !== useProject.getState().opened) return;
  open();
  if (failures.length > 0) announceFailure("The project was not opened.", failures[0]);
}

async function linkInAddress(): Promise<DecodedLink | null> {
  return location.hash.length > 1 ? readLink(location.hash) : null;
}

async function readHash(): Promise<Opener | null> {
  const link = await linkInAddress();
  return link && (() => openLink(link, { inPlace: true }));
}

/** An entry that this page made, reached by a reload, Back or Forward. */
async function readEntry({ id, name, edited, served }: Entry): Promise<Opener | null> {
  const link = await linkInAddress();
  const saved = isEmbedded ? undefined : await loadSaved(id).catch(() => undefined);
  const folder = served && folderAddress !== undefined ? await fetchFolder().catch(() => null) : null;
  if (folder && !saved && edited === 0) return () => openFolder(folder, true, link?.view);
  if (!saved && !link) return null;
  return () => {
    const arrival = { inPlace: true, served, packages: folder?.packages };
    // The link is the newer of the two only when a save failed.
    if (saved && (!link || saved.head.edited >= edited)) openSaved(saved, arrival, link?.view);
    else openLink(link!, { ...arrival, keep: saved !== undefined }, name);
  };
}

async function readStartingProject(): Promise<Opener | null> {
  if (folderAddress !== undefined) {
    const folder = await fetchFolder();
    return () => openFolder(folder, true);
  }
  const id = isEmbedded ? null : lenientStorage.getItem(LAST_PROJECT);
  const saved = id === null ? undefined : await loadSaved(id);
  return saved ? () => openSaved(saved, { inPlace: true }) : null;
}

function loadSaved(id: string): Promise<SavedProject | undefined> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("This browser's storage does not answer.")), STORAGE_PATIENCE);
    recovered.then(() => loadProject(id)).then(resolve, reject);
  });
}

async function openPasted({ target, clipboardData, defaultPrevented }: ClipboardEvent): Promise<void> {
  const isTyping =
    target instanceof Element && target.closest("input, textarea, [contenteditable], .monaco-editor, dialog");
  const text = clipboardData?.getData("text/plain") ?? "";
  if (defaultPrevented || isTyping || !/#|%23|shareable/.test(text)) return;
  try {
    openLink(await readLink(text));
  } catch (error) {
    const isOtherText =
      error instanceof Refusal && error.reason === "not-a-link" && !/^\s*https?:\S+\s*$/.test(text);
    if (!isOtherText) announceFailure("The link was not opened.", error);
  }
}
