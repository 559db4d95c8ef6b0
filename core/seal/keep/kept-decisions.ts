// Most edits change a module's code and leave its imports and exports as they were. The links and the chunks are then
// what they were too, so seal takes them from the last build, with their steps, as make takes a module.

import type { Build } from "../../model/build.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
import type { StepReport } from "../../model/steps.ts";
import { Links } from "../link/links.ts";
import type { Decisions } from "../sealing.ts";
import { keepEverything } from "../shake/usage.ts";
import { copyWith } from "./copy-with.ts";
import { findEdits, moveStep } from "./edits.ts";

interface Kept {
  readonly options: Build["options"];
  readonly decisions: Decisions;
  readonly steps: readonly StepReport[];
}

export class KeptDecisions {
  #last: Kept | undefined;

  /** The last decisions, if they hold for this graph. Or else those of `decide`, which are kept if it had no complaint. */
  reuseOr<Given extends Build>(
    graph: ModuleGraph,
    build: Given,
    decide: (build: Given) => Decisions | undefined,
  ): Decisions | undefined {
    const reused = this.#reuse(graph, build);
    if (reused) return reused;

    const steps: StepReport[] = [];
    let isClean = true;
    const decisions = decide({
      ...build,
      record: build.record && ((step: StepReport) => (steps.push(step), build.record!(step))),
      report: (diagnostic) => ((isClean = false), build.report(diagnostic)),
    });
    if (decisions && isClean) this.#last = { options: build.options, decisions, steps };
    return decisions;
  }

  #reuse(graph: ModuleGraph, { options, record }: Build): Decisions | undefined {
    const last = this.#last;
    // The options are made anew whenever a request might lead elsewhere.
    const edits = last?.options === options ? findEdits(last.decisions, graph) : undefined;
    if (!last || !edits) return undefined;

    const decisions = carryOver(last.decisions, graph);
    const steps = last.steps.map((step) => moveStep(step, edits));
    if (record) for (const step of steps) record(step);
    this.#last = { options, decisions, steps };
    return decisions;
  }
}

/** The same decisions about the new graph's modules. The last build keeps its own. */
function carryOver({ graph: before, stamp, ...tables }: Decisions, graph: ModuleGraph): Decisions {
  const successors = new Map<unknown, unknown>();
  for (const module of before.modules.values()) {
    const successor = graph.modules.get(module.id)!;
    successors.set(module, successor);
    if (tables.cuts.has(module)) graph.cutEdges(successor, tables.cuts.get(module)!);
    if (tables.chunks.lazyGroups.size > 0)
      before.edgesOf(module).forEach((edge, index) => successors.set(edge, graph.edgesOf(successor)[index]));
  }
  const { cuts, unloadable, chunks, weighed, ids } = tables;
  const copies = copyWith({ cuts, unloadable, chunks, weighed, ids }, successors);
  // `Links` looks a name up only when it is asked, and now only an edited module will ask.
  const links = new Links(graph);
  return { ...copies, graph, stamp, links, usage: keepEverything(graph, copies.unloadable.broken) };
}
