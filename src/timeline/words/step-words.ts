import { isPageFile } from "../../../core/files/decode.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { Step, StepOf } from "../../../core/model/steps.ts";
import { MOST_EVENTS } from "../../sandbox/limits.ts";
import type { Moment } from "../../state/timeline/timeline.ts";
import { outputFolder, renderWords, updateAssetWords, writeWords } from "./asset-words.ts";
import * as chunks from "./chunk-words.ts";
import { generateWords, helperWords, linkWords } from "./code-words.ts";
import { hoistedRunWords, hoistWords, keepWrappedWords, renameWords } from "./hoist-words.ts";
import { transformWords, translateWords } from "./language-words.ts";
import * as make from "./make-words.ts";
import { code, count, list, named, type Words } from "../../state/timeline/phrases.ts";
import { minifyWords } from "./minify-words.ts";
import { findImportWords } from "./record-words.ts";
import { rewriteWords } from "./rewrite-words.ts";
import { runWords } from "./run-words.ts";
import { shakingWords } from "../../state/timeline/shaking-words.ts";

/** What happened at a moment, and why. */
export function momentWords({ step, state, run, runSteps }: Moment): Words {
  if (step === null) return { what: "Nothing has been built yet.", why: "" };
  if (step.kind !== "run") return stepWords(step, state);
  const words = hoistedRunWords(step, state) ?? runWords(step, run, state);
  if (step !== runSteps[MOST_EVENTS - 1]) return words;
  return {
    ...words,
    why: `The timeline keeps only the first ${count(MOST_EVENTS, "event")} of a run, and ends here.`,
  };
}

/** `state` is the one just after `step`. */
export function stepWords(step: Step, state: BuildState): Words {
  switch (step.kind) {
    case "load-config":
      return {
        what: `Run ${named(step.file)}.`,
        why: "A config file is a program. What it exports becomes the options, loaders and plugins included.",
      };
    case "normalise-options":
      return make.optionsWords(step);
    case "resolve":
      return make.resolveWords(step);
    case "add-module":
      return make.addModuleWords(step, state);
    case "skip-module":
      return make.skipModuleWords(step, state);
    case "add-entry":
      return {
        what: `Mark ${named(step.module)} as the entry ${code(step.name)}.`,
        why: `The bundle will start by running ${isPageFile(step.module) ? "its module scripts" : "it"}, and holds only what can be reached from an entry.`,
      };
    case "add-edge":
      return make.addEdgeWords(step, state);
    case "dequeue":
      return make.dequeueWords(step, state);
    case "read":
      return make.readWords(step);
    case "loader":
      return make.loaderWords(step);
    case "translate":
      return translateWords(step);
    case "transform":
      return transformWords(step);
    case "parse":
      return make.parseWords(step, state);
    case "find-import":
      return findImportWords(step);
    case "link":
      return linkWords(step);
    case "keep":
    case "drop":
      return shakingWords(step, state);
    case "add-chunk":
      return chunks.addChunkWords(step);
    case "link-chunks":
      return chunks.linkChunksWords(step);
    case "place-module":
    case "move-module":
    case "skip-loaded":
      return chunks.placementWords(step, state);
    case "skip-split":
      return chunks.skipSplitWords(step);
    case "remove-chunk":
      return {
        what: `Remove chunk ${named(step.chunk)}.`,
        why: "All that it would hold is loaded some other way, so there is no file to write for it.",
      };
    case "assign-ids":
      return chunks.assignIdsWords(step, state);
    case "keep-wrapped":
      return keepWrappedWords(step);
    case "hoist":
      return hoistWords(step);
    case "rename":
      return renameWords(step);
    case "rewrite":
      return rewriteWords(step, state);
    case "generate":
      return generateWords(step, state);
    case "add-helper":
      return helperWords(step);
    case "render":
      return renderWords(step);
    case "minify":
      return minifyWords(step);
    case "update-asset":
      return updateAssetWords(step);
    case "delete-asset":
      return {
        what: `${named(step.by)} deletes the asset ${named(step.filename)}.`,
        why: "It was only in memory, so it will never be written.",
      };
    case "write":
      return writeWords(step, state);
    case "remove":
      return {
        what: `Remove ${named(outputFolder(state) + step.filename)}.`,
        why: "This build did not make it, and `output.clean` is on.",
      };
    case "tap":
      return tapWords(step);
    case "hook":
      return { what: step.hook === null ? "The bundler reports." : `The hook ${code(step.hook)}.`, why: "" };
    case "diagnostic":
      return diagnosticWords(step);
  }
}

function tapWords({ plugin, hook, changes, module }: StepOf<"tap">): Words {
  if (hook === "apply")
    return {
      what: `Apply the plugin ${code(plugin)}.`,
      why: `A plugin taps the hooks at which it wants to be called later.${changes.length > 0 ? ` This one ${list(changes)}.` : ""}`,
    };
  return {
    what: `The plugin ${code(plugin)} runs on the hook ${code(hook)}${module ? ` for ${named(module)}` : ""}.`,
    why:
      changes.length > 0
        ? `It ${list(changes)}.`
        : "A hook is a point where the compiler hands over to plugins. This tap changed nothing that the trace follows.",
  };
}

function diagnosticWords({ diagnostic }: StepOf<"diagnostic">): Words {
  const { severity, file, line, message } = diagnostic;
  const place = file === undefined ? "" : ` in ${named(file)}${line === undefined ? "" : `, line ${line}`}`;
  return {
    what: `${severity === "error" ? "Error" : "Warning"}${place}.`,
    why: message.replaceAll("`", "ˋ"),
  };
}
