// What the steps that build the chunk graph mean.

import { runtimeStyleOf } from "../../../core/trace/runtime-styles.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { StepOf } from "../../../core/model/steps.ts";
import { bytes, code, codeList, count, named, type Words } from "../../state/timeline/phrases.ts";

export function addChunkWords({ chunk, chunkKind, module, group }: StepOf<"add-chunk">): Words {
  const name = named(chunk);
  switch (chunkKind) {
    case "entry":
      return {
        what: `Start the entry chunk ${name}.`,
        why: "A chunk is a group of modules that will become one file. This one gets all that its entry needs before it can run.",
      };
    case "async":
      return {
        what: `Start the async chunk ${name}.`,
        why: `${module ? named(module) : "Its module"} is asked for with ${code("import()")}, so it need not be downloaded until that call runs.`,
      };
    case "shared":
      return {
        what: `Start the shared chunk ${name}.`,
        why: `${group ? `The cache group ${code(group)}` : "`splitChunks`"} takes modules out of other chunks, so that they are downloaded once and cached on their own.`,
      };
    case "worker":
      return {
        what: `Start the worker chunk ${name}.`,
        why: `${module ? named(module) : "Its module"} runs on another thread, which shares no module with this one. So it gets a runtime of its own, and a copy of all that it needs.`,
      };
    case "runtime":
      return {
        what: `Start the runtime chunk ${name}.`,
        why: "`runtimeChunk` gives the runtime a file of its own, so that a change to it leaves the other files as they are.",
      };
  }
}

export function linkChunksWords({ chunk, target, how, module }: StepOf<"link-chunks">): Words {
  if (how === "needs")
    return {
      what: `Chunk ${named(chunk)} needs chunk ${named(target)}.`,
      why: "Part of its code lives there, so both must have arrived before it runs.",
    };
  return {
    what: `Chunk ${named(chunk)} loads chunk ${named(target)} on demand.`,
    why: `It is fetched when the request${module ? ` in ${named(module)}` : ""} is reached, and not before.`,
  };
}

type Placement = StepOf<"place-module"> | StepOf<"move-module"> | StepOf<"skip-loaded">;

export function placementWords(step: Placement, state: BuildState): Words {
  const module = named(step.module);
  const chunk = named(step.chunk);
  switch (step.kind) {
    case "skip-loaded":
      return {
        what: `Leave ${module} out of chunk ${chunk}.`,
        why: "Every way to this chunk has loaded the module already, so a second copy would only be wasted bytes.",
      };
    case "move-module":
      return {
        what: `Move ${module} from ${codeList(step.from)} to chunk ${chunk}.`,
        why: `It matches the cache group ${code(step.group)}${step.from.length > 1 ? `, and one copy now serves ${count(step.from.length, "chunk")}` : ""}. The order in which modules run does not change.`,
      };
    case "place-module": {
      const reason =
        step.importer === null
          ? "The chunk starts from it."
          : `${named(step.importer)} is in this chunk and needs it at once, so they travel together.`;
      const others = state.modules.get(step.module)?.chunks.filter((other) => other !== step.chunk) ?? [];
      const copy =
        others.length > 0
          ? ` It is in ${codeList(others)} too, but this chunk cannot count on that being loaded.`
          : "";
      return { what: `Place ${module} in chunk ${chunk}.`, why: reason + copy };
    }
  }
}

export function skipSplitWords({ group, chunks, size, minSize }: StepOf<"skip-split">): Words {
  return {
    what: `Leave the modules of the cache group ${code(group)} in ${codeList(chunks)}.`,
    why: `Together they come to ${bytes(size)}, under the ${code("minSize")} of ${bytes(minSize)}: too little to be worth another download.`,
  };
}

export function assignIdsWords({ modules, chunks }: StepOf<"assign-ids">, state: BuildState): Words {
  const [first] = modules;
  const byRequest = runtimeStyleOf(state) === "request-table";
  const example = first ? `: ${named(first[0])} is ${code(JSON.stringify(first[1]))}` : "";
  return {
    what: `Give ids to ${count(modules.length, "module")} and ${count(chunks.length, "chunk")}.`,
    why: `There are no files inside a bundle, so the runtime looks a module up by ${byRequest ? "the request as it was written" : `its id${example}`}.`,
  };
}
