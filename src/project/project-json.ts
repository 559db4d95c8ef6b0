import { fromBase64, toBase64 } from "./bytes.ts";
import { isJsonObject } from "./json.ts";
import { checkLimits, LIMITS, tooManyFiles } from "./limits.ts";
import { collectFiles } from "./paths.ts";
import type { FileData, ProjectFiles } from "./project.ts";
import { quoted, Refusal } from "./refusal.ts";

export type FileJson = string | { readonly base64: string };

export function fileToJson(data: FileData): FileJson {
  return typeof data === "string" ? data : { base64: toBase64(data) };
}

/** The `files` of a version 1 link. */
export function filesToJson(files: ProjectFiles): Record<string, FileJson> {
  return Object.fromEntries([...files].map(([path, data]) => [path, fileToJson(data)]));
}

/** Checks the shape, the paths and the limits. */
export function filesFromJson(json: unknown): ProjectFiles {
  if (!isJsonObject(json)) throw new Refusal("damaged", 'The data is damaged: it has no "files".');
  const entries = Object.entries(json);
  if (entries.length > LIMITS.fileCount) throw tooManyFiles();
  const files = collectFiles(entries.map(([path, file]) => [path, fileFromJson(path, file)]));
  checkLimits(files);
  return files;
}

export function fileFromJson(path: string, file: unknown): FileData {
  if (typeof file === "string") return file;
  const bytes = isJsonObject(file) && typeof file.base64 === "string" ? fromBase64(file.base64) : null;
  if (bytes === null) {
    throw new Refusal("damaged", `The data is damaged: ${quoted(path)} is neither text nor base64.`);
  }
  return bytes;
}
