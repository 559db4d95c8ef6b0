import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { toFileData } from "../src/project/bytes.ts";
import type { FileData } from "../src/project/project.ts";

/**
 * The files of an example's or a lesson's folder, by their paths in the project. Git, npm and static hosts all
 * leave out folders named node_modules, so on disk such a folder is named _node_modules.
 */
export function readFolder(folder: string): Map<string, FileData> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort();
  return new Map(
    files.map((path) => {
      const data = toFileData(new Uint8Array(readFileSync(join(folder, path))));
      return [path.replaceAll(/(?<=^|\/)_node_modules\//g, "node_modules/"), data];
    }),
  );
}
