import { lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { CONFIG_FILES } from "../../core/config/config-files.ts";
import { PUBLISHED, phraseFor } from "../project/bundler-choice.ts";
import { decodeLink } from "../project/link/link.ts";
import { losesSettings, OPTIONS_FILE, withOptionsFile } from "../project/options-file.ts";
import type { ProjectFiles } from "../project/project.ts";
import { quoted } from "../project/refusal.ts";
import type { Arguments } from "./arguments.ts";
import { count, printNote, printResult } from "./terminal.ts";

/** Git runs hooks and commands that it finds there. Windows takes "git~1" and ".git. " for the same folder. */
const GIT_FOLDER = /(?:^|\/)(?:\.git|git~1)[. ]*(?:[/:]|$)/i;
const INLINE_LOADER = /\b(?:from|import|require)\s*\(?\s*["'`][^"'`\n]{0,300}!/;

export async function unpack({ operands: [link, name] }: Arguments): Promise<number> {
  const project = decodeLink(link === "-" ? await text(process.stdin) : link!);
  const all = [...withOptionsFile(project)];
  const files = new Map(all.filter(([path]) => !GIT_FOLDER.test(path)));

  const folder = resolve(name!);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new Error(`"${name}" is not a folder.`);
  for (const path of files.keys()) checkFree(folder, path);
  writeAllOrNone(folder, files);

  printResult(`Wrote ${count(files.size, "file")} to ${name}`);
  for (const note of project.dropped) printNote(`Not carried over: ${note}`);
  for (const note of project.onlyInConfig ?? []) printNote(`Only in ${project.source}'s config: ${note}`);
  if (losesSettings(project))
    printNote(`Not carried over: the link's options and bundler, since it has a ${OPTIONS_FILE} of its own.`);
  else if (project.bundler)
    printNote(`Its bundler is ${phraseFor(project.bundler)}, which "glasspack serve ${name}" runs it on.`);
  if (files.size < all.length) printNote(`Left out ${count(all.length - files.size, "file")} under .git/.`);
  const runnable = [...files].flatMap(([path, data]) => describeRunnable(path, String(data)) ?? []);
  if (runnable.length > 0) {
    printNote(
      `Warning: this link holds ${runnable.join(", ")}. Nothing was run. "glasspack build" runs a config and loaders with your rights, so read them first; "glasspack serve" runs them in a sandbox.`,
    );
  }
  return 0;
}

/** Nothing may be in the file's place, and only real folders on the way to it: a link could lead outside. */
function checkFree(folder: string, path: string): void {
  const parts = path.split("/");
  for (let length = 1; length <= parts.length; length++) {
    const way = parts.slice(0, length).join("/");
    const stats = lstatSync(join(folder, way), { throwIfNoEntry: false });
    if (!stats) return;
    if (stats.isDirectory() && way !== path) continue;
    const problem = stats.isSymbolicLink() ? "is a symbolic link" : "already exists";
    throw new Error(`${quoted(way)} ${problem} in ${folder}. Nothing was written.`);
  }
}

function writeAllOrNone(folder: string, files: ProjectFiles): void {
  const made: string[] = [];
  try {
    for (const [path, data] of files) {
      const target = join(folder, path);
      makeFolders(dirname(target), made);
      // "wx" also catches two names that this disk takes for one, such as a.js and A.js.
      writeFileSync(target, data, { flag: "wx" });
      made.push(target);
    }
  } catch (error) {
    for (const path of made.toReversed()) rmSync(path, { recursive: true, force: true });
    throw new Error(`${(error as Error).message}. Nothing was written.`, { cause: error });
  }
}

function makeFolders(folder: string, made: string[]): void {
  if (lstatSync(folder, { throwIfNoEntry: false })) return;
  makeFolders(dirname(folder), made);
  mkdirSync(folder);
  made.push(folder);
}

function describeRunnable(path: string, content: string): string | undefined {
  const isPublished = PUBLISHED.some((name) => path.toLowerCase().startsWith(`${name}.config.`));
  if (isPublished || CONFIG_FILES.includes(path.toLowerCase())) return `a config (${path})`;
  if (path === OPTIONS_FILE && /"(?:loader|use|configFile)"|!/.test(content))
    return `loaders (named in ${path})`;
  return INLINE_LOADER.test(content) ? `loaders (requested in ${path})` : undefined;
}
