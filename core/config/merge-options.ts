import { resolvePath } from "../files/paths.ts";
import { isRelative } from "../model/request.ts";
import { isRecord } from "../options/option.ts";

export type Values = Readonly<Record<string, unknown>>;

/** The config file's options, with the given ones laid over them. `context` is where the build was started. */
export function layOver(fromFile: Values, given: Values, context: string): Values {
  if (given.context === undefined || typeof fromFile.context !== "string") return merge(fromFile, given);
  // The given context wins, since every path shown is relative to it. The file's entries still mean the file's own.
  const ownContext = resolvePath(context, fromFile.context.replaceAll("\\", "/"));
  return merge(
    ownContext === context ? fromFile : { ...fromFile, entry: anchor(fromFile.entry, ownContext) },
    given,
  );
}

/** Objects are merged key by key; anything else is replaced whole. */
function merge(below: Values, above: Values): Values {
  const merged = new Map(Object.entries(below));
  for (const [key, value] of Object.entries(above)) {
    const before = merged.get(key);
    // Two sets of entries would build more than either asked for.
    if (isRecord(before) && isRecord(value) && key !== "entry") merged.set(key, merge(before, value));
    else if (value !== undefined && value !== null) merged.set(key, value);
  }
  return Object.fromEntries(merged);
}

function anchor(entry: unknown, directory: string): unknown {
  if (typeof entry === "string") return isRelative(entry) ? resolvePath(directory, entry) : entry;
  if (Array.isArray(entry)) return entry.map((item) => anchor(item, directory));
  if (!isRecord(entry)) return entry;
  return Object.fromEntries(Object.entries(entry).map(([name, value]) => [name, anchor(value, directory)]));
}
