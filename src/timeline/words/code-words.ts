// What the steps that link modules and generate their code mean.

import type { BuildState } from "../../../core/trace/state.ts";
import type { StepOf } from "../../../core/model/steps.ts";
import { code, codeList, count, list, named, type Words } from "../../state/timeline/phrases.ts";

export function linkWords({ module, name, outcome, path }: StepOf<"link">): Words {
  const subject = `${code(name)} in ${named(module)}`;
  const home = path.length > 0 ? named(path.at(-1)!) : "the module";
  const asked = path.length > 0 ? named(path[0]!) : "The module";
  switch (outcome) {
    case "binding":
      return {
        what: `Link ${subject} to its declaration in ${home}.`,
        why:
          path.length > 1
            ? `It is only passed on by ${list(path.slice(0, -1).map(named))}, so the linker followed it to where it is declared.`
            : "An import is a live view of the exporter's variable, not a copy. Checking it now catches a wrong name before anything runs.",
      };
    case "namespace":
      return {
        what: `Link ${subject} to the namespace of ${home}.`,
        why: "It stands for the whole module: a read-only object with a live view of each export.",
      };
    case "run-time":
      return {
        what: `Leave ${subject} to be looked up at run time.`,
        why: `The exports of ${home} are not declared with ${code("export")}, so they are known only once it has run.`,
      };
    case "type":
      return {
        what: `Leave out ${subject}: it is taken for a type.`,
        why: `${asked} has no value of that name, and a type is not there when the program runs. So there is nothing to pass on.`,
      };
    case "missing":
      return { what: `Fail to link ${subject}.`, why: `${asked} has no export of that name.` };
    case "ambiguous":
      return {
        what: `Fail to link ${subject}.`,
        why: `${asked} gets two different things of that name through ${code("export *")}, so it exports neither.`,
      };
  }
}

export function generateWords({ module, reused }: StepOf<"generate">, state: BuildState): Words {
  const what = `Generate the code of ${named(module)}.`;
  if (reused)
    return {
      what,
      why: "Neither it nor what it links to has changed, so the last build's text is used again.",
    };
  const edits = state.modules.get(module)?.rewrites.length ?? 0;
  if (edits === 0) return { what, why: "It needed no edits, and goes into the bundle as it is." };
  return {
    what,
    why: `It is the module's own text with ${count(edits, "edit")} applied. Everything else is as it was written.`,
  };
}

export function helperWords(step: StepOf<"add-helper">): Words {
  const summary = /^.*?\.(?= |$)/.exec(step.summary)?.[0] ?? step.summary;
  return {
    what: `Add the runtime helper ${code(step.helper)} to chunk ${named(step.chunk)}.`,
    why: `${summary} ${helperNeed(step)}`.trim(),
  };
}

function helperNeed({ neededBy, neededByHelpers }: StepOf<"add-helper">): string {
  if (neededBy.length > 0) return `It is here for ${list(neededBy.map(named), 2)}.`;
  if (neededByHelpers.length > 0)
    return `It is here because ${codeList(neededByHelpers)} ${neededByHelpers.length > 1 ? "use" : "uses"} it.`;
  return "Every bundle needs it.";
}
