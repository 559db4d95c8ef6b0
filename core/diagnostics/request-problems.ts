// Requests that are not one fixed string, and the names that webpack gives to modules.

import type { Problem } from "./diagnostic.ts";

const quote = JSON.stringify;

const OUTCOMES: Readonly<Record<string, string>> = {
  dynamic: "import() will reject",
  require: "require() will throw",
  url: "address may lead nowhere",
  worker: "worker may not load",
};

export function unknownRequest(kind: string): Problem {
  return {
    code: "UNKNOWN_REQUEST",
    message: `This request is only known at run time, so nothing was bundled for it and the ${OUTCOMES[kind]}.`,
    help: "Start it with a fixed folder, as in `./locale/${name}.js`.",
  };
}

export function unknownFolder(pattern: string): Problem {
  return {
    code: "UNKNOWN_REQUEST",
    message: `The start of this request is only known at run time. Every file that matches ${quote(`./${pattern}`)} was bundled, and any other will fail.`,
    help: "Start it with a fixed folder, as in `./locale/${name}.js`.",
  };
}

export function noMatchingFiles(pattern: string): Problem {
  return {
    code: "NO_MATCHING_FILES",
    message: `No file matches "${pattern}", so this request will fail at run time.`,
  };
}

export function noSuchFolder(folder: string): Problem {
  return {
    code: "NO_MATCHING_FILES",
    message: `There is no folder ${quote(folder)}, so no file was found in it.`,
  };
}

export function tooManyFiles(folder: string, most: number): Problem {
  return {
    code: "TOO_MANY_FILES",
    message: `${quote(folder)} holds more than ${most.toLocaleString("en")} files and folders, so none was bundled for this request.`,
    help: "Name a folder further down.",
  };
}

export function unreadableArguments(name: string, example: string): Problem {
  return {
    code: "UNKNOWN_REQUEST",
    message: `${name} is worked out during the build, and these arguments cannot be, so the call will throw.`,
    help: `Write them out, as in ${name}(${example}).`,
  };
}

export function statefulPattern(): Problem {
  return {
    code: "NO_MATCHING_FILES",
    message: 'With the flag "g" or "y" an expression cannot choose files, so as in webpack none was found.',
    help: "Remove the flag.",
  };
}

export function globMatchesItself(request: string): Problem {
  return {
    code: "GLOB_MATCHES_ITSELF",
    message:
      "This pattern matches the module that it is in. That was kept, as webpack does; Vite leaves it out.",
    help: `To leave it out, add the pattern ${quote(`!${request}`)}.`,
  };
}

export function ignoredSetting(name: string, known: readonly string[]): Problem {
  return {
    code: "IGNORED_SETTING",
    message: `Glasspack does not know ${name}, so it was ignored.`,
    help: `It knows ${known.join(", ")}.`,
  };
}

export function unsupportedName(name: string): Problem {
  return {
    code: "UNSUPPORTED_REQUIRE",
    message: `The bundle has no ${name}, so this will not do what it does in webpack.`,
    help: "Remove it, or build the project with webpack.",
  };
}

export function publicPathSparesChunks(): Problem {
  return {
    code: "IGNORED_SETTING",
    message:
      "With output.module, this moves images and style sheets only: a script is imported from beside its importer.",
  };
}

export function workerNotBundled(request: string): Problem {
  return {
    code: "WORKER_NOT_BUNDLED",
    message: `${quote(request)} is copied as it is, so its own imports are not bundled.`,
    help: "If it is a worker's script, write the address inside the call: new Worker(new URL(…, import.meta.url)).",
  };
}

export function scriptNotCopied(request: string): Problem {
  return {
    code: "WORKER_NOT_BUNDLED",
    message: `importScripts() fetches ${quote(request)} as the worker runs, and the build does not emit it for that.`,
    help: "Import it, put it in public/, or write new URL(…, import.meta.url) round it.",
  };
}
