// What the events of the run mean. Each sentence is written from the run just after its event.

import { isStatic } from "../../../core/model/module-graph.ts";
import { isHot, runtimeStyleOf, usesBabel } from "../../../core/trace/runtime-styles.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { RunMoment, RunStep } from "../../state/timeline/run-steps.ts";
import { code, list, named, type Words } from "../../state/timeline/phrases.ts";

export function runWords(step: RunStep, run: RunMoment, built: BuildState): Words {
  const id = step.module ?? "";
  const module = named(id);
  const chunk = named(step.chunk ?? "");
  const asker = step.by === undefined ? null : named(step.by);
  const state = built.modules.get(id);
  const isEsm = state?.parsed?.format === "esm";
  const isNative = isEsm && runtimeStyleOf(built) === "esm";
  const below = run.stack.at(-1);

  switch (step.event) {
    case "ask":
      if (asker) return { what: `${asker} asks the runtime for ${module}.`, why: askReason(step, built) };
      if (built.entries.some((entry) => entry.module === id) && !run.cache.has(id))
        return {
          what: `The bundle asks for its entry, ${module}.`,
          why: "So far it has only filled its table of modules. This call sets the program going.",
        };
      return {
        what: `The program asks for ${module}.`,
        why: `No module is on the stack, so this comes from ${isHot(built) ? "a hot update, or from " : ""}a callback, such as the one that finishes an ${code("import()")}.`,
      };
    case "hit":
      return { what: `The cache has ${module}.`, why: hitReason(id, asker ?? "the caller", run) };
    case "cycle":
      return {
        what: `A cycle: ${module} has started and not finished.`,
        why: isNative
          ? `${asker ?? "The caller"} goes on without waiting for it. Its functions can be called already, but reading a ${code("let")} or ${code("const")} that it has not reached throws.`
          : `${asker ?? "The caller"} gets its exports as they are now, with values missing. Running it again would never end.`,
      };
    case "start":
      return startWords(id, run, built);
    case "body":
      return { what: `The code of ${module} runs.`, why: bodyReason(id, run, built) };
    case "wait":
      return {
        what: `${module} waits, and leaves the stack unfinished.`,
        why: `${state?.parsed?.awaits ? "It has a top-level `await`" : "Something that it imports is held up by a top-level `await`"}. Its importers wait too, but other modules go on.`,
      };
    case "finish":
      return {
        what: `${module} finishes.`,
        why:
          below === undefined
            ? emptyStackReason(run)
            : `It leaves the stack, and ${named(below)} carries on with its exports.`,
      };
    case "throw":
      return {
        what: `${module} throws.`,
        why: `The error goes up to ${below === undefined ? "whatever asked for it" : named(below)}. ${
          isEsm && !usesBabel(runtimeStyleOf(built))
            ? "An ES module is not run again: a later import gets the same error."
            : "A later `require` would run it again."
        }`,
      };
    case "load-chunk":
      return {
        what: `Start to load chunk ${chunk}.`,
        why: "An `import()` needs modules that are not in the table yet. The program goes on while the file is fetched.",
      };
    case "chunk-loaded":
      return {
        what: `Chunk ${chunk} has arrived.`,
        why: "Its modules join the table. None of them runs until it is asked for.",
      };
    case "chunk-failed":
      return {
        what: `Chunk ${chunk} failed to load.`,
        why: "The `import()` rejects. The failure is not remembered, so another call tries again.",
      };
    case "log":
      return {
        what: `The console prints ${code(step.text ?? "", 80)}.`,
        why:
          step.module === undefined
            ? `No module is on the stack, so it comes from ${run.cache.size === 0 ? "code outside the modules, such as a plugin's or the page's" : "a callback, from code after an `await`, or from an uncaught error"}.`
            : `It happens while ${module} is on top of the stack.`,
      };
  }
}

function askReason({ by, record }: RunStep, built: BuildState): string {
  const kind = built.modules.get(by ?? "")?.records[record ?? -1]?.raw.kind;
  if (kind === "require")
    return "`require()` is an ordinary call: the module is fetched at the moment the call is reached.";
  if (kind === "import" || kind === "reexport")
    return "Imports are hoisted: each is dealt with, in the order written, before the importer's own code.";
  const wasShaken = built.modules.get(by ?? "")?.verdict;
  if (kind === undefined && wasShaken)
    return "No import names it, but one leads to it through a re-export. Tree shaking has cut out the modules in between.";
  return "Every module is reached through the runtime, by its id.";
}

function hitReason(id: string, asker: string, run: RunMoment): string {
  const status = run.cache.get(id);
  if (status === "threw")
    return `It threw when it ran, so ${asker} gets the same error without a second run.`;
  if (status === "waiting")
    return `It is held up by a top-level ${code("await")}, so ${asker} waits for that same run.`;
  return `It does not run again: ${asker} gets the very same exports, so all its importers share its state.`;
}

function startWords(id: string, run: RunMoment, built: BuildState): Words {
  const module = named(id);
  const starts = run.starts.get(id) ?? 1;
  if (run.stack.indexOf(id) < run.stack.length - 1)
    return {
      what: `${module} starts again, inside itself.`,
      why: "No cache says that it is running already, so this cycle goes round until the stack overflows.",
    };
  if (starts > 1 && isHot(built) && runtimeStyleOf(built) === "esm")
    return {
      what: `${module} starts again: run number ${starts}.`,
      why: "A hot update has taken its last run out of the cache. Modules that the update did not reach keep their state.",
    };
  if (starts > 1)
    return {
      what: `${module} starts again: run number ${starts}.`,
      why: "No cache kept its last run. Its effects happen again, and this importer gets exports of its own.",
    };
  const imports = staticImports(id, built);
  const allKept = imports.every((other) => built.modules.get(other)?.verdict?.kind !== "drop");
  const next =
    imports.length > 0 && allKept
      ? ` Before its own code come its imports: ${list(imports.map(named))}.`
      : "";
  return {
    what: `${module} starts.`,
    why: `This is the first time that it is asked for, so it goes on the stack.${next}`,
  };
}

function bodyReason(id: string, run: RunMoment, built: BuildState): string {
  const imports = staticImports(id, built).filter((other) => other !== id);
  const unfinished = imports.filter((other) => run.stack.includes(other));
  if (unfinished.length > 0)
    return `It imports ${list(unfinished.map(named))}, whose own code has not run yet: in a cycle, someone has to go first.`;
  return imports.length > 0
    ? "Everything that it imports has finished, so those values are ready."
    : "It has no import to wait for.";
}

function emptyStackReason(run: RunMoment): string {
  const pending = run.loadingChunks.size > 0 || [...run.cache.values()].includes("waiting");
  return pending
    ? "The stack is empty, but the program is still waiting for something."
    : "The stack is empty. Whatever happens from here on starts from an event, a timer or a promise.";
}

/** Those that have code to run. */
function staticImports(id: string, built: BuildState): string[] {
  const records = built.modules.get(id)?.records ?? [];
  const targets = records.flatMap(({ raw, resolution }) =>
    isStatic(raw) && resolution?.target ? [resolution.target] : [],
  );
  return [...new Set(targets)].filter((target) => built.modules.get(target)?.type !== "css");
}
