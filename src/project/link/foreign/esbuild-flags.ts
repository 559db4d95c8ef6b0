import type { JsonObject } from "../../json.ts";

const LISTS = new Set(["resolveExtensions", "mainFields", "conditions"]);

/** esbuild's command line as the options of its API: `--define:A=1 b.js` is `{ define: { A: "1" }, entryPoints: ["b.js"] }`. */
export function readFlags(commandLine: string): JsonObject {
  const options = new Map<string, unknown>();
  const entryPoints: unknown[] = [];
  const tables = new Map<string, [string, unknown][]>();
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
      tables.get(name)!.push([key, value ?? true]);
    } else if (value === undefined || value === "true" || value === "false")
      options.set(name, value !== "false");
    else options.set(name, LISTS.has(name) ? value.split(",") : value);
  }
  for (const [name, pairs] of tables) options.set(name, Object.fromEntries(pairs));
  return { ...Object.fromEntries(options), entryPoints };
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
