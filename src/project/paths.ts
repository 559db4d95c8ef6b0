import type { FileData } from "./project.ts";
import { quoted, Refusal } from "./refusal.ts";

const LONGEST_PATH = 1024;

/** Why `path` cannot name a new file beside the files `others`, as a sentence; null when it can. */
export function checkPath(path: string, others: Iterable<string> = []): string | null {
  const problem = spellingProblem(path);
  if (problem !== null) return problem;
  for (const other of others) {
    if (other === path) return `${quoted(path)} already exists.`;
    if (other.startsWith(`${path}/`)) return clash(path);
    if (path.startsWith(`${other}/`)) return clash(other);
  }
  return null;
}

function spellingProblem(path: string): string | null {
  if (path === "") return "A file needs a name.";
  const name = quoted(path);
  if (path.length > LONGEST_PATH) return `${name} is longer than the limit of ${LONGEST_PATH} characters.`;
  if (/^(?:[/\\]|[A-Za-z]:)/.test(path) || path.split(/[/\\]/).includes("..")) {
    return `${name} leads outside the project.`;
  }
  if (path.includes("\\")) return `${name} holds a backslash. Folders are divided by "/".`;
  if (/\p{Cc}/u.test(path)) return `${name} holds a control character.`;
  if (path.split("/").some((part) => part === "" || part === ".")) return `${name} has a part with no name.`;
  return null;
}

function clash(path: string): string {
  return `${quoted(path)} cannot be both a file and a folder.`;
}

/** "./src//a.js" is "src/a.js". Whatever leads outside is left for `checkPath` to refuse. */
export function tidyPath(path: string): string {
  return path.replace(/\/(?:\.?\/)+/g, "/").replace(/^\.\//, "");
}

/** Files from outside as a project's files. The first bad, repeated or clashing path is refused by name. */
export function collectFiles(entries: Iterable<readonly [string, FileData]>): Map<string, FileData> {
  const files = new Map<string, FileData>();
  for (const [written, data] of entries) {
    const path = tidyPath(written);
    const problem = files.has(path) ? `Two files are named ${quoted(path)}.` : spellingProblem(path);
    if (problem !== null) throw new Refusal("path", problem);
    files.set(path, data);
  }
  // With "/" sorted first, a file comes straight before the files of a folder that has its name.
  const sorted = [...files.keys()].map((path) => path.replaceAll("/", "\0")).sort();
  const both = sorted.find((path, index) => sorted[index + 1]?.startsWith(`${path}\0`));
  if (both !== undefined) throw new Refusal("path", clash(both.replaceAll("\0", "/")));
  return files;
}
