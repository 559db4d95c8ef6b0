import { announceFailure } from "../state/project/notices.ts";

/** Call it from the drop handler itself: a drop's items cannot be read later. */
export async function importDropped(transfer: DataTransfer, intoFolder = ""): Promise<void> {
  const dropped = Array.from(transfer.items).flatMap<FileSystemDirectoryEntry | File>((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  await importAll(dropped, intoFolder);
}

/** Shows the browser's picker. One zip or a folder opens as a new project; other files join the open one. */
export function pickFiles(kind: "files" | "folder" | "zip"): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = kind === "files";
  input.webkitdirectory = kind === "folder";
  if (kind === "zip") input.accept = ".zip,application/zip";
  input.onchange = () => void importAll(Array.from(input.files ?? []), "");
  input.click();
}

async function importAll(
  sources: readonly (FileSystemDirectoryEntry | File)[],
  intoFolder: string,
): Promise<void> {
  try {
    if (sources.length > 0) await (await import("./take-files.ts")).takeFiles(sources, intoFolder);
  } catch (error) {
    announceFailure("Nothing was opened.", error);
  }
}
