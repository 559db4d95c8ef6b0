import type { DirectoryEntry, FileStats } from "../../../core/files/file-system.ts";
import { InputFiles } from "../../../core/files/input-files.ts";
import { baseName, directoryOf, resolvePath, upwardsFrom } from "../../../core/files/paths.ts";
import type { ProjectFiles } from "../project.ts";

export const ROOT = "/app";

/** A project's files as the core reads them, in `ROOT`. */
export function inputFilesOf(files: ProjectFiles): InputFiles {
  const folders = new Map<string, Set<string>>([[ROOT, new Set()]]);
  for (const path of files.keys()) {
    for (const inner of upwardsFrom(`${ROOT}/${path}`).slice(0, -1)) {
      const names = folders.get(directoryOf(inner)) ?? new Set();
      if (names.has(baseName(inner))) break;
      folders.set(directoryOf(inner), names.add(baseName(inner)));
    }
  }
  const describe = (path: string): DirectoryEntry & FileStats => ({
    name: baseName(path),
    size: 0,
    mtimeMs: 0,
    isFile: (): boolean => !folders.has(path),
    isDirectory: (): boolean => folders.has(path),
    isSymbolicLink: (): boolean => false,
  });
  const refuse = (): never => {
    throw new Error("A project's files are read here, and never written.");
  };
  return new InputFiles({
    readFileSync: (path) => files.get(path.slice(ROOT.length + 1)) ?? "",
    readdirSync: (path) => [...(folders.get(path) ?? [])].map((name) => describe(resolvePath(path, name))),
    statSync: describe,
    realpathSync: (path) => resolvePath(ROOT, path),
    mkdirSync: refuse,
    writeFileSync: refuse,
    unlinkSync: refuse,
  });
}
