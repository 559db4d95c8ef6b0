import { type FSWatcher, readdirSync, statSync, watch, type WatchListener } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hasErrors } from "../project/build.ts";
import { OPTIONS_FILE } from "../project/options-file.ts";
import type { FolderBuild } from "./compiler-thread.ts";
import { isFile, isInside } from "./folder.ts";
import { listFolder } from "./list-folder.ts";
import { printNote } from "./terminal.ts";

/** One save can be several writes, and a checkout many saves. */
const SETTLE_MS = 60;

/** Builds, and builds again when anything that the last build looked at has changed. It never returns. */
export async function buildOnEveryChange(folder: string, build: () => Promise<FolderBuild>): Promise<never> {
  let files: readonly string[] = [];
  for (;;) {
    const startedAt = Date.now();
    const report = await build();
    // A build that was stopped cannot say what it read, so any file of the project may hold the cure.
    files = report.seen?.files ?? [...new Set([...files, ...listFolder(folder, null).files.values()])];
    await nextChange(folder, files, report, startedAt);
    await sleep(SETTLE_MS);
  }
}

async function nextChange(
  folder: string,
  read: readonly string[],
  report: FolderBuild,
  since: number,
): Promise<void> {
  const files = new Set([...read, join(folder, OPTIONS_FILE)].map((path) => resolve(path)));
  const listed = (report.seen?.directories ?? []).map((path) => resolve(path));
  // Folders are watched and not files, since many editors save by putting a new file in the old one's place.
  const directories = new Set([...listed, ...[...files].map(dirname)]);
  const written = new Set(report.assets.map(({ filename }) => resolve(report.outputPath!, filename)));

  /** Above the project, as in the home folder, only what a look-up could find is of interest. */
  function mattersAsNewOrGone(path: string): boolean {
    const isAbove = isInside(dirname(path), dirname(folder));
    return !isAbove || directories.has(path) || /(?:node_modules|package\.json)$/.test(path);
  }

  const watchers: FSWatcher[] = [];
  try {
    await new Promise<void>((changed) => {
      for (const directory of directories) {
        const watcher = watchIfPresent(directory, (event, name) => {
          const path = join(directory, name ?? "");
          if (files.has(path) || (event === "rename" && mattersAsNewOrGone(path))) changed();
        });
        if (watcher) watchers.push(watcher.on("error", () => changed()));
      }
      // Nothing was watching while the build ran. The file that a failed build missed may be there by now.
      const inProject = hasErrors(report) ? listed.filter((path) => isInside(folder, path)) : [];
      const suspects = [...files, ...inProject.filter((path) => changedSince(path, since)).flatMap(filesIn)];
      if (suspects.some((path) => !written.has(path) && changedSince(path, since))) changed();
      else printNote("Watching for changes...");
    });
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}

function watchIfPresent(directory: string, listener: WatchListener<string>): FSWatcher | undefined {
  try {
    return watch(directory, listener);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code!))
      return undefined;
    throw error;
  }
}

function changedSince(path: string, time: number): boolean {
  const changedAt = statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0;
  // A file from a disk whose clock runs ahead would otherwise be new for ever.
  return changedAt > time && changedAt <= Date.now() + 1;
}

function filesIn(directory: string): string[] {
  return readdirSync(directory)
    .map((name) => join(directory, name))
    .filter(isFile);
}
