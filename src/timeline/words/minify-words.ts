// What the minifier's steps mean. Each sums up one kind of edit in one module.

import type { StepOf } from "../../../core/model/steps.ts";
import { code, count, list, named, type Words } from "../../state/timeline/phrases.ts";

export function minifyWords(step: StepOf<"minify">): Words {
  const where = step.module === null ? `the rest of ${named(step.filename)}` : named(step.module);
  const shown = step.examples.map(({ before, after }) =>
    after ? `${code(before)} to ${code(after)}` : code(before, 40),
  );
  const examples = list([...new Set(shown)]);
  switch (step.what) {
    case "dead-code":
      return {
        what: `Drop ${count(step.count, "piece")} of dead code from ${where}: ${examples}.`,
        why: "It can never run, or nothing reads it. Whatever might call a getter or throw stays.",
      };
    case "statements":
      return {
        what: `Join or shorten ${count(step.count, "statement")} in ${where}, such as ${shown[0]}.`,
        why: "An `if` becomes `&&` or `?:`, neighbours share a keyword, and a variable that is read once gives way to its value. All still runs in the same order.",
      };
    case "spelling":
      return {
        what: `Spell ${count(step.count, "expression")} shorter in ${where}: ${examples}.`,
        why: "The engine cannot tell the two spellings apart.",
      };
    case "names":
      return {
        what: `Shorten ${count(step.count, "name")} in ${where}: ${examples}.`,
        why: "Every use of a variable is in sight, so any name will do. Properties and globals keep theirs, since other code can ask for them.",
      };
    case "space": {
      const { length = 0, sample = "" } = step.result ?? {};
      return {
        what: `Write ${where} without comments or spare white space: ${count(length, "character")} of ${step.count.toLocaleString("en")} are left.`,
        why: `A space stays only where two tokens would run together.${sample && ` It now starts ${code(sample)}.`}`,
      };
    }
  }
}
