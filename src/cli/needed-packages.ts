import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIG_FILES } from "../../core/config/config-files.ts";
import { decodeText, toBytes } from "../../core/files/decode.ts";
import { toFileData } from "../project/bytes.ts";
import { LIMITS, projectTooLarge, sizeOf, tooManyFiles } from "../project/limits.ts";
import { BUNDLERS } from "../project/packages/choose-versions.ts";
import { layOut } from "../project/packages/lay-out.ts";
import { dependenciesIn, isPackageName } from "../project/packages/release.ts";
import type { FileData, Project, ProjectFiles } from "../project/project.ts";
import { Refusal } from "../project/refusal.ts";
import { isInside, pathWithin, readPackageJson } from "./folder.ts";
import { listFolder, targetOf } from "./list-folder.ts";

const SOURCE = /\.(?:[cm]?[jt]sx?|css|html?|vue|svelte)$/;
/** Tests and the configs of other tools import large packages that no bundle needs. */
const NOT_BUNDLED = /\.(?:test|spec|stories|config|d)\.\w+$|(?:^|\/)(?:__tests__|tests?|e2e)\//;
const NEVER_READ = /\.(?:map|md|flow|node|d\.[cm]?ts)$/i;
const DECLARATION = /\.d\.[cm]?ts$/;
const REQUEST =
  /\b(?:from|import|require|resolve|url)\s*(?:\(\s*)?(?:\/\*[^*]{0,200}\*\/\s*)?["'`]~?([^"'`\s]{1,300})/g;
const ANY_STRING = /["'`]([^"'`\s]{1,300})/g;

/** What the limits for a project still allow. */
interface Room {
  files: number;
  bytes: number;
}

export interface NeededPackages {
  readonly files: ProjectFiles;
  readonly notes: readonly string[];
}

/**
 * The installed packages that the project's files ask for, and those that they ask for in turn. Requests
 * are found by their look, since a real build would run the project's config outside the sandbox.
 */
export function neededPackages(root: string, project: Project, withTypes: boolean): NeededPackages {
  const room = roomBeside(project.files);
  const notes: string[] = [];
  const outside = new Set<string>();
  const contents = new Map<string, ProjectFiles>();

  function locate(names: Iterable<string>, from: string): Map<string, string> {
    const found = new Map<string, string>();
    for (const name of names) {
      const folder = BUNDLERS.has(name) ? undefined : findInstalled(name, from);
      if (folder && isInside(root, folder) && folder !== root) found.set(name, folder);
      else if (folder && folder !== root) outside.add(name);
    }
    return found;
  }

  function needsOf(folder: string): Map<string, string> {
    if (!contents.has(folder)) {
      try {
        contents.set(
          folder,
          readPackage(folder, room, (path) => !NEVER_READ.test(path)),
        );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        notes.push(`Left out the package ${basename(folder)}. ${error.message}`);
        contents.set(folder, new Map());
      }
    }
    // A package may mention its own development tools, and they are no part of it.
    const { dependencies, peerDependencies, devDependencies } = readPackageJson(folder);
    const [needed, peers, tools] = [dependencies, peerDependencies, devDependencies].map(dependenciesIn);
    const requested = [...namesRequestedBy(contents.get(folder)!)];
    return locate(
      requested.filter((name) => needed!.has(name) || peers!.has(name) || !tools!.has(name)),
      folder,
    );
  }

  const named = [...namesRequestedBy(project.files), ...namesIn(JSON.stringify(project.options), ANY_STRING)];
  const files = new Map<string, FileData>();
  const placed = inRealPlacesIfPlain(root, layOut(locate(named, root), needsOf));
  for (const [place, folder] of placed) {
    for (const [path, data] of contents.get(folder)!) files.set(`${place}/${path}`, data);
  }
  const taken = new Map([...placed].filter(([, folder]) => contents.get(folder)!.size > 0));
  if (withTypes) for (const [path, data] of declarationsOf(root, taken, named, room)) files.set(path, data);
  if (outside.size > 0)
    notes.push(`Left out packages that lie outside the folder: ${[...outside].join(", ")}.`);
  return { files, notes };
}

/** For the editor, in the room that the code has left: the packages' own declarations, and those in @types. */
function* declarationsOf(
  root: string,
  placed: ReadonlyMap<string, string>,
  named: readonly string[],
  room: Room,
): Generator<[string, FileData]> {
  const folders = new Map(placed);
  const wanted = named.map((name): [string, string] => [`@types/${name.replace(/^@(.*)\//, "$1__")}`, root]);
  for (const [name, from] of wanted) {
    const folder = findInstalled(name, from);
    if (!folder || !isInside(root, folder) || folders.has(`node_modules/${name}`)) continue;
    folders.set(`node_modules/${name}`, folder);
    for (const other of dependenciesIn(readPackageJson(folder).dependencies).keys())
      wanted.push([other, folder]);
  }
  for (const [place, folder] of folders) {
    try {
      const keeps = (path: string): boolean =>
        DECLARATION.test(path) || (path === "package.json" && !placed.has(place));
      for (const [path, data] of readPackage(folder, room, keeps)) yield [`${place}/${path}`, data];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

/** The page has no symbolic links, so a tree made of them, as pnpm's is, keeps its new layout. */
function inRealPlacesIfPlain(root: string, placed: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
  const nameAt = (path: string): string | undefined => path.split("node_modules/").at(-1);
  const real = [...placed.values()].map((folder) => [pathWithin(root, folder), folder] as const);
  const isPlain = [...placed.keys()].every((place, index) => {
    const [path] = real[index]!;
    return /^node_modules\/(?!\.)/.test(path) && nameAt(path) === nameAt(place);
  });
  return isPlain ? new Map(real) : placed;
}

/** The real folder in which Node would find a package from `from`. */
export function findInstalled(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = dirname(folder)) {
    const found = targetOf(join(folder, "node_modules", name));
    if (found && statSync(found).isDirectory()) return found;
    if (dirname(folder) === folder) return undefined;
  }
}

function roomBeside(files: ProjectFiles): Room {
  const bytes = [...files.values()].reduce((sum, data) => sum + sizeOf(data), 0);
  return { files: LIMITS.fileCount - files.size, bytes: LIMITS.projectBytes - bytes };
}

/** A package that does not fit takes no room, so that the smaller ones after it still do. */
function readPackage(folder: string, room: Room, keeps: (path: string) => boolean): ProjectFiles {
  const files = [...listFolder(folder, null).files]
    .map(([path, source]) => ({ path, source, size: statSync(source).size }))
    .filter(({ path, size }) => keeps(path) && size <= LIMITS.fileBytes);
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (files.length > room.files) throw tooManyFiles();
  if (bytes > room.bytes) throw projectTooLarge();
  room.files -= files.length;
  room.bytes -= bytes;
  return new Map(files.map(({ path, source }) => [path, toFileData(readFileSync(source))]));
}

function namesRequestedBy(files: ProjectFiles): Set<string> {
  const names = new Set<string>();
  for (const [path, data] of files) {
    // A config names loaders and aliases in plain strings.
    const isConfig = CONFIG_FILES.includes(path);
    if (!isConfig && (!SOURCE.test(path) || NOT_BUNDLED.test(path))) continue;
    const text = typeof data === "string" ? data : decodeText(toBytes(data)).text;
    for (const name of namesIn(text, isConfig ? ANY_STRING : REQUEST)) names.add(name);
  }
  return names;
}

function namesIn(text: string, pattern: RegExp): string[] {
  const requests = [...text.matchAll(pattern)].flatMap(([, request = ""]) => request.split("!"));
  return requests.map((request) => /^(?:@[^/]+\/)?[^/?]*/.exec(request)![0]).filter(isPackageName);
}
