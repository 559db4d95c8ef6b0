import type { SavedView } from "../view.ts";
import type { Project } from "../project.ts";
import {
  type Change,
  newId,
  type Revision,
  SAVED_VERSION,
  type SavedHead,
  type Verdict,
} from "./saved-format.ts";

export interface Snapshot extends Project {
  readonly name: string;
  readonly view: SavedView;
}

/** "untouched": nothing to save, as for an example that was only opened. "saving": not yet safe from a crash. */
export type SaveStatus = "untouched" | "saving" | "saved" | "failed";

/** What a saver writes to, and whom it tells. */
export interface SaverHost {
  saveChange(change: Change): Promise<Verdict>;
  writeJournal(change: Change): boolean;
  clearJournal(writer: string): void;
  onStatus(saver: Saver): void;
  /** Another tab got there first, so this one's work goes on as a project of its own. */
  onFork(saver: Saver, verdict: Verdict): void;
}

/** Keeps the stored copy of one open project current, with one write under way at a time. */
export class Saver {
  /** Null until there is something to save. */
  id: string | null;
  /** The id that the first save will take. */
  readonly reservedId = newId();
  edited: number;
  status: SaveStatus;
  error: unknown;
  snapshot: Snapshot;

  readonly #host: SaverHost;
  #writer = newId();
  #sequence = 0;
  #base: Revision | null;
  /** The paths that may differ from what is stored, each with the last edit that touched it. */
  readonly #touched = new Map<string, number>();
  #storedName: string;
  #writing = false;

  constructor(host: SaverHost, snapshot: Snapshot, stored?: SavedHead) {
    this.#host = host;
    this.snapshot = snapshot;
    this.id = stored?.id ?? null;
    this.edited = stored?.edited ?? 0;
    this.status = stored ? "saved" : "untouched";
    this.#base = stored ? { writer: stored.writer, sequence: stored.sequence } : null;
    this.#storedName = snapshot.name;
  }

  /** Whether closing the page now would lose an edit. */
  get isAtRisk(): boolean {
    return this.status === "saving" || this.status === "failed";
  }

  /** Whether the database is known to hold every edit. */
  get isSettled(): boolean {
    return !this.#writing && !this.isAtRisk;
  }

  save(snapshot: Snapshot): void {
    const before = this.snapshot.files;
    const sequence = ++this.#sequence;
    for (const [path, data] of snapshot.files)
      if (before.get(path) !== data) this.#touched.set(path, sequence);
    for (const path of before.keys()) if (!snapshot.files.has(path)) this.#touched.set(path, sequence);
    this.snapshot = snapshot;
    this.id ??= this.reservedId;
    this.edited = Math.max(Date.now(), this.edited + 1);

    const isJournalled = this.#host.writeJournal(this.#change());
    this.#report(this.status === "failed" ? "failed" : isJournalled ? "saved" : "saving");
    if (!this.#writing) void this.#write();
  }

  async #write(): Promise<void> {
    this.#writing = true;
    try {
      while (this.#base?.writer !== this.#writer || this.#base.sequence < this.#sequence) {
        const change = this.#change();
        const verdict = await this.#host.saveChange(change);
        if (verdict === "write" || verdict === "already-written") this.#confirm(change.head);
        else this.#fork(verdict);
      }
      this.#host.clearJournal(this.#writer);
      this.#report("saved");
    } catch (error) {
      // The next edit tries again, with all that is still unsaved.
      this.error = error;
      this.#report("failed");
    }
    this.#writing = false;
  }

  #change(): Change {
    const { name, files, options, bundler, view } = this.snapshot;
    const revision = { writer: this.#writer, sequence: this.#sequence };
    const head = {
      version: SAVED_VERSION,
      id: this.id!,
      name,
      edited: this.edited,
      fileCount: files.size,
      options,
      ...(bundler && { bundler }),
      view,
    };
    const paths = this.#base === null ? files.keys() : this.#touched.keys();
    return {
      head: { ...head, ...revision },
      base: this.#base,
      renames: name !== this.#storedName,
      files: Array.from(paths, (path) => [path, files.get(path) ?? null]),
    };
  }

  #confirm({ writer, sequence, name }: SavedHead): void {
    this.#base = { writer, sequence };
    this.#storedName = name;
    for (const [path, touched] of this.#touched) if (touched <= sequence) this.#touched.delete(path);
  }

  #fork(verdict: Verdict): void {
    this.#host.clearJournal(this.#writer);
    this.id = newId();
    this.#writer = newId();
    this.#base = null;
    if (verdict === "changed-elsewhere")
      this.snapshot = { ...this.snapshot, name: `${this.snapshot.name} (copy)` };
    this.#report(this.#host.writeJournal(this.#change()) ? "saved" : "saving");
    this.#host.onFork(this, verdict);
  }

  #report(status: SaveStatus): void {
    this.status = status;
    this.#host.onStatus(this);
  }
}
