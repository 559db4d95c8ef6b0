// What the steps of another bundler's build mean. They say what a hook is for, and never what the bundler decided in it.

import type { Step, StepOf } from "../../../core/model/steps.ts";
import type { Watched } from "../../project/watched.ts";
import { code, count, list, named, type Words } from "../../state/timeline/phrases.ts";
import type { TimelineStep } from "../../state/timeline/timeline.ts";
import { ownWords } from "./own-words.ts";
import { ESBUILD_HOOKS, ROLLUP_HOOKS } from "./rollup-hooks.ts";
import { ASSET_STAGES, WEBPACK_HOOKS } from "./webpack-hooks.ts";

const HOOKS = { webpack: WEBPACK_HOOKS, rollup: ROLLUP_HOOKS, esbuild: ESBUILD_HOOKS } as const;

/** Null for a step that reads the same under every bundler. */
export function watchedWords(step: TimelineStep, by: Watched): Words | null {
  if (step.kind === "hook") return hookWords(step, by);
  if (step.kind !== "run") return null;
  return {
    what: `The console prints ${code(step.text ?? "", 80)}.`,
    why: `${by.family === "project" ? "The bundle" : `${by.title}'s output`} does not report which module is running, so the run has no other steps.`,
  };
}

export function hookWords(step: StepOf<"hook">, { title, family }: Watched): Words {
  if (family === "project") return ownWords(step);
  const joined = whatJoins(step.shows);
  if (step.hook === null)
    return {
      what: `${title} reports what it built${joined && `: ${joined}`}.`,
      why: "No call of a hook was seen.",
    };
  const [hook = "", stage] = step.hook.split(" ");
  const lessons = stage === undefined ? HOOKS[family] : ASSET_STAGES;
  const key = stage ?? hook;
  return {
    what: `${title} calls ${code(hook)}${stage ? ` at the stage ${code(stage)}` : ""}${subjectOf(step)}.`,
    why:
      (Object.hasOwn(lessons, key)
        ? lessons[key]!
        : "A hook is a point where the bundler hands over to plugins.") +
      (joined && ` Now shown: ${joined}.`),
  };
}

function subjectOf({ module, request, chunk, filename }: StepOf<"hook">): string {
  if (request !== undefined)
    return ` for ${code(request)}${module === undefined ? "" : ` in ${named(module)}`}`;
  if (chunk !== undefined && filename === undefined) return ` for the chunk ${named(chunk)}`;
  const subject = filename ?? module;
  return subject === undefined ? "" : ` for ${named(subject)}`;
}

const NOUNS = [
  ["add-chunk", "chunk", "chunks"],
  ["render", "file in memory", "files in memory"],
  ["write", "file written", "files written"],
] as const;

/** A module or an edge that joins is marked in the graph, and needs no words. */
function whatJoins(shows: readonly Step[]): string {
  return list(
    NOUNS.flatMap(([wanted, one, many]) => {
      const amount = shows.filter(({ kind }) => kind === wanted).length;
      return amount > 0 ? count(amount, one, many) : [];
    }),
  );
}
