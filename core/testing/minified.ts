import { runInNewContext } from "node:vm";
import { minifyScript } from "../seal/minify/minify-script.ts";
import type { Blank } from "../seal/minify/outline.ts";
import { Defines } from "../make/scan/constants.ts";
import { scanScript } from "../make/scan/scan.ts";
import { minifyParts } from "../syntax/minify/minify-parts.ts";
import { parseJavaScript } from "../syntax/parse.ts";

/** A classic script, minified whole as a plugin's would be, or with its parts done first as a module's are. */
export function minify(code: string, { inParts = false, keepNames = false, es5 = false } = {}): string {
  const settings = { keepNames, es5, withMap: false };
  const type = "javascript/dynamic";
  const { minified } = scanScript(
    { code, type, ast: parseJavaScript(code, type), required: true, inPackage: true },
    { defines: new Defines({}), hot: false, shake: false, rename: true, file: "a.js" },
    inParts ? (scanned) => minifyParts(scanned, settings) : undefined,
  );
  const blanks = minified.map((part): Blank => {
    const names = part.holes.map(({ name }) => name);
    return { start: part.start, end: part.end, text: part.blank, part, names, place: (offset) => offset };
  });
  return minifyScript({ filename: "a.js", source: code }, blanks, false, settings).text;
}

/** What a script gives to `log`, and the name of what it throws. */
export async function logsOf(code: string): Promise<string[]> {
  const lines: string[] = [];
  const show = (value: unknown): string => {
    if (typeof value === "function") return "function";
    return typeof value === "object" || typeof value === "string"
      ? JSON.stringify(value)
      : Object.is(value, -0)
        ? "-0"
        : String(value);
  };
  const log = (...values: unknown[]): unknown => (lines.push(values.map(show).join(" ")), values[0]);
  const attempt = (work: () => unknown): void => {
    try {
      log(work());
    } catch (error) {
      log("threw", (error as Error).name ?? error);
    }
  };
  attempt(() => void runInNewContext(code, { log, attempt }, { timeout: 5000 }));
  await new Promise((resolve) => setImmediate(resolve));
  return lines;
}
