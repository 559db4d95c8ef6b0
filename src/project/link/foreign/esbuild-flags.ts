import { Code } from "../../configs/source-text.ts";
import type { JsonObject } from "../../json.ts";

const LISTS = new Set(["resolveExtensions", "mainFields", "conditions", "dropLabels", "absPaths"]);
const NUMBERS = new Set(["logLimit", "lineLimit"]);
const PATTERNS = new Set(["mangleProps", "reserveProps"]);

/** esbuild's command line as the options of its API: `--define:A=1 b.js` is `{ define: { A: "1" }, entryPoints: ["b.js"] }`. */
export function readFlags(commandLine: string): JsonObject {
  const options = new Map<string, unknown>();
  const entryPoints: unknown[] = [];
  const tables = new Map<string, [string, string | undefined][]>();
  for (const word of shellWords(commandLine)) {
    const [, written, key, value] = /^--([\w-]+)(?::([^=]*))?(?:=(.*))?$/s.exec(word) ?? [];
    if (written === undefined) {
      const [out, path] = word.split("=");
      entryPoints.push(path === undefined ? word : { in: path, out });
      continue;
    }
    const name = written.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    if (key !== undefined) {
      if (!tables.has(name)) tables.set(name, []);
      tables.get(name)!.push([key, value]);
    } else options.set(name, valueOf(name, value));
  }
  for (const [name, pairs] of tables) {
    // `--external:a` is an item of a list, and `--define:a=b` a line of a table.
    const isList = pairs.every(([, value]) => value === undefined);
    const lines = pairs.map(([key, value]) => [key, name === "supported" ? valueOf(name, value) : value]);
    options.set(name, isList ? pairs.map(([key]) => key) : Object.fromEntries(lines));
  }
  return { ...Object.fromEntries(options), entryPoints };
}

function valueOf(name: string, text: string | undefined): unknown {
  if (text === undefined || text === "true" || text === "false") return text !== "false";
  if (LISTS.has(name) || (name === "target" && text.includes(","))) return text.split(",");
  if (PATTERNS.has(name)) return new Code(`new RegExp(${JSON.stringify(text)})`);
  return NUMBERS.has(name) ? Number(text) : text;
}

function shellWords(line: string): string[] {
  const words: string[] = [];
  let word = "";
  let quote = "";
  for (let index = 0; index < line.length; index++) {
    const character = line[index]!;
    if (character === "\\" && quote !== "'") word += (line[++index] ?? "").replace("\n", "");
    else if (character === quote) quote = "";
    else if (quote === "" && (character === '"' || character === "'")) quote = character;
    else if (quote === "" && /\s/.test(character)) {
      words.push(word);
      word = "";
    } else word += character;
  }
  return [...words, word].filter(Boolean);
}
