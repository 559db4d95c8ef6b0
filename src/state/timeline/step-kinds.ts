import type { ProbeEvent } from "../../../core/trace/probe.ts";
import type { StepKind } from "../../../core/model/steps.ts";
import type { Panel } from "../../project/view.ts";
import type { TimelinePhase, TimelineStep } from "./timeline.ts";

export type TimelineKind = StepKind | ProbeEvent | "log";

interface KindFacts {
  readonly label: string;
  /** "any" for a kind that can turn up in any phase of the build. */
  readonly phase: TimelinePhase | "any";
  /** The panels that show it, the best first. With none, any will do. */
  readonly panels: readonly Panel[];
}

export const KINDS: Readonly<Record<TimelineKind, KindFacts>> = {
  "load-config": { label: "Run config", phase: "options", panels: ["options"] },
  "normalise-options": { label: "Check options", phase: "options", panels: ["options"] },
  resolve: { label: "Resolve", phase: "make", panels: ["records"] },
  "add-module": { label: "Add module", phase: "make", panels: ["modules"] },
  "skip-module": { label: "Skip module", phase: "make", panels: ["modules"] },
  "add-entry": { label: "Add entry", phase: "make", panels: ["modules"] },
  "add-edge": { label: "Add edge", phase: "make", panels: ["modules"] },
  dequeue: { label: "Take from queue", phase: "make", panels: ["modules", "records"] },
  read: { label: "Read", phase: "make", panels: ["modules", "records"] },
  loader: { label: "Run loader", phase: "make", panels: ["records"] },
  translate: { label: "Translate", phase: "make", panels: ["records"] },
  transform: { label: "Transform", phase: "make", panels: ["records"] },
  parse: { label: "Parse", phase: "make", panels: ["modules", "records"] },
  "find-import": { label: "Find import", phase: "make", panels: ["records"] },
  link: { label: "Link", phase: "seal", panels: ["records"] },
  keep: { label: "Keep", phase: "seal", panels: ["modules"] },
  drop: { label: "Drop", phase: "seal", panels: ["modules"] },
  "add-chunk": { label: "Add chunk", phase: "seal", panels: ["chunks"] },
  "link-chunks": { label: "Link chunks", phase: "seal", panels: ["chunks"] },
  "place-module": { label: "Place module", phase: "seal", panels: ["chunks"] },
  "skip-loaded": { label: "Leave out", phase: "seal", panels: ["chunks"] },
  "move-module": { label: "Move module", phase: "seal", panels: ["chunks"] },
  "skip-split": { label: "Skip split", phase: "seal", panels: ["chunks"] },
  "remove-chunk": { label: "Remove chunk", phase: "seal", panels: ["chunks"] },
  "assign-ids": { label: "Assign ids", phase: "seal", panels: ["chunks"] },
  "keep-wrapped": { label: "Keep wrapped", phase: "seal", panels: ["modules", "chunks"] },
  hoist: { label: "Hoist", phase: "seal", panels: ["modules", "chunks"] },
  rename: { label: "Rename", phase: "seal", panels: ["modules", "output"] },
  rewrite: { label: "Rewrite", phase: "seal", panels: ["output"] },
  generate: { label: "Generate", phase: "seal", panels: ["output"] },
  "add-helper": { label: "Add helper", phase: "seal", panels: ["output"] },
  render: { label: "Render", phase: "seal", panels: ["output"] },
  minify: { label: "Minify", phase: "seal", panels: ["output"] },
  "update-asset": { label: "Change asset", phase: "seal", panels: ["output"] },
  "delete-asset": { label: "Delete asset", phase: "seal", panels: ["output"] },
  write: { label: "Write", phase: "emit", panels: ["output"] },
  remove: { label: "Remove file", phase: "emit", panels: ["output"] },
  tap: { label: "Plugin tap", phase: "any", panels: [] },
  hook: { label: "Hook", phase: "any", panels: [] },
  diagnostic: { label: "Problem", phase: "any", panels: [] },
  ask: { label: "Ask", phase: "run", panels: ["modules"] },
  hit: { label: "Cache hit", phase: "run", panels: ["modules"] },
  cycle: { label: "Cycle", phase: "run", panels: ["modules"] },
  start: { label: "Start", phase: "run", panels: ["modules"] },
  body: { label: "Own code", phase: "run", panels: ["modules"] },
  wait: { label: "Wait", phase: "run", panels: ["modules"] },
  finish: { label: "Finish", phase: "run", panels: ["modules", "chunks"] },
  throw: { label: "Throw", phase: "run", panels: ["modules"] },
  "load-chunk": { label: "Load chunk", phase: "run", panels: ["chunks"] },
  "chunk-loaded": { label: "Chunk loaded", phase: "run", panels: ["chunks"] },
  "chunk-failed": { label: "Chunk failed", phase: "run", panels: ["chunks"] },
  log: { label: "Print", phase: "run", panels: ["modules", "chunks"] },
};

export function kindOf(step: TimelineStep): TimelineKind {
  return step.kind === "run" ? step.event : step.kind;
}

/** The panel to show for a step. In a hurry, make and run each keep to the graph instead of flickering. */
export function panelFor(step: TimelineStep, shown: Panel, hurried: boolean): Panel {
  const { panels } = KINDS[kindOf((step.kind === "hook" && step.shows.at(-1)) || step)];
  if (hurried && (step.phase === "run" || panels.includes("records"))) return "modules";
  return panels.includes(shown) ? shown : (panels[0] ?? shown);
}
