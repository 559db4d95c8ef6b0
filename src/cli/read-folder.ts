import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { toFileData } from "../project/bytes.ts";
import { Budget } from "../project/limits.ts";
import { takeOptionsFile } from "../project/options-file.ts";
import { LOCK_FILE } from "../project/packages/lock-file-name.ts";
import { writeLock } from "../project/packages/lock-file.ts";
import type { Project, ProjectFiles } from "../project/project.ts";
import { Refusal } from "../project/refusal.ts";
import { withEntry } from "./folder-entry.ts";
import { isIgnored, rulesAround, withRulesOf } from "./ignore-rules.ts";
import { installedVersions } from "./installed-versions.ts";
import { type FolderListing, listFolder, type Reason } from "./list-folder.ts";
import { neededPackages } from "./needed-packages.ts";

/** What npm, pnpm and Yarn leave in a node_modules that they made. */
const INSTALL_MARKS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];
const MOST_NAMED = 12;

const WHY_LEFT_OUT: Readonly<Record<Reason, string>> = {
  private: "as private",
  ignored: "as ignored",
  link: "as links to what is outside the folder or left out",
  unusable: "as no ordinary file, or for their names",
  packages: "as installed packages",
};

export interface FolderProject extends Project {
  /** Installed packages that the build needs. They go to the page, but never into a link. */
  readonly packages: ProjectFiles;
  /** What was left out or added, as sentences. */
  readonly notes: readonly string[];
}

export interface FolderRequest {
  readonly entry: string | undefined;
  readonly withPackages: boolean;
}

/** A folder as a project for the page or for a link. None of its code is run. */
export function readFolder(root: string, { entry, withPackages }: FolderRequest): FolderProject {
  const { listing, read } = readOwnFiles(root);
  const taken = takeOptionsFile(read);
  const files = new Map(taken.files);
  const options = withEntry(root, taken.options, entry);

  // A node_modules that was written by hand, to show how a request resolves, is part of the project.
  const isHandMade = isHandMadeNodeModules(root);
  const needed =
    isHandMade || withPackages ? neededPackages(root, { files, options }, !isHandMade) : undefined;
  const leftOut = listing.leftOut.filter(({ path }) => !needed?.files.size || path !== "node_modules/");
  const notes = [...describeLeftOut(leftOut), ...taken.dropped, ...(needed?.notes ?? [])];
  if (needed?.files.size) notes.push("Left out of node_modules/ whatever the project does not import.");

  if (isHandMade) for (const [path, data] of needed!.files) files.set(path, data);
  const lock = isHandMade || files.has(LOCK_FILE) ? new Map() : installedVersions(root);
  if (lock.size > 0) {
    files.set(LOCK_FILE, writeLock(lock));
    notes.push(
      `Added ${LOCK_FILE}, with the versions that are in node_modules/. The folder itself is not changed.`,
    );
  }
  return {
    files,
    options,
    bundler: taken.bundler,
    notes,
    packages: (!isHandMade && needed?.files) || new Map(),
  };
}

function readOwnFiles(root: string): { listing: FolderListing; read: ProjectFiles } {
  try {
    const listing = listFolder(root, rulesAround(root));
    const budget = new Budget();
    // Sizes first, so that a refusal comes before any reading.
    for (const [path, source] of listing.files) budget.add(path, statSync(source).size);
    return {
      listing,
      read: new Map([...listing.files].map(([path, source]) => [path, toFileData(readFileSync(source))])),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.reason, `${error.message} List what the project does not need in .gitignore.`);
  }
}

function isHandMadeNodeModules(root: string): boolean {
  const folder = join(root, "node_modules");
  return (
    existsSync(folder) &&
    !INSTALL_MARKS.some((mark) => existsSync(join(folder, mark))) &&
    !isIgnored(withRulesOf(root, rulesAround(root)), folder, true)
  );
}

function describeLeftOut(leftOut: FolderListing["leftOut"]): string[] {
  return Object.entries(WHY_LEFT_OUT).flatMap(([reason, why]) => {
    const paths = leftOut.filter((item) => item.reason === reason).map(({ path }) => path);
    const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "";
    return paths.length > 0 ? [`Left out, ${why}: ${paths.slice(0, MOST_NAMED).join(", ")}${more}`] : [];
  });
}
