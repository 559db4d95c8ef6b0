import { toFileData } from "../bytes.ts";
import { LIMITS, tooManyFiles } from "../limits.ts";
import type { FileData } from "../project.ts";
import { quoted } from "../refusal.ts";
import type { Sliced } from "../slices.ts";
import {
  chooseFiles,
  type ImportedProject,
  type Incoming,
  isInPackages,
  isLeftOut,
  toImportedProject,
} from "./incoming-files.ts";
import { decodeName, guessEncoding, isMentioned } from "./legacy-names.ts";
import { listEntries, unpackEntry, type ZipEntry } from "./zip-entries.ts";

/** Entries that are left out, such as those of .git and node_modules, still have to be listed. */
const MOST_ENTRIES = 15 * LIMITS.fileCount;
const MOST_RESPELLED = 200;

/** The project in a zip. Limits are checked on the declared sizes first, and again while inflating. */
export function* readZip(zip: Uint8Array): Sliced<ImportedProject> {
  const all: (Incoming & { entry: ZipEntry })[] = [];
  const links: string[] = [];
  let listed = 0;
  for (const entry of listEntries(zip)) {
    if (++listed > MOST_ENTRIES) throw tooManyFiles();
    const path = pathOf(entry);
    if (entry.isSymbolicLink) links.push(path);
    else if (!path.endsWith("/")) all.push({ path, size: entry.size, entry });
    yield;
  }

  const { chosen, notes } = chooseFiles(all);
  for (const path of links) {
    if (!isInPackages(path) && !isLeftOut(path))
      notes.push(`Left out ${quoted(path)}: it is a symbolic link.`);
  }
  const contents: FileData[] = [];
  for (const { path, entry } of chosen) {
    contents.push(toFileData(unpackEntry(entry, path)));
    yield;
  }

  const texts = contents.filter((data) => typeof data === "string");
  const legacy = chosen.flatMap(({ entry: { name } }) => (typeof name === "string" ? [] : [name]));
  const encoding = guessEncoding(legacy, texts);
  if (legacy[0]) {
    const example = quoted(decodeName(legacy[0], encoding));
    notes.push(
      `The zip does not say how its names are encoded. They were read as ${encoding}, as in ${example}.`,
    );
  }
  const paths = composeAccents(
    chosen.map(({ entry }) => pathOf(entry, encoding)),
    texts,
  );
  return toImportedProject(
    paths.map((path, index) => [path, contents[index]!]),
    notes,
  );
}

function pathOf({ name }: ZipEntry, encoding?: string): string {
  return (typeof name === "string" ? name : decodeName(name, encoding)).replaceAll("\\", "/");
}

/** macOS writes "é" in a name as "e" and an accent, and finds the file by either spelling. Follow the sources. */
function composeAccents(paths: readonly string[], texts: readonly string[]): readonly string[] {
  const taken = new Set(paths);
  let tried = 0;
  return paths.map((path) => {
    const composed = path.normalize("NFC");
    if (taken.has(composed) || ++tried > MOST_RESPELLED) return path;
    return isMentioned(composed, texts) && !isMentioned(path, texts) ? composed : path;
  });
}
