import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Place } from "../files/place.ts";
import type { RawImportRecord } from "../model/import-record.ts";
import type { ModuleType } from "../model/module-target.ts";
import type { Freshness, ModuleFacts, Step, StepOf } from "../model/steps.ts";

/** An import record on its way from raw to resolved to linked. */
export interface RecordState {
  readonly raw: RawImportRecord;
  /** Where it stands in the author's file. */
  readonly at: Place | null;
  /** Null while the record is raw. Its `target` is the record's module id, or null if it leads nowhere. */
  resolution: StepOf<"resolve"> | null;
  /** One for a named import; for a namespace, one for each name that was followed. */
  readonly links: StepOf<"link">[];
}

/** What is known of one module so far. A field is null or empty until the step that fills it. */
export interface ModuleState {
  readonly id: string;
  readonly file: string | null;
  readonly type: ModuleType;
  /** The module that asked for it first, or null for an entry. */
  readonly importer: string | null;
  /** Only in another bundler's build. It has no queue, so such a module counts as built. */
  readonly facts?: ModuleFacts;
  status: "queued" | "building" | "built";
  freshness: Freshness | null;
  read: StepOf<"read"> | null;
  /** Its text before and after each loader and transform, in the order in which they ran. */
  readonly stages: (StepOf<"loader"> | StepOf<"transform">)[];
  /** The edits that its transform is made of. */
  readonly translations: StepOf<"translate">[];
  /** Holds its code, which the ranges of records, statements and rewrites point into. */
  parsed: StepOf<"parse"> | null;
  readonly records: RecordState[];
  /** Tree shaking's decision on the whole module. Without shaking there is none. */
  verdict: StepOf<"keep"> | StepOf<"drop"> | null;
  /** Its decisions on top-level statements. Each has a range. */
  readonly statements: (StepOf<"keep"> | StepOf<"drop">)[];
  /** The keys of the chunks that hold it. */
  chunks: string[];
  /** The steps that put it in a chunk, moved it, or left it out of one. */
  readonly placements: (StepOf<"place-module"> | StepOf<"move-module"> | StepOf<"skip-loaded">)[];
  /** Of its code, in bytes. 0 until it is placed in a chunk. */
  size: number;
  bundleId: string | number | null;
  /** What scope hoisting decided. The root of a scope inside a wrapper has both. */
  hoisted: StepOf<"hoist"> | null;
  keptWrapped: StepOf<"keep-wrapped"> | null;
  readonly renames: StepOf<"rename">[];
  readonly rewrites: StepOf<"rewrite">[];
  generated: StepOf<"generate"> | null;
  readonly minified: StepOf<"minify">[];
  readonly diagnostics: Diagnostic[];
}

export function newModule({ module, file, type, importer, facts }: StepOf<"add-module">): ModuleState {
  return {
    id: module,
    file,
    type,
    importer,
    facts,
    status: facts ? "built" : "queued",
    freshness: null,
    read: null,
    stages: [],
    translations: [],
    parsed: null,
    records: [],
    verdict: null,
    statements: [],
    chunks: [],
    placements: [],
    size: 0,
    bundleId: null,
    hoisted: null,
    keptWrapped: null,
    renames: [],
    rewrites: [],
    generated: null,
    minified: [],
    diagnostics: [],
  };
}

/** Takes a step that is about `module`. */
export function applyModuleStep(module: ModuleState, step: Step): void {
  switch (step.kind) {
    case "dequeue":
      module.status = "building";
      module.freshness = step.freshness;
      break;
    case "read":
      module.read = step;
      break;
    case "loader":
    case "transform":
      module.stages.push(step);
      break;
    case "translate":
      module.translations.push(step);
      break;
    case "parse":
      module.parsed = step;
      break;
    case "find-import":
      module.records[step.index] = { raw: step.record, at: step.at ?? null, resolution: null, links: [] };
      break;
    case "resolve":
      for (const index of step.records) {
        const record = module.records[index];
        if (record) record.resolution = step;
      }
      break;
    case "link":
      module.records[step.record]?.links.push(step);
      break;
    case "keep":
    case "drop":
      if (step.range) module.statements.push(step);
      else module.verdict = step;
      break;
    case "place-module":
      module.size = step.size;
      module.chunks.push(step.chunk);
      module.placements.push(step);
      break;
    case "move-module":
      module.chunks = module.chunks.filter((chunk) => chunk !== step.chunk && !step.from.includes(chunk));
      module.chunks.push(step.chunk);
      module.placements.push(step);
      break;
    case "skip-loaded":
      module.placements.push(step);
      break;
    case "hoist":
      module.hoisted = step;
      break;
    case "keep-wrapped":
      module.keptWrapped = step;
      break;
    case "rename":
      module.renames.push(step);
      break;
    case "rewrite":
      module.rewrites.push(step);
      break;
    case "generate":
      module.generated = step;
      break;
    case "minify":
      module.minified.push(step);
      break;
    case "diagnostic":
      module.diagnostics.push(step.diagnostic);
      break;
  }
}
