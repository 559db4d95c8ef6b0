import { viewToKeep } from "../timeline/keep-place.ts";
import { isJsonObject } from "../../project/json.ts";
import { writeLink } from "../../project/link/write-link.ts";
import type { Project, ProjectFiles } from "../../project/project.ts";
import { entryBeforeReload, noteEntry } from "./recent-entries.ts";
import { finishInTasks } from "../../project/slices.ts";
import { useProject } from "./store.ts";

/** What a history entry knows beside its link. It lasts through a reload, and is not in a copied address. */
export interface Entry {
  /** Names one opening of a project. */
  readonly key: string;
  readonly name: string;
  /** Where the project is saved, or will be at its first edit. */
  readonly id: string;
  /** When the last edit that the entry's link holds was made. */
  readonly edited: number;
  readonly served: boolean;
}

/** Browsers ignore or refuse more than 100 changes of address in 30 seconds. */
const SHORTEST_PAUSE = 350;
/** A link this long takes time to write, and the browser blocks the page while it takes it. It waits for a lull. */
const LONG_ADDRESS = 32 * 1024;
const LULL = 2000;
/** The link to more sources than this would cost the browser seconds at each change, and slow every run. */
const MOST_IN_ADDRESS = 512 * 1024;

let describeEntry: (() => Entry) | undefined;
let isKeptElsewhere: () => boolean;
let isStale = false;
let isWriting = false;
let isPausing = false;
let hasLink = false;
let known = "";
let lastChange = 0;
let pause: ReturnType<typeof setTimeout> | undefined;
let tooLarge: Project | undefined;

export function currentEntry(): Entry | null {
  const state: unknown = history.state;
  return isJsonObject(state) && isJsonObject(state.glasspack) ? (state.glasspack as unknown as Entry) : null;
}

/** Call it once at the start: a reload can lose the state of its entry. */
export function restoreEntry(): void {
  const entry = currentEntry() ? undefined : entryBeforeReload();
  if (isJsonObject(entry)) setEntry("replaceState", entry as unknown as Entry, location.hash);
}

/** The link to the open project as it is now. Rejects with a `Refusal` past a limit. */
export function currentLink(base: string): Promise<string> {
  return finishInTasks(writeLink(base, { ...useProject.getState(), view: viewToKeep() }));
}

/** Whether the address is the link to the open project. */
export function isAddressCurrent(): boolean {
  return !isStale && !isWriting && hasLink;
}

/** Calls `listener` once for each move to another entry or hash, though browsers report most moves twice. */
export function onNavigation(listener: () => void): void {
  known = whereabouts();
  for (const event of ["popstate", "hashchange"]) {
    addEventListener(event, () => {
      if (whereabouts() === known) return;
      known = whereabouts();
      listener();
    });
  }
}

function whereabouts(): string {
  return `${currentEntry()?.key} ${location.href}`;
}

/** Gives the open project an entry: a new one, or the one that the page is at. `isKept`: a reload needs no link. */
export function claimEntry(
  describe: () => Entry,
  isKept: () => boolean,
  how: "pushState" | "replaceState",
): void {
  describeEntry = describe;
  isKeptElsewhere = isKept;
  tooLarge = undefined;
  setEntry(how, describe(), how === "pushState" ? "" : location.hash);
  isPausing = false;
  refreshAddress();
  lastChange = 0;
}

/** When the project moves to another id, the entry follows at once, so that a reload finds the saved project even while the link lags. */
export function refreshEntry(): void {
  const [entry, next] = [currentEntry(), describeEntry?.()];
  if (entry && entry.key === next?.key && entry.id !== next.id) {
    setEntry("replaceState", { ...next, edited: entry.edited }, location.hash);
  }
}

/** Brings the link up to date: now if it has been quiet, else after a pause. It never adds an entry. */
export function refreshAddress(): void {
  isStale = true;
  lastChange = performance.now();
  // Opening a project sets its files and then its view.
  queueMicrotask(() => void writeAddress());
}

async function writeAddress(): Promise<void> {
  if (!isStale || isWriting || isPausing || describeEntry === undefined) return;
  const isLarge = known.length > LONG_ADDRESS || tooLarge !== undefined;
  if (isLarge && lastChange > 0 && performance.now() - lastChange < LULL) return pauseFor(LULL);
  isStale = false;
  isWriting = true;
  const started = performance.now();
  const entry = describeEntry();
  const { files, options } = useProject.getState();
  const isSpared = isKeptElsewhere() && lengthOf(files) > MOST_IN_ADDRESS;
  const isKnownTooLarge = tooLarge?.files === files && tooLarge.options === options;
  const hash = isSpared || isKnownTooLarge ? "" : await currentLink("").catch(() => "");
  isWriting = false;

  const now = describeEntry();
  if (now.key !== entry.key) return pauseFor(0);
  // With no link, the entry still leads to the saved project.
  hasLink = hash !== "";
  tooLarge = hasLink || isSpared ? undefined : { files, options };
  if (currentEntry()?.key === now.key) setEntry("replaceState", { ...now, edited: entry.edited }, hash);
  // A large project is written less often, so that this takes a small share of the page's time.
  pauseFor(Math.max(SHORTEST_PAUSE, 5 * (performance.now() - started)));
}

function lengthOf(files: ProjectFiles): number {
  return [...files.values()].reduce((total, { length }) => total + length, 0);
}

function pauseFor(milliseconds: number): void {
  isPausing = true;
  clearTimeout(pause);
  pause = setTimeout(() => {
    isPausing = false;
    void writeAddress();
  }, milliseconds);
}

/** Ends any wait. The page loses the focus when someone goes to copy the address. */
export function hurryAddress(): void {
  lastChange = 0;
  pauseFor(0);
}

function setEntry(how: "pushState" | "replaceState", entry: Entry, hash: string): void {
  try {
    history[how]({ glasspack: entry }, "", location.href.replace(/#.*/s, "") + hash);
    noteEntry(hash, entry);
  } catch {
    // Some browsers refuse a long address, or too many changes. The saved copy is not affected.
  }
  known = whereabouts();
}
