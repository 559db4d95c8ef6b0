import { type Panel, REGIONS, type SavedView, type Selection } from "../view.ts";
import { isJsonObject } from "../json.ts";
import { DESCRIPTION_FIELDS, type StepDescription } from "../lesson/step-description.ts";
import type { ProjectFiles } from "../project.ts";

// These names are part of the link format. The type makes a new panel an error here until it is added.
const LINKED_PANELS: Readonly<Record<Panel, true>> = {
  records: true,
  modules: true,
  chunks: true,
  output: true,
  compare: true,
  options: true,
};

/** The fields of a stored view that make sense. The rest are ignored: a view is never worth a refusal. */
export function readView(json: unknown, files: ProjectFiles): SavedView {
  if (!isJsonObject(json)) return {};
  const { file, panel, step, pace } = json;
  const stepDescription = readDescription(json.stepDescription);
  const selection = readSelection(json.selection);
  const filled = REGIONS.find((name) => name === json.filled);
  return {
    ...(typeof file === "string" && (files.has(file) || file.startsWith("node_modules/")) && { file }),
    ...(typeof panel === "string" && Object.hasOwn(LINKED_PANELS, panel) && { panel: panel as Panel }),
    ...(stepDescription && { step: 0, stepDescription }),
    ...(isIndex(step) && { step }),
    ...(pace === "overview" && { pace }),
    ...(selection !== null && { selection }),
    ...(filled && { filled }),
  };
}

function readDescription(json: unknown): StepDescription | null {
  if (!isJsonObject(json)) return null;
  const { nth } = json;
  const fields = DESCRIPTION_FIELDS.flatMap((name) =>
    typeof json[name] === "string" ? [[name, json[name]]] : [],
  );
  if (fields.length === 0) return null;
  return { ...Object.fromEntries(fields), ...(Number.isSafeInteger(nth) && nth !== 0 && { nth }) };
}

function readSelection(json: unknown): Selection | null {
  if (!isJsonObject(json)) return null;
  const { kind, module, index, start, chunk, filename, helper } = json;
  if (typeof module === "string") {
    if (kind === "module") return { kind, module };
    if (kind === "record" && isIndex(index)) return { kind, module, index };
    if (kind === "statement" && isIndex(start)) return { kind, module, start };
  }
  if (kind === "chunk" && typeof chunk === "string") return { kind, chunk };
  if (kind === "asset" && typeof filename === "string") return { kind, filename };
  if (kind === "helper" && typeof helper === "string") return { kind, helper };
  return null;
}

function isIndex(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
