import { decodeText, toBytes } from "../../core/files/decode.ts";
import type { FileData } from "./project.ts";
import { Refusal } from "./refusal.ts";

export type JsonObject = Record<string, unknown>;

const DEEPEST = 64;
const MOST_VALUES = 250_000;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Parses a stranger's JSON, or gives undefined. Its shape is measured first: megabytes of "{}," would
 * fill the heap, and deep nesting overflows whatever walks or copies the value later.
 */
export function parseJson(text: string): unknown {
  let depth = 0;
  let values = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if (character === "]" || character === "}") depth--;
    else if (character === "," || character === "[" || character === "{") {
      if (character !== "," && ++depth > DEEPEST) {
        throw new Refusal("limit", `Its data is nested too deeply: the limit is ${DEEPEST} levels.`);
      }
      if (++values > MOST_VALUES) {
        throw new Refusal("limit", "It holds too many files or values: the limit is 20,000 files.");
      }
    }
  }
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return text.length;
}

/** A JSON file, however an editor saved it. */
export function parseJsonFile(data: FileData): unknown {
  return parseJson(decodeText(toBytes(data)).text);
}
