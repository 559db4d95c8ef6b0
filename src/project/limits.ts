import type { FileData, ProjectFiles } from "./project.ts";
import { quoted, Refusal } from "./refusal.ts";

const KB = 1024;
const MB = 1024 * KB;

export const LIMITS = {
  projectBytes: 100 * MB,
  fileCount: 20_000,
  fileBytes: 20 * MB,
  /** Chat tools cut links that are longer. */
  linkWarning: 32 * KB,
  /** Firefox opens no address that is longer. */
  linkInFirefox: MB,
  linkLength: 2 * MB,
} as const;

export function formatSize(bytes: number): string {
  if (bytes < KB) return `${bytes} bytes`;
  return bytes < MB ? `${Number((bytes / KB).toFixed(1))} KB` : `${Number((bytes / MB).toFixed(1))} MB`;
}

/** What may go wrong with a link of this length, if anything. */
export function warningAboutLink(length: number): string | undefined {
  if (length <= LIMITS.linkWarning) return undefined;
  const risk =
    length > LIMITS.linkInFirefox
      ? `Firefox cannot open a link above ${formatSize(LIMITS.linkInFirefox)}, and chat tools may cut links`
      : "Chat tools may cut links";
  return `This link is ${formatSize(length)} long. ${risk} above ${formatSize(LIMITS.linkWarning)}, so a zip is safer.`;
}

export function tooManyFiles(): Refusal {
  const most = LIMITS.fileCount.toLocaleString("en-US");
  return new Refusal("limit", `There are too many files: the limit for a project is ${most} files.`);
}

export function projectTooLarge(): Refusal {
  const most = formatSize(LIMITS.projectBytes);
  return new Refusal("limit", `The project is too large: the limit is ${most}, unpacked.`);
}

function fileTooLarge(path: string): Refusal {
  const most = formatSize(LIMITS.fileBytes);
  return new Refusal("limit", `${quoted(path)} is too large: the limit for one file is ${most}.`);
}

/** Counts files as they come, and refuses the first that passes a limit. */
export class Budget {
  #files = 0;
  #bytes = 0;

  add(path: string, bytes: number): void {
    if (bytes > LIMITS.fileBytes) throw fileTooLarge(path);
    if (++this.#files > LIMITS.fileCount) throw tooManyFiles();
    if ((this.#bytes += bytes) > LIMITS.projectBytes) throw projectTooLarge();
  }
}

export function checkLimits(files: ProjectFiles): void {
  const budget = new Budget();
  for (const [path, data] of files) budget.add(path, sizeOf(data));
}

export function sizeOf(data: FileData): number {
  if (typeof data !== "string") return data.length;
  return /[\u0080-\uffff]/.test(data) ? new TextEncoder().encode(data).length : data.length;
}
