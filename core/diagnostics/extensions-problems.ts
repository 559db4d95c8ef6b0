// What can go wrong with the code that extends a build: a config file, loaders and plugins.

import type { Problem } from "./diagnostic.ts";

export function messageOf(error: unknown): string {
  try {
    const message = (error as { message?: unknown } | null)?.message;
    return typeof message === "string" && message ? message : String(error);
  } catch {
    return "a value that cannot be shown";
  }
}

export function loaderNotFound(loader: string, cause: Problem): Problem {
  return {
    ...cause,
    code: "LOADER_NOT_FOUND",
    message: `The loader "${loader}" was not found. ${cause.message}`,
  };
}

export function builtInLoaderUsed(
  loader: string,
  cause: string = "is not installed",
  help?: string,
): Problem {
  return {
    code: "LOADER_BUILT_IN",
    message: `The loader "${loader}" ${cause}, so Glasspack's built-in handling took its place.`,
    ...(help && { help }),
  };
}

/** A function in the options, such as a rule's `test`, failed. */
export function optionFunctionFailed(name: string, error: unknown): Problem {
  return { code: "CONFIG_ERROR", message: `A function in the option "${name}" failed: ${messageOf(error)}` };
}

/** Carries such a problem out of a pass that knows nothing of the user's functions. */
export class OptionFunctionError extends Error {
  readonly problem: Problem;

  constructor(name: string, cause: unknown) {
    super(messageOf(cause));
    this.problem = optionFunctionFailed(name, cause);
  }
}

export type UserCodeError = "CONFIG_ERROR" | "LOADER_ERROR" | "PLUGIN_ERROR";

/** `who` is a label such as `the loader "./upper.js"`; `where` is like "loaders/upper.js:3". */
export function userCodeFailed(code: UserCodeError, who: string, error: unknown, where?: string): Problem {
  return { code, message: `${capitalise(who)} failed${where ? ` at ${where}` : ""}: ${messageOf(error)}` };
}

export function userCodeSilent(code: UserCodeError, who: string, error: Error): Problem {
  return {
    code: code.replace("ERROR", "TIMEOUT"),
    message: `${capitalise(who)} never finished: ${error.message}.`,
    help: "Every path through it must call its callback, or settle its promise.",
  };
}

/** What a loader or plugin reported of its own accord. */
export function reportedBy(code: string, who: string, report: unknown): Problem {
  return { code, message: `${capitalise(who)} says: ${withoutColours(messageOf(report))}` };
}

export function loaderGaveNothing(who: string): Problem {
  return {
    code: "LOADER_ERROR",
    message: `${capitalise(who)} gave neither a string nor a Buffer.`,
    help: "A loader returns its result, or calls this.async() and passes the result to that callback.",
  };
}

export function loaderMapUnreadable(who: string): Problem {
  return {
    code: "LOADER_WARNING",
    message: `${capitalise(who)} gave a source map that cannot be read, so the bundle's map leads to its output.`,
  };
}

export function configNotFound(file: string): Problem {
  return { code: "CONFIG_NOT_FOUND", message: `The config file "${file}" does not exist.` };
}

export function configNotAnObject(file: string, found: string): Problem {
  return {
    code: "CONFIG_ERROR",
    message: `The config file "${file}" should export an object of options, not ${found}.`,
    help: "Write `export default { ... }` or `module.exports = { ... }`.",
  };
}

export function severalConfigs(file: string, count: number): Problem {
  return {
    code: "UNSUPPORTED_OPTION",
    message: `The config file "${file}" exports ${count} configurations. Glasspack builds only the first.`,
  };
}

/** `what` is like `the hook "compilation.hooks.record"`. */
export function unsupportedByPlugins(what: string): Problem {
  return {
    code: "UNSUPPORTED_PLUGIN_API",
    message: `Glasspack does not have ${what}, so it had no effect.`,
    help: `If the build needs it, build with real webpack: ${HOW_TO_USE_WEBPACK}`,
  };
}

const HOW_TO_USE_WEBPACK = "choose it in the page's Bundler box, or run `npx webpack`.";

/** `part` is like "compilation.moduleGraph", if it is known. */
export function needsWebpack(who: string, part: string | undefined): Problem {
  return {
    code: "NEEDS_WEBPACK",
    message: `${capitalise(who)} needs webpack's insides${part ? ` (${part})` : ""}, which Glasspack does not imitate.`,
    help: `Do without it, or build with real webpack: ${HOW_TO_USE_WEBPACK}`,
  };
}

export function nothingToCopy(from: string): Problem {
  return {
    code: "PLUGIN_ERROR",
    message: `The plugin "CopyPlugin" found no file to copy from "${from}".`,
    help: "Mend the pattern, or give it `noErrorOnMissing: true`.",
  };
}

export function noSuchEntry(wanted: readonly string[], entries: readonly string[]): Problem {
  return {
    code: "PLUGIN_WARNING",
    message: `The "chunks" of HtmlWebpackPlugin name no entry (${wanted.join(", ")}), so the page loads nothing.`,
    help: `The entries are: ${entries.join(", ")}.`,
  };
}

export function templateGaveNoText(page: string): Problem {
  return { code: "PLUGIN_ERROR", message: `The template of "${page}" gave something that is not text.` };
}

export function tapNeverSettles(plugin: string, hook: string, rounds: number): Problem {
  return {
    code: "PLUGIN_ERROR",
    message: `The plugin "${plugin}" (hook ${hook}) asked for another round ${rounds} times.`,
    help: "This hook repeats for as long as a tap returns a truthy value.",
  };
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withoutColours(text: string): string {
  // oxlint-disable-next-line no-control-regex -- a terminal's colours start with an escape
  return text.replace(/\u001b\[[\d;]*m/g, "");
}
