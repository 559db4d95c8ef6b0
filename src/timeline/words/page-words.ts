// What the steps of a page, and of a module that is made from a page or a style sheet, mean.

import type { ImportKind } from "../../../core/model/import-record.ts";
import type { Derivation, StepOf } from "../../../core/model/steps.ts";
import { code, named, type Words } from "../../state/timeline/phrases.ts";

const DERIVATIONS: Readonly<Record<Derivation, (module: string) => Words>> = {
  "css-exports": (module) => ({
    what: `Turn ${module} into JavaScript that exports its class names.`,
    why: "It is a CSS module. Its importers get the names that the classes will have, and it imports its own rules as a second module.",
  }),
  "css-names": (module) => ({
    what: `Make the names in ${module} local.`,
    why: "Each class and animation gets the file's name and a hash of its path, so no other file's rules can match it.",
  }),
  "css-text": (module) => ({
    what: `Turn ${module} into JavaScript that exports its text.`,
    why: "`?inline` asks for the rules as a string, so they are not applied to the page.",
  }),
  "page-part": (module) => ({
    what: `Cut ${module} out of its page.`,
    why: "What is written inside a `<script>` or a `<style>` can ask for files, so it is a module like any other.",
  }),
  worker: (module) => ({
    what: `Turn ${module} into JavaScript that starts a worker.`,
    why: "`?worker` asks for a way to run the file on another thread, and not for its exports.",
  }),
};

export function derivationWords({ module, by: [how] }: StepOf<"transform">): Words | undefined {
  return DERIVATIONS[how as Derivation]?.(named(module));
}

/** What a page wants of a request, and what follows from that. */
export function pageMeaning(kind: ImportKind, request: string): [wants: string, why: string] {
  if (kind === "import")
    return [
      `runs the module script ${code(request)}`,
      "A page's module scripts go into one bundle, in the order of the document, so they share what they import.",
    ];
  if (kind === "css-import")
    return [
      `applies the style sheet ${code(request)}`,
      "The sheet is joined with those that it imports, and keeps its place in the page, so the cascade stays the same.",
    ];
  return [
    `names the file ${code(request)}`,
    "The file is shipped as it is, and the page gets its new address.",
  ];
}
