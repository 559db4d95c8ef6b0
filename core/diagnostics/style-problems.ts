// The limits of the classic runtime styles. Each problem names the style that does not have it.

import type { Problem } from "./diagnostic.ts";

const quote = JSON.stringify;
const MOST_LISTED = 5;
const USE_ESM = 'Set output.runtime to "esm"';
const USE_A_CACHE = 'Set output.runtime to "webpack4" or "esm", which keep a cache.';

function list(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED);
  const last = names.length > MOST_LISTED ? `${names.length - MOST_LISTED} more` : shown.pop()!;
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : last;
}

export function runsAgain(style: string, file: string, askers: readonly string[]): Problem {
  const who = askers.length > 1 ? `${list(askers)} each ask for it` : `${askers[0]} asks for it again`;
  return {
    code: "STYLE_NO_CACHE",
    message: `${file} runs more than once: ${who}, and the "${style}" runtime has no cache, so each ask gets a new copy.`,
    help: USE_A_CACHE,
  };
}

export function runsAtEachCall(style: string, file: string, asker: string): Problem {
  return {
    code: "STYLE_NO_CACHE",
    message: `${asker} requires ${file} inside a function. The "${style}" runtime has no cache, so it runs again at every call.`,
    help: USE_A_CACHE,
  };
}

export function moreRunAgain(style: string, files: readonly string[]): Problem {
  return {
    code: "STYLE_NO_CACHE",
    message: `The "${style}" runtime has no cache, so these run more than once too: ${list(files)}.`,
    help: USE_A_CACHE,
  };
}

/** `cycle` ends where it starts. It is not `certain` if a `require` on the way may wait inside a function. */
export function cycleOverflows(style: string, cycle: readonly string[], certain: boolean): Problem {
  const shown = cycle.length > 12 ? [...cycle.slice(0, 10), "...", cycle.at(-1)] : cycle;
  const when = certain ? "" : "if each require() is reached while its module loads, ";
  return {
    code: "STYLE_CYCLE",
    message: `${shown.join(" → ")} is a cycle. The "${style}" runtime has no cache, so ${when}it goes round until the stack overflows.`,
    help: USE_A_CACHE,
  };
}

/** `file` is null where the request leads to nothing that can be loaded. */
export interface Meaning {
  readonly asker: string;
  readonly file: string | null;
}

export function requestCollides(style: string, request: string, first: Meaning, second: Meaning): Problem {
  const [one, other] = [first, second].map(({ asker, file }) => `${file ?? "a missing file"} in ${asker}`);
  return {
    code: "STYLE_REQUEST_COLLISION",
    message: `${quote(request)} means ${one}, but ${other}. The "${style}" runtime looks a module up by its request, so it can hold only one of them.`,
    help:
      first.asker === second.asker
        ? 'Set output.runtime to "webpack4" or "esm", which write an id in place of each request.'
        : 'Set output.runtime to "id-map", which gives each module a mapping of its own, or to "esm".',
  };
}

export function cannotAwait(style: string, file: string): Problem {
  return {
    code: "STYLE_TOP_LEVEL_AWAIT",
    message: `${file} needs a top-level await, but the "${style}" runtime runs a module as a plain function, which cannot wait.`,
    help: `${USE_ESM}.`,
  };
}

export function needsHelpers(style: string, file: string): Problem {
  return {
    code: "STYLE_NO_HELPERS",
    message: `${file} asks for more than require() and import(), and those are all that the "${style}" runtime has.`,
    help: 'Set output.runtime to "webpack4" or "esm".',
  };
}

export function noImportMeta(style: string, file: string, isUrl: boolean): Problem {
  return {
    code: "STYLE_IMPORT_META",
    message: `${file} uses import.meta, which the "${style}" runtime does not give to a module.`,
    help: isUrl ? 'Import the file instead, or set output.runtime to "webpack4" or "esm".' : `${USE_ESM}.`,
  };
}

export function looseNamespace(style: string, name: string, file: string, target: string): Problem {
  return {
    code: "STYLE_LOOSE_NAMESPACE",
    message: `${file} uses ${name}, the namespace of ${target}, as a whole. In the "${style}" runtime that is an ordinary object: it can be given new properties, its keys are not sorted, and it has __esModule.`,
    help: `${USE_ESM} for a real namespace.`,
  };
}

export function notLazy(style: string, file: string, target: string): Problem {
  return {
    code: "STYLE_NOT_LAZY",
    message: `The "${style}" runtime cannot load a chunk, so ${target} is in the same file as ${file}. It runs anew at every import().`,
    help: 'Set output.runtime to "webpack4" or "esm", which load it on demand.',
  };
}

export function starsClash(style: string, file: string, name: string): Problem {
  return {
    code: "STYLE_STAR_CLASH",
    message: `${file} gets ${quote(name)} through "export *" twice. In the "${style}" runtime it defines that export twice, which throws unless the two values are the same.`,
    help: 'Export the name explicitly, or set output.runtime to "webpack4" or "esm".',
  };
}

export function usedBeforeLinked(style: string, name: string, file: string, target: string): Problem {
  return {
    code: "STYLE_EARLY_USE",
    message: `${file} can use ${name} while ${target}, in a cycle with it, has not finished its own imports. In the "${style}" runtime those are still undefined, so code that needs them throws.`,
    help: `${USE_ESM}, which links every module before any runs.`,
  };
}

export function babelRefuses(style: string, file: string, reason: string): Problem {
  return {
    code: "STYLE_BABEL_REFUSED",
    message: `The "${style}" runtime needs ${file} as CommonJS, and Babel cannot make that: ${reason.replace(/\.?$/, ".")}`,
    help: `${USE_ESM}.`,
  };
}

export function codeInStrings(style: string, consequence: string): Problem {
  return {
    code: "STYLE_CODE_IN_STRINGS",
    message: `The "${style}" runtime keeps each module's code in a string, so ${consequence}.`,
    help: 'Set output.runtime to "id-map" or "esm", which keep it in functions.',
  };
}

export function optionSwitchedOff(style: string, option: string, menders: readonly string[]): Problem {
  return {
    code: "STYLE_LACKS_OPTION",
    message: `The "${style}" runtime cannot honour ${option}, so it is switched off.`,
    help: `Set output.runtime to ${menders.map((name) => quote(name)).join(" or ")} to use it.`,
  };
}
