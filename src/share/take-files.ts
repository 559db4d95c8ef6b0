import { useView } from "../state/view.ts";
import { toFileData } from "../project/bytes.ts";
import { checkLimits, formatSize, LIMITS } from "../project/limits.ts";
import { notifyAboutProject } from "../state/project/notices.ts";
import { collectFiles } from "../project/paths.ts";
import type { FileData, ProjectFiles } from "../project/project.ts";
import { Refusal } from "../project/refusal.ts";
import { finishInTasks } from "../project/slices.ts";
import { changeFiles, useProject } from "../state/project/store.ts";
import { openProject } from "../state/project/open.ts";
import { count } from "../state/timeline/phrases.ts";
import { chooseFiles, type ImportedProject, toImportedProject } from "../project/archive/incoming-files.ts";
import { readZip } from "../project/archive/read-zip.ts";
import { listFiles } from "../project/archive/walk-dropped.ts";

/** The whole zip is held in memory, with whatever in it will be left out. */
const LARGEST_ZIP = 5 * LIMITS.projectBytes;

/** One zip, or anything with a folder in it, opens as a new project. Loose files join the open one. */
export async function takeFiles(
  sources: readonly (FileSystemDirectoryEntry | File)[],
  intoFolder: string,
): Promise<void> {
  const [first] = sources;
  if (
    sources.length === 1 &&
    first instanceof File &&
    !first.webkitRelativePath &&
    /\.zip$/i.test(first.name)
  ) {
    if (first.size > LARGEST_ZIP) {
      throw new Refusal(
        "limit",
        `This zip is too large: the limit is ${formatSize(LIMITS.projectBytes)}, unpacked.`,
      );
    }
    return open(await finishInTasks(readZip(await bytesOf(first))), first.name.slice(0, -".zip".length));
  }

  const { chosen, notes } = chooseFiles(await listFiles(sources));
  const entries: [string, FileData][] = [];
  for (const { path, file } of chosen) entries.push([path, toFileData(await bytesOf(file))]);
  if (sources.every((source) => source instanceof File && !source.webkitRelativePath)) {
    add(
      collectFiles(entries.map(([path, data]) => [intoFolder ? `${intoFolder}/${path}` : path, data])),
      notes,
    );
  } else open(toImportedProject(entries, notes), "From a folder");
}

async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

function open({ files, options, bundler, folder, notes }: ImportedProject, fallbackName: string): void {
  if (files.size === 0) throw new Error(["There are no files in it.", ...notes].join(" "));
  const name = folder ?? fallbackName;
  openProject({ files, options, bundler }, name, {}, { keep: true });
  notifyAboutProject({
    tone: "info",
    message: `Opened "${name}", with ${count(files.size, "file")}.`,
    details: notes,
  });
}

function add(added: ProjectFiles, notes: readonly string[]): void {
  if (added.size === 0) throw new Error(notes.join(" "));
  const before = useProject.getState().files;
  checkLimits(collectFiles(new Map([...before, ...added])));
  const replaced = [...added.keys()].filter((path) => before.has(path));
  changeFiles(added);
  useView.setState({ file: [...added.keys()][0]! });
  notifyAboutProject({
    tone: replaced.length > 0 ? "warning" : "info",
    message: `Added ${count(added.size, "file")}.`,
    details: [...replaced.map((path) => `Replaced ${path}.`), ...notes],
    action: {
      label: "Undo",
      run: () => changeFiles(Array.from(added.keys(), (path) => [path, before.get(path) ?? null])),
    },
  });
}
