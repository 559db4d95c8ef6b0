// Everything that crosses between the page and the compiler's thread. It crosses in three ways:
//
//   copied    `write-files` and `build` carry files and options over as plain data
//   handle    `build` answers with a number; the compilation stays put, and `read-*` calls name it
//   callback  while it works, the compiler calls back to the page
//
// A stranger's config runs on that thread, so the page checks the shape of all that it receives.

import * as v from "valibot";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { Step } from "../../../core/model/steps.ts";
import type { PublishedChoice } from "../../project/bundler-choice.ts";
import type { FileData, ProjectOptions } from "../../project/project.ts";
import type { ScriptToRun } from "../../sandbox/guard/run-copy.ts";
import type { Patch } from "../glasspack/trace-slices.ts";
import type { Scripts } from "./bootstrap.ts";

export type Crossing = "copied" | "handle" | "callback";

export interface Calls {
  /** Null deletes. */
  "write-files": { readonly changes: readonly (readonly [string, FileData | null])[] };
  /** Each lane has a compiler of its own. The benchmark goes `untraced` to learn what the trace costs. */
  build: { readonly lane: string; readonly options: ProjectOptions; readonly untraced?: boolean };
  /** An asset that a step holds is given as that step's index. */
  "read-results": { readonly handle: number };
  /** The next slice of steps. Those that the build `since` had too are named, not copied. */
  "read-trace": { readonly handle: number; readonly since: number | null };
  /** Makes the copy of each script that runs in the sandbox. */
  guard: { readonly scripts: readonly ScriptToRun[] };
  parse: { readonly code: string };
  /** Gives the thread to a published bundler for good. Its packages go beside the project, in /node_modules. */
  "load-bundler": {
    readonly bundler: Required<PublishedChoice>;
    readonly files: readonly (readonly [string, FileData])[];
  };
  /** `made` is the config's text, when the project has no such file. */
  "run-bundler": { readonly config: { readonly path: string; readonly made?: string } };
  /** Calls the default export of a file of the project's, as its own bundler. */
  "run-own": { readonly file: string; readonly entry: string };
}

export type Method = keyof Calls;

export type PageMessage =
  | { [Name in Method]: { type: "call"; id: number; method: Name; input: Calls[Name] } }[Method]
  /** Answers the callback `need-script`. */
  | { type: "scripts"; name: string; scripts: Scripts };

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const strings = v.array(v.string());
const range = { start: count, end: count };
export const PHASES: readonly string[] = ["options", "make", "seal", "emit"];

/** Checks with a schema, and gives back the very object, with any fields that the schema does not name. */
export function shaped<Type>(schema: v.GenericSchema): v.GenericSchema<Type> {
  return v.custom<Type>((value) => v.is(schema, value));
}

export const diagnostic = v.object({
  severity: v.picklist(["error", "warning"]),
  ...v.entriesFromList(["code", "message"], v.string()),
  ...v.entriesFromList(["help", "file", "frame", "module"], v.optional(v.string())),
  ...v.entriesFromList(["start", "end", "line", "column"], v.optional(v.number())),
  fixes: v.optional(v.array(v.record(v.string(), v.string()))),
});

export const asset = v.object({
  filename: v.string(),
  source: v.union([v.string(), v.instance(Uint8Array)]),
  segments: v.optional(v.array(v.object({ ...range, kind: v.string(), name: v.string() }))),
  map: v.optional(v.object({ mappings: v.string(), sources: v.array(v.nullable(v.string())) })),
  probedRuntime: v.optional(v.string()),
  checkpoints: v.optional(v.array(v.object({ at: count, events: v.array(v.array(v.unknown())) }))),
});

const step = v.custom<Step>((value) => {
  const { kind, phase } = Object(value) as Partial<Step>;
  return typeof kind === "string" && PHASES.includes(phase!);
});

const patch = shaped<Patch>(v.object({ step, like: count, head: count, tail: count }));

export const REPLIES = {
  "write-files": v.null(),
  build: v.object({ handle: count }),
  "read-results": v.object({
    diagnostics: v.array(shaped<Diagnostic>(diagnostic)),
    assets: v.array(v.union([count, shaped<GeneratedAsset>(asset)])),
    entrypoints: v.array(
      v.object({
        name: v.string(),
        scripts: strings,
        styles: strings,
        format: v.optional(v.picklist(["module", "commonjs", "amd", "system"])),
        libraryGlobal: v.optional(strings),
      }),
    ),
    timings: v.object(v.entriesFromList(["options", "make", "seal", "emit"], v.number())),
    printed: strings,
    hotUpdate: v.nullable(
      v.object({
        reload: v.nullable(v.string()),
        changed: strings,
        styles: strings,
        script: shaped<GeneratedAsset>(asset),
      }),
    ),
  }),
  "read-trace": v.object({
    parts: v.array(v.union([step, v.tuple([count, count]), patch])),
    done: v.boolean(),
  }),
  guard: v.array(v.object({ code: v.string(), swap: v.nullable(v.object({ ...range, length: count })) })),
  parse: v.looseObject({ type: v.literal("File") }),
  "load-bundler": v.null(),
  // What checks a report is loaded with the first bundler that gives one.
  "run-bundler": v.unknown(),
  "run-own": v.unknown(),
} satisfies Record<Method, v.GenericSchema>;

export type Reply<Name extends Method> = v.InferOutput<(typeof REPLIES)[Name]>;

export const WORKER_MESSAGE = v.variant("type", [
  v.object({ type: v.literal("reply"), id: count, output: v.unknown() }),
  v.object({ type: v.literal("failure"), id: count, error: v.string() }),
  // The two callbacks: a config, loader or plugin starts (or, with null, has ended); a heavy tool is needed.
  v.object({ type: v.literal("user-code"), running: v.nullable(v.string()) }),
  v.object({ type: v.literal("need-script"), name: v.string() }),
  // A published bundler is still at work; its config has printed a line.
  v.object({ type: v.literal("progress"), bytesRead: count }),
  v.object({ type: v.literal("printed"), line: v.string() }),
]);

export type WorkerMessage = v.InferOutput<typeof WORKER_MESSAGE>;
export type Progress = Extract<WorkerMessage, { type: "progress" | "printed" }>;
