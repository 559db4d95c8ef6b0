import { Budget, formatSize } from "../limits.ts";
import { takeOptionsFile } from "../options-file.ts";
import { collectFiles } from "../paths.ts";
import type { FileData, Project } from "../project.ts";

// The rules that a zip, a folder and loose files share.

export interface Incoming {
  readonly path: string;
  readonly size: number;
}

export interface ImportedProject extends Project {
  /** The folder that wrapped every file, if one did. */
  readonly folder: string | null;
  /** A sentence for each thing that was left out or guessed. */
  readonly notes: readonly string[];
}

/** A node_modules up to this size was written by hand for a reproduction. A larger one was installed. */
export const SMALL_PACKAGES = { files: 2000, bytes: 10 * 1024 * 1024 };

const LITTER = /(?:^|\/)(?:__MACOSX(?:\/|$)|(?:\.DS_Store|Thumbs\.db|desktop\.ini|Icon\r)$)/;
/** The names of files and folders that are never given out, at any depth. */
export const PRIVATE_NAME = /^(?:\.git|\.hg|\.svn|\.env.*|\.npmrc|\.yarnrc\.yml)$/i;

/** The path as far as its first private part. */
function privatePartOf(path: string): string | undefined {
  const parts = path.split("/");
  const index = parts.findIndex((part) => PRIVATE_NAME.test(part));
  return index < 0 ? undefined : parts.slice(0, index + 1).join("/");
}

export function isInPackages(path: string): boolean {
  return /(?:^|\/)node_modules(?:\/|$)/.test(path);
}

/** Whether a file or folder is left out whatever it holds. */
export function isLeftOut(path: string): boolean {
  return LITTER.test(path) || privatePartOf(path) !== undefined;
}

/** Chooses the files worth reading, by their names and sizes. Refuses when those pass a limit. */
export function chooseFiles<File extends Incoming>(
  all: readonly File[],
): { chosen: File[]; notes: string[] } {
  const notes = new Set<string>();
  let chosen = all.filter(({ path }) => {
    const name = LITTER.test(path) ? undefined : privatePartOf(path);
    if (name !== undefined) {
      notes.add(
        `Left out ${name}: ${/\.(?:git|hg|svn)$/i.test(name) ? "it is version history" : "it may hold secrets"}.`,
      );
    }
    return !isLeftOut(path);
  });

  const packages = chosen.filter(({ path }) => isInPackages(path));
  if (
    packages.length > SMALL_PACKAGES.files ||
    packages.reduce((sum, { size }) => sum + size, 0) > SMALL_PACKAGES.bytes
  ) {
    chosen = chosen.filter(({ path }) => !isInPackages(path));
    const most = `${SMALL_PACKAGES.files.toLocaleString("en-US")} files or ${formatSize(SMALL_PACKAGES.bytes)}`;
    notes.add(`Left out node_modules: it has more than ${most}. Install from package.json with Packages.`);
  }

  const budget = new Budget();
  for (const { path, size } of chosen) budget.add(path, size);
  return { chosen, notes: [...notes] };
}

/** Checks the paths, takes off a wrapping folder, and takes the options out of their file. */
export function toImportedProject(
  entries: Iterable<readonly [string, FileData]>,
  notes: readonly string[],
): ImportedProject {
  const wrapped = collectFiles(entries);
  const folder = wrappingFolder([...wrapped.keys()]);
  const unwrapped =
    folder === null
      ? wrapped
      : collectFiles([...wrapped].map(([path, data]) => [path.slice(folder.length + 1), data]));
  const { dropped, ...project } = takeOptionsFile(unwrapped);
  return { ...project, folder, notes: [...notes, ...dropped] };
}

/** "src" is part of a project, not a wrapper round one. */
function wrappingFolder(paths: readonly string[]): string | null {
  const [folder] = paths[0]?.split("/") ?? [];
  return folder !== undefined && folder !== "src" && paths.every((path) => path.startsWith(`${folder}/`))
    ? folder
    : null;
}
