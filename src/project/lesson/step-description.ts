// Indexes shift with every edit. A description names a step by what it is, so it outlives them.

export const DESCRIPTION_FIELDS = [
  "kind",
  "phase",
  "event",
  "module",
  "request",
  "target",
  "importer",
  "chunk",
  "filename",
  "why",
  "hook",
  "text",
  "name",
] as const;

export type DescriptionField = (typeof DESCRIPTION_FIELDS)[number];

/** Every field that is given must match. `nth` counts matches from 1, or back from the last one, which is -1. */
export type StepDescription = { readonly [Name in DescriptionField]?: string } & { readonly nth?: number };
