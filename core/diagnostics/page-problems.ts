// What can be wrong with a page, its style sheets, and what Vite's projects take for granted.

import type { Problem } from "./diagnostic.ts";

const quote = JSON.stringify;

export function pageFileMissing(address: string): Problem {
  return {
    code: "PAGE_FILE_MISSING",
    message: `The page asks for ${quote(address)}, which is no file of the project or of the output.`,
    help: "Unless your server has it, mend the address, or put the file in public/.",
  };
}

export function scriptNotBundled(reason: string, wayOut: string): Problem {
  return {
    code: "SCRIPT_NOT_BUNDLED",
    message: `This script is left as it is, because ${reason}. The files that it imports are not in the output.`,
    help: wayOut,
  };
}

export function pageNotBuilt(file: string): Problem {
  return {
    code: "PAGE_NOT_BUILT",
    message: `The page leads to ${file}, which is not in the output.`,
    help: "Make each page an entry of its own, or put that one in public/.",
  };
}

export function importMapIgnored(): Problem {
  return {
    code: "UNSUPPORTED_IN_PAGE",
    message: "The import map has no say in the scripts that are bundled.",
    help: 'Say the same with the option "resolve.alias" or "externals".',
  };
}

export function baseIgnored(): Problem {
  return {
    code: "UNSUPPORTED_IN_PAGE",
    message: "The page's files are found and named as if it had no <base>.",
    help: 'Remove it, or set the option "output.publicPath" to the address of the output folder.',
  };
}

export function publicFileHidden(filename: string): Problem {
  return {
    code: "PUBLIC_FILE_HIDDEN",
    message: `public/${filename} was not copied, because the build makes a file of that name.`,
    help: "Rename one of the two.",
  };
}

export function viteSettingIgnored(file: string, what: string, instead: string | undefined): Problem {
  return {
    code: "VITE_CONFIG_IGNORED",
    message: `Glasspack does not run ${file}, so ${what} has no effect.`,
    help: `${instead ?? "If the build needs it, say the same"} in a glasspack.config.js, which also ends this warning.`,
  };
}

export function unknownEnvKey(key: string): Problem {
  return {
    code: "UNKNOWN_ENV_KEY",
    message: `Nothing sets import.meta.env.${key}, so it is undefined.`,
    help: key.startsWith("VITE_")
      ? 'Set it in a .env file, or with the option "define".'
      : 'Of a .env file, only the names that start with VITE_ are read. The option "define" can set any.',
  };
}

export function envAmongOthers(): Problem {
  return {
    code: "UNKNOWN_ENV_KEY",
    message: "env is undefined when it is taken from import.meta along with other keys.",
    help: "Write import.meta.env.",
  };
}

export function lateImport(): Problem {
  return {
    code: "CSS_ORDER",
    message: "A browser ignores an @import that comes after other rules. Here its sheet is put before them.",
    help: "Move it to the top of the file.",
  };
}

export function movedToTop(): Problem {
  return {
    code: "CSS_ORDER",
    message: "This rule moves to the top of the emitted file, out of its place among layers and conditions.",
    help: "Put it in the first style sheet, or load its sheet with a <link> in the page.",
  };
}

export function sharedNamespace(): Problem {
  return {
    code: "CSS_ORDER",
    message:
      "@namespace counts only at the top of a file, and then for all of it. This sheet is joined with others.",
    help: "Load it with a <link> of its own.",
  };
}

export function tooManyCopies(copies: number, megabytes: number): Problem {
  return {
    code: "CSS_TOO_LARGE",
    message: `A sheet is copied for each set of conditions that it is imported under. These imports make more than ${copies.toLocaleString("en-US")} copies, or ${megabytes} MB of them.`,
    help: 'Import each sheet once, with its conditions in one list, as in @import "a.css" screen, print.',
  };
}

export function sheetCopiedAsItIs(file: string): Problem {
  return {
    code: "CSS_NOT_BUNDLED",
    message: `${file} is copied as it is, so the files that it names are not in the output.`,
    help: 'Import it without "?url", or link to it from the page.',
  };
}
