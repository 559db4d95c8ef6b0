import type { Selection } from "../../project/view.ts";
import { stepModule } from "./find-step.ts";
import { kindOf, KINDS } from "./step-kinds.ts";
import type { TimelineStep } from "./timeline.ts";
import { rowName } from "./phrases.ts";

/** What a step is about, as a thing that can be chosen and asked why. */
export function selectionOf(step: TimelineStep): Selection | null {
  switch (step.kind) {
    case "find-import":
      return { kind: "record", module: step.module, index: step.index };
    case "resolve":
      if (step.module !== null && step.records[0] !== undefined)
        return { kind: "record", module: step.module, index: step.records[0] };
      return step.target === null ? null : { kind: "module", module: step.target };
    case "link":
    case "rewrite":
      if (step.record !== undefined) return { kind: "record", module: step.module, index: step.record };
      break;
    case "keep":
    case "drop":
      if (step.range) return { kind: "statement", module: step.module, start: step.range.start };
      break;
    case "add-edge":
      return { kind: "module", module: step.target };
    case "add-chunk":
      return { kind: "chunk", chunk: step.chunk };
    case "link-chunks":
      return { kind: "chunk", chunk: step.target };
    case "add-helper":
      return { kind: "helper", helper: step.helper };
    case "render":
    case "update-asset":
      return { kind: "asset", filename: step.asset.filename };
    case "minify":
      if (step.module === null) return { kind: "asset", filename: step.filename };
      break;
    case "write":
      return { kind: "asset", filename: step.filename };
    case "hook":
      for (const shown of step.shows) if (shown.kind === "find-import") return selectionOf(shown);
      if (step.filename !== undefined) return { kind: "asset", filename: step.filename };
      if (step.chunk !== undefined) return { kind: "chunk", chunk: step.chunk };
      break;
    case "run":
      if (step.chunk !== undefined) return { kind: "chunk", chunk: step.chunk };
  }
  const module = stepModule(step);
  return module === null ? null : { kind: "module", module };
}

/** The few words that follow a step's label in the list of steps. */
export function subjectOf(step: TimelineStep): string {
  const module = rowName(stepModule(step) ?? "");
  switch (step.kind) {
    case "load-config":
      return step.file;
    case "resolve":
      return step.request;
    case "find-import":
      return step.record.local === null
        ? step.record.request
        : `${step.record.local} from ${step.record.request}`;
    case "add-edge":
      return `${module} → ${rowName(step.target)}`;
    case "loader":
      return `${rowName(step.loader)} on ${module}`;
    case "translate":
      return `${step.what} in ${module}`;
    case "link":
      return `${step.name} in ${module}`;
    case "keep":
    case "drop":
      return step.range ? `${step.names.join(", ") || "a statement"} in ${module}` : module;
    case "rewrite":
      return `${step.why} in ${module}`;
    case "place-module":
    case "move-module":
      return `${module} → ${step.chunk}`;
    case "add-chunk":
    case "remove-chunk":
      return step.chunk;
    case "link-chunks":
      return `${step.chunk} → ${step.target}`;
    case "skip-split":
      return step.group;
    case "add-helper":
      return step.helper;
    case "minify":
      return `${step.what} in ${module || step.filename}`;
    case "render":
    case "update-asset":
      return step.asset.filename;
    case "delete-asset":
    case "write":
    case "remove":
      return step.filename;
    case "tap":
      return `${step.plugin} on ${step.hook}`;
    case "hook":
      return `${step.hook?.split(".").at(-1) ?? "its report"} ${step.request ?? step.filename ?? step.chunk ?? module}`.trim();
    case "diagnostic":
      return step.diagnostic.message;
    case "run":
      return step.text ?? step.chunk ?? module;
    default:
      return module;
  }
}

/** The indexes of the steps whose row in the list has every word of `filter`. */
export function filterSteps(steps: readonly TimelineStep[], filter: string): number[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const all = steps.map((_, index) => index);
  if (words.length === 0) return all;
  return all.filter((index) => {
    const step = steps[index]!;
    const row = `${KINDS[kindOf(step)].label} ${subjectOf(step)}`.toLowerCase();
    return words.every((word) => row.includes(word));
  });
}
