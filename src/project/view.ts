import type { StepDescription } from "./lesson/step-description.ts";

export const PANELS = ["records", "modules", "chunks", "output", "compare", "options"] as const;
export type Panel = (typeof PANELS)[number];

export const REGIONS = ["lesson", "source", "panels", "run", "inspector"] as const;
export type RegionName = (typeof REGIONS)[number];

/** Whether a walk stops only at the overview's few steps, or at every one. */
export type Pace = "overview" | "steps";

/** Where the person is looking. A link keeps it. */
export interface View {
  /** The path of the file in the editor. */
  readonly file: string | null;
  readonly panel: Panel;
  /** The index of the current step, or null to stay on the last one as the timeline grows. */
  readonly step: number | null;
  readonly pace: Pace;
  readonly selection: Selection | null;
  /** The region that fills the window. */
  readonly filled: RegionName | null;
}

export interface SavedView extends Partial<View> {
  /** What `step` is. An index drifts between releases, and this does not. */
  readonly stepDescription?: StepDescription;
}

/** The one thing that is chosen. Every panel lights up its own view of it. */
export type Selection =
  | { readonly kind: "module"; readonly module: string }
  /** An import record, by its index in its module. Choosing an edge chooses the edge's first record. */
  | { readonly kind: "record"; readonly module: string; readonly index: number }
  /** A top-level statement that tree shaking kept or dropped, by where it starts in its module's code. */
  | { readonly kind: "statement"; readonly module: string; readonly start: number }
  | { readonly kind: "chunk"; readonly chunk: string }
  | { readonly kind: "asset"; readonly filename: string }
  | { readonly kind: "helper"; readonly helper: string };
