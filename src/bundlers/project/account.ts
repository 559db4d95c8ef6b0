// What the thread tells of one run of the project's own bundler. That ran beside it, so the page checks the shape.

import * as v from "valibot";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { FileData } from "../../project/project.ts";
import { asset, diagnostic, shaped } from "../thread/messages.ts";

export const KINDS = ["import", "reexport", "dynamic", "require"] as const;

const name = v.nullable(v.string());
const kind = v.optional(v.picklist(KINDS));
/** The line of the bundler's code that made a call, and the milliseconds since it started. */
const when = {
  at: v.optional(v.object({ file: v.string(), start: v.number(), end: v.number() })),
  time: v.number(),
};

const CALL = v.variant("method", [
  v.object({ method: v.literal("module"), id: v.string(), ...when }),
  v.object({
    method: v.literal("record"),
    id: v.string(),
    request: v.string(),
    kind,
    ...v.entriesFromList(["imported", "local", "exported"], name),
    ...when,
  }),
  v.object({ method: v.literal("edge"), id: v.string(), target: v.string(), request: name, kind, ...when }),
  v.object({ method: v.literal("chunk"), name: v.string(), ids: v.array(v.string()), ...when }),
]);

export const ACCOUNT = v.object({
  /** Of `report`, in order. */
  calls: v.array(CALL),
  files: v.array(v.object({ filename: v.string(), source: shaped<FileData>(asset.entries.source) })),
  /** The files that use `import` or `export`, and so cannot run as classic scripts. */
  esModules: v.array(v.string()),
  /** Where the default export is, and when it had returned. */
  end: v.object(when),
  /** The project's files that ran as the bundler's own code. */
  ran: v.array(v.string()),
  failure: v.optional(shaped<Diagnostic>(diagnostic)),
  printed: v.array(v.string()),
});

export type Account = v.InferOutput<typeof ACCOUNT>;
export type Call = v.InferOutput<typeof CALL>;
export type CallOf<Method extends Call["method"]> = Extract<Call, { method: Method }>;
