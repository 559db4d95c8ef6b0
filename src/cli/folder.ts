import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { toFileData } from "../project/bytes.ts";
import type { JsonObject } from "../project/json.ts";
import { readJsonFile } from "../project/packages/package-json.ts";
import type { FileData } from "../project/project.ts";

/** Paths on the command line are relative to this. `build` moves into the project's folder. */
export const STARTED_IN = process.cwd();

/** The real path of a folder that the user named. */
export function existingFolder(name: string): string {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no folder "${name}".`);
  if (!stats.isDirectory())
    throw new Error(`"${name}" is a file. Give the project's folder, and name the file with --entry.`);
  return realpathSync(resolve(name));
}

/** Whether `path` is `folder` or lies under it. Both must have had their symbolic links followed. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from `folder` to `path`, with forward slashes. */
export function pathWithin(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function readIfPresent(path: string): FileData | undefined {
  return isFile(path) ? toFileData(readFileSync(path)) : undefined;
}

/** Empty when it is missing or broken. The build is what reports a broken one. */
export function readPackageJson(folder: string): JsonObject {
  try {
    return readJsonFile("package.json", readIfPresent(join(folder, "package.json")) ?? "{}");
  } catch {
    return {};
  }
}
