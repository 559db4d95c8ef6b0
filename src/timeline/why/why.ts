import type { BuildState } from "../../../core/trace/state.ts";
import type { Step } from "../../../core/model/steps.ts";
import type { Selection } from "../../project/view.ts";
import type { HotReport } from "../../bundlers/run/hot-report.ts";
import type { Answer } from "./answer.ts";
import { whyModule, whyRecord, whyStatement } from "./why-module.ts";
import { whyAsset, whyChunk, whyHelper } from "./why-output.ts";

/** Answers from the finished build, whatever the current step. Null when the build has no such thing. */
export function why(
  selection: Selection,
  state: BuildState,
  trace: readonly Step[],
  hot: HotReport | null = null,
): Answer | null {
  switch (selection.kind) {
    case "chunk":
      return whyChunk(selection.chunk, state, trace);
    case "helper":
      return whyHelper(selection.helper, state);
    case "asset":
      return whyAsset(selection.filename, state, trace);
  }
  const module = state.modules.get(selection.module);
  if (!module) return null;
  if (selection.kind === "record") return whyRecord(module, selection.index, state);
  return selection.kind === "statement"
    ? whyStatement(module, selection.start, state)
    : whyModule(module, state, hot);
}
