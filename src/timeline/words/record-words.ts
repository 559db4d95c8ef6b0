// What each form of import, re-export and request call means.

import { isPageFile } from "../../../core/files/decode.ts";
import type { RawImportRecord } from "../../../core/model/import-record.ts";
import type { StepOf } from "../../../core/model/steps.ts";
import { code, named, type Words } from "../../state/timeline/phrases.ts";
import { pageMeaning } from "./page-words.ts";

export function findImportWords({ module, record }: StepOf<"find-import">): Words {
  const [wants, why] = isPageFile(module) ? pageMeaning(record.kind, record.request) : recordMeaning(record);
  return { what: `Find an import record: ${named(module)} ${wants}.`, why };
}

function recordMeaning({
  kind,
  request,
  local,
  imported,
  exported,
  whole,
  optional,
  mode,
  pattern,
}: RawImportRecord): [string, string] {
  const from = code(request);
  const raw = `The record is raw: it holds the request as written. Which file that means is not known until it is resolved.`;
  if (mode === "weak")
    return [
      `names ${from} weakly`,
      "It is linked to, but put in a chunk only if some other request needs it there.",
    ];
  if (pattern && kind === "import")
    return [
      `imports ${from} for a glob`,
      `It matches ${code(pattern)}, and ${code("eager")} makes each match an import like any other.`,
    ];
  if (pattern)
    return [
      `may load ${from}`,
      `Which file is wanted is known only at run time, so every file that matches ${code(pattern)} is taken.`,
    ];
  switch (kind) {
    case "dynamic":
      return [
        `loads ${from} with ${code("import()")}`,
        mode === "eager"
          ? "It runs when the call does, but a comment asks for it to be in the same chunk as its importer."
          : "The call gives a promise, so that module can be fetched later, when the call runs.",
      ];
    case "require":
      return [
        `requires ${from}`,
        optional ? "The call is inside a `try`, so the build goes on even if it leads nowhere." : raw,
      ];
    case "url":
      return [
        `needs the URL of ${from}`,
        "The file must be shipped with the bundle, or that address would lead nowhere.",
      ];
    case "worker":
      return [
        `starts a worker from ${from}`,
        "It runs on another thread, so it is bundled as a program of its own, with all that it imports.",
      ];
    case "css-import":
      return [`imports the styles of ${from}`, raw];
    case "hot":
      return [`accepts hot updates of ${from}`, raw];
    case "reexport":
      if (imported === null) return [`runs ${from}`, "It passes on no name, but the module must still run."];
      if (whole && exported === undefined)
        return [
          `passes on every export of ${from}`,
          "Which names those are is worked out in seal, once every module has been parsed. `default` is never among them.",
        ];
      return [
        `passes on ${whole ? "the namespace" : code(imported)} of ${from} as ${code(exported ?? imported)}`,
        "A re-export makes no local variable. Its importers are linked straight through it.",
      ];
    case "import":
      if (imported === null || local === null)
        return [
          `imports ${from} and takes no name from it`,
          "It is there for what running it does, so its place in the order matters.",
        ];
      if (whole)
        return [
          `takes all of ${from} as ${code(local)}`,
          `${code(local)} will be a namespace object, with a live view of each export.`,
        ];
      if (imported === "default") return [`takes the default export of ${from} as ${code(local)}`, raw];
      return [`takes ${code(imported)} from ${from}${local === imported ? "" : ` as ${code(local)}`}`, raw];
  }
}
