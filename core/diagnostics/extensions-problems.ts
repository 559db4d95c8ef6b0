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
