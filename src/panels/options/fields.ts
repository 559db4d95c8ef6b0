import { RUNTIME_STYLES } from "../../../core/options/compiler-options.ts";
import { LIBRARY_TYPES } from "../../../core/options/library.ts";
import { isJsonObject } from "../../project/json.ts";
import { valueAt } from "../../project/option-paths.ts";

export interface OptionField {
  readonly label: string;
  readonly path: readonly string[];
  /** Without choices it is typed in. */
  readonly choices?: readonly unknown[];
  readonly type?: "number";
}

const SWITCH = [true, false];
const IDS = ["named", "deterministic"];

function field(label: string, path: string, choices?: readonly unknown[]): OptionField {
  return { label, path: path.split("."), choices };
}

export const FIELD_GROUPS: Readonly<Record<string, readonly OptionField[]>> = {
  Build: [
    field("Mode", "mode", ["development", "production", "none"]),
    field("Entry", "entry"),
    field("Runtime style", "output.runtime", RUNTIME_STYLES),
    field("Target", "target", ["web", "es5", "node"]),
    field("Source maps", "devtool", [false, "source-map", "inline-source-map", "hidden-source-map"]),
    field("Hot updates", "hot", SWITCH),
  ],
  Size: [
    field("Tree shaking", "optimization.usedExports", SWITCH),
    field("Trust sideEffects", "optimization.sideEffects", SWITCH),
    field("Scope hoisting", "optimization.concatenateModules", SWITCH),
    field("Minify", "optimization.minimize", SWITCH),
    field("Minifier", "optimization.minimizer", ["glasspack", "terser"]),
    field("Keep function names", "optimization.keepNames", SWITCH),
  ],
  Chunks: [
    field("Split chunks", "optimization.splitChunks", [
      false,
      { chunks: "async" },
      { chunks: "initial" },
      { chunks: "all" },
    ]),
    { ...field("Smallest split, in bytes", "optimization.splitChunks.minSize"), type: "number" },
    field("Runtime chunk", "optimization.runtimeChunk", [false, "single", "multiple"]),
  ],
  Format: [
    field("ES module output", "output.module", SWITCH),
    field("Library type", "output.library.type", LIBRARY_TYPES),
    field("Library name", "output.library.name"),
  ],
  Names: [
    field("File name", "output.filename"),
    field("Module ids", "optimization.moduleIds", IDS),
    field("Chunk ids", "optimization.chunkIds", IDS),
  ],
};

/** A value in a word or two. */
export function wordsFor(value: unknown): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "string") return value;
  if (isJsonObject(value) && typeof value.chunks === "string") return value.chunks;
  return JSON.stringify(value) ?? "";
}

/** What the last build used for a field, as the field would spell it. */
export function usedValue({ path }: OptionField, normalised: unknown): unknown {
  const value = valueAt(normalised, path);
  if (path[0] === "entry") return isJsonObject(value) ? Object.values(value).flat().join(", ") : value;
  if (path[1] === "library" && Array.isArray(value)) return value.join(".") || undefined;
  if (path[1] !== "splitChunks" || value === false) return value;
  const groups = valueAt(normalised, ["optimization", "splitChunks", "cacheGroups"]);
  return Array.isArray(groups) ? valueAt(groups.at(-1), [path[2] ?? "chunks"]) : undefined;
}

/** The value for a choice. Choosing which chunks to split keeps the other settings of `splitChunks`. */
export function valueForChoice(choice: unknown, current: unknown): unknown {
  return isJsonObject(choice) && isJsonObject(current) ? { ...current, ...choice } : choice;
}
