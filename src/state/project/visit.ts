import { create } from "zustand";
import { isEmbedded } from "../embed.ts";
import { dismiss, notify } from "../notices.ts";
import { announceFailure } from "./notices.ts";
import { lenientStorage } from "../../project/saving/lenient-storage.ts";
import { viewToKeep } from "../timeline/keep-place.ts";
import { useView } from "../view.ts";
import {
  claimEntry,
  type Entry,
  hurryAddress,
  isAddressCurrent,
  refreshAddress,
  refreshEntry,
} from "./address.ts";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { LOCK_FILE } from "../../project/packages/lock-file-name.ts";
import type { ProjectFiles } from "../../project/project.ts";
import { saveChange } from "../../project/saving/database.ts";
import { clearJournal, writeJournal } from "../../project/saving/journal.ts";
import { newId, type SavedHead } from "../../project/saving/saved-format.ts";
import { Saver, type SaverHost, type SaveStatus, type Snapshot } from "../../project/saving/saver.ts";
import { useProject } from "./store.ts";

/** One opening of a project: its history entry, and what saves it. */
interface Visit {
  readonly key: string;
  readonly served: boolean;
  readonly needsNewEntry: boolean;
  saver: Saver;
}

interface LeftVisit extends Snapshot {
  readonly visit: Visit;
}

/** How a project comes to be opened. With none of these, it is new and gets a new history entry. */
export interface Arrival {
  /** The page is already at the project's entry. */
  readonly inPlace?: boolean;
  readonly stored?: SavedHead;
  readonly served?: boolean;
  /** Saves it without waiting for an edit. */
  readonly keep?: boolean;
  /** The installed packages that come with a served folder. */
  readonly packages?: ProjectFiles;
  readonly resumed?: Visit;
}

export const LAST_PROJECT = "glasspack:last-project";

const SAVED_PARTS = ["name", "files", "options", "bundler"] as const;

export const useSaving = create<{ readonly status: SaveStatus; readonly id: string | null }>(() => ({
  status: "untouched",
  id: null,
}));

let visit: Visit | undefined;
let failureNotice: number | undefined;
/** Visits that were left before the database or their link held them. Back and Forward find them here. */
const left = new Map<string, LeftVisit>();

/** Call it while the stores still hold the project that is being left. */
export function beginVisit(snapshot: Snapshot, { inPlace, stored, served = false, resumed }: Arrival): void {
  if (visit && (visit.saver.id === null ? !visit.served && !isAddressCurrent() : !visit.saver.isSettled)) {
    left.set(visit.key, { ...currentSnapshot(), visit });
  }
  // An embedded page shares its history with the page around it.
  const needsNewEntry = visit !== undefined && !inPlace && !isEmbedded;
  visit = {
    ...(resumed ?? { key: newId(), served, saver: new Saver(host, snapshot, stored) }),
    needsNewEntry,
  };
}

/** The project of this entry, if it is still in memory. */
export function takeLeftVisit(key: string): LeftVisit | undefined {
  const found = left.get(key);
  left.delete(key);
  return found;
}

/** Makes the entry that the page is at the open project's. */
export function stayOnProject(how: "pushState" | "replaceState" = "replaceState"): void {
  const current = visit!;
  const describe = (): Entry => {
    const { key, served, saver } = current;
    return { key, served, id: saver.id ?? saver.reservedId, edited: saver.edited, name: saver.snapshot.name };
  };
  const isKept = (): boolean =>
    current.saver.id === null ? current.served : current.saver.status !== "failed";
  claimEntry(describe, isKept, how);
}

export function isVisiting(key: string): boolean {
  return visit?.key === key;
}

/** After the open project's saved copy is deleted: it stays open, and the next edit saves it anew. */
export function forgetSavedCopy(): void {
  visit!.saver = new Saver(host, currentSnapshot());
  host.onStatus(visit!.saver);
}

/** Keeps the address and the saved copy in step with the open project, whoever opens or edits it. */
export function followProject(): void {
  if (visit) enter(visit);
  useProject.subscribe((now, before) => {
    if (now.opened !== before.opened) return enter(visit!);
    const changed = SAVED_PARTS.filter((part) => now[part] !== before[part]);
    if (changed.length === 0) return;
    // Writing an example's lock file is no work of the person's, nor is filling in its bundler's version.
    const isByHand = changed.some((part) => {
      if (part === "files") return !differOnlyInLock(now.files, before.files);
      return part !== "bundler" || now.bundler?.name !== before.bundler?.name || before.bundler?.version;
    });
    if (isByHand || visit!.saver.id !== null) save();
    refreshAddress();
  });
  useView.subscribe(refreshAddress);
  addEventListener("blur", hurryAddress);
  addEventListener("beforeunload", (event) => {
    const visits = [visit, ...Array.from(left.values(), (other) => other.visit)];
    if (visits.some((other) => other?.saver.isAtRisk)) event.preventDefault();
  });
}

function enter({ needsNewEntry, saver }: Visit): void {
  stayOnProject(needsNewEntry ? "pushState" : "replaceState");
  host.onStatus(saver);
}

export function save(): void {
  if (!isEmbedded) visit!.saver.save(currentSnapshot());
}

function currentSnapshot(): Snapshot {
  const { name, files, options, bundler } = useProject.getState();
  return { name, files, options, bundler, view: viewToKeep() };
}

function differOnlyInLock(a: ProjectFiles, b: ProjectFiles): boolean {
  if (a.get(LOCK_FILE) === b.get(LOCK_FILE)) return false;
  return [...a.keys(), ...b.keys()].every((path) => path === LOCK_FILE || a.get(path) === b.get(path));
}

const host: SaverHost = {
  saveChange,
  writeJournal,
  clearJournal,

  onStatus(saver) {
    const { status, id } = saver;
    const before = useSaving.getState();
    if (status === "failed" && (saver !== visit?.saver || before.status !== "failed")) announceUnsaved(saver);
    if (saver !== visit?.saver) return;
    if (status === "saved" && before.status === "failed" && id === before.id) dismiss(failureNotice!);
    if (id !== null && id !== before.id) lenientStorage.setItem(LAST_PROJECT, id);
    if (status !== before.status || id !== before.id) useSaving.setState({ status, id });
    refreshEntry();
    // The address may be all that holds the project now.
    if (status !== before.status && (status === "failed" || id === null)) refreshAddress();
  },

  onFork(saver, verdict) {
    const { name } = saver.snapshot;
    if (saver === visit?.saver) useProject.setState({ name });
    notify({
      tone: "warning",
      message:
        verdict === "deleted-elsewhere"
          ? `"${name}" was deleted in another tab. With your edit, it is saved again.`
          : `This project was changed in another tab. Both versions are kept: this one is now "${name}".`,
    });
  },
};

function announceUnsaved(saver: Saver): void {
  const { error } = saver;
  const cause =
    (error as Error | null)?.name === "QuotaExceededError"
      ? "this browser's storage is full"
      : `this browser does not let the page store it (${messageOf(error).replace(/\.$/, "")})`;
  failureNotice = notify({
    tone: "error",
    message: `"${saver.snapshot.name}" is not saved: ${cause}. To keep it, copy its link or download a zip.`,
    action: {
      label: "Download zip",
      run: () =>
        void import("./download-zips.ts")
          .then(({ downloadSources }) => downloadSources(saver.snapshot))
          .catch((error: unknown) => announceFailure("The zip was not downloaded.", error)),
    },
  });
}
