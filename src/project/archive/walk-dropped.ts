import { LIMITS, tooManyFiles } from "../limits.ts";
import { type Incoming, isInPackages, isLeftOut, SMALL_PACKAGES } from "./incoming-files.ts";

export interface PickedFile extends Incoming {
  readonly file: Blob;
}

/** Lists the files of a drop or a pick. It reads no contents, and stays out of what will be left out anyway. */
export async function listFiles(
  sources: readonly (FileSystemDirectoryEntry | File)[],
): Promise<PickedFile[]> {
  const found: PickedFile[] = [];
  const waiting: FileSystemEntry[] = [];
  for (const source of sources) {
    if (source instanceof File)
      found.push({ path: source.webkitRelativePath || source.name, size: source.size, file: source });
    else waiting.push(source);
  }

  let packageFiles = 0;
  for (const entry of waiting) {
    const path = entry.fullPath.slice(1);
    if (isInPackages(path) && packageFiles > SMALL_PACKAGES.files) continue;
    // It is listed, unread, so that the person is told of it.
    if (isLeftOut(path)) found.push({ path, size: 0, file: new Blob() });
    else if (entry.isDirectory)
      for (const child of await childrenOf(entry as FileSystemDirectoryEntry)) waiting.push(child);
    else {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      found.push({ path, size: file.size, file });
      if (isInPackages(path)) packageFiles++;
      if (found.length - packageFiles > 2 * LIMITS.fileCount) throw tooManyFiles();
    }
  }
  return found;
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // Each call gives the next hundred or so.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}
