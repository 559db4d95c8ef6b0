import { isJsonObject } from "../json.ts";
import type { FileData } from "../project.ts";
import { quoted, Refusal } from "../refusal.ts";
import { LOCK_FILE } from "./lock-file-name.ts";
import { readJsonFile, sortedObject } from "./package-json.ts";
import { readRelease, type Release, releaseToJson } from "./release.ts";

/**
 * The release chosen for each line of any `dependencies`, keyed as "react@^19.0.0". It holds no address:
 * where packages come from is up to whoever opens the project.
 */
export type Lock = ReadonlyMap<string, Release>;

export function lockKey(key: string, wanted: string): string {
  return `${key}@${wanted}`;
}

export function readLock(data: FileData | undefined): Lock {
  if (data === undefined) return new Map();
  const { version, packages } = readJsonFile(LOCK_FILE, data);
  const remedy = "Delete the file to choose versions afresh.";
  if (typeof version === "number" && version > 1) {
    throw new Refusal("newer", `${LOCK_FILE} was written by a newer Glasspack. ${remedy}`);
  }
  if (version !== 1 || !isJsonObject(packages))
    throw new Refusal("damaged", `${LOCK_FILE} is damaged. ${remedy}`);
  return new Map(
    Object.entries(packages).map(([key, json]) => {
      const release = readRelease(json);
      if (!release) throw new Refusal("damaged", `${LOCK_FILE} is damaged at ${quoted(key)}. ${remedy}`);
      return [key, release];
    }),
  );
}

export function writeLock(lock: Lock): string {
  const packages = sortedObject([...lock].map(([key, release]) => [key, releaseToJson(release)]));
  return `${JSON.stringify({ version: 1, packages }, null, 2)}\n`;
}
