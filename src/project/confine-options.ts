import { isJsonObject, type JsonObject } from "./json.ts";
import type { ProjectOptions } from "./project.ts";
import { quoted } from "./refusal.ts";

/** Options whose strings are code, addresses, patterns or a loader's own business, and never places on a disk. */
const NOT_PATHS =
  /^(?:define|externals|output\.publicPath|optimization\..*\.test|module\.rules\.(?:(?:rules|oneOf)\.)*(?:use\.)?options)$/;

export interface ConfinedOptions {
  readonly options: ProjectOptions;
  /** A sentence for each option that was dropped. */
  readonly dropped: readonly string[];
}

/** A stranger's options, less any that would choose the registry or name a place outside the project. */
export function confineOptions(options: ProjectOptions): ConfinedOptions {
  const dropped: string[] = [];

  function keeps(name: string, value: unknown): boolean {
    const problem = problemWith(name, value);
    if (problem !== null) dropped.push(`Option ${quoted(name)}: ${problem}.`);
    return problem === null;
  }

  function confine(name: string, value: unknown): unknown {
    if (NOT_PATHS.test(name)) return value;
    if (Array.isArray(value))
      return value.filter((item) => keeps(name, item)).map((item) => confine(name, item));
    if (!isJsonObject(value)) return value;
    const nameOf = (key: string): string => (name === "" ? key : `${name}.${key}`);
    const kept = Object.entries(value).filter(([key, item]) => keeps(nameOf(key), item));
    return Object.fromEntries(kept.map(([key, item]) => [key, confine(nameOf(key), item)]));
  }

  return { options: confine("", options) as JsonObject, dropped };
}

function problemWith(name: string, value: unknown): string | null {
  if (name === "registry") return "the registry is your own setting";
  if (/(?:^|\.)__proto__$/.test(name)) return "it is not an option";
  // An entry's name becomes a file's name.
  if (name.startsWith("entry.") && leadsOutside(name.slice("entry.".length)))
    return "it leads outside the project";
  if (typeof value !== "string" || NOT_PATHS.test(name)) return null;
  // A request may chain loaders with "!", and each part is a path.
  if (value.split("!").some(leadsOutside)) return `${quoted(value)} leads outside the project`;
  return null;
}

function leadsOutside(path: string): boolean {
  return /^(?:[/\\]|[A-Za-z]:[/\\]|file:)/.test(path) || path.split(/[/\\]/).includes("..");
}
