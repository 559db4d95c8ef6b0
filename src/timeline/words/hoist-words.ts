// What the steps of scope hoisting mean.

import type { StepOf } from "../../../core/model/steps.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import { code, list, named, type Words } from "../../state/timeline/phrases.ts";
import type { RunStep } from "../../state/timeline/run-steps.ts";

export function hoistWords({ module, root, wrapped, position, of, importer }: StepOf<"hoist">): Words {
  const scope = wrapped ? `the scope in the wrapper of ${named(root)}` : "the entry's scope";
  const what = `Put ${named(module)} in ${scope}, as ${position} of ${of}.`;
  if (importer !== null)
    return {
      what,
      why: `Every way to it leads through this scope, so its turn is known now: after its own imports, and before ${named(importer)}, which asks for it first.`,
    };
  return {
    what,
    why: wrapped
      ? "It comes after all that it imports. To the runtime, the whole scope is this one module."
      : "An entry runs after all that it imports. Written in that order, the code needs no runtime to start it.",
  };
}

export function keepWrappedWords(step: StepOf<"keep-wrapped">): Words {
  return { what: `Keep ${named(step.module)} in a wrapper.`, why: wrapReason(step) };
}

function wrapReason({ because, by, module }: StepOf<"keep-wrapped">): string {
  const others = list([...new Set(by)].map(named));
  switch (because) {
    case "commonjs":
      return "It is CommonJS. It needs a `module` and an `exports` of its own, and its names are only known once it has run.";
    case "whole-value":
      return "It is one value, which could be a variable. But its namespace is wanted, and the runtime makes that.";
    case "eval":
      return "It calls `eval`, which can see every variable round it by name. None of its own could be renamed, and it would see its neighbours'.";
    case "assigns-import":
      return "It assigns to an import, which must throw. As a plain variable, the import would simply change.";
    case "using":
      return "Its `using` must be disposed of when the module ends, and a shared scope ends later.";
    case "catch-var":
      return "A `var` in it has the name of the `catch` parameter round it. That one word is two variables, so it cannot be renamed.";
    case "run-time-exports":
      return `Its ${code("export *")} takes names from ${others}, and those are only known at run time.`;
    case "awaits":
      return "It has a top-level `await`. In a shared scope that would hold up all the code after it, but natively only its importers wait.";
    case "waits":
      return `It must wait for a top-level ${code("await")} in or below ${others}, while other modules go on. Only a runtime can arrange that.`;
    case "cycle":
      return by[0] === module
        ? "It is in a cycle that passes through a `require` or through another chunk, so the order is only known at run time."
        : `It is in a cycle with ${others}, which cannot share a scope with it. A cycle is hoisted whole or not at all.`;
    case "cycle-doors":
      return `It is in a cycle that can be entered at ${others}. Which member runs first depends on who asks first.`;
    case "lazy":
      return `${others} loads it with ${code("import()")}, so it runs when that call says, or never.`;
    case "required":
      return `${others} asks for it with ${code("require")}, so it runs when that call is reached, or never.`;
    case "entry":
      return "It is an entry that the runtime must start: it has another file or a wrapped module to wait for, or something else asks for it too.";
    case "importer":
      return `${others} imports it and is wrapped alone, so there is no scope for it to join.`;
    case "shared":
      return `${others ? `It is wanted by ${others}, from` : "It is wanted from"} different scopes. Either may ask first, and it must run only once, so the runtime keeps track of it.`;
    case "chunk":
      return `It is not in the same files as ${others || "its entry"}, and a scope cannot span two.`;
  }
}

export function renameWords({ module, name, to, because, by }: StepOf<"rename">): Words {
  const other = by === null ? "Generated code" : named(by);
  const reasons = {
    taken: `${other} has a top-level ${code(name)} too, and the two now share a scope.`,
    global: `${other} reads the global ${code(name)}. In one scope it would find this variable instead.`,
    hidden: `${other} knows it by another name, and has an inner ${code(name)} of its own that could hide it.`,
  };
  return { what: `In ${named(module)}, rename ${code(name)} to ${code(to)}.`, why: reasons[because] };
}

/** The reasons that differ where there is no header. */
export function hoistedRewriteReason({ why, text }: StepOf<"rewrite">): string | undefined {
  if (why === "import")
    return "The order of the modules is settled, and each imported name is now a variable in scope. The statement has nothing left to do.";
  if ((why === "reference" || why === "call") && !/[.[]/.test(text))
    return "The import leads to a variable that is in the same scope, so that variable's own name is all it takes. Nothing could be more live.";
  if (why === "export")
    return "In one scope, importers use the variable itself. Nothing needs to hand it out.";
  if (why === "default-export" && !/default:|\.default/.test(text))
    return "A default export need not have a name. It gets a variable, which its importers use.";
  return why === "value" ? "A module that is not code becomes a variable that holds its value." : undefined;
}

/** Nothing asks for a hoisted module when the program runs. These are the steps that a runtime would have taken. */
export function hoistedRunWords(
  { event, module = "", by, record }: RunStep,
  built: BuildState,
): Words | undefined {
  const state = built.modules.get(module);
  if (!state?.hoisted || state.keptWrapped) return undefined;
  if (event === "ask")
    return by === undefined
      ? {
          what: `The bundle comes to its entry, ${named(module)}.`,
          why: "No runtime asks for it. Its scope simply runs from top to bottom, and the Preview notes where each module begins.",
        }
      : {
          what: `${named(by)} needs ${named(module)}.`,
          why: `No call is made: the two share a scope, and the bundler has put them in order.${record === undefined ? " Tree shaking has cut out the modules in between." : ""}`,
        };
  if (event === "hit")
    return {
      what: `${named(module)} has run already.`,
      why: "Its code is in the scope once, further up, so no cache is needed to keep it from running twice.",
    };
  return undefined;
}
