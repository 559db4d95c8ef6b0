// Reading and writing one option, such as ["output", "filename"], in options that may have any shape.

import { isJsonObject } from "./json.ts";
import type { ProjectOptions } from "./project.ts";

export function valueAt(options: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (value, key) => (isJsonObject(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    options,
  );
}

/** With undefined the option goes, and so does any object that this leaves empty. */
export function withValue(
  options: ProjectOptions,
  [key, ...rest]: readonly string[],
  value: unknown,
): ProjectOptions {
  const inner = valueAt(options, [key!]);
  const next = rest.length === 0 ? value : withValue(isJsonObject(inner) ? inner : {}, rest, value);
  const gone = next === undefined || (rest.length > 0 && Object.keys(next as object).length === 0);
  return gone
    ? Object.fromEntries(Object.entries(options).filter(([other]) => other !== key))
    : { ...options, [key!]: next };
}

/** Where an option's value comes from. The form's own values override the config file's. */
export type Origin = "form" | "override" | "config" | "default";

export function originOf(options: ProjectOptions, config: unknown, path: readonly string[]): Origin {
  const inConfig = valueAt(config, path) !== undefined;
  if (valueAt(options, path) !== undefined) return inConfig ? "override" : "form";
  return inConfig ? "config" : "default";
}
