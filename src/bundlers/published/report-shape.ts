import * as v from "valibot";
import { asset, diagnostic, PHASES, shaped } from "../thread/messages.ts";
import type { Report } from "./report.ts";

const strings = v.array(v.string());
const maybe = (...names: string[]): v.ObjectEntries => v.entriesFromList(names, v.optional(v.string()));
const listOf = (entries: v.ObjectEntries): v.GenericSchema => v.array(v.object(entries));

/** A stranger's config runs beside the adapter, so the page believes a report only as far as this. */
export const REPORT = shaped<Report>(
  v.object({
    hooks: listOf({
      phase: v.picklist(PHASES),
      hook: v.string(),
      time: v.number(),
      ...maybe("module", "request", "target", "chunk", "filename"),
    }),
    entries: listOf({ name: v.string(), module: v.string() }),
    modules: listOf({
      id: v.string(),
      file: v.nullable(v.string()),
      size: v.optional(v.number()),
      exports: v.optional(strings),
      removedExports: v.optional(strings),
    }),
    edges: listOf({ module: v.string(), target: v.string(), kind: v.string(), ...maybe("request") }),
    chunks: listOf({
      key: v.string(),
      kind: v.picklist(["entry", "async", "shared", "runtime"]),
      ...maybe("root"),
      modules: listOf({ id: v.string(), size: v.number() }),
      needs: strings,
      lazy: strings,
    }),
    assets: listOf({ ...asset.entries, ...maybe("chunk") }),
    entrypoints: listOf({
      name: v.string(),
      scripts: strings,
      styles: strings,
      ...maybe("format"),
      libraryGlobal: v.optional(strings),
    }),
    diagnostics: v.array(diagnostic),
  }),
);
