import { type BundlerChoice, isPublished, packageOf, readBundler } from "../project/bundler-choice.ts";
import { warningAboutLink } from "../project/limits.ts";
import { encodeLink } from "../project/link/link.ts";
import { splitRequirement } from "../project/packages/release.ts";
import type { Arguments } from "./arguments.ts";
import { existingFolder, readPackageJson } from "./folder.ts";
import { findInstalled } from "./needed-packages.ts";
import { readFolder } from "./read-folder.ts";
import { printNote, printResult } from "./terminal.ts";
import { DEFAULT_BASE, UsageError } from "./usage.ts";

export function share({ operands: [name], flags }: Arguments): number {
  const { base = DEFAULT_BASE, entry } = flags;
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new UsageError(`--base must be an address that starts with https:// or http://, not "${base}".`);
  }
  const folder = existingFolder(name!);
  const { files, options, bundler: saved, notes } = readFolder(folder, { entry, withPackages: false });
  const bundler = withInstalledVersion(flags.bundler === undefined ? saved : readFlag(flags.bundler), folder);
  notes.forEach(printNote);
  if (files.size === 0) throw new Error(`"${name}" holds no files to share.`);

  const link = encodeLink(new URL(base).href, { files, options, bundler });
  const warning = warningAboutLink(link.length);
  if (warning) printNote(`Warning: ${warning}`);
  printResult(link);
  return 0;
}

function readFlag(text: string): BundlerChoice | undefined {
  const { name, range } = splitRequirement(text);
  try {
    return readBundler({ name, version: range || undefined });
  } catch (error) {
    throw new UsageError(`--bundler is wrong. ${(error as Error).message}`, { cause: error });
  }
}

/** The version that the folder builds with is the one to reproduce. */
function withInstalledVersion(bundler: BundlerChoice | undefined, folder: string): BundlerChoice | undefined {
  if (!isPublished(bundler) || bundler.version !== undefined) return bundler;
  const { name } = bundler;
  const installed = findInstalled(packageOf(name), folder);
  if (installed) return readBundler({ name, version: readPackageJson(installed).version });
  printNote(
    `Warning: ${name} is not installed here, so the link names no version. Give one with --bundler ${name}@1.2.3.`,
  );
  return bundler;
}
