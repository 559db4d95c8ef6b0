import type { Problem } from "./diagnostic.ts";
import { didYouMean } from "./suggest.ts";

export function invalidOption(name: string, expected: string, value: unknown, suggestion?: string): Problem {
  const subject = name ? `The option "${name}"` : "The options";
  return {
    code: "INVALID_OPTION",
    message: `${subject} should be ${expected}, not ${describeValue(value)}.`,
    ...didYouMean(suggestion),
    ...(suggestion && {
      fixes: [{ kind: "value", option: name, written: String(value), meant: suggestion }],
    }),
  };
}

export function unsupportedOption(name: string, suggestion: string | undefined): Problem {
  const written = name.slice(name.lastIndexOf(".") + 1);
  return {
    code: "UNSUPPORTED_OPTION",
    message: `Glasspack has no option "${name}", so it was ignored.`,
    ...didYouMean(suggestion),
    ...(suggestion && { fixes: [{ kind: "key", option: name, written, meant: suggestion }] }),
  };
}

/** A value that webpack accepts, for an option that Glasspack has. */
export function unsupportedValue(name: string, value: unknown, instead: string): Problem {
  return {
    code: "UNSUPPORTED_OPTION",
    message: `Glasspack does not support ${describeValue(value)} for the option "${name}", so ${instead}.`,
  };
}

export function optionsConflict(option: string, other: string, reason: string): Problem {
  return {
    code: "OPTIONS_CONFLICT",
    message: `The option "${option}" does not go with ${other}: ${reason}.`,
    help: "Leave out one of the two.",
  };
}

export function noEntry(): Problem {
  return {
    code: "NO_ENTRY",
    message:
      'There is no entry: the option "entry" is not set, and there is no src/index.* or index.* file, not even an index.html.',
    help: 'Create src/index.js, or set "entry".',
    fixes: [{ kind: "create", request: "./src/index.js" }],
  };
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  return "an object";
}
