import type { BuildState } from "../../../core/trace/state.ts";
import type { KeepReason, StepOf } from "../../../core/model/steps.ts";
import { code, codeList, named, type Words } from "./phrases.ts";

export type Verdict = StepOf<"keep"> | StepOf<"drop">;

/** Why tree shaking kept or dropped a module or a statement. Code is between backticks. */
export function verdictWords(step: Verdict): string {
  return `${step.kind === "keep" ? "Kept" : "Dropped"}: ${verdictReason(step)}`;
}

/** The same as a step, for a reader who is not pointing at the code. */
export function shakingWords(step: Verdict, state: BuildState): Words {
  const referrer = referrerOf(step, state);
  const reason = referrer
    ? `${verdictSubject(referrer, state)} stays, and refers to it.`
    : verdictReason(step);
  return {
    what: `${step.kind === "keep" ? "Keep" : "Drop"} ${verdictSubject(step, state)}${step.range ? ` in ${named(step.module)}` : ""}.`,
    why: reason.charAt(0).toUpperCase() + reason.slice(1),
  };
}

function referrerOf(step: Verdict, state: BuildState): Verdict | undefined {
  if (step.kind !== "keep" || step.reason.because !== "referenced" || !step.range) return undefined;
  const { from } = step.reason;
  return state.modules.get(step.module)?.statements.find(({ range }) => range?.start === from);
}

/** A module by its name; a statement by the names that it declares, or else by its first words. */
export function verdictSubject({ module, range, names }: Verdict, state: BuildState): string {
  if (!range) return named(module);
  const text = state.modules.get(module)?.parsed?.code.slice(range.start, range.end);
  return codeList(names) || (text ? code(text, 40) : "a statement");
}

function verdictReason(step: Verdict): string {
  if (step.kind === "keep") return keepReason(step.reason, step.range !== null);
  switch (step.because) {
    case "unused":
      return "no code that stays uses it, and running it would change nothing.";
    case "unused-key":
      return "the data is only ever read by key, and no code that stays reads this part of it.";
    case "no-side-effects":
      return "none of its exports is used, and its top-level code has no side effects.";
    case "side-effects-flag":
      return "none of its exports is used, and `sideEffects` promises that running it changes nothing.";
    case "unreachable":
      return "only code that was dropped leads to it.";
  }
}

function keepReason(reason: KeepReason, isStatement: boolean): string {
  switch (reason.because) {
    case "entry":
      return "the program starts here.";
    case "side-effect":
      return isStatement
        ? "running it may have an effect that can be seen, and what is in doubt stays."
        : "its top-level code may have side effects, so it must run even if no export is used.";
    case "imported":
      return `${named(reason.by)} imports ${code(reason.name)} and uses it.`;
    case "referenced":
      return `code that stays refers to ${code(reason.name)}.`;
    case "completes":
      return `it only adds to ${code(reason.name)}, so it stays as long as that does.`;
    case "member":
      return `${named(reason.by)} reads ${code(reason.name)} from a namespace. It does so by name, so the other exports need not stay.`;
    case "receiver":
      return `${named(reason.by)} calls ${code(reason.name)} on a namespace, which hands it all of the exports as ${code("this")}, and it may use that. Importing it by name would let the others go.`;
    case "key":
      return `${named(reason.by)} reads this key.`;
    case "library":
      return "the entry is a library, and code outside the bundle may use any of its exports.";
    case "namespace":
      return `${named(reason.by)} takes the whole namespace object, so any export might be read.`;
    case "required":
      return `${named(reason.by)} calls \`require()\` for it, and what that reads is known only at run time.`;
    case "named":
      return `${named(reason.by)} names it by its address, so it is shipped whole.`;
    case "evaluated":
      return `${named(reason.by)} imports it, and an import runs the module's top-level code.`;
    case "order":
      return "leaving it out would change the order in which other modules run.";
    case "eval":
      return "the module calls `eval`, which can reach any of its variables by name.";
  }
}
