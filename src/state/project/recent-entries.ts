// A reload that starts while the address is being rewritten loads the older address, and the browser drops the
// entry's state. The page would then open that link, a few keystrokes behind the saved project. So the tab notes
// which entry its last few addresses belonged to.

const KEY = "glasspack:recent-entries";
const KEPT = 4;

type Note = readonly [mark: string, entry: unknown];

/** A link can be megabytes long. Its length and its compressed tail tell it from others. */
function markOf(hash: string): string {
  return `${hash.length} ${hash.slice(-200)}`;
}

function readNotes(): Note[] {
  return JSON.parse(sessionStorage.getItem(KEY) ?? "[]") as Note[];
}

export function noteEntry(hash: string, entry: unknown): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify([[markOf(hash), entry], ...readNotes()].slice(0, KEPT)));
  } catch {
    // Where storage is denied there is no saved project to find either.
  }
}

/** The entry that this address had, if the page was reloaded. */
export function entryBeforeReload(): unknown {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    return navigation?.type === "reload"
      ? readNotes().find(([mark]) => mark === markOf(location.hash))?.[1]
      : undefined;
  } catch {
    return undefined;
  }
}
