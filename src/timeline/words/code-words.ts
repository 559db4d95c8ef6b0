// What the steps that link modules and generate their code mean.

import type { BuildState } from "../../../core/trace/state.ts";
import type { StepOf } from "../../../core/trace/steps.ts";
import { code, codeList, count, list, named, type Words } from "./phrases.ts";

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
    case "missing":
      return { what: `Fail to link ${subject}.`, why: `${asked} has no export of that name.` };
    case "ambiguous":
      return {
        what: `Fail to link ${subject}.`,
        why: `${asked} gets two different things of that name through ${code("export *")}, so it exports neither.`,
      };
  }
}

export function rewriteWords(step: StepOf<"rewrite">, state: BuildState): Words {
  const module = state.modules.get(step.module);
  const before = module?.parsed?.code.slice(step.range.start, step.range.end).trim() ?? "";
  const after = step.text.trim();
  const where = named(step.module);
  const target = module?.records[step.record ?? -1]?.resolution?.target;
  const why = rewriteReason(step, target ? named(target) : "the other module");

  if (step.why === "header") return { what: `Put a header before the code of ${where}.`, why };
  if (after === "" || after === ";") return { what: `In ${where}, remove ${code(before, 48)}.`, why };
  if (before === "") return { what: `In ${where}, insert ${code(after, 48)}.`, why };
  return { what: `In ${where}, rewrite ${code(before, 40)} as ${code(after, 48)}.`, why };
}

function rewriteReason({ why, text }: StepOf<"rewrite">, target: string): string {
  switch (why) {
    case "header":
      return "The module becomes a function, where `import` and `export` are not allowed. These lines do their work, and come first because imports are hoisted.";
    case "import":
      return `The statement is not allowed inside a function. The module's header asks the runtime for ${target} instead.`;
    case "export":
      return "`export` is not allowed inside a function. The variable stays as it is, and the header hands out a getter that reads it.";
    case "default-export":
      return "A default export need not have a name. It gets a variable, so that the header's getter has something to read.";
    case "reference":
      return `Each use reads the export of ${target} afresh. A copy made at the top would miss later changes, and be empty in a cycle.`;
    case "call":
      return text.includes("(0,")
        ? `The function is read from ${target} at each call. Called as a property it would get the exports as ${code("this")}; ${code("(0, …)")} makes it a plain call again.`
        : `The function is read from ${target} at each call, and must not get the exports object as ${code("this")}.`;
    case "dynamic-import":
      return `There is no such file beside the bundle. The runtime loads any chunk that ${target} needs, runs the module, and resolves the promise with its exports.`;
    case "require":
      return `The request was resolved during the build, so at run time the id of ${target} is all that is needed.`;
    case "import-meta":
      return "`import.meta` exists only in a real ES module, and the bundle is a classic script. The runtime gives a stand-in.";
    case "url":
      return `The address must lead to where ${target} ends up, not to where it was among the sources.`;
    case "hot":
      return "Hot updates are the bundler's feature, not the browser's, so the code is pointed at the runtime and its ids.";
    case "define":
      return "The value is fixed at build time, by `define` or by the mode. Nothing is looked up when the program runs.";
    case "dead-branch":
      return "The condition is known at build time, so this branch can never run. What it asks for stays out of the graph.";
    case "hashbang":
      return "`#!` is allowed only at the very start of a file, and this code is going into the middle of one.";
    case "map-comment":
      return "The comment points to this one file's source map, and would be taken for the whole bundle's.";
    case "global":
      return "An ES module has no such variable. Left alone, the name would find the one that Node gives the bundle.";
    case "value":
      return "It is not JavaScript of yours, but the runtime knows only functions. So it becomes one that exports a value.";
    case "unused":
      return "Tree shaking found that nothing needs it.";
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
  const summary = step.summary.trim().replace(/([^.!?])$/, "$1.");
  return {
    what: `Add the runtime helper ${code(step.helper)} to chunk ${named(step.chunk)}.`,
    why: `${summary} ${helperNeed(step)}`.trim(),
  };
}

export function helperNeed({
  neededBy,
  neededByHelpers,
}: Pick<StepOf<"add-helper">, "neededBy" | "neededByHelpers">): string {
  if (neededBy.length > 0) return `It is here for ${list(neededBy.map(named), 2)}.`;
  if (neededByHelpers.length > 0)
    return `It is here because ${codeList(neededByHelpers)} ${neededByHelpers.length > 1 ? "use" : "uses"} it.`;
  return "Every bundle needs it.";
}
