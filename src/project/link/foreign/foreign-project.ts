import { baseName, extensionOf } from "../../../../core/files/paths.ts";
import { isExactVersion, type PublishedName } from "../../bundler-choice.ts";
import { ownConfigPath } from "../../configs/config-files.ts";
import { confineOptions } from "../../confine-options.ts";
import { isJsonObject } from "../../json.ts";
import { checkLimits } from "../../limits.ts";
import { collectFiles, tidyPath } from "../../paths.ts";
import { quoted } from "../../refusal.ts";
import { damagedLink } from "../link-problems.ts";
import type { DecodedLink } from "../read-link.ts";
import { isStringRecord, isStrings, type MappedOptions } from "./option-mapping.ts";

/** Paths, or names and their paths. */
export type Entries = readonly string[] | Readonly<Record<string, string>>;

export interface ForeignFile {
  readonly path: string;
  readonly text: string;
  readonly isEntry: boolean;
}

/** The playground's own bundler, where that is one that runs here. */
interface OwnBundler {
  readonly name: PublishedName;
  /** As the link has it. */
  readonly version: unknown;
  /** A config file that does what the playground does, if the link has none among its files. */
  readonly config?: string;
  /** What even that bundler does not get here. */
  readonly lost?: readonly string[];
}

/** What each playground's reader finds in a link. */
export interface ForeignProject extends MappedOptions {
  readonly source: string;
  readonly files: readonly ForeignFile[];
  /** Absent when the entries are the files that are flagged. */
  readonly entries?: Entries | undefined;
  readonly own?: OwnBundler;
}

export function foreignFile(path: unknown, text: unknown, isEntry: unknown): ForeignFile {
  if (typeof path !== "string" || typeof text !== "string") throw damagedLink();
  return { path: projectPath(path), text, isEntry: Boolean(isEntry) };
}

/** In these playgrounds "/" is the project's root. */
export function projectPath(path: string): string {
  return tidyPath(path).replace(/^\//, "");
}

export function listOf<Item>(list: unknown, fits: (item: unknown) => item is Item): Item[] {
  if (!Array.isArray(list) || !list.every(fits)) throw damagedLink();
  return list;
}

export function readEntries(value: unknown): Entries | undefined {
  if (typeof value === "string") return [value];
  return isStrings(value) || (isJsonObject(value) && isStringRecord(value)) ? value : undefined;
}

export function toDecodedLink(project: ForeignProject): DecodedLink {
  const files = collectFiles(project.files.map(({ path, text }) => [path, text]));
  checkLimits(files);
  const entries = nameEntries(
    project.entries ?? project.files.filter((file) => file.isEntry).map(({ path }) => path),
  );
  const [first] = entries;
  const isSole = entries.length === 1 && (project.entries === undefined || Array.isArray(project.entries));
  const entry = isSole
    ? `./${first![1]}`
    : Object.fromEntries(entries.map(([name, path]) => [name, `./${path}`]));
  const { options, dropped } = confineOptions({ ...(first && { entry }), ...project.options });
  const link = {
    files,
    options,
    view: first && files.has(first[1]) ? { file: first[1] } : {},
    source: project.source,
    dropped: [...project.dropped, ...dropped],
  };
  return project.own ? onOwnBundler(link, project.own) : link;
}

function onOwnBundler(link: DecodedLink, { name, version, config, lost = [] }: OwnBundler): DecodedLink {
  const dropped = [...lost];
  if (typeof version === "string" && version !== "latest" && !isExactVersion(version))
    dropped.push(`The version ${quoted(version)}: only published versions run here.`);
  const path = `${name}.config.js`;
  const isTaken = ownConfigPath(name, link.files) !== undefined;
  if (config !== undefined && isTaken)
    dropped.push(`The options: ${ownConfigPath(name, link.files)} is among the files, and rules.`);
  return {
    ...link,
    files: config === undefined || isTaken ? link.files : collectFiles([...link.files, [path, config]]),
    bundler: isExactVersion(version) ? { name, version } : { name },
    dropped,
    onlyInConfig: link.dropped,
  };
}

/** Entries that have no name take their file's, with a number where two would be the same. */
export function nameEntries(entries: Entries): [name: string, path: string][] {
  if (!Array.isArray(entries))
    return Object.entries(entries).map(([name, path]) => [name, projectPath(path)]);
  const named = new Map<string, string>();
  for (const path of new Set(entries.map(projectPath))) {
    const stem = baseName(path.slice(0, path.length - extensionOf(path).length));
    let name = stem;
    for (let number = named.size + 1; named.has(name); number++) name = `${stem}${number}`;
    named.set(name, path);
  }
  return [...named];
}
