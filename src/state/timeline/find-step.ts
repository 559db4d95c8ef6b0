import { moduleOf } from "../../../core/trace/state.ts";
import {
  DESCRIPTION_FIELDS,
  type DescriptionField,
  type StepDescription,
} from "../../project/lesson/step-description.ts";
import type { TimelineStep } from "./timeline.ts";
import { shortName } from "./phrases.ts";

/** How each field of a description is read from a step. */
const FIELDS: Record<DescriptionField, (step: TimelineStep) => string | undefined> = {
  kind: (step) => step.kind,
  phase: (step) => step.phase,
  event: (step) => field(step, "event"),
  module: (step) => stepModule(step) ?? undefined,
  request: (step) => (step.kind === "find-import" ? step.record.request : field(step, "request")),
  target: (step) => field(step, "target"),
  importer: (step) => (step.kind === "run" ? step.by : field(step, "importer")),
  chunk: (step) => ("asset" in step ? step.asset.chunk : field(step, "chunk")),
  filename: (step) => ("asset" in step ? step.asset.filename : field(step, "filename")),
  why: (step) => field(step, "why") ?? field(step, "what") ?? field(step, "stage"),
  hook: (step) => field(step, "hook"),
  text: (step) => field(step, "text"),
  name: nameOf,
};

const MODULE_FIELDS: ReadonlySet<DescriptionField> = new Set(["module", "target", "importer"]);

function field(step: TimelineStep, name: string): string | undefined {
  const value = (step as unknown as Record<string, unknown>)[name];
  return typeof value === "string" ? value : undefined;
}

function nameOf(step: TimelineStep): string | undefined {
  if (step.kind === "find-import") return step.record.local ?? step.record.exported;
  if (step.kind === "keep" || step.kind === "drop") return step.names[0];
  if (step.kind === "diagnostic") return step.diagnostic.code;
  return field(step, "name") ?? field(step, "helper") ?? field(step, "loader") ?? field(step, "plugin");
}

export function stepModule(step: TimelineStep): string | null {
  return step.kind === "run" ? (step.module ?? null) : moduleOf(step);
}

/** A module may be written without its "./" and its loaders. */
export function isNamed(id: string, name: string): boolean {
  return `!${shortName(id)}`.endsWith(`!${shortName(name)}`);
}

export function findSteps(steps: readonly TimelineStep[], description: StepDescription): number[] {
  const tests = DESCRIPTION_FIELDS.flatMap((name) => {
    const wanted = description[name];
    if (wanted === undefined) return [];
    const read = FIELDS[name];
    if (!MODULE_FIELDS.has(name)) return [(step: TimelineStep) => read(step) === wanted];
    const file = shortName(wanted).split("!").at(-1)!;
    return [
      (step: TimelineStep) => {
        const id = read(step) ?? "";
        // Nearly all fail on the file, which spares them the shortening.
        return id.endsWith(file) && isNamed(id, wanted);
      },
    ];
  });
  const matches = tests.reduceRight(
    (rest, test) => (step) => test(step) && rest(step),
    () => true,
  );
  const found: number[] = [];
  for (let index = 0; index < steps.length; index++) if (matches(steps[index]!)) found.push(index);
  return found;
}

/** The index of the step that `description` names, or null. */
export function findStep(steps: readonly TimelineStep[], description: StepDescription): number | null {
  const { nth = 1 } = description;
  return findSteps(steps, description).at(nth > 0 ? nth - 1 : nth) ?? null;
}

/** Ways to find a step again in another build, the most exact first. */
export type Anchor = readonly StepDescription[];

/** A link is no place for a rewrite's whole text. */
const LONGEST_FIELD = 200;

function counted(
  steps: readonly TimelineStep[],
  index: number,
  description: StepDescription,
): StepDescription {
  return { ...description, nth: findSteps(steps, description).indexOf(index) + 1 };
}

/** The description by which `findStep` gives `index`. */
export function describeStep(steps: readonly TimelineStep[], index: number): StepDescription {
  const fields = DESCRIPTION_FIELDS.map((name) => [name, FIELDS[name](steps[index]!)] as const);
  const brief = fields.filter(([, value]) => value !== undefined && value.length <= LONGEST_FIELD);
  return counted(steps, index, Object.fromEntries(brief));
}

export function anchorAt(steps: readonly TimelineStep[], index: number): Anchor {
  const exact = describeStep(steps, index);
  const { phase, kind, event, module, why } = exact;
  const alike = { phase, kind, event, module, why };
  return [exact, counted(steps, index, alike), { ...alike, nth: -1 }, { phase, module, nth: -1 }, { phase }];
}

/** Null when not even the step's phase is there, as in a build that failed before it. */
export function findAnchor(steps: readonly TimelineStep[], anchor: Anchor): number | null {
  for (const description of anchor) {
    const index = findStep(steps, description);
    if (index !== null) return index;
  }
  return null;
}

export interface LinkedStep {
  readonly step: number;
  readonly stepDescription?: StepDescription;
}

/** A link's description wins over its index. If that very step is gone, the index chooses among those most like it. */
export function findLinked(
  steps: readonly TimelineStep[],
  { step, stepDescription: exact }: LinkedStep,
): number {
  if (exact === undefined) return step;
  const found = exact.nth === undefined ? null : findStep(steps, exact);
  if (found !== null) return found;
  const { phase, kind, event, module } = exact;
  // Generated text, printed text and hashed names are the first to change.
  const lasting = { ...exact, text: undefined, filename: undefined };
  for (const description of [exact, lasting, { phase, kind, event, module }, { phase, module }, { phase }]) {
    const [nearest] = findSteps(steps, description).sort((a, b) => Math.abs(a - step) - Math.abs(b - step));
    if (nearest !== undefined) return nearest;
  }
  return phase === "run" ? Math.max(step, steps.length) : step;
}
