import type { BundlerChoice } from "../bundler-choice.ts";
import type { SavedView } from "../view.ts";
import { isJsonObject } from "../json.ts";
import type { FileData, ProjectOptions } from "../project.ts";

export const SAVED_VERSION = 1;

/** One writer's nth edit. A writer is one opening of a project in one tab. */
export interface Revision {
  readonly writer: string;
  readonly sequence: number;
}

/** All that is stored about a project but its files, which have a record each. */
export interface SavedHead extends Revision {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  /** When it was last edited, in milliseconds since 1970. */
  readonly edited: number;
  readonly fileCount: number;
  readonly options: ProjectOptions;
  readonly bundler?: BundlerChoice;
  readonly view: SavedView;
}

/** A save: the new head, and the files that differ from `base`. Null deletes a file. */
export interface Change {
  readonly head: SavedHead;
  /** The revision that the writer last knew to be stored. Null when `files` is the whole project. */
  readonly base: Revision | null;
  /** Without this, a name given in another tab's list stays. */
  readonly renames: boolean;
  readonly files: readonly (readonly [string, FileData | null])[];
}

export type Verdict = "write" | "already-written" | "changed-elsewhere" | "deleted-elsewhere";

/** Whether a change may be written over what is stored. It may never hide an edit that its writer has not seen. */
export function judge(stored: SavedHead | undefined, { head, base }: Change): Verdict {
  if (stored === undefined) return base === null ? "write" : "deleted-elsewhere";
  if (stored.version !== SAVED_VERSION) return "changed-elsewhere";
  if (stored.writer === head.writer) return stored.sequence < head.sequence ? "write" : "already-written";
  return stored.writer === base?.writer && stored.sequence === base.sequence ? "write" : "changed-elsewhere";
}

/** Checks the fields that every version keeps, which are enough to list a project. */
export function isHead(value: unknown): value is SavedHead {
  return (
    isJsonObject(value) &&
    typeof value.version === "number" &&
    typeof value.id === "string" &&
    typeof value.name === "string" &&
    typeof value.edited === "number"
  );
}

/** `crypto.randomUUID` is missing on plain http. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
}
