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

export function builtInLoaderUsed(loader: string): Problem {
  return {
    code: "LOADER_BUILT_IN",
    message: `The loader "${loader}" is not installed, so Glasspack's built-in handling took its place.`,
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
  return { code, message: `${capitalise(who)} says: ${messageOf(report)}` };
}

export function loaderGaveNothing(who: string): Problem {
  return {
    code: "LOADER_ERROR",
    message: `${capitalise(who)} gave neither a string nor a Buffer.`,
    help: "A loader returns its result, or calls this.async() and passes the result to that callback.",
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
  return { code: "UNSUPPORTED_PLUGIN_API", message: `Glasspack does not have ${what}, so it had no effect.` };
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
