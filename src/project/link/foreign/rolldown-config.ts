import { toSource } from "../../configs/source-text.ts";
import { isJsonObject } from "../../json.ts";
import { readEntries } from "./foreign-project.ts";
import { exportStatement, staticExport } from "./static-value.ts";

/**
 * The playground's config as one that Rolldown's own command takes. There, the flagged files are `import.meta.input`
 * and the default for `input`, "/" is the project's root, and a function is called with the entries.
 */
export function portableConfig(written: string, entries: readonly string[]): string {
  const list = toSource(entries);
  let code = written.replace(/\bimport\.meta\.input\b/g, () => list);
  const value = staticExport(code);
  const input = isJsonObject(value) ? value.input : undefined;
  for (const path of Object.values(readEntries(input) ?? {}).filter((one) => one.startsWith("/"))) {
    for (const quote of "\"'`")
      code = code.replaceAll(quote + path + quote, () => `${quote}.${path}${quote}`);
  }
  if (input !== undefined || Array.isArray(value)) return code;

  const statement = exportStatement(code);
  // Rolldown will say what is wrong with it.
  if (statement === null) return code;
  if (statement === undefined) return `${code}${code.trim() && "\n"}export default { input: ${list} };\n`;
  const declared = `${code.slice(0, statement.start)}const fromPlayground = ${code.slice(statement.valueStart).trimEnd()}\n\n`;
  if (isJsonObject(value)) return `${declared}export default { input: ${list}, ...fromPlayground };\n`;
  return `${declared}export default async () => {
  const entries = ${list};
  const config = await fromPlayground;
  return { input: entries, ...(typeof config === "function" ? await config({ entries }) : config) };
};
`;
}
