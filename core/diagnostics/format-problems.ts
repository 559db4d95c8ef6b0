// What `output.module` and `output.library` cannot do.

import type { Problem } from "./diagnostic.ts";
import { didYouMean, nearest } from "./suggest.ts";

const quote = JSON.stringify;

export function libraryAwaits(type: string, file: string): Problem {
  return {
    code: "LIBRARY_AWAITS",
    message: `A library of type ${quote(type)} must give its exports at once, and cannot wait for ${file}, which has a top-level await.`,
    help: 'Set output.library.type to "module", or move the await into a function.',
  };
}

export function libraryLacksExport(name: string, file: string, exported: readonly string[]): Problem {
  const meant = nearest(name, exported);
  return {
    code: "MISSING_EXPORT",
    message: `output.library.export asks for ${quote(name)}, which ${file} does not export.`,
    help: "Export it, or leave that option out to offer every export.",
    ...didYouMean(meant),
    ...(meant && { fixes: [{ kind: "value", option: "output.library.export", written: name, meant }] }),
  };
}

export function libraryLosesExports(file: string): Problem {
  return {
    code: "LIBRARY_RUN_TIME_EXPORTS",
    message: `The names that "export *" takes from ${file} are only known once it has run, and an ES module must list its exports. They are left out.`,
    help: 'Name them, as in export { a, b } from "...".',
  };
}

export function externalRunsEarly(name: string, file: string): Problem {
  return {
    code: "EXTERNAL_RUNS_EARLY",
    message: `The external ${quote(name)} stays an import, so it runs before ${file}, which has side effects and would natively run first.`,
    help: `If the order matters, load ${quote(name)} with import(). If not, import it at the top of the entry.`,
  };
}
