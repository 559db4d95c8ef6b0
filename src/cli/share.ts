import { formatSize, LIMITS } from "../project/limits.ts";
import { encodeLink } from "../project/link/link.ts";
import type { Arguments } from "./arguments.ts";
import { existingFolder } from "./folder.ts";
import { readFolder } from "./read-folder.ts";
import { printNote, printResult } from "./terminal.ts";
import { DEFAULT_BASE, UsageError } from "./usage.ts";

export function share({ operands: [name], flags: { base = DEFAULT_BASE, entry } }: Arguments): number {
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new UsageError(`--base must be an address that starts with https:// or http://, not "${base}".`);
  }
  const { files, options, bundler, notes } = readFolder(existingFolder(name!), {
    entry,
    withPackages: false,
  });
  notes.forEach(printNote);
  if (files.size === 0) throw new Error(`"${name}" holds no files to share.`);

  const link = encodeLink(new URL(base).href, { files, options, bundler });
  if (link.length > LIMITS.linkWarning) {
    const most = formatSize(LIMITS.linkWarning);
    printNote(
      `Warning: the link is ${formatSize(link.length)} long, and chat tools may cut one that is over ${most}.`,
    );
  }
  printResult(link);
  return 0;
}
