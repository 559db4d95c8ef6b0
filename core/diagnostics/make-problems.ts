import type { Problem } from "./diagnostic.ts";

export function syntaxError(message: string): Problem {
  return { code: "SYNTAX_ERROR", message };
}

export function unreadableFile(file: string, error: unknown): Problem {
  return { code: "UNREADABLE_FILE", message: `Cannot read ${file}: ${(error as Error).message}` };
}

export function needsLoader(file: string, reason: string): Problem {
  return {
    code: "NEEDS_LOADER",
    message: `${file} is not JavaScript (${reason.replace(/\.$/, "")}).`,
    help: 'Give it a loader, or a type such as "asset/source", in module.rules.',
  };
}

export function nestedTooDeeply(file: string): Problem {
  return { code: "NESTED_TOO_DEEPLY", message: `The code in ${file} is nested too deeply to be parsed.` };
}

export function legacyEncoding(file: string): Problem {
  return {
    code: "LEGACY_ENCODING",
    message: `${file} is not UTF-8, so it was read as Windows-1252.`,
    help: "If its letters come out wrong, save it as UTF-8.",
  };
}

export function unknownRequest(kind: "dynamic" | "require"): Problem {
  const outcome = kind === "dynamic" ? "import() will reject" : "require() will throw";
  return {
    code: "UNKNOWN_REQUEST",
    message: `This request is only known at run time, so nothing was bundled for it and the ${outcome}.`,
    help: "Start it with a fixed folder, as in `./locale/${name}.js`.",
  };
}

export function noMatchingFiles(pattern: string): Problem {
  return {
    code: "NO_MATCHING_FILES",
    message: `No file matches "${pattern}", so this request will fail at run time.`,
  };
}

export function evalCannotSeeImports(): Problem {
  return {
    code: "DIRECT_EVAL",
    message:
      "The code that this eval() runs cannot see the module's imports: a bundler cannot rewrite a string.",
  };
}

export function unsupportedRequireMethod(name: string): Problem {
  return {
    code: "UNSUPPORTED_REQUIRE",
    message: `The bundle has no require.${name}, so this call will throw.`,
  };
}

export function workerNotBundled(request: string): Problem {
  return {
    code: "WORKER_NOT_BUNDLED",
    message: `${JSON.stringify(request)} is copied as it is, so its own imports are not bundled.`,
    help: "If it has any, make it an entry of its own.",
  };
}
