// Why each range of a module's code is rewritten. The answer depends on the runtime style.

import { isStatic } from "../../../core/model/module-graph.ts";
import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import type { RewriteReason, StepOf } from "../../../core/model/steps.ts";
import { code, codeList, named, type Words } from "../../state/timeline/phrases.ts";
import { hoistedRewriteReason } from "./hoist-words.ts";
import { runtimeStyleOf, usesBabel } from "../../../core/trace/runtime-styles.ts";

export function rewriteWords(step: StepOf<"rewrite">, state: BuildState): Words {
  const module = state.modules.get(step.module);
  const source = module?.parsed?.code ?? "";
  // Only the callee is rewritten, but it reads better with its call.
  const call =
    step.why !== "call"
      ? ""
      : source.startsWith("()", step.range.end)
        ? "()"
        : source[step.range.end] === "("
          ? "(…)"
          : "";
  const before = source.slice(step.range.start, step.range.end).trim() + call;
  const after = step.text.trim() + call;
  const where = named(step.module);
  const target = module?.records[step.record ?? -1]?.resolution?.target;
  const style = runtimeStyleOf(state);
  const isCss = module?.type === "css";
  const why =
    (usesBabel(style) && !isCss ? babelReason(step) : undefined) ??
    (step.why === "import" && (isCss || state.modules.get(target ?? "")?.type === "css")
      ? "Style sheets are joined into one CSS file for each chunk, so there is nothing left to ask for here."
      : undefined) ??
    (module?.hoisted ? hoistedRewriteReason(step) : undefined) ??
    (step.why === "header"
      ? headerReason(module, style)
      : rewriteReason(step.why, step.text, target ? named(target) : "the other module"));

  if (step.why === "header") return { what: `Put a header before the code of ${where}.`, why };
  if (before === after && before !== "")
    return { what: `In ${where}, leave ${code(before, 48)} as it is.`, why };
  if (before === "") return { what: `In ${where}, insert ${code(after, 64)}.`, why };
  if (after === "" || after === ";") return { what: `In ${where}, remove ${code(before, 48)}.`, why };
  return { what: `In ${where}, rewrite ${code(before, 40)} as ${code(after, 64)}.`, why };
}

function rewriteReason(why: Exclude<RewriteReason, "header">, text: string, target: string): string {
  switch (why) {
    case "import":
      return `The statement is not allowed inside a function. The module's header asks the runtime for ${target} instead.`;
    case "export":
      return "`export` is not allowed inside a function. The variable stays as it is, and the header hands out a getter that reads it.";
    case "default-export":
      if (/default:|\.default/.test(text))
        return 'An unnamed default export must get the name "default". Passing through a property of that name gives it one.';
      return "A default export need not have a name. It gets a variable, so that the header's getter has something to read.";
    case "reference":
      return `Each use reads the export of ${target} afresh. A copy made at the top would miss later changes, and be empty in a cycle.`;
    case "call":
      return text.includes("(0,")
        ? `The function is read from ${target} at each call. Called as a property it would get the exports as ${code("this")}; ${code("(0, …)")} makes it a plain call again.`
        : `The function is read from ${target} at each call. Wrapped like this it is a plain call, and does not get the exports as ${code("this")}.`;
    case "dynamic-import":
      return `There is no such file beside the bundle. The runtime loads any chunk that ${target} needs, runs the module, and resolves the promise with its exports.`;
    case "require":
      return `The request was resolved during the build, so at run time the id of ${target} is all that is needed.`;
    case "import-meta":
      return "Each module has an `import.meta` of its own. A bundle has one for the whole file, or as a classic script none, so the module gets a stand-in.";
    case "url":
      return `The address must lead to where ${target} ends up, not to where it was among the sources.`;
    case "worker":
      return "The worker's script is bundled into a file of its own, so the browser must be sent to that, and told what kind of script it is.";
    case "context":
      return "There are no folders inside a bundle. The build has looked for the files, and writes down what it found.";
    case "amd":
      return "AMD asks for modules by name as it runs. The module gets a `define` and a `require` that look those names up in a table.";
    case "public-path":
      return "A module sets the public path as the program runs, so the runtime keeps it, and starts each address with it.";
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
      if (text.endsWith("undefined"))
        return "That is its value at the top of an ES module. Inside the bundle's function it would have another.";
      return "An ES module has no such variable. Left alone, the name would find the one that Node gives the bundle.";
    case "value":
      return "The runtime can only run functions, so a module that is not code becomes a function that exports a value.";
    case "commonjs":
      if (text.includes("exports."))
        return "CommonJS exports are copies, so each assignment must update the copy too.";
      if (text.includes("void 0"))
        return "At the top of an ES module `this` is `undefined`. In CommonJS it would be the exports.";
      return "Babel needs this change to turn the module into CommonJS.";
    case "rename":
      return "In the shared scope the variable's own name would clash, so each place that means it gets the new one.";
    case "keep-name":
      return "A function takes its `.name` from its variable, which was renamed. Passing through a property of the old name keeps it.";
    case "semicolon":
      return "The author needed none at the end of a file. Here another module follows, and could continue the statement.";
    case "live-export":
      return "The variable is inside a wrapper, so the file can only export a copy of it. This refreshes the copy at each assignment.";
    case "unused":
      return "Tree shaking found that nothing needs it.";
  }
}

/** The three smallest runtimes leave the work to Babel's CommonJS transform. */
function babelReason({ why, text }: StepOf<"rewrite">): string | undefined {
  switch (why) {
    case "header":
      return "Babel marks the module as strict and as a former ES module, and declares its exports.";
    case "import":
      return text.trim() === ""
        ? "Imports are hoisted, so Babel has moved this one to the top, as a `require()` call."
        : "Babel turns the import into a `require()` call. The request stays as written, and the runtime must work out what it means.";
    case "export":
    case "default-export":
      return "Babel copies the value onto `exports`, where `require()` will find it.";
    case "dynamic-import":
      return "Babel wraps a `require()` in a promise. Nothing is loaded: with this runtime, the module is in the same file.";
    default:
      return undefined;
  }
}

function headerReason(module: ModuleState | undefined, style: string): string {
  const exports = module?.parsed?.exports ?? [];
  const requests = [...new Set(module?.records.flatMap(({ raw }) => (isStatic(raw) ? [raw.request] : [])))];
  const jobs = [
    ...(exports.length > 0
      ? [`hands out ${exports.length > 1 ? "getters for its exports" : `a getter for ${code(exports[0]!)}`}`]
      : []),
    ...(requests.length > 0 ? [`asks for ${requests.length > 2 ? "its imports" : codeList(requests)}`] : []),
  ];
  const work = jobs.length > 0 ? ` The header ${jobs.join(" and ")} instead.` : "";
  const pause = style === "esm" ? " At `yield` it pauses until its turn to run." : "";
  return `The module becomes a function, where ${code("import")} and ${code("export")} are not allowed.${work}${pause}`;
}
