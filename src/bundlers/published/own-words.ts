import { locateError } from "../../../core/config/locate-error.ts";
import { diagnose, type Diagnostic, type Severity } from "../../../core/diagnostics/diagnostic.ts";
import { InputFiles } from "../../../core/files/input-files.ts";
import { LineIndex, type Range } from "../../../core/files/place.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { NodeLike } from "./adapter.ts";
import { moduleIdOf, projectFileAt } from "./module-names.ts";

/** An error or a warning, as a bundler gave it. */
export interface Complaint {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly frame?: string;
  /** Absolute. */
  readonly path?: string;
  /** Finds its place in that file's text. */
  readonly find?: (text: string) => Range | undefined;
}

/** The words stay the bundler's. Where they are about a file of the project's, they get a marker there. */
export function inOwnWords(fs: NodeLike["fs"], complaint: Complaint): Diagnostic {
  const { severity, code, message, frame, path, find } = complaint;
  const words = { severity, code, message, ...(frame && { frame }) };
  const file = path === undefined ? null : projectFileAt(fs, path);
  if (file === null) return words;
  const text = String(fs.readFileSync(`${CONTEXT}/${file}`, "utf8")).replace(/^\uFEFF/, "");
  const range = find?.(text);
  const module = moduleIdOf(path!);
  if (!range || range.start > text.length) return { ...words, file, module };
  return { ...diagnose(severity, { code, message }, { ...range, file, text, module }), ...words };
}

/** The word at a line that counts from 1 and a column that counts from 0. */
export function wordAt(text: string, line: number, column: number): Range {
  const start = new LineIndex(text).offsetOf({ line, column: column + 1 });
  return { start, end: start + /^(?:[\w$]+|"[^"\n]*"|'[^'\n]*'|.?)/.exec(text.slice(start))![0].length };
}

/** What a config file or a plugin threw, at the innermost line of the project's own that it passed through. */
export function thrownAt(error: unknown, otherwise?: string): Pick<Complaint, "message" | "path" | "find"> {
  const { message: given, stack } = Object(error) as { message?: unknown; stack?: unknown };
  const message = String(given ?? error);
  const frames = [...String(stack).matchAll(/(\/app\/\S+?):(\d+):\d+/g)];
  const [, address, line] = frames.find(([, path]) => !path!.includes("/node_modules/")) ?? [];
  if (address === undefined) return { message, path: otherwise };
  const find = (text: string): Range => {
    const lineStart = new LineIndex(text).offsetOf({ line: Number(line), column: 1 });
    const [whole, indent] = /^([ \t]*).*/.exec(text.slice(lineStart))!;
    return { start: lineStart + indent!.length, end: lineStart + whole.length };
  };
  return { message, path: decodeURI(address), find };
}

/** A syntax error, or an import that leads nowhere, has no frame in its file. The module system knows where it was. */
export function configFailed(fs: NodeLike["fs"], error: unknown, configPath: string): Diagnostic {
  const { path, ...thrown } = thrownAt(error);
  const isOfLoading = path === undefined || (error instanceof SyntaxError && "loc" in error);
  const site = isOfLoading ? locateError(error, new InputFiles(fs), CONTEXT) : undefined;
  const place =
    site && !site.file.startsWith("../")
      ? { path: `${CONTEXT}/${site.file}`, find: () => site }
      : { path: path ?? configPath };
  return inOwnWords(fs, { severity: "error", code: "CONFIG_ERROR", ...thrown, ...place });
}
